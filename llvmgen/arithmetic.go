package llvmgen

import (
	"math"
	"math/bits"

	"scotch/llvmgen/ir"
)

// A scalarOp computes one slot from the slots of a primitive's arguments.
type scalarOp func(e *emitter, args []ir.Value) ir.Value

// scalarOps has the code for the primitives on numbers and characters.
var scalarOps = map[string]scalarOp{
	"int.add":      checked("llvm.sadd.with.overflow.i64"),
	"int.sub":      checked("llvm.ssub.with.overflow.i64"),
	"int.mul":      checked("llvm.smul.with.overflow.i64"),
	"int.quot":     func(e *emitter, args []ir.Value) ir.Value { return e.quotient(args[0], args[1]) },
	"int.rem":      func(e *emitter, args []ir.Value) ir.Value { return e.remainder(args[0], args[1]) },
	"int.div":      (*emitter).floorDivide,
	"int.mod":      (*emitter).modulo,
	"int.wrapAdd":  binary(ir.Add),
	"int.wrapSub":  binary(ir.Sub),
	"int.wrapMul":  binary(ir.Mul),
	"int.uquot":    binary(ir.UDiv),
	"int.and":      binary(ir.And),
	"int.or":       binary(ir.Or),
	"int.xor":      binary(ir.Xor),
	"int.shl":      shift(ir.Shl),
	"int.shr":      shift(ir.AShr),
	"int.ushr":     shift(ir.LShr),
	"int.popCount": intrinsic("llvm.ctpop.i64", ir.I64),
	"int.eq":       comparison(ir.Equal),
	"int.lt":       comparison(ir.Less),
	"int.le":       comparison(ir.LessEqual),
	"int.ult":      comparison(ir.Below),

	"int.addOverflows": overflows("llvm.sadd.with.overflow.i64"),
	"int.subOverflows": overflows("llvm.ssub.with.overflow.i64"),
	"int.mulOverflows": overflows("llvm.smul.with.overflow.i64"),

	"double.add":     binary(ir.FAdd),
	"double.sub":     binary(ir.FSub),
	"double.mul":     binary(ir.FMul),
	"double.div":     binary(ir.FDiv),
	"double.neg":     func(e *emitter, args []ir.Value) ir.Value { return e.Negate(args[0]) },
	"double.abs":     intrinsic("llvm.fabs.f64", ir.Double),
	"double.sqrt":    intrinsic("llvm.sqrt.f64", ir.Double),
	"double.eq":      comparison(ir.FloatEqual),
	"double.lt":      floatOrder(ir.FloatLess),
	"double.le":      floatOrder(ir.FloatLessEqual),
	"double.fromInt": func(e *emitter, args []ir.Value) ir.Value { return e.ToDouble(args[0]) },
	"double.toInt":   intrinsic("llvm.fptosi.sat.i64.f64", ir.I64),
	"double.bits":    reinterpretation(ir.I64),

	"char.toInt":   reinterpretation(ir.I64),
	"char.fromInt": reinterpretation(ir.I32),
	"ref.eq":       comparison(ir.Equal),
}

func binary(operator ir.Operator) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value { return e.Binary(operator, args[0], args[1]) }
}

func shift(operator ir.Operator) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value {
		return e.Binary(operator, args[0], e.Binary(ir.And, args[1], word(63)))
	}
}

func comparison(predicate ir.Predicate) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value {
		return e.Reinterpret(e.Compare(predicate, args[0], args[1]), ir.I8)
	}
}

// floatOrder hides an operand from LLVM, at no cost when the program runs, unless one cannot be zero.
// LLVM 14 takes `x < 0 ? -0.0 : x` for a maximum, and then gives the wrong zero.
func floatOrder(predicate ir.Predicate) scalarOp {
	isNonZero := func(v ir.Value) bool {
		return v.IsConstant() && v != ir.Float(0) && v != ir.Float(math.Copysign(0, -1))
	}
	return func(e *emitter, args []ir.Value) ir.Value {
		a, b := args[0], args[1]
		if e.Optimise && !isNonZero(a) && !isNonZero(b) {
			a = e.external("llvm.arithmetic.fence.f64", ir.Double, a)
		}
		return comparison(predicate)(e, []ir.Value{a, b})
	}
}

func intrinsic(name string, result ir.Type) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value { return e.external(name, result, args...) }
}

func reinterpretation(to ir.Type) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value { return e.Reinterpret(args[0], to) }
}

func checked(intrinsic string) scalarOp {
	code := func(e *emitter, args []ir.Value) ir.Value {
		outcome := e.external(intrinsic, ir.Struct(ir.I64, ir.I1), args...)
		e.abortIf(e.Extract(outcome, 1), "scotch_fail_overflow")
		return e.Extract(outcome, 0)
	}
	return func(e *emitter, args []ir.Value) ir.Value {
		if e.runsOnce() {
			return e.helper(intrinsic, ir.I64, func(h *emitter) { h.Return(code(h, h.Args)) }, args...)
		}
		return code(e, args)
	}
}

func overflows(intrinsic string) scalarOp {
	return func(e *emitter, args []ir.Value) ir.Value {
		return e.Reinterpret(e.Extract(e.external(intrinsic, ir.Struct(ir.I64, ir.I1), args...), 1), ir.I8)
	}
}

func isPositive(divisor ir.Value) bool {
	n, isConstant := divisor.AsInt()
	return isConstant && n > 0
}

func (e *emitter) quotient(a, b ir.Value) ir.Value {
	if !isPositive(b) {
		e.abortIf(e.Compare(ir.Equal, b, word(0)), "scotch_fail_division_by_zero")
		overflows := e.Binary(ir.And, e.Compare(ir.Equal, a, ir.Int(ir.I64, math.MinInt64)), e.Compare(ir.Equal, b, word(-1)))
		e.abortIf(overflows, "scotch_fail_overflow")
	}
	return e.Binary(ir.SDiv, a, b)
}

func (e *emitter) remainder(a, b ir.Value) ir.Value {
	if !isPositive(b) {
		e.abortIf(e.Compare(ir.Equal, b, word(0)), "scotch_fail_division_by_zero")
		// The machine traps on minInt by -1. Dividing by 1 leaves the same remainder.
		b = e.Select(e.Compare(ir.Equal, b, word(-1)), word(1), b)
	}
	return e.Binary(ir.SRem, a, b)
}

// roundedUp reports whether truncating division, which left that remainder, was above the floor.
func (e *emitter) roundedUp(remainder, divisor ir.Value) ir.Value {
	if isPositive(divisor) {
		return e.Compare(ir.Less, remainder, word(0))
	}
	signsDiffer := e.Compare(ir.Less, e.Binary(ir.Xor, remainder, divisor), word(0))
	return e.Binary(ir.And, e.Compare(ir.NotEqual, remainder, word(0)), signsDiffer)
}

func exponentOfTwo(divisor ir.Value) (exponent int, ok bool) {
	n, _ := divisor.AsInt()
	return bits.TrailingZeros64(uint64(n)), isPositive(divisor) && n&(n-1) == 0
}

func (e *emitter) floorDivide(args []ir.Value) ir.Value {
	a, b := args[0], args[1]
	if exponent, ok := exponentOfTwo(b); ok {
		return e.Binary(ir.AShr, a, word(exponent))
	}
	quotient := e.quotient(a, b)
	return e.Binary(ir.Sub, quotient, e.Reinterpret(e.roundedUp(e.Binary(ir.SRem, a, b), b), ir.I64))
}

func (e *emitter) modulo(args []ir.Value) ir.Value {
	a, b := args[0], args[1]
	if exponent, ok := exponentOfTwo(b); ok {
		return e.Binary(ir.And, a, word(1<<exponent-1))
	}
	remainder := e.remainder(a, b)
	return e.Binary(ir.Add, remainder, e.Select(e.roundedUp(remainder, b), b, word(0)))
}
