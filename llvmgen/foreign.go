package llvmgen

import (
	"slices"

	"scotch/llvmgen/ir"
	"scotch/types"
)

// cScalars gives the C types that are not a 64-bit integer or a pointer, which travel alike.
var cScalars = map[types.CType]ir.Type{
	types.CVoid: ir.Void, types.CBool: ir.I8, types.CFloat: ir.Single, types.CDouble: ir.Double,
	types.CInt8: ir.I8, types.CInt16: ir.I16, types.CInt32: ir.I32,
	types.CUInt8: ir.I8, types.CUInt16: ir.I16, types.CUInt32: ir.I32,
}

// callForeign calls a C function that the program itself declares. A sized integer is held in a
// word that is already extended as C expects, so only results need narrowing.
func (e *emitter) callForeign(function *types.CFunction, args []ir.Value) []ir.Value {
	params := slices.DeleteFunc(slices.Clone(function.Params), func(t types.CType) bool { return t == types.CVoid })
	scalars := slices.Clone(args)
	for i, param := range params {
		switch param {
		case types.CBool:
			scalars[i] = e.Reinterpret(args[i], ir.I64)
		case types.CFloat:
			scalars[i] = e.Resize(args[i], ir.Single)
		}
	}
	scalar, listed := cScalars[function.Result]
	if !listed {
		scalar = ir.I64
	}
	result := e.CallForeign(function.Symbol, scalar, scalars...)
	switch function.Result {
	case types.CVoid:
		return nil
	case types.CBool:
		result = e.Reinterpret(e.Compare(ir.NotEqual, result, ir.Int(ir.I8, 0)), ir.I8)
	case types.CInt8, types.CInt16, types.CInt32:
		result = e.SignExtend(result)
	case types.CUInt8, types.CUInt16, types.CUInt32:
		result = e.Reinterpret(result, ir.I64)
	case types.CFloat:
		result = e.Resize(result, ir.Double)
	}
	return []ir.Value{result}
}
