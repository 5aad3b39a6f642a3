package infer

// Generalisation turns the type of a binding into a scheme, and instantiation turns a scheme into the
// type of one use. Only the variables that nothing outside the binding mentions may be quantified:
//
//	f x = let g y = (x, y) in (g 'a', g True)
//
// The type of g is `t2 -> (t1, t2)`, where t1 is the type of x. Its scheme quantifies t2 alone.
//
// To tell the two apart without searching the environment, each variable has a level: how many bindings
// enclosed the place where it was made, here 1 and 2. Unification lowers a level when the variable
// becomes part of an outer type. So when a group ends, its own variables are those deeper than
// checker.level. The method is Rémy's ("Extension of ML type system with a sorted equational theory on
// types", 1992). The constraints are divided as in Jones, "Typing Haskell in Haskell", 1999.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

// generalise ends a group by giving its bindings their Params and schemes.
func (c *checker) generalise(bindings []*typed.Binding, start checkpoint) {
	context := c.solveConstraints(bindings, start)

	// Members share variables, so list them all before quantifying solves any.
	variables := make([][]*types.Var, len(bindings))
	for i, b := range bindings {
		variables[i] = c.innerVariables(b)
	}
	for i, b := range bindings {
		quantify(b, variables[i])
	}
	for _, b := range bindings {
		own := context
		if len(bindings) > 1 {
			own = c.defaultOthers(b, context, start)
		}
		setSchemes(b, own)
	}
}

// solveConstraints deals with the constraints that arose in a group, and returns those that become the
// context of its bindings. Each of the others is solved, defaulted, reported, or deferred to the
// enclosing group. With no bindings to generalise, every variable of the group is open to defaulting.
func (c *checker) solveConstraints(bindings []*typed.Binding, start checkpoint) []wanted {
	c.solveAccesses(start)
	residual := c.simplify(c.wanted[start.wanted:])
	c.wanted = c.wanted[:start.wanted]
	constrainable := c.constrainableVariables(bindings, start.topLevel)
	if start.topLevel {
		c.noteOpenConstants(bindings, residual)
	}
	residual = c.applyDefaults(bindings, residual, constrainable, start)

	var retained []wanted
	for _, w := range residual {
		switch {
		case !hasVariable(w.Type, c.level+1):
			c.wanted = append(c.wanted, w)
		case c.hasInnerSkolem(w.Type):
			c.missingInstance(w, &obstacle{Constraint: w.Constraint})
		default:
			retained = append(retained, w)
		}
	}
	return withoutImplied(retained)
}

// typeOf returns the type of a binding's right-hand side.
func typeOf(b *typed.Binding) types.Type {
	if b.Value == nil {
		return b.Pattern.Info().Type
	}
	return b.Value.Scheme.Type
}

// innerVariables lists the variables of a binding's type that nothing outside its group mentions,
// in order of appearance. A type that is too large is reported, and becomes Unknown.
func (c *checker) innerVariables(b *typed.Binding) (variables []*types.Var) {
	if !c.overflowed {
		seen := map[*types.Var]bool{}
		complete := eachVariable(typeOf(b), func(v *types.Var) {
			if v.Level > c.level && !seen[v] {
				seen[v] = true
				variables = append(variables, v)
			}
		})
		if complete {
			return variables
		}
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

// hasInnerSkolem reports whether t holds a variable of a signature inside the group that is ending.
func (c *checker) hasInnerSkolem(t types.Type) bool {
	for leaf := range types.Leaves(t) {
		if p, ok := leaf.(*types.Param); ok && c.skolems[p].level > c.level {
			return true
		}
	}
	return false
}

// constrainableVariables returns the variables that may stay constrained, because the users of the
// bindings will choose them. A top-level constant is computed once, so it leaves its users no such
// choice, even of a variable that it shares with a function. Compare Haskell's monomorphism restriction.
func (c *checker) constrainableVariables(bindings []*typed.Binding, topLevel bool) map[*types.Var]bool {
	constrainable := map[*types.Var]bool{}
	for _, b := range bindings {
		_, _, isFunction := types.AsFunc(typeOf(b))
		isConstant := topLevel && (b.Value == nil || !isFunction)
		for _, v := range c.innerVariables(b) {
			if isConstant {
				constrainable[v] = false
			} else if _, seen := constrainable[v]; !seen {
				constrainable[v] = true
			}
		}
	}
	return constrainable
}

// withoutImplied drops the constraints that follow from others through superclasses, as `Eq a` does
// from `Ord a`. Of equal constraints it keeps the first.
func withoutImplied(context []wanted) []wanted {
	byHead := map[types.Type][]int{} // indexes into context; only those with the same head need comparing
	for i, w := range context {
		head := types.Head(w.Type)
		byHead[head] = append(byHead[head], i)
	}
	var kept []wanted
	for i, w := range context {
		implied := slices.ContainsFunc(byHead[types.Head(w.Type)], func(j int) bool {
			takesPrecedence := j < i || context[j].Class != w.Class
			return takesPrecedence && implies(context[j].Constraint, w.Constraint)
		})
		if !implied {
			kept = append(kept, w)
		}
	}
	return kept
}

// quantify sets the Params of a binding. It solves each variable by a new Param, unless another
// member of the group has done so.
func quantify(b *typed.Binding, variables []*types.Var) {
	for i, v := range variables {
		if v.Link == nil {
			v.Link = &types.Param{Name: types.LetterName(i), Kind: v.Kind}
		}
		b.Params = append(b.Params, v.Link.(*types.Param))
	}
	if b.Value != nil {
		return
	}
	// The variables of a pattern may have signatures, which bring Params of their own.
	for _, value := range b.Variables {
		for _, p := range value.Scheme.Params {
			if !slices.Contains(b.Params, p) {
				b.Params = append(b.Params, p)
			}
		}
	}
}

// setSchemes completes the schemes of a binding's variables, given its share of the group's context.
func setSchemes(b *typed.Binding, context []wanted) {
	var constraints []types.Constraint
	for _, w := range context {
		constraints = append(constraints, types.Constraint{Class: w.Class, Type: zonk(w.Type)})
	}
	for _, value := range b.Variables {
		value.Scheme = types.Scheme{Params: b.Params, Context: constraints, Type: zonk(value.Scheme.Type)}
	}
}

// instantiate returns the type of one use of a value: its scheme at fresh TypeArgs, whose context is
// then wanted. Inside its own group a value has no scheme yet, and every use has its assumed type.
func (c *checker) instantiate(use *typed.Var) types.Type {
	value := use.Value
	if value.IsReflection() {
		c.misplacedReflection(use)
		return types.Unknown
	}
	scheme := &value.Scheme
	if value.Binding != nil || value.Class != nil {
		c.current.Uses = append(c.current.Uses, typed.Use{Span: use.Span, Var: use})
	}
	if uses := c.recursiveUses[value]; uses != nil {
		*uses = append(*uses, use)
		return scheme.Type
	}
	use.TypeArgs = c.freshFor(scheme.Params)
	if value.Reflection != nil { // it is about the type of the default that it stands in
		use.TypeArgs[0] = value.Class.Param
	}
	// A local function's type can go on growing through the outer variables in it.
	isLocalAndPolymorphic := value.Module == "" && len(scheme.Params) > 0
	if isLocalAndPolymorphic && hasLargePart(scheme) {
		c.tooLarge(use.Span)
		return types.Unknown
	}
	substitution := types.NewSubstitution(scheme.Params, use.TypeArgs)
	for _, constraint := range scheme.Context {
		c.want(constraint.Class, substitution.Apply(constraint.Type), use)
	}
	return substitution.Apply(scheme.Type)
}

func hasLargePart(scheme *types.Scheme) bool {
	return types.TooLarge(scheme.Type) ||
		slices.ContainsFunc(scheme.Context, func(c types.Constraint) bool { return types.TooLarge(c.Type) })
}

// instantiateConstructor returns the type of one use of a constructor, as a function of its properties.
func (c *checker) instantiateConstructor(constructor *types.Constructor) types.Type {
	data := constructor.Data
	args := c.freshFor(data.Params)
	t := types.Apply(data, args...)
	for _, property := range slices.Backward(constructor.Properties) {
		t = types.Func(types.Substitute(property.Type, data.Params, args), t)
	}
	return t
}
