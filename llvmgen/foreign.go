package llvmgen

// Calls of the C functions that a program itself declares. Desugaring has already turned text into the
// address of a copy, so only scalars cross.

import (
	"fmt"

	"scotch/llvmgen/ir"
	"scotch/types"
)

func (e *emitter) callForeign(function *types.CFunction, args []ir.Value) []ir.Value {
	var scalars []ir.Value
	for _, param := range function.Params {
		if param != types.CVoid { // which has no slot
			scalars = append(scalars, e.toC(param, args[len(scalars)]))
		}
	}
	result := e.CallForeign(function.Symbol, cResultType(function.Result), scalars...)
	if function.Result == types.CVoid {
		return nil
	}
	return []ir.Value{e.fromC(function.Result, result)}
}

// toC converts an argument. A sized integer arrives as its Int, which is already extended as C expects.
func (e *emitter) toC(t types.CType, arg ir.Value) ir.Value {
	switch t {
	case types.CBool:
		return e.Reinterpret(arg, ir.I64)
	case types.CFloat:
		return e.Resize(arg, ir.Single)
	default:
		return arg
	}
}

// cResultType is as much of a register as C sets for a result.
func cResultType(t types.CType) ir.Type {
	switch t {
	case types.CVoid:
		return ir.Void
	case types.CBool, types.CInt8, types.CUInt8:
		return ir.I8
	case types.CInt16, types.CUInt16:
		return ir.I16
	case types.CInt32, types.CUInt32:
		return ir.I32
	case types.CInt64, types.CUInt64, types.CPointer, types.CString, types.CMaybeString: // an address is an Int
		return ir.I64
	case types.CFloat:
		return ir.Single
	case types.CDouble:
		return ir.Double
	default:
		panic(fmt.Sprintf("C type %d cannot be a result", t))
	}
}

// fromC widens a result to its slot.
func (e *emitter) fromC(t types.CType, result ir.Value) ir.Value {
	switch t {
	case types.CBool:
		return e.toBool(e.Compare(ir.NotEqual, result, ir.Int(ir.I8, 0)))
	case types.CInt8, types.CInt16, types.CInt32:
		return e.SignExtend(result)
	case types.CUInt8, types.CUInt16, types.CUInt32:
		return e.Reinterpret(result, ir.I64)
	case types.CFloat:
		return e.Resize(result, ir.Double)
	default:
		return result
	}
}
