package eval

import (
	"math"
	"math/big"
	"math/bits"

	"scotch/core"
	"scotch/runtime/abi"
)

// numbers has the primitives on Int, Double and Char. Checked arithmetic goes through math/big, so that
// it shares no trick with the code generator.
var numbers = Table{
	core.PrimIntAdd:  exact((*big.Int).Add),
	core.PrimIntSub:  exact((*big.Int).Sub),
	core.PrimIntMul:  exact((*big.Int).Mul),
	core.PrimIntQuot: dividing((*big.Int).Quo),
	core.PrimIntRem:  dividing((*big.Int).Rem),
	core.PrimIntDiv:  dividing(floorQuotient),
	core.PrimIntMod:  dividing(floorRemainder),

	core.PrimAddOverflows: overflows((*big.Int).Add),
	core.PrimSubOverflows: overflows((*big.Int).Sub),
	core.PrimMulOverflows: overflows((*big.Int).Mul),

	core.PrimWrapAdd:            binary(func(a, b int64) int64 { return a + b }),
	core.PrimWrapSub:            binary(func(a, b int64) int64 { return a - b }),
	core.PrimWrapMul:            binary(func(a, b int64) int64 { return a * b }),
	core.PrimUnsignedQuot:       binary(func(a, b int64) int64 { return int64(uint64(a) / uint64(b)) }),
	core.PrimIntAnd:             binary(func(a, b int64) int64 { return a & b }),
	core.PrimIntOr:              binary(func(a, b int64) int64 { return a | b }),
	core.PrimIntXor:             binary(func(a, b int64) int64 { return a ^ b }),
	core.PrimPopCount:           unary(func(a int64) int { return bits.OnesCount64(uint64(a)) }),
	core.PrimShiftLeft:          binary(func(a, b int64) int64 { return a << (b & 63) }),
	core.PrimShiftRight:         binary(func(a, b int64) int64 { return a >> (b & 63) }),
	core.PrimUnsignedShiftRight: binary(func(a, b int64) int64 { return int64(uint64(a) >> (b & 63)) }),
	core.PrimIntEqual:           binary(func(a, b int64) bool { return a == b }),
	core.PrimIntLess:            binary(func(a, b int64) bool { return a < b }),
	core.PrimIntAtMost:          binary(func(a, b int64) bool { return a <= b }),
	core.PrimUnsignedLess:       binary(func(a, b int64) bool { return uint64(a) < uint64(b) }),

	core.PrimLeadingZeros:  unary(func(a int64) int { return bits.LeadingZeros64(uint64(a)) }),
	core.PrimTrailingZeros: unary(func(a int64) int { return bits.TrailingZeros64(uint64(a)) }),
	core.PrimByteSwap:      unary(func(a int64) int64 { return int64(bits.ReverseBytes64(uint64(a))) }),
	core.PrimRotate8:       rotation(bits.RotateLeft8),
	core.PrimRotate16:      rotation(bits.RotateLeft16),
	core.PrimRotate32:      rotation(bits.RotateLeft32),
	core.PrimRotate64:      rotation(bits.RotateLeft64),

	core.PrimDoubleAdd:     binary(func(a, b float64) float64 { return a + b }),
	core.PrimDoubleSub:     binary(func(a, b float64) float64 { return a - b }),
	core.PrimDoubleMul:     binary(func(a, b float64) float64 { return a * b }),
	core.PrimDoubleDiv:     binary(func(a, b float64) float64 { return a / b }),
	core.PrimDoubleNeg:     unary(func(a float64) float64 { return -a }),
	core.PrimDoubleAbs:     unary(math.Abs),
	core.PrimDoubleSqrt:    unary(math.Sqrt),
	core.PrimDoubleEqual:   binary(func(a, b float64) bool { return a == b }),
	core.PrimDoubleLess:    binary(func(a, b float64) bool { return a < b }),
	core.PrimDoubleAtMost:  binary(func(a, b float64) bool { return a <= b }),
	core.PrimDoubleFromInt: unary(func(a int64) float64 { return float64(a) }),
	core.PrimDoubleToInt:   unary(func(a float64) int64 { return int64(a) }),
	core.PrimDoubleBits:    unary(func(a float64) int64 { return int64(math.Float64bits(a)) }),
	core.PrimRoundToFloat:  unary(func(a float64) float64 { return float64(float32(a)) }),

	core.PrimCharToInt:   unary(func(c rune) int64 { return int64(c) }),
	core.PrimCharFromInt: unary(func(a int64) rune { return rune(a) }),

	// All but the first two may differ from the C library's in the last digit.
	core.PrimRint:  unary(math.RoundToEven),
	core.PrimFmod:  binary(math.Mod),
	core.PrimExp:   unary(math.Exp),
	core.PrimLog:   unary(math.Log),
	core.PrimSin:   unary(math.Sin),
	core.PrimCos:   unary(math.Cos),
	core.PrimTan:   unary(math.Tan),
	core.PrimAsin:  unary(math.Asin),
	core.PrimAcos:  unary(math.Acos),
	core.PrimAtan:  unary(math.Atan),
	core.PrimSinh:  unary(math.Sinh),
	core.PrimCosh:  unary(math.Cosh),
	core.PrimTanh:  unary(math.Tanh),
	core.PrimAtan2: binary(math.Atan2),
	core.PrimPow:   binary(math.Pow),
}

// exact computes without bounds, and fails if the result is not an Int.
func exact(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return binary(func(a, b int64) int64 {
		result := operation(new(big.Int), big.NewInt(a), big.NewInt(b))
		if !result.IsInt64() {
			Fail(abi.Overflow, "integer overflow: the result does not fit in 64 bits")
		}
		return result.Int64()
	})
}

func rotation[T uint8 | uint16 | uint32 | uint64](rotate func(T, int) T) Primitive {
	return binary(func(a, distance int64) int64 { return int64(rotate(T(a), int(distance))) })
}

func overflows(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return binary(func(a, b int64) bool {
		return !operation(new(big.Int), big.NewInt(a), big.NewInt(b)).IsInt64()
	})
}

func dividing(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return exact(func(z, a, b *big.Int) *big.Int {
		if b.Sign() == 0 {
			Fail(abi.DivisionByZero, "division by zero")
		}
		return operation(z, a, b)
	})
}

// floorQuotient relies on Euclidean division, which rounds down when the divisor is positive.
func floorQuotient(z, a, b *big.Int) *big.Int {
	if b.Sign() < 0 {
		a, b = new(big.Int).Neg(a), new(big.Int).Neg(b)
	}
	return z.Div(a, b)
}

func floorRemainder(z, a, b *big.Int) *big.Int {
	multiple := floorQuotient(new(big.Int), a, b)
	multiple.Mul(multiple, b)
	return z.Sub(a, multiple)
}
