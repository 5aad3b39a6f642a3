package eval

import (
	"maps"
	"math"
	"math/big"
	"math/bits"
)

// A Primitive is the meaning of a core.Prim: one of the compiler's own, or a C function.
type Primitive func(args []Value) Value

func primitives(options Options) map[string]Primitive {
	all := map[string]Primitive{}
	for _, table := range []map[string]Primitive{numbers, bigs, containers, texts, streams(options), options.Foreign} {
		maps.Copy(all, table)
	}
	return all
}

func unary[A, R any](f func(A) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A))) }
}

func binary[A, B, R any](f func(A, B) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A), args[1].(B))) }
}

func ternary[A, B, C, R any](f func(A, B, C) R) Primitive {
	return func(args []Value) Value { return wrap(f(args[0].(A), args[1].(B), args[2].(C))) }
}

// wrap lets a primitive return Go's own bool and int.
func wrap(result any) Value {
	switch result := result.(type) {
	case bool:
		return Bool(result)
	case int:
		return int64(result)
	}
	return result
}

var numbers = map[string]Primitive{
	"int.add":  exact((*big.Int).Add),
	"int.sub":  exact((*big.Int).Sub),
	"int.mul":  exact((*big.Int).Mul),
	"int.quot": dividing((*big.Int).Quo),
	"int.rem":  dividing((*big.Int).Rem),
	"int.div":  dividing(floorQuotient),
	"int.mod":  dividing(floorRemainder),

	"int.addOverflows": overflows((*big.Int).Add),
	"int.subOverflows": overflows((*big.Int).Sub),
	"int.mulOverflows": overflows((*big.Int).Mul),

	"int.wrapAdd":  binary(func(a, b int64) int64 { return a + b }),
	"int.wrapSub":  binary(func(a, b int64) int64 { return a - b }),
	"int.wrapMul":  binary(func(a, b int64) int64 { return a * b }),
	"int.uquot":    binary(func(a, b int64) int64 { return int64(uint64(a) / uint64(b)) }),
	"int.and":      binary(func(a, b int64) int64 { return a & b }),
	"int.or":       binary(func(a, b int64) int64 { return a | b }),
	"int.xor":      binary(func(a, b int64) int64 { return a ^ b }),
	"int.popCount": unary(func(a int64) int { return bits.OnesCount64(uint64(a)) }),
	"int.shl":      binary(func(a, b int64) int64 { return a << (b & 63) }),
	"int.shr":      binary(func(a, b int64) int64 { return a >> (b & 63) }),
	"int.ushr":     binary(func(a, b int64) int64 { return int64(uint64(a) >> (b & 63)) }),
	"int.eq":       binary(func(a, b int64) bool { return a == b }),
	"int.lt":       binary(func(a, b int64) bool { return a < b }),
	"int.le":       binary(func(a, b int64) bool { return a <= b }),
	"int.ult":      binary(func(a, b int64) bool { return uint64(a) < uint64(b) }),

	"double.add":     binary(func(a, b float64) float64 { return a + b }),
	"double.sub":     binary(func(a, b float64) float64 { return a - b }),
	"double.mul":     binary(func(a, b float64) float64 { return a * b }),
	"double.div":     binary(func(a, b float64) float64 { return a / b }),
	"double.neg":     unary(func(a float64) float64 { return -a }),
	"double.abs":     unary(math.Abs),
	"double.sqrt":    unary(math.Sqrt),
	"double.eq":      binary(func(a, b float64) bool { return a == b }),
	"double.lt":      binary(func(a, b float64) bool { return a < b }),
	"double.le":      binary(func(a, b float64) bool { return a <= b }),
	"double.fromInt": unary(func(a int64) float64 { return float64(a) }),
	"double.toInt":   unary(func(a float64) int64 { return int64(a) }),
	"double.bits":    unary(func(a float64) int64 { return int64(math.Float64bits(a)) }),

	"char.toInt":   unary(func(c rune) int64 { return int64(c) }),
	"char.fromInt": unary(func(a int64) rune { return rune(a) }),

	// All but the first may differ from the C library's in the last digit.
	"rint":  unary(math.RoundToEven),
	"exp":   unary(math.Exp),
	"log":   unary(math.Log),
	"sin":   unary(math.Sin),
	"cos":   unary(math.Cos),
	"tan":   unary(math.Tan),
	"atan2": binary(math.Atan2),
	"pow":   binary(math.Pow),
}

// exact computes without bounds, and fails if the result is not an Int.
func exact(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return binary(func(a, b int64) int64 {
		result := operation(new(big.Int), big.NewInt(a), big.NewInt(b))
		if !result.IsInt64() {
			Fail("integer overflow: the result does not fit in 64 bits")
		}
		return result.Int64()
	})
}

func overflows(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return binary(func(a, b int64) bool { return !operation(new(big.Int), big.NewInt(a), big.NewInt(b)).IsInt64() })
}

func dividing(operation func(z, a, b *big.Int) *big.Int) Primitive {
	return exact(func(z, a, b *big.Int) *big.Int {
		if b.Sign() == 0 {
			Fail("division by zero")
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

func floorRemainder(z, a, b *big.Int) *big.Int { return z.Sub(a, z.Mul(b, floorQuotient(z, a, b))) }

var containers = map[string]Primitive{
	"fail": unary(func(message string) Value { panic(stop{Failure(message)}) }),
	"tag":  unary(tag),

	"ref.new":   unary(func(content Value) ref { return &content }),
	"ref.read":  unary(read),
	"ref.take":  unary(read),
	"ref.write": binary(write),
	"ref.eq":    binary(func(a, b ref) bool { return a == b }),
	"hole.fill": binary(write),

	"array.new":      unary(func(int64) array { return newArray(nil) }),
	"array.blank":    unary(func(int64) array { return newArray(nil) }), // the library puts the elements in order
	"array.put":      ternary(func(_ int64, element Value, a array) array { return a.push(element) }),
	"array.length":   unary(func(a array) int { return a.length }),
	"array.get":      binary(func(i int64, a array) Value { return a.get(i) }),
	"array.take":     binary(func(i int64, a array) Value { return &Data{Fields: []Value{a.get(i), a}} }),
	"array.set":      ternary(func(i int64, element Value, a array) array { return a.set(i, element) }),
	"array.push":     binary(func(element Value, a array) array { return a.push(element) }),
	"array.truncate": binary(func(length int64, a array) array { return array{a.store, int(length)} }),
}

func read(r ref) Value { return *r }

func write(r ref, content Value) Value {
	*r = content
	return Unit
}
