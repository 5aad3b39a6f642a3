package opt

// Constant folding computes a primitive whose arguments are known: `#int.lt(1, 2)` is `True`. Only what
// may decide a case or make static data is here; LLVM folds the rest.

import (
	"math/big"

	"scotch/core"
)

// fold returns the result of a primitive, or nil if it must be left to run time, as when it would fail.
func (s *simplifier) fold(prim *core.Prim, args []core.Atom) core.Atom {
	if prim == core.PrimTag {
		if variant, _, known := s.variantOf(args[0]); known {
			return s.Types.IntLiteral(variant)
		}
		return nil
	}
	if prim == core.PrimBigLowBits && s.about(args[0]).lowBits != nil {
		return s.about(args[0]).lowBits
	}
	switch len(args) {
	case 1:
		if a, ok := args[0].(core.Literal); ok {
			return s.foldUnary(prim, a)
		}
	case 2:
		a, knowsFirst := args[0].(core.Literal)
		b, knowsSecond := args[1].(core.Literal)
		if knowsFirst && knowsSecond {
			return s.foldBinary(prim, a, b)
		}
	}
	return nil
}

func (s *simplifier) foldUnary(prim *core.Prim, a core.Literal) core.Atom {
	switch prim {
	case core.PrimCharToInt:
		return s.Types.IntLiteral(a.Bits)
	case core.PrimDoubleFromInt:
		return s.Types.DoubleLiteral(float64(a.Bits))
	case core.PrimDoubleNeg:
		return s.Types.DoubleLiteral(-a.Float())
	case core.PrimStringSize:
		return s.Types.IntLiteral(int64(len(a.Text)))
	}
	return nil
}

func (s *simplifier) foldBinary(prim *core.Prim, a, b core.Literal) core.Atom {
	switch prim {
	case core.PrimIntAdd, core.PrimIntSub, core.PrimIntMul:
		return s.foldChecked(core.ArithmeticOf(prim).Exactly, a, b)
	case core.PrimWrapAdd:
		return s.Types.IntLiteral(a.Bits + b.Bits)
	case core.PrimWrapSub:
		return s.Types.IntLiteral(a.Bits - b.Bits)
	case core.PrimIntAnd:
		return s.Types.IntLiteral(a.Bits & b.Bits)
	case core.PrimShiftLeft:
		return s.Types.IntLiteral(a.Bits << (b.Bits & 63))
	case core.PrimShiftRight:
		return s.Types.IntLiteral(a.Bits >> (b.Bits & 63))
	case core.PrimUnsignedLess:
		return s.Types.BoolLiteral(uint64(a.Bits) < uint64(b.Bits))
	case core.PrimUnsignedQuot:
		if b.Bits != 0 {
			return s.Types.IntLiteral(int64(uint64(a.Bits) / uint64(b.Bits)))
		}
	case core.PrimIntEqual:
		return s.Types.BoolLiteral(a.Bits == b.Bits)
	case core.PrimIntLess:
		return s.Types.BoolLiteral(a.Bits < b.Bits)
	case core.PrimIntAtMost:
		return s.Types.BoolLiteral(a.Bits <= b.Bits)
	case core.PrimAppend:
		if len(a.Text)+len(b.Text) <= s.limits.Simplify.FoldedText {
			return s.Types.StringLiteral(a.Text + b.Text)
		}
	}
	return nil
}

// foldChecked folds arithmetic that fails on overflow, unless it would.
func (s *simplifier) foldChecked(operation func(z, x, y *big.Int) *big.Int, a, b core.Literal) core.Atom {
	exact := operation(new(big.Int), big.NewInt(a.Bits), big.NewInt(b.Bits))
	if !exact.IsInt64() {
		return nil
	}
	return s.Types.IntLiteral(exact.Int64())
}
