package desugar

// A named function is applied by a Use, which takes any number of arguments: specialisation decides
// between a call and a closure once it knows the instance, and so the arity. A constructor has no
// function behind it, so one that lacks arguments is eta-expanded:
//
//	Node left 1    =>    \right -> Node left 1 right

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types/known"
)

// apply evaluates the function and the arguments, from left to right, and calls. The result has the
// convention of the parameters that are left.
func (d *desugarer) apply(e *typed.Apply) core.Atom {
	delays := e.Delays()
	if index, isForwarded := e.Forwarded(); isForwarded && delays.Any() {
		before := d.arguments(e.Args[:index], delays)
		callee := d.function(e.Args[index])
		after := d.arguments(e.Args[index+1:], delays.After(index+1))
		return d.Apply(callee, slices.Concat(before, after)...)
	}
	switch function := e.Fun.(type) {
	case *typed.Con:
		return d.applyConstructor(function, d.values(e.Args))
	case *typed.Var:
		return d.applyVariable(function, d.arguments(e.Args, delays))
	default:
		callee := d.function(function)
		return d.Apply(callee, d.arguments(e.Args, delays)...)
	}
}

func (d *desugarer) applyConstructor(function *typed.Con, args []core.Atom) core.Atom {
	constructor := function.Constructor
	return d.saturate(d.typeOf(function), len(constructor.Properties), args, func(t *core.Type, fields []core.Atom) core.Atom {
		return d.Construct(t, constructor.Index, fields...)
	})
}

func (d *desugarer) applyVariable(function *typed.Var, args []core.Atom) core.Atom {
	d.moveTo(function.Span)
	if isSyntax(function.Value) {
		return d.applySyntax(function, args)
	}
	if function.Value.Is(known.Negate) && len(args) == 1 {
		if negative, ok := d.negated(args[0]); ok {
			return negative
		}
	}
	typeArgs := make([]*core.Type, len(function.TypeArgs))
	for i, t := range function.TypeArgs {
		typeArgs[i] = d.Types.Convert(t)
	}
	return d.use(function.Value, typeArgs, args...)
}

// use applies a named value to any number of arguments. Every reference to a value comes through here.
func (d *desugarer) use(value *typed.Value, typeArgs []*core.Type, args ...core.Atom) core.Atom {
	if atom := d.atoms[value]; atom != nil {
		return d.Apply(atom, args...)
	}
	if thunk := d.thunks[value]; thunk != nil {
		d.remember(value)
		d.bind(value, d.force(thunk))
		return d.Apply(d.atoms[value], args...)
	}
	t := d.Types.Instantiate(d.typeOfValue(value), value.Scheme.Params, typeArgs)
	op := core.Use{Func: d.funcs[value], Method: d.methods[value], TypeArgs: typeArgs}
	if op.Func != nil && op.Func.Role == core.Suspension {
		return d.Apply(d.force(d.Emit(d.thunkType(t), op)), args...)
	}
	return d.Emit(t.After(len(args)), op, args...)
}

// callKnown calls a library function or method at the type that its arguments and result imply.
func (d *desugarer) callKnown(row *known.Value, result *core.Type, args ...core.Atom) core.Atom {
	value := d.library.Value(row)
	specific := d.Types.Func(core.TypesOf(args), result)
	typeArgs := d.Types.Solve(value.Scheme.Params, d.typeOfValue(value), specific)
	return d.use(value, typeArgs, args...)
}

// An expansion builds the code of a constructor or a piece of syntax, for exactly its arguments.
type expansion func(result *core.Type, args []core.Atom) core.Atom

// saturate applies something of type t that exists only as an expansion, to any number of arguments.
func (d *desugarer) saturate(t *core.Type, arity int, args []core.Atom, expand expansion) core.Atom {
	if missing := arity - len(args); missing > 0 {
		return d.lambda(t.After(len(args)), missing, func(params []core.Atom) {
			d.Return(expand(t.After(arity), slices.Concat(args, params)))
		})
	}
	result := expand(t.After(arity), slices.Clip(args[:arity]))
	return d.Apply(result, args[arity:]...)
}
