package infer

// Class constraints. A use of an overloaded value adds wanted constraints, and the context of an
// enclosing signature supplies given ones. When a group ends, its wanted constraints are simplified:
//
//	Show [(Int, t1)]    becomes Show t1, by the instances for lists, pairs and Int
//	Eq a                is solved if `Ord a` is given, since Eq is a superclass of Ord
//	Show (Int -> Int)   is reported
//
// What remains is residual, and is about unsolved variables. See solveConstraints for its fate.
// This is the context reduction of Jones, "Typing Haskell in Haskell", 1999. No dictionaries are built:
// specialisation finds the instances again from the types.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// A solver holds the class constraints that are still to be solved.
type solver struct {
	wanted []wanted // a stack: those of the innermost group are on top, from its checkpoint on
	givens *givens  // in scope at the code being checked

	derivations map[derivationKey]*derivation // every automatic instance that has been asked for
	deriving    *derivation                   // the one that is being refined, if any
	worklist    []*derivation                 // those that are still to be

	reported map[missingKey]bool // the missing instances that have had their message; see noteMissing
}

// givens are the contexts of the enclosing signatures, innermost first. The nil *givens is empty.
type givens struct {
	context []types.Constraint
	outer   *givens
}

// A wanted is a constraint together with the place that needs it, and what is given there.
type wanted struct {
	types.Constraint
	site   site
	givens *givens
}

// A site is what a message is about: an expression, a pattern, or one of the types below.
type site interface{ Info() *typed.Node }

// An insertionSite is the `${e}` in a string.
type insertionSite struct{ typed.Node }

// A superclassSite is the first line of an instance.
type superclassSite struct {
	typed.Node
	instance *typed.Instance
}

// implies reports whether goal is given itself, or one of its superclasses at the same type.
func implies(given, goal types.Constraint) bool {
	return given.Class.Implies(goal.Class) && types.Equal(given.Type, goal.Type)
}

func entails(context []types.Constraint, goal types.Constraint) bool {
	return slices.ContainsFunc(context, func(given types.Constraint) bool { return implies(given, goal) })
}

func (g *givens) entail(goal types.Constraint) bool {
	for ; g != nil; g = g.outer {
		if entails(g.context, goal) {
			return true
		}
	}
	return false
}

// want records that a site needs an instance, unless there plainly is one.
func (c *checker) want(class *types.Class, t types.Type, at site) {
	switch t := find(t).(type) {
	case *types.Var:
		if c.num != nil && class.Implies(c.num) {
			t.Numeric = true
		}
	case *types.Con:
		if instance := c.index.Instance(class, t); instance != nil && len(instance.Context) == 0 {
			return
		}
	}
	c.wanted = append(c.wanted, wanted{types.Constraint{Class: class, Type: t}, at, c.givens})
}

// wantKnown is want for syntax that stands for the methods of a library class.
func (c *checker) wantKnown(row *known.Class, t types.Type, at site) {
	span := at.Info().Span
	class := c.knownClass(row, span)
	if class == nil {
		c.invalidate(t)
		return
	}
	c.want(class, t, at)

	// The instances of a type such as Int lead to nothing that the growth check need follow.
	con, isCon := find(t).(*types.Con)
	isPredeclared := isCon && con.Module == ""
	if !isPredeclared {
		c.current.Uses = append(c.current.Uses, typed.Use{Span: span, Class: class, Type: t})
	}
}

// superclasses checks that an instance's type has the instances that its class builds on.
func (c *checker) superclasses(instance *typed.Instance) {
	if instance.Faulty {
		return
	}
	t := types.Apply(instance.Head, types.AsTypes(instance.Params)...)
	at := &superclassSite{typed.Node{Span: instance.Span}, instance}
	given := &givens{context: instance.Context}
	var goals []wanted
	for _, super := range instance.Class.Supers {
		goals = append(goals, wanted{types.Constraint{Class: super, Type: t}, at, given})
	}
	c.simplify(goals)
}

// simplify solves what constraints it can and reports those that can never be solved. It returns the
// rest, each of which is headed by a type variable and holds an unsolved one.
func (c *checker) simplify(goals []wanted) []wanted {
	if len(goals) == 0 {
		return nil
	}
	s := &simplification{seen: map[residualKey]bool{}}
	keep := s.keep // made once, and not for each goal
	for _, goal := range goals {
		if c.overflowed {
			return nil
		}
		s.goal = goal
		s.notGiven = nil
		blocked := c.reduce(goal.Constraint, goal.givens, keep)
		if blocked != nil {
			c.missingInstance(goal, blocked)
		} else if s.notGiven != nil {
			c.missingInstance(goal, s.notGiven)
		}
	}
	return s.residual
}

// A simplification is the state of one call of simplify.
type simplification struct {
	goal     wanted    // the one being reduced
	notGiven *obstacle // a part of it that is about skolems alone, so that waiting cannot help
	residual []wanted
	seen     map[residualKey]bool // the members of residual
}

type residualKey struct {
	types.Constraint
	givens *givens
}

// keep takes a constraint that the reduction of the goal has left.
func (s *simplification) keep(rest types.Constraint) {
	rest.Type = find(rest.Type)
	switch key := (residualKey{rest, s.goal.givens}); {
	case !hasVariable(rest.Type, 0):
		s.notGiven = &obstacle{Constraint: rest}
	case !s.seen[key]:
		s.seen[key] = true
		s.residual = append(s.residual, wanted{rest, s.goal.site, s.goal.givens})
	}
}
