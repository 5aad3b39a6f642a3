package desugar

// A `foreign` declaration becomes an ordinary function. One of the library's performs a row of the
// table of primitives. One of a program's own converts its arguments and calls C:
//
//	foreign "puts" puts :: String -> IO Int32
//
//	puts text = effect (\() -> p = copy of text; r = "puts"(p); release p; return r)
//
// The runtime's side is in runtime/c/foreign.c.

import (
	"fmt"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// declareForeign declares a function with a parameter for every arrow of the value's type.
func (d *desugarer) declareForeign(value *typed.Value) definition {
	t := d.typeOfValue(value)
	arity := 0
	for t.After(arity).IsFunc() {
		arity++
	}
	f := newFunc(d.module.Name+"."+value.Name, t, arity)
	f.TypeParams = value.Scheme.Params
	d.bindFunc(value, f)
	if value.C != nil {
		f.At = d.placeOfDefinition(value.Span, value.Name)
		return definition{f, func() { d.buildCFunction(value, f) }}
	}
	prim := primitiveOf(value)
	return definition{f, func() { d.Return(d.Emit(f.Result, prim, core.Atoms(f.Params)...)) }}
}

// primitiveOf returns the row that the library's `foreign "%name"` stands for.
func primitiveOf(value *typed.Value) *core.Prim {
	prim, found := core.LookupPrim(strings.TrimPrefix(value.Foreign, "%"))
	if !found {
		panic(fmt.Sprintf("%s.%s is `foreign %q`, but the table of primitives has no such row",
			value.Module, value.Name, value.Foreign))
	}
	return prim
}

// buildCFunction builds the body of f, which a program's own `foreign` declaration has made.
func (d *desugarer) buildCFunction(value *typed.Value, f *core.Func) {
	args := core.Atoms(f.Params)
	if !value.C.Effect {
		d.Return(d.callC(value, args, f.Result))
		return
	}
	result := f.Result.Args[0] // the `a` of `IO a`
	perform := d.suspend(result, func() { d.Return(d.callC(value, args, result)) })
	d.Return(d.callKnown(known.Effect, f.Result, perform))
}

// callC turns the arguments into scalars, makes the call, and turns its scalar into a result.
func (d *desugarer) callC(value *typed.Value, args []core.Atom, result *core.Type) core.Atom {
	function := value.C
	// Nothing may fail while there are copies, since no failure edge would release them.
	d.checkStrings(value, args)
	if function.Effect {
		d.callRuntime(core.PrimForeignBeforeEffect)
	}
	scalars, copies := d.cArguments(value, args)
	returnsText := function.Result == types.CString || function.Result == types.CMaybeString
	returnsNarrow := known.IsNarrow(result.Con)
	scalarType := result
	if returnsText || returnsNarrow {
		scalarType = d.Types.Int
	}

	var returned core.Atom = d.Emit(scalarType, core.ForeignPrim(function), scalars...)
	if function.Effect {
		d.callRuntime(core.PrimForeignAfterEffect)
	}

	if returnsNarrow {
		returned = d.Construct(result, 0, returned)
	}
	if returnsText {
		returned = d.readText(returned, result) // before the copies go, since it may point into one
	}
	for _, address := range copies {
		d.callRuntime(core.PrimForeignRelease, address)
	}
	if function.Effect {
		d.callRuntime(core.PrimForeignCheckOutput)
	}
	return returned
}

// checkStrings fails at a string of which C would see only a part.
func (d *desugarer) checkStrings(value *typed.Value, args []core.Atom) {
	complaint := d.Types.StringLiteral("a string that holds a NUL character cannot be passed to `" + value.Name + "`")
	for i, arg := range args {
		if value.C.Params[i] == types.CString {
			d.callRuntime(core.PrimForeignCheckString, arg, complaint)
		}
	}
}

// cArguments gives what is passed to C for each argument. For text that is the address of a copy, as
// an Int. Those are also listed in copies, which the caller must release.
func (d *desugarer) cArguments(value *typed.Value, args []core.Atom) (scalars, copies []core.Atom) {
	for i, arg := range args {
		if param := value.C.Params[i]; param == types.CString || param == types.CBytes {
			arg = d.callRuntime(core.PrimForeignCopyBytes, arg)
			copies = append(copies, arg)
		}
		if known.IsNarrow(arg.AtomType().Con) {
			arg = d.Emit(d.Types.Int, core.Field{}, arg)
		}
		scalars = append(scalars, arg)
	}
	return scalars, copies
}

// readText makes a String from the address of a C string, or a `Maybe String` that is Nothing for null.
func (d *desugarer) readText(address core.Atom, result *core.Type) core.Atom {
	text := d.callRuntime(core.PrimReadCString, address)
	if result == d.Types.String {
		return text
	}
	return d.joined(result, func(to *core.JoinPoint) {
		isNull := d.Emit(d.Types.Bool, core.PrimIntEqual, address, d.Types.IntLiteral(0))
		otherwise := d.If(isNull)
		d.Leave(to, d.Construct(result, known.Nothing.Index))
		d.Block = otherwise
		d.Leave(to, d.Construct(result, known.Just.Index, text))
	})
}

// callRuntime calls a function of the runtime that is not polymorphic.
func (d *desugarer) callRuntime(prim *core.Prim, args ...core.Atom) core.Atom {
	return d.Emit(d.Types.Convert(prim.Result), prim, args...)
}
