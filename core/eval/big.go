package eval

import (
	"math"
	"math/big"
)

// largestBig is the number of bits at which the interpreter says that memory has run out.
const largestBig = 1 << 30

// bigs has the functions of runtime/c/big.c and runtime/c/optional/gmp.c. A cell is a *big.Int.
var bigs = map[string]Primitive{
	"scotch_big_from_int":      unary(big.NewInt),
	"scotch_big_from_unsigned": unary(func(bits int64) *big.Int { return new(big.Int).SetUint64(uint64(bits)) }),
	"scotch_big_from_hex":      parsing(16),
	"scotch_big_is_int":        unary((*big.Int).IsInt64),
	"scotch_big_low_bits":      unary(func(x *big.Int) int64 { return int64(lowLimb(x)) }),
	"scotch_big_sign":          unary((*big.Int).Sign),
	"scotch_big_bit_length":    unary((*big.Int).BitLen),
	"scotch_big_compare":       binary((*big.Int).Cmp),
	"scotch_big_hash":          unary(hashBig),
	"scotch_big_to_double":     unary(func(x *big.Int) float64 { nearest, _ := x.Float64(); return nearest }),

	"scotch_gmp_negate":      unary(func(x *big.Int) *big.Int { return new(big.Int).Neg(x) }),
	"scotch_gmp_add":         fresh((*big.Int).Add),
	"scotch_gmp_subtract":    fresh((*big.Int).Sub),
	"scotch_gmp_multiply":    fresh(func(z, x, y *big.Int) *big.Int { needBits(int64(x.BitLen() + y.BitLen())); return z.Mul(x, y) }),
	"scotch_gmp_quot":        fresh((*big.Int).Quo),
	"scotch_gmp_rem":         fresh((*big.Int).Rem),
	"scotch_gmp_div":         fresh(floorQuotient),
	"scotch_gmp_mod":         fresh(floorRemainder),
	"scotch_gmp_gcd":         fresh(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }),
	"scotch_gmp_and":         fresh((*big.Int).And),
	"scotch_gmp_or":          fresh((*big.Int).Or),
	"scotch_gmp_xor":         fresh((*big.Int).Xor),
	"scotch_gmp_shift_right": binary(func(x *big.Int, places int64) *big.Int { return new(big.Int).Rsh(x, uint(places)) }),
	"scotch_gmp_power_mod":   ternary(func(base, power, modulus *big.Int) *big.Int { return new(big.Int).Exp(base, power, modulus) }),
	"scotch_gmp_square_root": unary(func(x *big.Int) *big.Int { return new(big.Int).Sqrt(x) }),
	"scotch_gmp_show":        unary((*big.Int).String),
	"scotch_gmp_parse":       parsing(10),

	"scotch_gmp_shift_left": binary(func(x *big.Int, places int64) *big.Int {
		if x.Sign() != 0 {
			needBits(places)
		}
		return new(big.Int).Lsh(x, uint(places))
	}),
	"scotch_gmp_power_of_ten": unary(func(power int64) *big.Int {
		needBits(power)
		return new(big.Int).Exp(big.NewInt(10), big.NewInt(power), nil)
	}),
}

func fresh(operation func(z, x, y *big.Int) *big.Int) Primitive {
	return binary(func(x, y *big.Int) *big.Int { return operation(new(big.Int), x, y) })
}

func parsing(base int) Primitive {
	return unary(func(digits string) *big.Int { n, _ := new(big.Int).SetString(digits, base); return n })
}

func needBits(bits int64) {
	if bits > largestBig {
		Fail("out of memory")
	}
}

func lowLimb(x *big.Int) uint64 {
	return new(big.Int).And(x, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

func hashBig(x *big.Int) int64 {
	hash := uint64(x.Sign())
	for _, limb := range x.Bits() {
		hash = (hash ^ uint64(limb)) * 0x2545F4914F6CDD1D
		hash ^= hash >> 32
	}
	return int64(hash)
}
