package infer

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// defaultType returns the type of a variable about which only its classes are known.
func (c *checker) defaultType(classes []*types.Class) types.Type {
	needs := func(class *types.Class) bool {
		return class != nil && slices.ContainsFunc(classes, func(other *types.Class) bool { return other.Implies(class) })
	}
	switch {
	case needs(c.index.LibraryClass("Fractional")):
		return types.Double
	case needs(c.num):
		return types.Int
	}
	return types.Unit
}

// classesByVariable gathers the classes that constrain each variable directly.
func classesByVariable(constraints []wanted) map[types.Type][]*types.Class {
	classes := map[types.Type][]*types.Class{}
	for _, w := range constraints {
		classes[find(w.Type)] = append(classes[find(w.Type)], w.Class)
	}
	return classes
}

// applyDefaults solves the group's constrained variables that are not free, and returns the
// constraints that remain open.
func (c *checker) applyDefaults(open []wanted, free map[*types.Var]bool, start mark) []wanted {
	if len(open) == 0 {
		return nil
	}
	reliable := c.faults == start.faults && !c.resolved.Incomplete
	classes := classesByVariable(open)
	for _, w := range open {
		eachVariable(w.Type, func(v *types.Var) {
			if v.Level <= c.level || free[v] {
				return
			}
			t := c.defaultType(classes[v])
			switch {
			case v.Kind == nil && c.satisfies(t, classes[v]):
				v.Link = t
			case reliable:
				c.ambiguous(w, classes[v], t)
				fallthrough
			default:
				v.Link = types.Unknown
			}
		})
	}
	return c.simplify(open)
}

func (c *checker) satisfies(t types.Type, classes []*types.Class) bool {
	return !slices.ContainsFunc(classes, func(class *types.Class) bool {
		return c.reduce(types.Constraint{Class: class, Type: t}, nil, func(types.Constraint) {}) != nil
	})
}

// fixOthers defaults, for one binding, the constrained variables that only other members of its
// group have in their types. It returns the constraints that the binding's users must meet.
func (c *checker) fixOthers(b *typed.Binding, context []wanted, start mark) []wanted {
	var others []*types.Param
	var defaults []types.Type
	var own []wanted
	var classes map[types.Type][]*types.Class
	for _, w := range context {
		for leaf := range types.Leaves(w.Type) {
			p, ok := leaf.(*types.Param)
			if _, isRigid := c.rigid[p]; !ok || isRigid || slices.Contains(b.Params, p) || b.Fixed[p] != nil {
				continue
			}
			if classes == nil {
				classes, b.Fixed = classesByVariable(context), map[*types.Param]types.Type{}
			}
			b.Fixed[p] = c.defaultType(classes[p])
			if p.Kind != nil || !c.satisfies(b.Fixed[p], classes[p]) {
				b.Fixed[p] = types.Unknown
				if c.faults == start.faults {
					c.ambiguousInGroup(b, w)
				}
			}
			others, defaults = append(others, p), append(defaults, b.Fixed[p])
		}
		if b.Fixed[asParam(w.Type)] == nil {
			w.Type = types.Substitute(w.Type, others, defaults)
			own = append(own, w)
		}
	}
	return own
}

func asParam(t types.Type) *types.Param {
	p, _ := find(t).(*types.Param)
	return p
}
