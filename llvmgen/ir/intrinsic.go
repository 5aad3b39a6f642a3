package ir

// An Intrinsic is a function that LLVM itself implements.
type Intrinsic struct {
	Name   string
	Params []Type
	Result Type
}

// withOverflow is the wrapped result of an operation, and whether it is not the true one.
var withOverflow = Struct(I64, I1)

// The intrinsics, under names that every clang from 14 on accepts.
var (
	AddWithOverflow = &Intrinsic{"llvm.sadd.with.overflow.i64", []Type{I64, I64}, withOverflow}
	SubWithOverflow = &Intrinsic{"llvm.ssub.with.overflow.i64", []Type{I64, I64}, withOverflow}
	MulWithOverflow = &Intrinsic{"llvm.smul.with.overflow.i64", []Type{I64, I64}, withOverflow}
	PopCount        = &Intrinsic{"llvm.ctpop.i64", []Type{I64}, I64}
	ByteSwap        = &Intrinsic{"llvm.bswap.i64", []Type{I64}, I64}

	// The flag of these two says whether the result for zero is undefined.
	LeadingZeros  = &Intrinsic{"llvm.ctlz.i64", []Type{I64, I1}, I64}
	TrailingZeros = &Intrinsic{"llvm.cttz.i64", []Type{I64, I1}, I64}

	FloatAbs  = &Intrinsic{"llvm.fabs.f64", []Type{Double}, Double}
	FloatSqrt = &Intrinsic{"llvm.sqrt.f64", []Type{Double}, Double}
	// FloatToInt truncates, gives the nearest end for a number out of range, and 0 for NaN.
	FloatToInt = &Intrinsic{"llvm.fptosi.sat.i64.f64", []Type{Double}, I64}
	// FloatFence gives its argument, and hides from the optimiser that it does.
	FloatFence = &Intrinsic{"llvm.arithmetic.fence.f64", []Type{Double}, Double}

	// Trap stops the program with a signal.
	Trap = &Intrinsic{"llvm.trap", nil, Void}
)

// FunnelShift joins two integers of type t, shifts them left by a distance modulo its width, and gives the upper half.
func FunnelShift(t Type) *Intrinsic { return &Intrinsic{"llvm.fshl." + t.text, []Type{t, t, t}, t} }

// CallIntrinsic calls an intrinsic, and declares it if this is the module's first use.
func (f *Function) CallIntrinsic(intrinsic *Intrinsic, args ...Value) Value {
	return f.Call(f.module.Declare(intrinsic.Name, intrinsic.Params, intrinsic.Result), args...)
}
