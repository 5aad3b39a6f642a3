package infer

import (
	"slices"

	"scotch/internal/diag"
	"scotch/types"
)

// An obstacle is the reason that a constraint can never be met.
type obstacle struct {
	types.Constraint                    // the part that has no instance
	code             diag.Code          // set if that is because of a limit
	within           *types.Constructor // set if an automatic instance needs it for a property
	property         string
}

// A reduction is the state of one call of reduce.
type reduction struct {
	*checker
	assumed *givens
	rest    func(types.Constraint)
	// pursued holds the goals that are no smaller than the one they came from. Meeting one again
	// is the recursion of an instance, and needs nothing more.
	pursued []types.Constraint
	largest int // the size that a pursued goal may have
	steps   int
}

// Goals that outgrow or outnumber these bounds come from instances that never stop asking for more.
const (
	maxPursued = 500
	maxGrowth  = 40 // in size, over the first goal
)

// reduce applies instances to goal until only constraints headed by variables remain, and passes
// those that are not given to rest.
func (c *checker) reduce(goal types.Constraint, assumed *givens, rest func(types.Constraint)) *obstacle {
	size := types.Size(goal.Type)
	if size > types.MaxSize {
		return &obstacle{Constraint: goal, code: diag.LimitExceeded}
	}
	r := reduction{checker: c, assumed: assumed, rest: rest, largest: size + maxGrowth}
	return r.meet(goal)
}

func (r *reduction) meet(goal types.Constraint) *obstacle {
	head, args := types.Split(goal.Type)
	con, isCon := head.(*types.Con)
	if r.steps++; r.steps > maxSteps {
		return &obstacle{Constraint: goal, code: diag.LimitExceeded}
	}
	if con == types.Unknown || r.assumed.entail(goal) {
		return nil
	}
	if !isCon {
		if !types.Mentions(goal.Type, types.Unknown) {
			r.rest(goal)
		}
		return nil
	}
	params, context, blocked := r.instanceFor(goal, con)
	if blocked != nil || len(params) != len(args) {
		return blocked
	}
	for _, needed := range context {
		_, smaller := needed.Type.(*types.Param)
		needed.Type = types.Substitute(needed.Type, params, args)
		if smaller {
			blocked = r.meet(needed)
		} else {
			blocked = r.pursue(needed, goal)
		}
		if blocked != nil {
			return blocked
		}
	}
	return nil
}

func (r *reduction) pursue(goal, parent types.Constraint) *obstacle {
	if len(r.pursued) > maxPursued || types.Size(goal.Type) > min(r.largest, types.MaxSize) {
		return &obstacle{Constraint: parent, code: diag.UnboundedSpecialization}
	}
	if slices.ContainsFunc(r.pursued, func(other types.Constraint) bool { return other.Class == goal.Class && implies(other, goal) }) {
		return nil
	}
	r.pursued = append(r.pursued, goal)
	return r.meet(goal)
}

// instanceFor returns the context of the written or automatic instance for a type constructor.
func (c *checker) instanceFor(goal types.Constraint, con *types.Con) ([]*types.Param, []types.Constraint, *obstacle) {
	if instance := c.index.Instance(goal.Class, con); instance != nil {
		return instance.Params, instance.Context, nil
	}
	if !c.index.IsAutomatic(goal.Class, con) {
		return nil, nil, &obstacle{Constraint: goal}
	}
	d := c.derive(goal.Class, con)
	if d.blocked != nil && d.blocked.code == "" && c.resolved.Sealed(con) {
		return nil, nil, &obstacle{Constraint: goal}
	}
	return con.Params, d.context, d.blocked
}
