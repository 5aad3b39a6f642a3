package desugar

// A `do` block is a chain of binds. A pattern that does not match is a failure.
//
//	do x <- a; let y = f x; b; c    =>    a >>= \x -> let y = f x in b >>= \_ -> c

import (
	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// doBlock ends the current block with the remaining statements of a `do` block of type t.
func (d *desugarer) doBlock(statements []typed.Statement, t *core.Type, to *core.JoinPoint) {
	for statements[0].Expr == nil {
		d.groups(statements[0].Groups)
		statements = statements[1:]
	}
	first, later := statements[0], statements[1:]
	if len(later) == 0 {
		d.into(first.Expr, to)
		return
	}
	d.moveTo(first.Expr.Info().Span)
	action := d.value(first.Expr)
	continuation := d.lambda(d.funcType(d.resultOf(first.Expr), t), 1, func(params []core.Atom) {
		if first.Pattern != nil {
			d.destructure(params[0], first.Pattern)
		}
		d.enterRegion(&statements[0])
		d.doBlock(later, t, nil)
	})
	d.Leave(to, d.callKnown(known.Bind, t, action, continuation))
}

// resultOf returns the `a` of an action of type `m a`. It asks the checker's type, since in Core a monad
// that nothing determines is `()`, which absorbs its argument.
func (d *desugarer) resultOf(action typed.Expr) *core.Type {
	if app, ok := types.Resolve(action.Info().Type).(*types.App); ok {
		return d.Types.Convert(app.Arg)
	}
	return d.Types.Unit
}
