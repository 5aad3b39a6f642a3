package infer

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// generalise ends a group: it settles the properties and constraints that arose since start, and
// turns the variables that only the bindings' types mention into their Params.
func (c *checker) generalise(bindings []*typed.Binding, start mark) {
	c.settleAccesses(start)
	open := c.simplify(c.wanted[start.wanted:])
	c.wanted = c.wanted[:start.wanted]
	free := c.freeVariables(bindings, start.top)
	open = c.applyDefaults(open, free, start)

	var context []wanted
	for _, w := range open {
		switch {
		case !hasVariable(w.Type, c.level+1):
			c.wanted = append(c.wanted, w)
		case c.hasInnerRigid(w.Type):
			c.missingInstance(w, &obstacle{Constraint: w.Constraint})
		default:
			context = append(context, w)
		}
	}
	context = withoutImplied(context)

	variables := make([][]*types.Var, len(bindings))
	for i, b := range bindings {
		variables[i] = c.innerVariables(b)
	}
	for i, b := range bindings {
		c.quantify(b, variables[i])
	}
	for _, b := range bindings {
		if len(bindings) > 1 {
			constrain(b, c.fixOthers(b, context, start))
		} else {
			constrain(b, context)
		}
	}
}

// typeOf returns the type of a binding's right-hand side.
func typeOf(b *typed.Binding) types.Type {
	if b.Value == nil {
		return b.Pattern.Info().Type
	}
	return b.Value.Scheme.Type
}

// innerVariables lists the variables of a binding's type that nothing outside its group mentions.
func (c *checker) innerVariables(b *typed.Binding) (variables []*types.Var) {
	seen := map[*types.Var]bool{}
	small := !c.overflowed && eachVariable(typeOf(b), func(v *types.Var) {
		if v.Level > c.level && !seen[v] {
			seen[v] = true
			variables = append(variables, v)
		}
	})
	if small {
		return variables
	}
	if b.Value == nil {
		c.tooLarge(b.Pattern.Info().Span)
	} else {
		c.tooLarge(b.Value.Span)
	}
	for _, value := range b.Variables {
		value.Scheme.Type = types.Unknown
	}
	return nil
}

// hasVariable reports whether t holds an unsolved variable of at least the given level.
func hasVariable(t types.Type, level int32) (found bool) {
	eachVariable(t, func(v *types.Var) { found = found || v.Level >= level })
	return found
}

// hasInnerRigid reports whether t holds a variable of a signature inside the group that is ending.
func (c *checker) hasInnerRigid(t types.Type) bool {
	for leaf := range types.Leaves(t) {
		if p, ok := leaf.(*types.Param); ok && c.rigid[p].level > c.level {
			return true
		}
	}
	return false
}

// freeVariables returns the variables that may stay constrained, because the users of the bindings
// will choose them. A top-level constant is computed once, so it leaves its users no such choice.
func (c *checker) freeVariables(bindings []*typed.Binding, top bool) map[*types.Var]bool {
	free := map[*types.Var]bool{}
	for _, b := range bindings {
		_, _, isFunction := types.AsFunc(typeOf(b))
		constant := top && (b.Value == nil || !isFunction)
		for _, v := range c.innerVariables(b) {
			wasFree, seen := free[v]
			free[v] = !constant && (wasFree || !seen)
		}
	}
	return free
}

// withoutImplied drops the constraints that follow from others through superclasses.
func withoutImplied(context []wanted) []wanted {
	var kept []wanted
	byHead := map[types.Type][]int{}
	for i, w := range context {
		byHead[types.Head(w.Type)] = append(byHead[types.Head(w.Type)], i)
	}
	for i, w := range context {
		implied := slices.ContainsFunc(byHead[types.Head(w.Type)], func(j int) bool {
			return (j < i || context[j].Class != w.Class) && implies(context[j].Constraint, w.Constraint)
		})
		if !implied {
			kept = append(kept, w)
		}
	}
	return kept
}

// quantify solves variables by new Params, unless another member of the group has done so.
func (c *checker) quantify(b *typed.Binding, variables []*types.Var) {
	for i, v := range variables {
		if v.Link == nil {
			v.Link = &types.Param{Name: types.LetterName(i), Kind: v.Kind}
		}
		b.Params = append(b.Params, v.Link.(*types.Param))
	}
	if b.Value == nil {
		for _, value := range b.Variables {
			for _, p := range value.Scheme.Params {
				if !slices.Contains(b.Params, p) {
					b.Params = append(b.Params, p)
				}
			}
		}
	}
}

// constrain completes the schemes of a binding, with its share of the group's context.
func constrain(b *typed.Binding, context []wanted) {
	var own []types.Constraint
	for _, w := range context {
		own = append(own, types.Constraint{Class: w.Class, Type: settled(w.Type)})
	}
	for _, value := range b.Variables {
		value.Scheme = types.Scheme{Params: b.Params, Context: own, Type: settled(value.Scheme.Type)}
	}
}
