package desugar

// A comprehension becomes a loop for each generator, with no intermediate lists. Each part is translated
// together with the list that follows its elements, which for an inner loop is the next round of the outer:
//
//	[f x y | x <- xs, p x, y <- ys]
//
//	outer []       = []
//	outer (x : xr) = if p x then inner ys else outer xr
//	  where inner []       = outer xr
//	        inner (y : yr) = f x y : inner yr
//
// This is Wadler's scheme, from chapter 7 of Peyton Jones, "The Implementation of Functional
// Programming Languages" (1987).

import (
	"scotch/core"
	"scotch/infer/typed"
)

// A tail builds, in the current block, the list that comes after some elements. It may be run in
// several branches, so it is only ever `[]` or one call.
type tail func() core.Atom

func (d *desugarer) comprehension(e *typed.Comprehension) core.Atom {
	t := d.typeOf(e)
	empty := func() core.Atom { return d.Construct(t, core.Nil) }
	return d.joined(t, func(to *core.JoinPoint) { d.qualifiers(e, e.Statements, empty, to) })
}

// qualifiers ends the block by sending to `to` the elements that the remaining statements of e yield,
// followed by rest.
func (d *desugarer) qualifiers(e *typed.Comprehension, statements []typed.Statement, rest tail, to *core.JoinPoint) {
	t := d.typeOf(e)

	// Conditions and `let`s are guards: where one fails, there are no elements.
	failed := d.NewJoinPoint()
	for len(statements) > 0 && statements[0].Pattern == nil {
		subject := d.guardSubject(statements[0])
		d.guardTest(statements[0], subject, failed)
		d.enterRegion(&statements[0])
		statements = statements[1:]
	}

	if len(statements) == 0 {
		element := d.value(e.Element)
		d.Leave(to, d.Construct(t, core.Cons, element, rest()))
	} else {
		source := d.value(statements[0].Expr)
		loop := newFunc(d.current.Name+".each", d.funcType(source.AtomType(), t), 1)
		loop.At = d.current.At
		d.defineLocal(definition{loop, func() { d.generator(e, statements, loop, rest) }})
		d.Leave(to, d.Emit(t, core.Use{Func: loop}, source))
	}

	_, canFail := d.Resume(failed)
	if canFail {
		d.Leave(to, rest())
	}
}

// generator builds the body of the loop for the first of statements. It skips an element that does not match.
func (d *desugarer) generator(e *typed.Comprehension, statements []typed.Statement, loop *core.Func, rest tail) {
	source := loop.Params[0]
	c := d.Switch(source)
	d.Arm(c, core.Nil)
	d.Return(rest())

	d.Arm(c, core.Cons)
	fields := d.Fields(source, core.Cons)
	element, remaining := fields[0], fields[1]
	nextRound := func() core.Atom { return d.Emit(loop.Result, core.Use{Func: loop}, remaining) }
	d.assume(element, statements[0].Pattern, func() { d.Return(nextRound()) })
	d.enterRegion(&statements[0])
	d.qualifiers(e, statements[1:], nextRound, nil)
}
