package resolve

// This file turns each use of scotch.data.structure in a default into a typed.Reflection. With
//
//	construct :: Applicative f => (Property p -> f p) -> Constructor a -> f a
//	cell :: Cell p => Row -> Property p -> Maybe p
//
// `construct (cell row) c` becomes `hidden row () c`, where
//
//	hidden :: Class a => Row -> () -> Constructor a -> Maybe a
//
// and each property of an instance's type will need Cell.

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// reflect replaces the reflections in a part of a method's default. Inference reports those that stand elsewhere.
func (r *resolver) reflect(class *typed.Class, owner *typed.Value, part typed.Tree) {
	typed.Inspect(part, func(tree typed.Tree) bool {
		switch tree := tree.(type) {
		case *Annotated: // these two are unknown to Inspect
			r.reflect(class, owner, tree.Expr)
			return false
		case *Hole:
			return false
		case *typed.Apply:
			if use, isVar := tree.Fun.(*typed.Var); isVar && use.Value.IsReflection() {
				r.addReflection(class, owner, use, tree)
			}
		case *typed.Var:
			if tree.Value.IsReflection() {
				r.addReflection(class, owner, tree, nil)
			}
		}
		return true
	})
}

// addReflection makes a use mean a new hidden method. The call is nil if the use has no arguments.
func (r *resolver) addReflection(class *typed.Class, owner *typed.Value, use *typed.Var, call *typed.Apply) {
	index := slices.IndexFunc(known.Reflections, func(row *known.Value) bool { return use.Value.Is(row) })
	reflection := &typed.Reflection{Form: known.Reflections[index], Owner: owner}
	scheme, ok := r.reflectionScheme(class.Class, reflection, use, call)
	if !ok {
		use.Value = &typed.Value{Name: use.Value.Name, Scheme: types.Scheme{Type: types.Unknown}}
		if call != nil {
			call.Args[0] = invalid(call.Args[0].Info().Span)
		}
		return
	}
	reflection.Method = &typed.Value{
		Name: use.Value.Name, Module: r.config.Name, Span: use.Span, Scheme: scheme, Class: class.Class, Reflection: reflection,
	}
	use.Value = reflection.Method
	class.Reflections = append(class.Reflections, reflection)
}

// reflectionScheme returns the type of the hidden method for a use, or false after an error. If the use takes a
// function, that is the first argument of call, and moves to the reflection.
func (r *resolver) reflectionScheme(
	class *types.Class, reflection *typed.Reflection, use *typed.Var, call *typed.Apply,
) (scheme types.Scheme, ok bool) {
	form := use.Value.Scheme
	if class.Param.Kind != nil {
		r.report(diag.KindMismatch, use.Span, "`%s` describes a type that has values, but `%s` is a class of type constructors",
			use.Value.Name, class.Name)
		return scheme, false
	}
	meanings := map[*types.Param]types.Type{}
	var property *types.Param
	for _, p := range form.Params {
		meanings[p] = nil
		switch p.Name {
		case "a":
			meanings[p] = class.Param
		case "p":
			property = p
		}
	}
	specialise := func(t types.Type) types.Type {
		args := make([]types.Type, len(form.Params))
		for i, p := range form.Params {
			args[i] = meanings[p]
		}
		return types.Substitute(t, form.Params, args)
	}
	scheme = types.Scheme{Params: []*types.Param{class.Param}, Context: []types.Constraint{{Class: class, Type: class.Param}}}
	if property == nil {
		scheme.Type = specialise(form.Type)
		return scheme, true
	}

	visitor, given := r.visitorOf(use, call)
	if visitor == nil {
		return scheme, false
	}
	own := withFreshParams(visitor.Value.Scheme)
	leading, remaining := splitParameters(own.Type, len(given))
	wanted, rest, _ := types.AsFunc(form.Type)
	if remaining == nil || !match(wanted, remaining, meanings) {
		r.visitorMismatch(use, visitor, wanted)
		return scheme, false
	}
	scheme.Type = types.Func(types.Unit, specialise(rest))
	for _, t := range slices.Backward(leading) {
		scheme.Type = types.Func(t, scheme.Type)
	}
	each, isVariable := meanings[property].(*types.Param)
	if !isVariable || types.Mentions(scheme.Type, each) {
		r.visitorMismatch(use, visitor, wanted)
		return scheme, false
	}
	others := slices.DeleteFunc(slices.Clone(own.Params), func(p *types.Param) bool { return p == each })
	scheme.Params = append(scheme.Params, others...)
	for _, c := range form.Context {
		scheme.Context = append(scheme.Context, types.Constraint{Class: c.Class, Type: specialise(c.Type)})
	}
	for _, c := range own.Context {
		switch {
		case !types.Mentions(c.Type, each):
			scheme.Context = append(scheme.Context, c)
		case slices.ContainsFunc(others, func(p *types.Param) bool { return types.Mentions(c.Type, p) }):
			r.visitorMismatch(use, visitor, wanted)
			return scheme, false
		default:
			reflection.Needs = append(reflection.Needs, c)
		}
	}
	reflection.Visitor, reflection.Given, reflection.TypeArgs, reflection.Property = visitor.Value, len(given), own.Params, each
	unit := &typed.Con{Node: at(visitor.Span), Constructor: types.Unit.Constructors[0]}
	call.Args = slices.Concat(given, []typed.Expr{unit}, call.Args[1:])
	return scheme, true
}

// visitorOf returns the function that a call of use starts with, and the arguments that it is given there.
// It returns nil after an error.
func (r *resolver) visitorOf(use *typed.Var, call *typed.Apply) (visitor *typed.Var, given []typed.Expr) {
	var function typed.Expr = use
	if call != nil {
		function = call.Args[0]
	}
	span := function.Info().Span
	for partial, ok := function.(*typed.Apply); ok; partial, ok = function.(*typed.Apply) {
		function, given = partial.Fun, slices.Concat(partial.Args, given)
	}
	visitor, isVar := function.(*typed.Var)
	if isVar && visitor.Value.Module != "" && visitor.Value.Signature != nil && visitor.Value.Foreign == "" {
		if types.Mentions(visitor.Value.Scheme.Type, types.Unknown) {
			return nil, nil
		}
		return visitor, given
	}
	if _, isReported := function.(*typed.Invalid); !isReported {
		d := r.report(diag.TypeMismatch, span, "`%s` needs the name of a top-level function that has a signature", use.Value.Name)
		d.Notes = []string{"It uses the function at the type of each property, and the signature says what those types must have."}
		d.Hint = fmt.Sprintf("Pass what else the function needs as its first arguments, as in `%s (visit input)`.", use.Value.Name)
	}
	return nil, nil
}

func (r *resolver) visitorMismatch(use, visitor *typed.Var, wanted types.Type) {
	d := r.report(diag.TypeMismatch, visitor.Span, "`%s` needs a function of type `%s` for every type `p`",
		use.Value.Name, types.Describe(wanted))
	d.Notes = []string{
		fmt.Sprintf("`%s` has type `%s`.", visitor.Value.Name, visitor.Value.Scheme),
		"Any parameters before the `Property` must be given here. The variable for `p` may stand only where `p` does, and\n" +
			"in constraints that have no other variable.",
	}
}

// withFreshParams returns a scheme that shares no variable with the given one.
func withFreshParams(scheme types.Scheme) (fresh types.Scheme) {
	for _, p := range scheme.Params {
		fresh.Params = append(fresh.Params, new(*p))
	}
	renaming := types.NewSubstitution(scheme.Params, types.AsTypes(fresh.Params))
	for _, c := range scheme.Context {
		fresh.Context = append(fresh.Context, types.Constraint{Class: c.Class, Type: renaming.Apply(c.Type)})
	}
	fresh.Type = renaming.Apply(scheme.Type)
	return fresh
}

// splitParameters returns the first parameters of a function type, and what remains: nil if it has too few.
func splitParameters(t types.Type, count int) (params []types.Type, remaining types.Type) {
	for range count {
		param, result, isFunc := types.AsFunc(t)
		if !isFunc {
			return nil, nil
		}
		params, t = append(params, param), result
	}
	return params, t
}
