package desugar

import (
	"math"
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// The foreign names of the library's values that are really syntax: a call of one is not a call.
const (
	foreignThrow = "%throw"
	foreignAnd   = "%and"
	foreignOr    = "%or"
)

func isSyntax(value *typed.Value) bool {
	return value.Foreign == foreignThrow || value.Foreign == foreignAnd || value.Foreign == foreignOr
}

// apply evaluates function and args, from left to right, and calls.
func (d *desugarer) apply(function typed.Expr, args []typed.Expr) core.Atom {
	switch function := function.(type) {
	case *typed.Con:
		constructor := function.Constructor
		return d.saturate(d.typeOf(function), len(constructor.Properties), d.values(args), func(t *core.Type, fields []core.Atom) core.Atom {
			return d.Construct(t, constructor.Index, fields...)
		})
	case *typed.Var:
		atoms := d.values(args)
		d.moveTo(function.Span)
		if isSyntax(function.Value) {
			return d.applySyntax(function, atoms)
		}
		if negative, ok := d.negativeLiteral(function.Value, atoms); ok {
			return negative
		}
		typeArgs := make([]*core.Type, len(function.TypeArgs))
		for i, t := range function.TypeArgs {
			typeArgs[i] = d.Types.Convert(t)
		}
		return d.use(function.Value, typeArgs, atoms...)
	}
	return d.Apply(d.value(function), d.values(args)...)
}

// negativeLiteral folds `-1` and `-2.5`, so that a table of numbers is static data at -O0 too.
func (d *desugarer) negativeLiteral(function *typed.Value, args []core.Atom) (core.Literal, bool) {
	if function == d.known("negate") && len(args) == 1 {
		switch literal, _ := args[0].(core.Literal); {
		case literal.Type == d.Types.Double:
			return d.Types.DoubleLiteral(-literal.Float()), true
		case literal.Type == d.Types.Int && literal.Bits != math.MinInt64:
			return d.Types.IntLiteral(-literal.Bits), true
		}
	}
	return core.Literal{}, false
}

// use applies a named value to any number of arguments.
func (d *desugarer) use(value *typed.Value, typeArgs []*core.Type, args ...core.Atom) core.Atom {
	d.demand(value)
	if atom, ok := d.atoms[value]; ok {
		return d.Apply(atom, args...)
	}
	t := d.Types.Instantiate(d.Types.Convert(value.Scheme.Type), value.Scheme.Params, typeArgs)
	return d.Emit(t.After(len(args)), core.Use{Func: d.funcs[value], Method: d.methods[value], TypeArgs: typeArgs}, args...)
}

// callKnown calls a library function or method at the type that its arguments and result imply.
func (d *desugarer) callKnown(name string, result *core.Type, args ...core.Atom) core.Atom {
	value := d.known(name)
	specific := d.Types.Func(core.TypesOf(args), result)
	return d.use(value, d.Types.Solve(value.Scheme.Params, d.Types.Convert(value.Scheme.Type), specific), args...)
}

// saturate applies something of type t that exists only as code for exactly arity arguments.
func (d *desugarer) saturate(t *core.Type, arity int, args []core.Atom, code func(result *core.Type, args []core.Atom) core.Atom) core.Atom {
	if len(args) >= arity {
		return d.Apply(code(t.After(arity), args[:arity:arity]), args[arity:]...)
	}
	return d.lambda(t.After(len(args)), arity-len(args), func(params []core.Atom) {
		d.Return(code(t.After(arity), slices.Concat(args, params)))
	})
}

func (d *desugarer) applySyntax(function *typed.Var, args []core.Atom) core.Atom {
	if function.Value.Foreign == foreignThrow {
		return d.saturate(d.typeOf(function), 1, args, func(result *core.Type, args []core.Atom) core.Atom {
			message := args[0]
			if !d.module.Library { // a place in the library would tell the user nothing
				message = d.concat(d.Types.StringLiteral(d.located(function.Span, "")), message)
			}
			return d.Emit(result, core.PrimFail, message)
		})
	}
	return d.saturate(d.typeOf(function), 2, args, func(result *core.Type, args []core.Atom) core.Atom {
		return d.gather(result, func(to *core.JoinPoint) {
			d.shortCircuit(function.Value, args[0], func() { d.Leave(to, args[1]) }, to)
		})
	})
}

// asShortCircuit takes apart `left && right` and `left || right`.
func asShortCircuit(e typed.Expr) (operator *typed.Value, left, right typed.Expr) {
	if apply, ok := e.(*typed.Apply); ok && len(apply.Args) == 2 {
		if v, ok := apply.Fun.(*typed.Var); ok && (v.Value.Foreign == foreignAnd || v.Value.Foreign == foreignOr) {
			return v.Value, apply.Args[0], apply.Args[1]
		}
	}
	return nil, nil, nil
}

func (d *desugarer) shortCircuit(operator *typed.Value, left core.Atom, right func(), to *core.JoinPoint) {
	decided := d.If(left)
	undecided := d.Block
	if operator.Foreign == foreignOr {
		decided, undecided = undecided, decided
	}
	d.Block = decided
	d.Leave(to, d.Types.BoolLiteral(operator.Foreign == foreignOr))
	d.Block = undecided
	right()
}
