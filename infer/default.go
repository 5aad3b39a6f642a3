package infer

// Defaulting chooses a type for a constrained variable that nothing else will determine:
//
//	println 1          (Show t, Num t)           t = Int
//	println (1 / 2)    (Show t, Fractional t)    t = Double
//	println []         Show t                    t = ()
//
// If that one candidate lacks one of the classes, the variable is reported as ambiguous. The idea is
// that of the Haskell 2010 Report, section 4.3.4, but any class may take part, and so may `()`.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// defaultType returns the candidate for a variable about which only its classes are known.
func (c *checker) defaultType(classes []*types.Class) types.Type {
	needs := func(class *types.Class) bool {
		return class != nil && slices.ContainsFunc(classes, func(other *types.Class) bool { return other.Implies(class) })
	}
	switch {
	case needs(c.index.Class(known.Fractional)):
		return types.Double
	case needs(c.num):
		return types.Int
	default:
		return types.Unit
	}
}

// classesByVariable gathers the classes that constrain each variable directly.
func classesByVariable(constraints []wanted) map[types.Type][]*types.Class {
	classes := map[types.Type][]*types.Class{}
	for _, w := range constraints {
		t := find(w.Type)
		classes[t] = append(classes[t], w.Class)
	}
	return classes
}

// applyDefaults solves each of the group's own variables that is in a residual constraint but is not
// constrainable, and returns the constraints that then remain.
func (c *checker) applyDefaults(
	bindings []*typed.Binding, residual []wanted, constrainable map[*types.Var]bool, start checkpoint,
) []wanted {
	if len(residual) == 0 {
		return nil
	}
	// After an error, what would have determined the variable may be what is missing.
	reliable := !c.failedSince(start) && !c.resolved.Incomplete
	classes := classesByVariable(residual)
	for _, w := range residual {
		eachVariable(w.Type, func(v *types.Var) {
			if v.Level <= c.level || constrainable[v] {
				return
			}
			candidate := c.defaultType(classes[v])
			if v.Kind == nil && c.mayDefault(candidate, classes[v]) {
				v.Link = candidate
				return
			}
			if reliable {
				d := c.ambiguous(w, classes[v], candidate)
				if d.Code == diag.AmbiguousType {
					c.explainAmbiguousConstant(d, v, bindings)
				}
			}
			v.Link = types.Unknown
		})
	}
	return c.simplify(residual)
}

// defaultOthers returns one binding's share of the context of its group. The context may constrain a
// Param that is only in the types of other members, which a user of this one has no way to choose.
// That Param is defaulted for this binding alone, in b.Fixed.
func (c *checker) defaultOthers(b *typed.Binding, context []wanted, start checkpoint) (own []wanted) {
	var classes map[types.Type][]*types.Class // made when first needed, which is seldom
	var fixed []*types.Param
	var defaults []types.Type // of each of fixed
	for _, w := range context {
		for leaf := range types.Leaves(w.Type) {
			p, isParam := leaf.(*types.Param)
			if !isParam || !c.belongsToOthers(p, b) || b.Fixed[p] != nil {
				continue
			}
			if classes == nil {
				classes = classesByVariable(context)
				b.Fixed = map[*types.Param]types.Type{}
			}
			t := c.defaultType(classes[p])
			if p.Kind != nil || !c.mayDefault(t, classes[p]) {
				t = types.Unknown
				if !c.failedSince(start) {
					c.ambiguousInGroup(b, w)
				}
			}
			b.Fixed[p] = t
			fixed = append(fixed, p)
			defaults = append(defaults, t)
		}
		if p, isParam := find(w.Type).(*types.Param); isParam && b.Fixed[p] != nil {
			continue
		}
		w.Type = types.Substitute(w.Type, fixed, defaults)
		own = append(own, w)
	}
	return own
}

// belongsToOthers reports whether p was quantified by b's group, but not by b.
func (c *checker) belongsToOthers(p *types.Param, b *typed.Binding) bool {
	_, isSkolem := c.skolems[p]
	return !isSkolem && !slices.Contains(b.Params, p)
}
