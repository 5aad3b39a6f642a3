package desugar

// A delayed parameter of type a is a thunk: a function of type `() -> a`. The caller wraps it in the
// library's `share`, which remembers the result, and each use applies it:
//
//	orElse :: Maybe a -> lazy a -> a       orElse(m, d) = case m of Just x -> x; Nothing -> d ()
//	orElse m (f 1)                         orElse(m, share (\() -> f 1))
//
// That is call by need, and the whole meaning. core/opt/share.go removes the sharing where it can.
//
// A function value follows a convention: the types.Delays of the parameters that it takes as thunks.
// A name has that of its signature, and a function that is passed as a value has none.

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// delayedType returns the type of a function of type t under a convention.
func (d *desugarer) delayedType(t *core.Type, delays types.Delays) *core.Type {
	if !delays.Any() {
		return t
	}
	param := t.Args[0]
	if delays.At(0) {
		param = d.thunkType(param)
	}
	return d.funcType(param, d.delayedType(t.After(1), delays.After(1)))
}

func (d *desugarer) thunkType(t *core.Type) *core.Type { return d.funcType(d.Types.Unit, t) }

// unit is `()`.
func (d *desugarer) unit() core.Atom { return d.Construct(d.Types.Unit, onlyVariant) }

// force gives the value of a thunk.
func (d *desugarer) force(thunk core.Atom) core.Atom { return d.Apply(thunk, d.unit()) }

// share makes a thunk that applies the given one at most once.
func (d *desugarer) share(thunk core.Atom) core.Atom {
	return d.callKnown(known.Share, thunk.AtomType(), thunk)
}

// delayed makes the thunk for a delayed argument. A variable that is one already is passed on as it is,
// so that a loop builds no chain of them.
func (d *desugarer) delayed(e typed.Expr) core.Atom {
	if v, ok := e.(*typed.Var); ok && d.thunks[v.Value] != nil && d.atoms[v.Value] == nil && !v.Value.Scheme.Delays.Any() {
		return d.thunks[v.Value]
	}
	d.moveTo(e.Info().Span)
	thunk := d.suspend(d.typeOf(e), func() { d.intoRegion(e, nil) })
	if d.isImmediate(e) {
		return thunk
	}
	return d.share(thunk)
}

// isImmediate reports whether computing e again would repeat no work.
func (d *desugarer) isImmediate(e typed.Expr) bool {
	if d.regions[e] != nil {
		return false // something of a `where` is due there
	}
	switch e.(type) {
	case *typed.Var, *typed.Con, *typed.Lambda:
		return true
	case *typed.Literal: // at any other type it is a call
		return slices.Contains([]*core.Type{d.Types.Int, d.Types.Double, d.Types.Char, d.Types.String}, d.typeOf(e))
	default:
		return false
	}
}

// function computes e under its own convention, which is typed.DelaysOf(e).
func (d *desugarer) function(e typed.Expr) core.Atom {
	d.moveTo(e.Info().Span)
	switch e := e.(type) {
	case *typed.Var:
		return d.applyVariable(e, nil)
	case *typed.Apply:
		return d.apply(e)
	case *typed.Section:
		return d.section(e)
	default:
		return d.value(e)
	}
}

// functionAs computes e under the convention that is wanted.
func (d *desugarer) functionAs(e typed.Expr, wanted types.Delays) core.Atom {
	if lambda, ok := e.(*typed.Lambda); ok {
		return d.writtenLambda(lambda, wanted)
	}
	return d.convert(d.function(e), typed.DelaysOf(e), wanted)
}

// convert adapts a function to another convention. It takes one argument at a time, since the function
// may do work between two of them that a partial application shares.
//
//	fromMaybe    =>    \x -> fromMaybe (\() -> x)
func (d *desugarer) convert(function core.Atom, actual, wanted types.Delays) core.Atom {
	if slices.Equal(actual, wanted) {
		return function
	}
	t := d.delayedType(d.plainType(function.AtomType(), actual), wanted)
	return d.lambda(t, 1, func(params []core.Atom) {
		arg := params[0]
		switch {
		case wanted.At(0) && !actual.At(0):
			arg = d.force(params[0])
		case actual.At(0) && !wanted.At(0):
			arg = d.suspend(arg.AtomType(), func() { d.Return(params[0]) })
		}
		d.Return(d.convert(d.Apply(function, arg), actual.After(1), wanted.After(1)))
	})
}

// plainType undoes delayedType.
func (d *desugarer) plainType(t *core.Type, delays types.Delays) *core.Type {
	if !delays.Any() {
		return t
	}
	param := t.Args[0]
	if delays.At(0) {
		param = param.After(1)
	}
	return d.funcType(param, d.plainType(t.After(1), delays.After(1)))
}

// forceFirstTest computes the subject of the first row's first test if that is delayed, and returns rows
// that test its value instead. So a pattern needs an argument only when its clause gets that far.
func (m *matcher) forceFirstTest(rows []row) []row {
	if len(rows[0].tests) == 0 || !rows[0].tests[0].subject.isDelayed {
		return rows
	}
	thunk := rows[0].tests[0].subject
	value := &subject{atom: m.force(thunk.atom)}
	rows = slices.Clone(rows)
	for i, r := range rows {
		if index := r.testOf(thunk); index >= 0 {
			rows[i] = r.replace(index, []*subject{value}, []typed.Pattern{r.tests[index].pattern})
		}
	}
	return rows
}
