package flow

// What holds of every element of a list: those of `group xs` are not empty, and those of `filter p xs` pass p. That is
// known of what a comprehension draws, and of what `map` and its kind give to their function. Which functions are of that kind
// follows from their types (Wadler, "Theorems for free!", 1989): `(a -> b) -> [a] -> [b]` has nowhere else to get an `a`.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// An elementRule makes a claim about any element of some list.
type elementRule func(element *symbolic.Term) *symbolic.Formula

// noteElements records what a call tells about the elements of its result.
func (a *Analysis) noteElements(function *typed.Value, args []operand, terms []*symbolic.Term, result *symbolic.Term) {
	if _, isBuilt := result.Head(); isBuilt { // `[]` is the result of much else
		return
	}
	if len(args) == 2 && function.Is(known.GroupBy) {
		a.elements[result] = []elementRule{func(group *symbolic.Term) *symbolic.Formula { return a.Has(group, cons) }}
		return
	}
	source, isFound := sourceOfElements(function, len(args))
	if !isFound || !source.isReturned {
		return
	}
	rules := a.elements[terms[source.list]]
	if function.Is(known.Filter) {
		rules = append(slices.Clip(rules), func(element *symbolic.Term) *symbolic.Formula {
			return a.Holds(a.force(args[0].appliedTo(operand{term: element})))
		})
	}
	if rules != nil && result != terms[source.list] {
		a.elements[result] = rules
	}
}

// element returns a term for any element of a list, and adds what is known of it to a context.
func (a *Analysis) element(list operand, at *Context) (*symbolic.Term, *Context) {
	element := a.Fresh()
	if a.scope == WholeProgram {
		for _, rule := range a.elements[a.force(list)] {
			at = at.with(rule(element), HeldTrue, diag.Span{})
		}
	}
	return element, at
}

// An elementSource describes a function that has values of some type variable only from one list.
type elementSource struct {
	list       int  // the parameter that is the list
	consumer   int  // a parameter that is given its elements, or -1
	isReturned bool // the result is a list of the same type
}

// sourceOfElements takes a function of the library, and a number of arguments which must be all that it has.
func sourceOfElements(function *typed.Value, count int) (source elementSource, isFound bool) {
	if function == nil || !known.InLibraryNamespace(function.Module) {
		return source, false
	}
	params, result := parameters(function.Scheme.Type)
	source.list = slices.IndexFunc(params, func(t types.Type) bool { return types.Head(t) == types.List })
	if len(params) != count || source.list < 0 {
		return source, false
	}
	_, listArgs := types.Split(params[source.list])
	element, isVariable := types.Resolve(listArgs[0]).(*types.Param)
	mayMake := func(c types.Constraint) bool {
		return types.Resolve(c.Type) == element && !known.Eq.Is(c.Class) && !known.Ord.Is(c.Class)
	}
	if !isVariable || slices.ContainsFunc(function.Scheme.Context, mayMake) {
		return source, false
	}
	source.consumer, source.isReturned = -1, types.Equal(result, params[source.list])
	for i, param := range params {
		taken, given := parameters(param)
		if i != source.list && !types.Equal(given, types.Substitute(given, []*types.Param{element}, []types.Type{types.Unit})) {
			return source, false
		}
		if len(taken) > 0 && types.Resolve(taken[0]) == element {
			source.consumer = i
		}
	}
	return source, true
}

// parameters takes a function's type apart.
func parameters(t types.Type) (params []types.Type, result types.Type) {
	for {
		param, rest, isFunction := types.AsFunc(t)
		if !isFunction {
			return params, t
		}
		params, t = append(params, param), rest
	}
}
