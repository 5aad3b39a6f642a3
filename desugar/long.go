package desugar

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// maxChain bounds the length of `[a, b, …]` and `a ++ b ++ …` in one function. These compute every part
// before they combine any, and the time that LLVM takes grows with the square of the values that wait.
const maxChain = 128

// values computes operands from left to right.
func (d *desugarer) values(list []typed.Expr) []core.Atom {
	outer := d.chain
	atoms := make([]core.Atom, len(list))
	for i, e := range list {
		if _, nests := e.(*typed.Apply); nests && outer >= maxChain {
			atoms[i] = d.apart(d.typeOf(e), func() { d.into(e, nil) })
		} else {
			d.chain = outer + min(i, 1)
			atoms[i] = d.value(e)
		}
	}
	d.chain = outer
	return atoms
}

// list builds a list literal of type t.
func (d *desugarer) list(t *core.Type, elements []typed.Expr) core.Atom {
	count := min(len(elements), maxChain)
	first, list := d.values(elements[:count]), d.Construct(t, core.Nil)
	if count < len(elements) {
		list = d.apart(t, func() { d.Return(d.list(t, elements[count:])) })
	}
	for _, element := range slices.Backward(first) {
		list = d.Construct(t, core.Cons, element, list)
	}
	return list
}

// apart computes a value of type t in a function of its own, whose body build makes.
func (d *desugarer) apart(t *core.Type, build func()) core.Atom {
	f := d.localFunc(d.Types.Func([]*core.Type{d.Types.Unit}, t), 1, func([]core.Atom) { build() })
	return d.Emit(t, core.Use{Func: f}, d.Construct(d.Types.Unit, 0))
}
