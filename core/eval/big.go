package eval

import (
	"math"
	"math/big"

	"scotch/core"
)

// largestBig is the number of bits at which the interpreter says that memory has run out.
const largestBig = 1 << 30

// bigs has the functions of runtime/c/big.c and runtime/c/optional/gmp.c. A cell is a *big.Int.
var bigs = Table{
	core.PrimBigFromInt:      unary(big.NewInt),
	core.PrimBigFromUnsigned: unary(func(bits int64) *big.Int { return new(big.Int).SetUint64(uint64(bits)) }),
	core.PrimBigFromHex:      parsing(16),
	core.PrimBigIsInt:        unary((*big.Int).IsInt64),
	core.PrimBigLowBits:      unary(func(x *big.Int) int64 { return int64(lowLimb(x)) }),
	core.PrimBigSign:         unary((*big.Int).Sign),
	core.PrimBigBitLength:    unary((*big.Int).BitLen),
	core.PrimBigCompare:      binary((*big.Int).Cmp),
	core.PrimBigHash:         unary(hashBig),
	core.PrimBigToDouble:     unary(nearestDouble),

	core.PrimBigNegate:     unary(func(x *big.Int) *big.Int { return new(big.Int).Neg(x) }),
	core.PrimBigAdd:        fresh((*big.Int).Add),
	core.PrimBigSubtract:   fresh((*big.Int).Sub),
	core.PrimBigMultiply:   fresh(multiply),
	core.PrimBigQuot:       fresh((*big.Int).Quo),
	core.PrimBigRem:        fresh((*big.Int).Rem),
	core.PrimBigDiv:        fresh(floorQuotient),
	core.PrimBigMod:        fresh(floorRemainder),
	core.PrimBigGcd:        fresh(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }),
	core.PrimBigAnd:        fresh((*big.Int).And),
	core.PrimBigOr:         fresh((*big.Int).Or),
	core.PrimBigXor:        fresh((*big.Int).Xor),
	core.PrimBigShiftRight: binary(func(x *big.Int, places int64) *big.Int { return new(big.Int).Rsh(x, uint(places)) }),
	core.PrimBigPowerMod:   ternary(func(x, y, m *big.Int) *big.Int { return new(big.Int).Exp(x, y, m) }),
	core.PrimBigSquareRoot: unary(func(x *big.Int) *big.Int { return new(big.Int).Sqrt(x) }),
	core.PrimBigShow:       unary((*big.Int).String),
	core.PrimBigParse:      parsing(10),

	core.PrimBigShiftLeft: binary(func(x *big.Int, places int64) *big.Int {
		if x.Sign() != 0 {
			needBits(places)
		}
		return new(big.Int).Lsh(x, uint(places))
	}),
	core.PrimBigPowerOfTen: unary(func(power int64) *big.Int {
		needBits(power)
		return new(big.Int).Exp(big.NewInt(10), big.NewInt(power), nil)
	}),
}

func nearestDouble(x *big.Int) float64 {
	nearest, _ := x.Float64()
	return nearest
}

func multiply(z, x, y *big.Int) *big.Int {
	needBits(int64(x.BitLen() + y.BitLen()))
	return z.Mul(x, y)
}

// fresh gives an operation of math/big a new number to write its result in.
func fresh(operation func(z, x, y *big.Int) *big.Int) Primitive {
	return binary(func(x, y *big.Int) *big.Int { return operation(new(big.Int), x, y) })
}

func parsing(base int) Primitive {
	return unary(func(digits string) *big.Int {
		n, _ := new(big.Int).SetString(digits, base) // the library has checked them
		return n
	})
}

func needBits(bits int64) {
	if bits > largestBig {
		Stop(OutOfMemory)
	}
}

func lowLimb(x *big.Int) uint64 {
	return new(big.Int).And(x, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

// hashBig must give the runtime's numbers, since a program can print them.
func hashBig(x *big.Int) int64 {
	hash := uint64(x.Sign())
	for _, limb := range x.Bits() {
		hash = (hash ^ uint64(limb)) * 0x2545F4914F6CDD1D
		hash ^= hash >> 32
	}
	return int64(hash)
}
