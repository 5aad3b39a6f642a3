package llvmgen

import (
	"fmt"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
)

// An implementation emits the code of a primitive, and returns the slots of its result. It must treat
// references, and fail, as the primitive's row says.
type implementation func(*emitter, operands) []ir.Value

// implementations has an entry for each row of the table of primitives that is core.Inline.
var implementations = map[*core.Prim]implementation{
	core.PrimFail:         (*emitter).failWithMessage,
	core.PrimFailAgain:    (*emitter).failAgain,
	core.PrimTag:          (*emitter).variantOf,
	core.PrimFill:         (*emitter).fillHole,
	core.PrimNewHole:      (*emitter).newHole,
	core.PrimTakeHole:     (*emitter).takeHole,
	core.PrimIsShared:     (*emitter).isShared,
	core.PrimScratchRead:  (*emitter).scratchRead,
	core.PrimScratchWrite: (*emitter).scratchWrite,
	core.PrimOneShot:      (*emitter).oneShot,
	core.PrimPoolHasRoom:  (*emitter).poolHasRoom,
	core.PrimIsSame:       (*emitter).isSame,

	core.PrimIntAdd:  checked(ir.AddWithOverflow, ir.AddExactly),
	core.PrimIntSub:  checked(ir.SubWithOverflow, ir.SubExactly),
	core.PrimIntMul:  checked(ir.MulWithOverflow, ir.MulExactly),
	core.PrimIntQuot: binary((*emitter).quotient),
	core.PrimIntRem:  binary((*emitter).remainder),
	core.PrimIntDiv:  binary((*emitter).floorDivide),
	core.PrimIntMod:  binary((*emitter).modulo),

	core.PrimWrapAdd:      operator(ir.Add),
	core.PrimWrapSub:      operator(ir.Sub),
	core.PrimWrapMul:      operator(ir.Mul),
	core.PrimUnsignedQuot: operator(ir.UDiv),

	core.PrimAddOverflows: overflows(ir.AddWithOverflow),
	core.PrimSubOverflows: overflows(ir.SubWithOverflow),
	core.PrimMulOverflows: overflows(ir.MulWithOverflow),

	core.PrimIntAnd:             operator(ir.And),
	core.PrimIntOr:              operator(ir.Or),
	core.PrimIntXor:             operator(ir.Xor),
	core.PrimPopCount:           intrinsic(ir.PopCount),
	core.PrimShiftLeft:          shift(ir.Shl),
	core.PrimShiftRight:         shift(ir.AShr),
	core.PrimUnsignedShiftRight: shift(ir.LShr),

	core.PrimLeadingZeros:  zeroCount(ir.LeadingZeros),
	core.PrimTrailingZeros: zeroCount(ir.TrailingZeros),
	core.PrimByteSwap:      intrinsic(ir.ByteSwap),
	core.PrimRotate8:       rotation(ir.I8),
	core.PrimRotate16:      rotation(ir.I16),
	core.PrimRotate32:      rotation(ir.I32),
	core.PrimRotate64:      rotation(ir.I64),

	core.PrimIntEqual:     comparison(ir.Equal),
	core.PrimIntLess:      comparison(ir.Less),
	core.PrimIntAtMost:    comparison(ir.LessEqual),
	core.PrimUnsignedLess: comparison(ir.Below),

	core.PrimDoubleAdd:     operator(ir.FAdd),
	core.PrimDoubleSub:     operator(ir.FSub),
	core.PrimDoubleMul:     operator(ir.FMul),
	core.PrimDoubleDiv:     operator(ir.FDiv),
	core.PrimDoubleNeg:     unary((*emitter).Negate),
	core.PrimDoubleAbs:     intrinsic(ir.FloatAbs),
	core.PrimDoubleSqrt:    intrinsic(ir.FloatSqrt),
	core.PrimDoubleEqual:   comparison(ir.FloatEqual),
	core.PrimDoubleLess:    floatOrder(ir.FloatLess),
	core.PrimDoubleAtMost:  floatOrder(ir.FloatLessEqual),
	core.PrimDoubleFromInt: unary((*emitter).ToDouble),
	core.PrimDoubleToInt:   intrinsic(ir.FloatToInt),
	core.PrimDoubleBits:    reinterpretation(ir.I64),

	core.PrimCharToInt:     reinterpretation(ir.I64),
	core.PrimCharFromInt:   reinterpretation(ir.I32),
	core.PrimStringSize:    (*emitter).stringSize,
	core.PrimStringByte:    (*emitter).stringByte,
	core.PrimStringSlice:   (*emitter).stringSlice,
	core.PrimStringCharAt:  (*emitter).stringCharAt,
	core.PrimStringWidthAt: (*emitter).stringWidthAt,
	core.PrimStringEqual:   (*emitter).stringEqual,
	core.PrimAppend:        (*emitter).stringAppend,
	core.PrimStringPush:    (*emitter).stringPush,
	core.PrimStringLength:  (*emitter).stringLength,
	core.PrimStringOffset:  (*emitter).stringOffset,
	core.PrimStringBlank:   (*emitter).stringBlank,
	core.PrimStringUnshare: (*emitter).stringUnshare,
	core.PrimStringPut:     (*emitter).stringPut,

	core.PrimNewRef:     (*emitter).refNew,
	core.PrimReadRef:    (*emitter).refRead,
	core.PrimTakeRef:    (*emitter).refTake,
	core.PrimSuspendRef: (*emitter).refSuspend,
	core.PrimWriteRef:   (*emitter).refWrite,
	core.PrimDemandRef:  (*emitter).refDemand,
	core.PrimVacateRef:  (*emitter).refVacate,
	core.PrimShare:      (*emitter).share,
	core.PrimRefEqual:   comparison(ir.Equal),

	core.PrimArrayNew:      (*emitter).arrayNew,
	core.PrimArrayBlank:    (*emitter).arrayBlank,
	core.PrimArrayLength:   (*emitter).arrayLength,
	core.PrimArrayGet:      (*emitter).arrayGet,
	core.PrimArrayCheck:    (*emitter).arrayCheck,
	core.PrimArraySet:      (*emitter).arraySet,
	core.PrimArrayTake:     (*emitter).arrayTake,
	core.PrimArrayPut:      (*emitter).arrayPut,
	core.PrimArrayPush:     (*emitter).arrayPush,
	core.PrimArrayUnshare:  (*emitter).arrayUnshare,
	core.PrimArrayTruncate: (*emitter).arrayTruncate,
}

func (e *emitter) primitive(prim *core.Prim, step *core.Step) []ir.Value {
	o := operands{step: step, args: e.atoms(prim.Operands(step.Args))}
	if prim.TakesSite() {
		e.setSite(step.Args[len(prim.Params)])
	}
	if prim.Foreign != nil {
		return e.callForeign(prim.Foreign, o.all())
	}
	switch prim.Kind {
	case core.Inline:
		implement, ok := implementations[prim]
		if !ok {
			panic(fmt.Sprintf("the primitive %s has no entry in llvmgen's implementations", prim.Name))
		}
		return implement(e, o)
	case core.Runtime, core.System:
		return e.callPrim(prim, o)
	default:
		panic(fmt.Sprintf("the primitive %s is not for compiled code", prim.Name))
	}
}

// operands are what one use of a primitive works on.
type operands struct {
	step *core.Step
	args [][]ir.Value // the slots of each argument
}

// scalar returns an argument that has one slot.
func (o operands) scalar(i int) ir.Value { return o.args[i][0] }

// all returns the slots of the arguments, one after another.
func (o operands) all() []ir.Value { return slices.Concat(o.args...) }

func (o operands) argType(i int) *core.Type { return o.step.Args[i].AtomType() }
func (o operands) resultType() *core.Type   { return o.step.Result.Type }

func (e *emitter) variantOf(o operands) []ir.Value {
	return []ir.Value{e.tag(o.argType(0), o.args[0])}
}
