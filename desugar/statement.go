package desugar

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// statements translates the rest of a `do` block of type t.
func (d *desugarer) statements(list []typed.Statement, t *core.Type, to *core.JoinPoint) {
	for ; list[0].Expr == nil; list = list[1:] {
		d.groups(list[0].Groups)
	}
	first := list[0]
	if len(list) == 1 {
		d.into(first.Expr, to)
		return
	}
	action := d.value(first.Expr)
	outcome := d.Types.Unit // stays so in a monad that nothing determines
	if app, ok := types.Resolve(first.Expr.Info().Type).(*types.App); ok {
		outcome = d.Types.Convert(app.Arg)
	}
	rest := d.lambda(d.Types.Func([]*core.Type{outcome}, t), 1, func(params []core.Atom) {
		if first.Pattern != nil {
			d.destructure(params[0], first.Pattern)
		}
		d.statements(list[1:], t, nil)
	})
	d.Leave(to, d.callKnown(">>=", t, action, rest))
}

// comprehension sends to `to` the elements that list yields, followed by those that tail computes.
// Each generator is a loop whose next round is the tail of the statements after it.
func (d *desugarer) comprehension(e *typed.Comprehension, list []typed.Statement, tail func() core.Atom, to *core.JoinPoint) {
	t := d.typeOf(e)
	skipped := d.NewJoinPoint()
	for ; len(list) > 0 && list[0].Pattern == nil; list = list[1:] {
		d.guardTest(list[0], d.guardSubject(list[0], nil), skipped)
	}
	if len(list) == 0 {
		d.Leave(to, d.Construct(t, core.Cons, d.value(e.Element), tail()))
	} else {
		source := d.value(list[0].Expr)
		loop := newFunc(d.current.Name+".each", d.Types.Func([]*core.Type{source.AtomType()}, t), 1)
		loop.At = d.current.At
		d.defineLocal(definition{loop, func() { d.generator(e, list, loop, tail) }})
		d.Leave(to, d.Emit(t, core.Use{Func: loop}, source))
	}
	if _, reached := d.Resume(skipped); reached {
		d.Leave(to, tail())
	}
}

func (d *desugarer) generator(e *typed.Comprehension, list []typed.Statement, loop *core.Func, tail func() core.Atom) {
	c := d.Switch(loop.Params[0])
	d.Arm(c, core.Nil)
	d.Return(tail())
	d.Arm(c, core.Cons)
	fields := d.Fields(loop.Params[0], core.Cons)
	next := func() core.Atom { return d.Emit(loop.Result, core.Use{Func: loop}, fields[1]) }
	d.assume(fields[0], list[0].Pattern, func() { d.Return(next()) })
	d.comprehension(e, list[1:], next, nil)
}
