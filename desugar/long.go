package desugar

// `[a, b, ...]` and `a ++ b ++ ...` compute every part before they combine any, and the time that LLVM
// takes grows with the square of the values that wait. So the end of a long one is outlined, that is,
// moved into a function of its own. With a limit of 2:
//
//	[a, b, c, d]    =>    define rest() = [c, d] in a : b : rest()

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// maxChain is how many parts may wait in one function.
const maxChain = 128

// values computes operands from left to right. It outlines a call that is nested too deep in the later
// operands of others; a first operand does not count, since nothing waits for it.
func (d *desugarer) values(operands []typed.Expr) []core.Atom { return d.arguments(operands, nil) }

// arguments is values for the operands of a call, some of which may be delayed.
func (d *desugarer) arguments(operands []typed.Expr, delays types.Delays) []core.Atom {
	outer := d.chain
	atoms := make([]core.Atom, len(operands))
	for i, e := range operands {
		if i > 0 {
			d.chain = outer + 1
		}
		switch _, isCall := e.(*typed.Apply); {
		case delays.At(i):
			atoms[i] = d.delayed(e)
		case isCall && outer >= maxChain:
			atoms[i] = d.outline(d.typeOf(e), func() { d.into(e, nil) })
		default:
			atoms[i] = d.value(e)
		}
	}
	d.chain = outer
	return atoms
}

// list builds a list literal of type t.
func (d *desugarer) list(t *core.Type, elements []typed.Expr) core.Atom {
	count := min(len(elements), maxChain)
	first := d.values(elements[:count])
	list := d.Construct(t, core.Nil)
	if rest := elements[count:]; len(rest) > 0 {
		list = d.outline(t, func() { d.Return(d.list(t, rest)) })
	}
	for _, element := range slices.Backward(first) {
		list = d.Construct(t, core.Cons, element, list)
	}
	return list
}

// outline computes a value of type t by calling a new local function, whose body build makes.
func (d *desugarer) outline(t *core.Type, build func()) core.Atom {
	f := d.localFunc(d.thunkType(t), 1, func([]core.Atom) { build() })
	return d.Emit(t, core.Use{Func: f}, d.unit())
}
