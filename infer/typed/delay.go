package typed

// A delayed parameter belongs to a name, so whether an argument is delayed can be read off the
// expression that takes it. With `when :: Bool -> lazy f () -> f ()`:
//
//	when c x    c `when` x    (when c) x    (`when` x) c    when c $ x    x |> when c     delay x
//	(id when) c x    when c . f $ x    let w = when in w c x                              do not

import (
	"scotch/types"
	"scotch/types/known"
)

// DelaysOf returns which of the arguments that e has yet to be given are delayed.
func DelaysOf(e Expr) types.Delays {
	if v, ok := e.(*Var); ok {
		return v.Value.Scheme.Delays
	}
	if call, ok := e.(*Apply); ok {
		return call.Delays().After(len(call.Args))
	}
	if section, ok := e.(*Section); ok {
		operator := DelaysOf(section.Operator)
		return operator.After(2).Following(operator.At(0))
	}
	return nil
}

// Delays returns which of e.Args are delayed, and after those, which further arguments would be.
func (e *Apply) Delays() types.Delays {
	index, isForwarded := e.Forwarded()
	if !isForwarded {
		return DelaysOf(e.Fun)
	}
	function := DelaysOf(e.Args[index])
	if index == 0 {
		return function.Following(false)
	}
	return function.After(1).Following(function.At(0), false)
}

// Forwarded recognises `($) f x` and `x |> f`, which hand their other arguments to f, and returns
// the index of f among e.Args.
func (e *Apply) Forwarded() (index int, ok bool) {
	operator, isVar := e.Fun.(*Var)
	switch {
	case isVar && len(e.Args) > 0 && operator.Value.Is(known.Dollar):
		return 0, true
	case isVar && len(e.Args) > 1 && operator.Value.Is(known.Pipe):
		return 1, true
	default:
		return 0, false
	}
}
