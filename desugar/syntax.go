package desugar

// Three values of the library are really syntax. They are declared there so that they can be
// imported, documented and passed around like any other, but each use is expanded in place:
//
//	a && b        =>    if a then b else False
//	a || b        =>    if a then True else b
//	throw text    =>    #fail(Thrown, text)

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/runtime/abi"
	"scotch/types/known"
)

func isSyntax(value *typed.Value) bool { return value.Is(known.Throw, known.And, known.Or) }

// applySyntax applies such a value to arguments that have been evaluated. So `&&` and `||` come here
// only where there is nothing to skip, as in `foldr (&&)`.
func (d *desugarer) applySyntax(function *typed.Var, args []core.Atom) core.Atom {
	t := d.typeOf(function)
	if function.Value.Is(known.Throw) {
		return d.saturate(t, 1, args, func(result *core.Type, args []core.Atom) core.Atom {
			return d.Emit(result, core.PrimFail, d.Types.IntLiteral(int64(abi.Thrown)), args[0])
		})
	}
	return d.saturate(t, 2, args, func(result *core.Type, args []core.Atom) core.Atom {
		return d.joined(result, func(to *core.JoinPoint) {
			d.shortCircuit(function.Value, args[0], func() { d.Leave(to, args[1]) }, to)
		})
	})
}

// shortCircuitOperator returns the operator of `left && right` or `left || right`, and otherwise nil.
func shortCircuitOperator(e *typed.Apply) *typed.Value {
	function, ok := e.Fun.(*typed.Var)
	if ok && len(e.Args) == 2 && function.Value.Is(known.And, known.Or) {
		return function.Value
	}
	return nil
}

// shortCircuit ends the block by sending left to `to` if it decides the result, and otherwise by running right.
func (d *desugarer) shortCircuit(operator *typed.Value, left core.Atom, right func(), to *core.JoinPoint) {
	ifFalse := d.If(left)
	ifTrue := d.Block
	decisive := operator.Is(known.Or) // the value of left that decides
	decided, undecided := ifFalse, ifTrue
	if decisive {
		decided, undecided = ifTrue, ifFalse
	}
	d.Block = decided
	d.Leave(to, d.Types.BoolLiteral(decisive))
	d.Block = undecided
	right()
}
