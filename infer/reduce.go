package infer

// Reduction replaces one class constraint by the context of its instance, again and again, until what
// is left is headed by type variables. Instances never overlap, so there is no search.
//
// A context may ask for more than the instance's own variables, and then a goal can lead back to itself:
//
//	instance Show (f (Fix f)) => Show (Fix f)
//	Show (Fix Maybe)  needs  Show (Maybe (Fix Maybe))  needs  Show (Fix Maybe)
//
// A goal that comes up again is taken to hold, as in the coinductive resolution of Lämmel and Peyton Jones
// ("Scrap your boilerplate with class", 2005). Goals that grow without repeating run into a limit.

import (
	"slices"

	"scotch/internal/diag"
	"scotch/types"
)

// An obstacle is the reason that a constraint can never be solved.
type obstacle struct {
	types.Constraint           // the part that has no instance
	limit            diag.Code // set if that is because of a limit

	// If an automatic instance needs the part, this is the property that it needs it for.
	within   *types.Constructor
	property string
}

// A reduction is the state of one call of reduce.
type reduction struct {
	checker  *checker
	given    *givens
	residual func(types.Constraint)
	// hypotheses are the goals so far that may be no smaller than the one they came from. Only those
	// can be part of a cycle.
	hypotheses []types.Constraint
	maxSize    int // of a hypothesis
	steps      int
}

// Goals that outgrow or outnumber these bounds come from instances that never stop asking for more.
const (
	maxHypotheses = 500
	maxGrowth     = 40 // in size, over the first goal
)

// reduce applies instances to goal, and calls residual with each constraint that remains and is not
// given. It solves no variables, and returns nil unless the goal can never hold.
func (c *checker) reduce(goal types.Constraint, given *givens, residual func(types.Constraint)) *obstacle {
	size := types.Size(goal.Type)
	if size > types.MaxSize {
		return &obstacle{Constraint: goal, limit: diag.LimitExceeded}
	}
	r := reduction{checker: c, given: given, residual: residual, maxSize: min(size+maxGrowth, types.MaxSize)}
	return r.solve(goal)
}

// satisfies reports whether t has every one of the classes, or may have once its variables are solved.
func (c *checker) satisfies(t types.Type, classes ...*types.Class) bool {
	return !slices.ContainsFunc(classes, func(class *types.Class) bool {
		return c.reduce(types.Constraint{Class: class, Type: t}, nil, func(types.Constraint) {}) != nil
	})
}

func (r *reduction) solve(goal types.Constraint) *obstacle {
	r.steps++
	if r.steps > maxSteps {
		return &obstacle{Constraint: goal, limit: diag.LimitExceeded}
	}
	head, args := types.Split(goal.Type)
	con, isCon := head.(*types.Con)
	if con == types.Unknown || r.given.entail(goal) {
		return nil
	}
	if !isCon {
		if !types.Mentions(goal.Type, types.Unknown) {
			r.residual(goal)
		}
		return nil
	}
	params, context, blocked := r.checker.instanceFor(goal, con)
	if blocked != nil {
		return blocked
	}
	if len(params) != len(args) { // only after an error
		return nil
	}
	for _, needed := range context {
		_, isSmaller := needed.Type.(*types.Param)
		needed.Type = types.Substitute(needed.Type, params, args)
		if isSmaller {
			blocked = r.solve(needed)
		} else {
			blocked = r.solveCoinductively(needed, goal)
		}
		if blocked != nil {
			return blocked
		}
	}
	return nil
}

// solveCoinductively solves a goal on the hypothesis that it holds. A limit is blamed on its parent.
func (r *reduction) solveCoinductively(goal, parent types.Constraint) *obstacle {
	if len(r.hypotheses) > maxHypotheses || types.Size(goal.Type) > r.maxSize {
		return &obstacle{Constraint: parent, limit: diag.UnboundedSpecialization}
	}
	for _, hypothesis := range r.hypotheses {
		if hypothesis.Class == goal.Class && types.Equal(hypothesis.Type, goal.Type) {
			return nil
		}
	}
	r.hypotheses = append(r.hypotheses, goal)
	return r.solve(goal)
}

// instanceFor returns the variables and the context of the written or automatic instance for con,
// which is the head of the goal's type.
func (c *checker) instanceFor(goal types.Constraint, con *types.Con) ([]*types.Param, []types.Constraint, *obstacle) {
	if instance := c.index.Instance(goal.Class, con); instance != nil {
		return instance.Params, instance.Context, nil
	}
	if !c.index.IsAutomatic(goal.Class, con) {
		return nil, nil, &obstacle{Constraint: goal}
	}
	d := c.derive(goal.Class, con)
	blamesProperty := d.blocked != nil && d.blocked.limit == ""
	if blamesProperty && c.resolved.Sealed(con) { // a message must not show what is private
		return nil, nil, &obstacle{Constraint: goal}
	}
	return con.Params, d.context, d.blocked
}
