package repl

import (
	"fmt"
	"math"

	"scotch/core"
	"scotch/core/eval"
	"scotch/types"
)

// A cFunction is a C function with the types at which it is called.
type cFunction struct {
	symbol  string
	params  []types.CType
	results []types.CType
	tuple   bool // the results make one
}

// The runtime's own conventions, which no `foreign` declaration has.
const (
	cChar types.CType = -1 - iota
	cHandle
)

// describeC reads the way to call a C function from its row, or from the program's declaration.
func describeC(prim *core.Prim) cFunction {
	if declared := prim.Foreign; declared != nil {
		f := cFunction{symbol: declared.Symbol, results: []types.CType{scalarOf(declared.Result)}}
		for _, param := range declared.Params {
			f.params = append(f.params, scalarOf(param))
		}
		return f
	}
	f := cFunction{symbol: prim.Name, params: cTypesOf(prim.Params...)}
	_, parts := types.Split(prim.Result)
	switch {
	case prim == core.PrimRegexCompile || prim == core.PrimHandleOpen:
		f.results = []types.CType{cHandle}
	case len(parts) > 0:
		f.tuple = true
		f.results = cTypesOf(parts...)
	default:
		f.results = cTypesOf(prim.Result)
	}
	return f
}

// runtimeTypes gives the way that the runtime takes each type. CString stands for a whole String.
var runtimeTypes = map[types.Type]types.CType{
	types.Unit:   types.CVoid,
	types.Bool:   types.CBool,
	types.Int:    types.CInt64,
	types.Double: types.CDouble,
	types.Char:   cChar,
	types.String: types.CString,
}

func cTypesOf(list ...types.Type) (cTypes []types.CType) {
	for _, t := range list {
		cType, ok := runtimeTypes[t]
		if !ok {
			panic(fmt.Sprintf("the host cannot pass a %v", t))
		}
		cTypes = append(cTypes, cType)
	}
	return cTypes
}

// scalarOf gives what is left of a declared type once desugaring has copied the text in it.
func scalarOf(t types.CType) types.CType {
	if t == types.CString || t == types.CMaybeString || t == types.CBytes {
		return types.CPointer
	}
	return t
}

// letters spells types as host.c reads them.
func letters(list ...types.CType) (text string) {
	for _, t := range list {
		switch t {
		case types.CVoid:
		case types.CString:
			text += "s"
		case cHandle:
			text += "h"
		case types.CDouble, types.CFloat:
			text += "d"
		default:
			text += "w"
		}
	}
	return text
}

// wordOf gives the bits of the register that holds a scalar.
func wordOf(value eval.Value, t types.CType) int64 {
	switch value := value.(type) {
	case float64:
		if t == types.CFloat {
			return int64(math.Float32bits(float32(value)))
		}
		return int64(math.Float64bits(value))
	case rune:
		return int64(value)
	case *eval.Data:
		return int64(value.Variant)
	}
	return value.(int64)
}

// valueOf reads a register, of which C sets only as much as the type needs.
func valueOf(word int64, t types.CType) eval.Value {
	switch t {
	case types.CBool:
		return eval.Bool(uint8(word) != 0)
	case cChar:
		return rune(word)
	case types.CDouble:
		return math.Float64frombits(uint64(word))
	case types.CFloat:
		return float64(math.Float32frombits(uint32(word)))
	case types.CInt8:
		return int64(int8(word))
	case types.CInt16:
		return int64(int16(word))
	case types.CInt32:
		return int64(int32(word))
	case types.CUInt8:
		return int64(uint8(word))
	case types.CUInt16:
		return int64(uint16(word))
	case types.CUInt32:
		return int64(uint32(word))
	}
	return word
}
