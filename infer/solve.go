package infer

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// A solver holds the class constraints that are still to be met.
type solver struct {
	wanted      []wanted
	givens      *givens
	derivations map[derivationKey]*derivation
	deriving    *derivation   // the one that is being worked out
	stale       []*derivation // those that are still to be
	reported    map[complaint]bool
}

// givens are the contexts of the enclosing signatures, innermost first.
type givens struct {
	context []types.Constraint
	outer   *givens
}

// A wanted is a constraint together with the place that needs it.
type wanted struct {
	types.Constraint
	site   site
	givens *givens
}

// A site is an expression, a pattern, or one of the types below.
type site interface{ Info() *typed.Node }

// An insertionSite is the `${e}` in a string.
type insertionSite struct{ typed.Node }

// A superclassSite is the first line of an instance.
type superclassSite struct {
	typed.Node
	instance *typed.Instance
}

func implies(given, goal types.Constraint) bool {
	return given.Class.Implies(goal.Class) && types.Equal(given.Type, goal.Type)
}

func (g *givens) entail(goal types.Constraint) bool {
	for ; g != nil; g = g.outer {
		if slices.ContainsFunc(g.context, func(given types.Constraint) bool { return implies(given, goal) }) {
			return true
		}
	}
	return false
}

// want records that a site needs an instance.
func (c *checker) want(class *types.Class, t types.Type, at site) {
	switch t := find(t).(type) {
	case *types.Var:
		t.Numeric = t.Numeric || c.num != nil && class.Implies(c.num)
	case *types.Con:
		if instance := c.index.Instance(class, t); instance != nil && len(instance.Context) == 0 {
			return
		}
	}
	c.wanted = append(c.wanted, wanted{types.Constraint{Class: class, Type: t}, at, c.givens})
}

// wantLibrary is want for syntax that stands for the methods of a library class.
func (c *checker) wantLibrary(name string, t types.Type, at site) {
	span := at.Info().Span
	class, diagnostics := c.resolved.LibraryClass(name, span)
	if class == nil {
		c.diagnostics = append(c.diagnostics, diagnostics...)
		c.spoil(t)
		return
	}
	c.want(class, t, at)
	if con, ok := find(t).(*types.Con); !ok || con.Module != "" {
		c.current.Uses = append(c.current.Uses, typed.Use{Span: span, Class: class, Type: t})
	}
}

// superclasses checks that an instance's type has the instances that its class builds on.
func (c *checker) superclasses(instance *typed.Instance) {
	t := types.Apply(instance.Head, types.AsTypes(instance.Params)...)
	at := &superclassSite{typed.Node{Span: instance.Span}, instance}
	var goals []wanted
	for _, super := range instance.Class.Supers {
		goals = append(goals, wanted{types.Constraint{Class: super, Type: t}, at, &givens{context: instance.Context}})
	}
	if !instance.Faulty {
		c.simplify(goals)
	}
}

// simplify meets what constraints it can and reports those that can never be met. It returns the
// rest, each of which is headed by a type variable and holds an unsolved one.
func (c *checker) simplify(goals []wanted) (open []wanted) {
	type identity struct {
		types.Constraint
		givens *givens
	}
	seen := map[identity]bool{}
	for _, w := range goals {
		if c.overflowed {
			return nil
		}
		var unmet *obstacle
		blocked := c.reduce(w.Constraint, w.givens, func(rest types.Constraint) {
			rest.Type = find(rest.Type)
			switch id := (identity{rest, w.givens}); {
			case !hasVariable(rest.Type, 0):
				unmet = &obstacle{Constraint: rest}
			case !seen[id]:
				seen[id] = true
				open = append(open, wanted{rest, w.site, w.givens})
			}
		})
		if blocked != nil {
			c.missingInstance(w, blocked)
		} else if unmet != nil {
			c.missingInstance(w, unmet)
		}
	}
	return open
}
