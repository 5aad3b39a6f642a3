package flow

// What is known of library functions beyond what unfolding them shows.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// libraryCall describes a call by a rule of this file, or returns nil. Call is the variable that stands for it.
func (f *frame) libraryCall(v *typed.Var, terms []*symbolic.Term, call *symbolic.Term) *symbolic.Term {
	value := v.Value
	var claim *symbolic.Formula
	switch {
	case !known.InLibraryNamespace(value.Module):
		return nil
	case value.Is(known.Otherwise):
		claim = symbolic.True
	case len(terms) == 2 && value.Is(known.And):
		claim = f.And(f.Holds(terms[0]), f.Holds(terms[1]))
	case len(terms) == 2 && value.Is(known.Or):
		claim = f.Or(f.Holds(terms[0]), f.Holds(terms[1]))
	case len(terms) == 2 && len(v.TypeArgs) == 1 && value.Class != nil:
		claim = f.comparison(value, v.TypeArgs[0], terms[0], terms[1])
	case len(terms) == 1 && value.Is(known.Negate):
		if n, isKnown := wholeValue(terms[0]); isKnown && n > 0 {
			return f.Build(symbolic.Head{Literal: -n})
		}
	case len(terms) == 1 && value.Is(known.Length):
		f.lengths[call] = terms[0]
		return call
	case f.scope == WholeProgram:
		return f.containerCall(value, terms, call)
	}
	if claim == nil {
		return nil
	}
	return f.Truth(claim)
}

// comparison returns the claim that a method of Eq or Ord makes of two values of a type, or nil.
func (f *frame) comparison(method *typed.Value, t types.Type, left, right *symbolic.Term) *symbolic.Formula {
	if !method.Is(known.Equal, known.NotEqual, known.Less, known.AtMost, known.Greater, known.AtLeast) {
		return nil
	}
	if claim := f.measured(method, left, right); claim != nil {
		return claim
	}
	con := f.conOf(t)
	switch {
	case method.Is(known.Equal) && f.comparesHeads(con):
		return f.equality(t, left, right)
	case method.Is(known.NotEqual) && f.comparesHeads(con):
		return symbolic.Not(f.equality(t, left, right))
	case method.Is(known.Equal):
		return f.opaqueEquality(t, left, right)
	default:
		return nil
	}
}

// comparesHeads reports whether `==` tells the heads of a type apart, and `/=` is its opposite.
func (a *Analysis) comparesHeads(con *types.Con) bool {
	if isPlain(con) || con == types.List || con == types.Bool || known.Maybe.Is(con) {
		return true
	}
	return con != nil && len(con.Constructors) > 0 && a.index.Instance(a.index.Class(known.Eq), con) == nil
}

// equality claims that two values are equal, at a type that comparesHeads.
func (f *frame) equality(t types.Type, left, right *symbolic.Term) *symbolic.Formula {
	head, isBuilt := right.Head()
	other := left
	if !isBuilt {
		head, isBuilt = left.Head()
		other = right
	}
	switch {
	case !isBuilt:
		return f.opaqueEquality(t, left, right)
	case head.Arity() == 0:
		return f.Is(other, head)
	default:
		return f.And(f.Is(other, head), f.opaqueEquality(t, left, right))
	}
}

// opaqueEquality claims `left == right`, which tells nothing but the result of the same test elsewhere.
func (f *frame) opaqueEquality(t types.Type, left, right *symbolic.Term) *symbolic.Formula {
	return f.Holds(f.Apply(f.Named(known.Equal), f.typeTerm(t), left, right))
}

// measured returns the claim of comparing a small literal with the length of a list or with another literal, or nil.
func (f *frame) measured(method *typed.Value, left, right *symbolic.Term) *symbolic.Formula {
	leftBelow, rightBelow := f.below(left, right), f.below(right, left)
	switch {
	case leftBelow == nil || rightBelow == nil:
		return nil
	case method.Is(known.Less):
		return leftBelow
	case method.Is(known.Greater):
		return rightBelow
	case method.Is(known.AtLeast):
		return symbolic.Not(leftBelow)
	case method.Is(known.AtMost):
		return symbolic.Not(rightBelow)
	case method.Is(known.NotEqual):
		return f.Or(leftBelow, rightBelow)
	default:
		return symbolic.Not(f.Or(leftBelow, rightBelow))
	}
}

// below returns the claim `small < large`, or nil.
func (a *Analysis) below(small, large *symbolic.Term) *symbolic.Formula {
	m, smallIsKnown := wholeValue(small)
	n, largeIsKnown := wholeValue(large)
	switch {
	case smallIsKnown && largeIsKnown && a.scope == WholeProgram: // a guard on a constant is no mistake
		return symbolic.Constant(m < n)
	case smallIsKnown && m < longestList && a.lengths[large] != nil:
		return a.hasElements(a.lengths[large], m+1)
	case largeIsKnown && n < longestList && a.lengths[small] != nil:
		return symbolic.Not(a.hasElements(a.lengths[small], n))
	default:
		return nil
	}
}

// hasElements claims that a list has at least count elements.
func (a *Analysis) hasElements(list *symbolic.Term, count int64) *symbolic.Formula {
	claim := symbolic.True
	for range count {
		claim = a.And(claim, a.Has(list, cons))
		list = a.Field(list, cons, 1)
	}
	return claim
}

// keepEmptiness are functions whose result is `[]` or `Nothing` just if their last argument is empty.
// Empty is the first constructor of each of these types.
var keepEmptiness = []*known.Value{
	known.Reverse, known.SortBy, known.Nub, known.LookupMin, known.LookupMax,
}

// An entry is a key in a map.
type entry struct{ key, in *symbolic.Term }

// containerCall is libraryCall for the rules that only excuse a call of a partial function.
func (a *Analysis) containerCall(function *typed.Value, args []*symbolic.Term, call *symbolic.Term) *symbolic.Term {
	switch {
	case len(args) == 1 && function.Is(known.StringNull):
		return a.Truth(a.Is(args[0], symbolic.Head{Literal: ""}))
	case len(args) == 1 && function.Is(known.MapNull):
		params, _ := parameters(function.Scheme.Type)
		return a.Truth(a.Has(args[0], constructorsOf(params[0])[0]))
	case len(args) == 4 && function.Is(known.MapInsertBy):
		a.entries[entry{key: args[1], in: call}] = true
		return call
	case len(args) == 1 && function.Is(known.MapKeys):
		a.elements[call] = []elementRule{func(key *symbolic.Term) *symbolic.Formula {
			a.entries[entry{key: key, in: args[0]}] = true
			return symbolic.True
		}}
		return call
	case len(args) == 2 && function.Is(known.MapLookup) && a.entries[entry{key: args[0], in: args[1]}]:
		_, result := parameters(function.Scheme.Type)
		just := constructorsOf(result)[1]
		return a.build(just, a.Fields(call, just)...)
	case len(args) == 2 && function.Is(known.Drop):
		return a.drop(args[0], args[1])
	case function.Is(keepEmptiness...):
		params, result := parameters(function.Scheme.Type)
		if len(args) != len(params) {
			return nil
		}
		last := len(args) - 1
		empty, full := constructorsOf(result)[0], constructorsOf(result)[1]
		return a.If(a.Has(args[last], constructorsOf(params[last])[0]), a.build(empty), a.build(full, a.Fields(call, full)...))
	default:
		return nil
	}
}

func constructorsOf(t types.Type) []*types.Constructor {
	return types.Head(t).(*types.Con).Constructors
}

// drop describes `drop count list` for a small literal count, and otherwise returns nil.
func (a *Analysis) drop(count, list *symbolic.Term) *symbolic.Term {
	n, isKnown := wholeValue(count)
	if !isKnown || n >= longestList {
		return nil
	}
	rest := list
	for range n {
		rest = a.Field(rest, cons, 1)
	}
	return a.If(a.hasElements(list, n), rest, a.build(emptyList))
}

// Spine takes a call apart into its function and all its arguments. Anything else is a function with none.
func Spine(e typed.Expr) (function typed.Expr, args []typed.Expr) {
	for {
		call, isCall := e.(*typed.Apply)
		if !isCall {
			return e, args
		}
		e = call.Fun
		if args == nil {
			args = call.Args
		} else {
			args = slices.Concat(call.Args, args)
		}
	}
}

// valueOf returns nil unless e is a variable.
func valueOf(e typed.Expr) *typed.Value {
	if v, isVar := e.(*typed.Var); isVar {
		return v.Value
	}
	return nil
}

// Throws reports whether an expression is a call of `throw`, or of the library's own report of a bad index.
func Throws(e typed.Expr) bool {
	function, args := Spine(e)
	if len(args) == 2 && valueOf(function).Is(known.FailWith) {
		kind, isCon := args[0].(*typed.Con)
		return isCon && known.BadIndex.Is(kind.Constructor)
	}
	return len(args) == 1 && valueOf(function).Is(known.Throw)
}

// delayedUnless returns the truth value of its first argument for which a function does without its second.
func delayedUnless(function *typed.Value) (skips, isConditional bool) {
	if function.Is(known.Or, known.Unless) {
		return true, true
	}
	return false, function.Is(known.And, known.When)
}

// continuesIf returns the condition on which `guard c`, `when c (throw …)` and the like let their `do` block go on,
// and the value that it must have. It returns nil for any other statement.
func continuesIf(statement typed.Expr) (condition typed.Expr, wanted bool) {
	function, args := Spine(statement)
	switch value := valueOf(function); {
	case len(args) == 1 && value.Is(known.Guard) && isPlainMonad(statement):
		return args[0], true
	case len(args) == 2 && value.Is(known.When, known.Unless) && isPlainMonad(statement) && givesUp(args[1]):
		return args[0], value.Is(known.Unless)
	default:
		return nil, false
	}
}

// isPlainMonad reports whether an action is of a monad whose `>>=` is known to stop at a failure.
func isPlainMonad(action typed.Expr) bool {
	con, _ := types.Head(action.Info().Type).(*types.Con)
	return con == types.List || known.IO.Is(con) || known.Maybe.Is(con) || known.Either.Is(con)
}

// givesUp reports whether an action of a plain monad is sure to skip the statements after it.
func givesUp(action typed.Expr) bool {
	function, args := Spine(action)
	switch e := function.(type) {
	case *typed.Do:
		return givesUp(e.Statements[len(e.Statements)-1].Expr)
	case *typed.Con: // `Nothing`, `Left` or `[]`
		return e.Constructor.Index == 0
	case *typed.Var:
		return e.Value.Is(known.Throw, known.Exit) || len(args) == 2 && e.Value.Is(known.Then) && givesUp(args[1])
	default:
		return false
	}
}
