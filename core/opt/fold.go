package opt

import (
	"math/big"

	"scotch/core"
)

// maxFoldedText bounds the strings that are joined at compile time.
const maxFoldedText = 4096

// fold computes a primitive whose arguments are known. It returns nil if they are not, or if it would fail.
// Only what may decide a case or make static data is here; LLVM folds the rest.
func (s *simplifier) fold(prim *core.Prim, args []core.Atom, result *core.Type) core.Atom {
	if prim == core.PrimTag {
		if variant, _, known := s.variantOf(args[0]); known {
			return s.Types.IntLiteral(variant)
		}
		return nil
	}
	var literals [2]core.Literal
	for i, arg := range args {
		literal, ok := arg.(core.Literal)
		if !ok || i >= len(literals) {
			return nil
		}
		literals[i] = literal
	}
	a, b := literals[0], literals[1]
	switch prim.Name {
	case "int.add":
		return s.exactly((*big.Int).Add, a, b)
	case "int.sub":
		return s.exactly((*big.Int).Sub, a, b)
	case "int.mul":
		return s.exactly((*big.Int).Mul, a, b)
	case "int.wrapAdd":
		return s.Types.IntLiteral(a.Bits + b.Bits)
	case "int.wrapSub":
		return s.Types.IntLiteral(a.Bits - b.Bits)
	case "int.uquot":
		if b.Bits != 0 {
			return s.Types.IntLiteral(int64(uint64(a.Bits) / uint64(b.Bits)))
		}
	case "int.eq":
		return s.Types.BoolLiteral(a.Bits == b.Bits)
	case "int.lt":
		return s.Types.BoolLiteral(a.Bits < b.Bits)
	case "int.le":
		return s.Types.BoolLiteral(a.Bits <= b.Bits)
	case "char.toInt":
		return core.Literal{Type: result, Bits: a.Bits}
	case "double.fromInt":
		return s.Types.DoubleLiteral(float64(a.Bits))
	case "double.neg":
		return s.Types.DoubleLiteral(-a.Float())
	case "string.size":
		return s.Types.IntLiteral(int64(len(a.Text)))
	case "string.append":
		if len(a.Text)+len(b.Text) <= maxFoldedText {
			return s.Types.StringLiteral(a.Text + b.Text)
		}
	}
	return nil
}

func (s *simplifier) exactly(operation func(z, x, y *big.Int) *big.Int, a, b core.Literal) core.Atom {
	if exact := operation(new(big.Int), big.NewInt(a.Bits), big.NewInt(b.Bits)); exact.IsInt64() {
		return s.Types.IntLiteral(exact.Int64())
	}
	return nil
}
