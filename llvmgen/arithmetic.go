package llvmgen

// The primitives on numbers and characters, whose arguments and results have one slot each.

import (
	"math"
	"math/bits"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

func unary(code func(e *emitter, a ir.Value) ir.Value) implementation {
	return func(e *emitter, o operands) []ir.Value { return []ir.Value{code(e, o.scalar(0))} }
}

func binary(code func(e *emitter, a, b ir.Value) ir.Value) implementation {
	return func(e *emitter, o operands) []ir.Value { return []ir.Value{code(e, o.scalar(0), o.scalar(1))} }
}

func operator(op ir.Operator) implementation {
	return binary(func(e *emitter, a, b ir.Value) ir.Value { return e.Binary(op, a, b) })
}

func intrinsic(function *ir.Intrinsic) implementation {
	return unary(func(e *emitter, a ir.Value) ir.Value { return e.CallIntrinsic(function, a) })
}

func reinterpretation(to ir.Type) implementation {
	return unary(func(e *emitter, a ir.Value) ir.Value { return e.Reinterpret(a, to) })
}

// signBit is the number of an Int's highest bit.
const signBit = 63

// shift takes the distance modulo 64, since LLVM leaves a longer shift undefined.
func shift(op ir.Operator) implementation {
	return binary(func(e *emitter, a, distance ir.Value) ir.Value {
		return e.Binary(op, a, e.Binary(ir.And, distance, word(signBit)))
	})
}

// rotation works at the width of t, since LLVM finds no narrow rotation among the shifts of a word.
func rotation(t ir.Type) implementation {
	funnel := ir.FunnelShift(t)
	return binary(func(e *emitter, a, distance ir.Value) ir.Value {
		low := e.Reinterpret(a, t)
		return e.Reinterpret(e.CallIntrinsic(funnel, low, low, e.Reinterpret(distance, t)), ir.I64)
	})
}

// zeroCount gives 64 for zero.
func zeroCount(function *ir.Intrinsic) implementation {
	return unary(func(e *emitter, a ir.Value) ir.Value { return e.CallIntrinsic(function, a, ir.Int(ir.I1, 0)) })
}

// toBool widens a condition to the slot of a Bool.
func (e *emitter) toBool(condition ir.Value) ir.Value { return e.Reinterpret(condition, ir.I8) }

func comparison(predicate ir.Predicate) implementation {
	return binary(func(e *emitter, a, b ir.Value) ir.Value { return e.toBool(e.Compare(predicate, a, b)) })
}

// floatOrder hides an operand from LLVM, at no cost when the program runs, unless one cannot be zero.
// LLVM 14 takes `x < 0 ? -0.0 : x` for a maximum, and then gives the wrong zero.
func floatOrder(predicate ir.Predicate) implementation {
	return binary(func(e *emitter, a, b ir.Value) ir.Value {
		if e.Optimise && mayBeZero(a) && mayBeZero(b) {
			a = e.CallIntrinsic(ir.FloatFence, a)
		}
		return e.toBool(e.Compare(predicate, a, b))
	})
}

func mayBeZero(x ir.Value) bool {
	return !x.IsConstant() || x == ir.Float(0) || x == ir.Float(math.Copysign(0, -1))
}

// The fields of what an intrinsic such as ir.AddWithOverflow gives.
const (
	wrappedField  = 0
	overflowField = 1
)

// checked gives the result of an operation, and fails if it overflows. Where it cannot, exact is used.
func checked(operation *ir.Intrinsic, exact ir.Operator) implementation {
	code := func(e *emitter, a, b ir.Value) ir.Value {
		outcome := e.CallIntrinsic(operation, a, b)
		e.failIf(e.Extract(outcome, overflowField), abi.FailOverflow)
		return e.Extract(outcome, wrappedField)
	}
	tested := binary(func(e *emitter, a, b ir.Value) ir.Value {
		if !e.runsOnce() || e.cleanup != nil {
			return code(e, a, b)
		}
		build := func(h *emitter) {
			h.site = h.Args[2]
			h.Return(code(h, h.Args[0], h.Args[1]))
		}
		e.locateCall(nil)
		return e.helper(operation.Name, ir.I64, build, a, b, e.site)
	})
	return func(e *emitter, o operands) []ir.Value {
		if o.step.Proved.Has(core.OverflowCheck) {
			return operator(exact)(e, o)
		}
		return tested(e, o)
	}
}

// overflows gives whether an operation overflows.
func overflows(operation *ir.Intrinsic) implementation {
	return binary(func(e *emitter, a, b ir.Value) ir.Value {
		outcome := e.CallIntrinsic(operation, a, b)
		return e.toBool(e.Extract(outcome, overflowField))
	})
}

// isPositive reports whether a divisor is a constant above zero, by which no division can fail.
func isPositive(divisor ir.Value) bool {
	n, isConstant := divisor.AsInt()
	return isConstant && n > 0
}

// exponentOfTwo reports whether a divisor is a constant power of two, and which.
func exponentOfTwo(divisor ir.Value) (exponent int, ok bool) {
	n, _ := divisor.AsInt()
	return bits.TrailingZeros64(uint64(n)), isPositive(divisor) && n&(n-1) == 0
}

// quotient rounds towards zero.
func (e *emitter) quotient(a, b ir.Value) ir.Value {
	if !isPositive(b) {
		e.failIf(e.Compare(ir.Equal, b, word(0)), abi.FailDivisionByZero)
		isLeast := e.Compare(ir.Equal, a, ir.Int(ir.I64, math.MinInt64))
		negates := e.Compare(ir.Equal, b, word(-1))
		e.failIf(e.Binary(ir.And, isLeast, negates), abi.FailOverflow)
	}
	return e.Binary(ir.SDiv, a, b)
}

// remainder has the sign of a.
func (e *emitter) remainder(a, b ir.Value) ir.Value {
	if !isPositive(b) {
		e.failIf(e.Compare(ir.Equal, b, word(0)), abi.FailDivisionByZero)
		// The machine traps on minInt by -1. Dividing by 1 leaves the same remainder.
		b = e.Select(e.Compare(ir.Equal, b, word(-1)), word(1), b)
	}
	return e.Binary(ir.SRem, a, b)
}

// floorDivide rounds down.
func (e *emitter) floorDivide(a, b ir.Value) ir.Value {
	if exponent, ok := exponentOfTwo(b); ok {
		return e.Binary(ir.AShr, a, word(exponent))
	}
	if isPositive(b) { // flipping the bits of a negative number mirrors it, and so the rounding
		sign := e.Binary(ir.AShr, a, word(signBit))
		return e.Binary(ir.Xor, e.Binary(ir.UDiv, e.Binary(ir.Xor, a, sign), b), sign)
	}
	quotient := e.quotient(a, b)
	tooHigh := e.roundedUp(e.Binary(ir.SRem, a, b), b)
	return e.Binary(ir.Sub, quotient, e.Reinterpret(tooHigh, ir.I64))
}

// modulo has the sign of b.
func (e *emitter) modulo(a, b ir.Value) ir.Value {
	if exponent, ok := exponentOfTwo(b); ok {
		return e.Binary(ir.And, a, word(1<<exponent-1))
	}
	general := func() ir.Value {
		remainder := e.remainder(a, b)
		correction := e.Select(e.roundedUp(remainder, b), b, word(0))
		return e.Binary(ir.Add, remainder, correction)
	}
	if !e.Optimise || e.runsOnce() {
		return general()
	}
	// In a hash or a random number generator each round waits for this one. A branch that is predicted
	// takes the corrections for signs out of that wait.
	plain := e.Binary(ir.And, e.Compare(ir.LessEqual, word(0), a), e.Compare(ir.Less, word(0), b))
	return e.either(plain, ir.Likely, func() ir.Value { return e.Binary(ir.URem, a, b) }, general)
}

// roundedUp gives whether truncating division, which left that remainder, was above the floor.
func (e *emitter) roundedUp(remainder, divisor ir.Value) ir.Value {
	if isPositive(divisor) {
		return e.Compare(ir.Less, remainder, word(0))
	}
	signsDiffer := e.Compare(ir.Less, e.Binary(ir.Xor, remainder, divisor), word(0))
	isInexact := e.Compare(ir.NotEqual, remainder, word(0))
	return e.Binary(ir.And, isInexact, signsDiffer)
}
