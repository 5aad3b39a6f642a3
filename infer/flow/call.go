package flow

// Calls as terms. A call is a variable that all calls of the same function with the same arguments share, unless the
// analysis may unfold the function: `isJust m` then becomes the conditional that its clauses spell out.
// A recursive function is unfolded once, which is enough to see that `map f (x : xs)` is not empty.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/types/known"
)

// unfoldingFuel is how many expressions and clauses one call is unfolded to, with those of the calls inside it.
const unfoldingFuel = 400

func (a *Analysis) isOutOfFuel() bool { return len(a.unfolding) > 0 && a.fuel < 0 }

// call describes the value of a variable that is given arguments, perhaps none.
func (f *frame) call(v *typed.Var, args []operand) *symbolic.Term {
	value := v.Value
	if result, isForwarded := forward(value, args); isForwarded {
		return f.force(result)
	}
	terms, _ := f.take(len(args), args)
	if isLocalValue(value) {
		return f.Apply(f.variable(value), terms...)
	}
	call := f.Apply(f.function(v), terms...)
	result := f.libraryCall(v, terms, call)
	switch {
	case result != nil:
	case f.scope == WholeProgram || value.Is(simpleTests...):
		result = f.unfold(f.definitionOf(v), args, call)
	default:
		result = call
	}
	if f.scope == WholeProgram {
		f.noteElements(value, args, terms, result)
	}
	return result
}

// simpleTests are the functions that are unfolded in every scope.
var simpleTests = []*known.Value{
	known.Not, known.Null, known.IsJust, known.IsNothing, known.IsLeft, known.IsRight, known.First, known.Second,
}

// isLocalValue reports whether a variable is local and has one value, which its frame holds.
func isLocalValue(v *typed.Value) bool {
	b := v.Binding
	return v.Module == "" && (b == nil || len(b.Params) == 0 && len(b.Clauses) > 0 && !b.IsFunction())
}

// function returns the term for a function or a constant, at the types of one use.
func (f *frame) function(v *typed.Var) *symbolic.Term {
	type identity struct {
		value *typed.Value
		home  *frame // a local function is another one in each activation, since it captures other values
	}
	key := identity{value: v.Value}
	if v.Value.Module == "" {
		key.home = f.homeOf(v.Value.Binding)
	}
	function := f.Named(key)
	if len(v.Value.Scheme.Context) == 0 && v.Value.Class == nil { // it does the same at every type
		return function
	}
	for _, t := range v.TypeArgs {
		function = f.Apply(function, f.typeTerm(t))
	}
	return function
}

// forward returns the call that `$`, `|>` or `.` makes, once it has the arguments for that.
func forward(operator *typed.Value, args []operand) (call operand, isForwarded bool) {
	switch {
	case len(args) >= 2 && operator.Is(known.Dollar):
		return args[0].appliedTo(args[1:]...), true
	case len(args) >= 2 && operator.Is(known.Pipe):
		return args[1].appliedTo(args[0]).appliedTo(args[2:]...), true
	case len(args) >= 3 && operator.Is(known.Compose):
		return args[0].appliedTo(args[1].appliedTo(args[2])).appliedTo(args[3:]...), true
	default:
		return operand{}, false
	}
}

// unfold describes a call by the body of its function if it can, and otherwise by call.
func (a *Analysis) unfold(d definition, args []operand, call *symbolic.Term) *symbolic.Term {
	if result := a.results[call]; result != nil {
		return result
	}
	b := d.Binding
	if b == nil || b.Pattern != nil || len(args) < len(b.Clauses[0].Patterns) || slices.Contains(a.unfolding, b) {
		return call
	}
	terms, rest := a.take(len(b.Clauses[0].Patterns), args)
	if len(a.unfolding) == 0 {
		a.fuel = unfoldingFuel
	}
	a.unfolding = append(a.unfolding, b)
	result := a.frameFor(d).outcome(b.Clauses, terms, rest)
	a.unfolding = a.unfolding[:len(a.unfolding)-1]
	a.results[call] = result
	return result
}
