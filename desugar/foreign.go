package desugar

import (
	"fmt"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// defineCFunction builds the body of f, which a program's own `foreign` declaration has made.
func (d *desugarer) defineCFunction(value *typed.Value, f *core.Func) {
	d.moveTo(value.Span)
	args := core.Atoms(f.Params)
	if !value.C.Effect {
		d.Return(d.callC(value, args, f.Result))
		return
	}
	result := f.Result.Args[0]
	perform := d.lambda(d.Types.Func([]*core.Type{d.Types.Unit}, result), 1, func([]core.Atom) {
		d.Return(d.callC(value, args, result))
	})
	d.Return(d.callKnown("effect", f.Result, perform))
}

// callC turns the arguments into scalars, makes the call, and turns its scalar into a result.
// A pointer is an Int. The runtime's side is in runtime/c/foreign.c.
func (d *desugarer) callC(value *typed.Value, args []core.Atom, result *core.Type) core.Atom {
	function := value.C
	var scalars, copies []core.Atom
	for i, arg := range args {
		switch function.Params[i] {
		case types.CString:
			complaint := d.located(value.Span, "a string that holds a NUL character cannot be passed to `%s`", value.Name)
			arg = d.runtime("foreign_copy_string", d.Types.Int, arg, d.Types.StringLiteral(complaint))
			copies = append(copies, arg)
		case types.CBytes:
			arg = d.runtime("foreign_copy_bytes", d.Types.Int, arg)
			copies = append(copies, arg)
		}
		scalars = append(scalars, arg)
	}
	if function.Effect {
		d.runtime("foreign_before_effect", d.Types.Unit)
	}
	textual := function.Result == types.CString || function.Result == types.CMaybeString
	scalar := result
	if textual {
		scalar = d.Types.Int
	}
	var returned core.Atom = d.Emit(scalar, &core.Prim{Name: fmt.Sprintf("%q", function.Symbol), Foreign: function}, scalars...)
	if function.Effect {
		d.runtime("foreign_after_effect", d.Types.Unit)
	}
	if textual {
		returned = d.copyText(returned, result) // before the copies go, since it may point into one
	}
	for _, memory := range copies {
		d.runtime("foreign_release", d.Types.Unit, memory)
	}
	return returned
}

// copyText makes a String, or a Maybe of one, from a C string.
func (d *desugarer) copyText(pointer core.Atom, result *core.Type) core.Atom {
	text := d.runtime("return_c_string", d.Types.String, pointer)
	if result == d.Types.String {
		return text
	}
	const nothing, just = 0, 1
	return d.gather(result, func(to *core.JoinPoint) {
		present := d.If(d.Emit(d.Types.Bool, core.PrimIntEqual, pointer, d.Types.IntLiteral(0)))
		d.Leave(to, d.Construct(result, nothing))
		d.Block = present
		d.Leave(to, d.Construct(result, just, text))
	})
}

func (d *desugarer) runtime(name string, result *core.Type, args ...core.Atom) core.Atom {
	return d.Emit(result, core.PrimNamed("scotch_"+name), args...)
}
