package core

import "math/big"

// An Arithmetic is an operation on Ints that may overflow, in each of its forms.
type Arithmetic struct {
	Checked   *Prim // fails on overflow, at the site that is its third argument
	Wrapping  *Prim // agrees with Checked wherever that succeeds
	Overflows *Prim // tells whether Checked would fail

	Exactly  func(z, x, y *big.Int) *big.Int
	Identity int64 // as the second operand
}

var arithmetics = []Arithmetic{
	{PrimIntAdd, PrimWrapAdd, PrimAddOverflows, (*big.Int).Add, 0},
	{PrimIntSub, PrimWrapSub, PrimSubOverflows, (*big.Int).Sub, 0},
	{PrimIntMul, PrimWrapMul, PrimMulOverflows, (*big.Int).Mul, 1},
}

// ArithmeticOf returns the row in which op is Checked or Wrapping, or else the zero value.
func ArithmeticOf(op Op) Arithmetic {
	prim, _ := op.(*Prim)
	for _, row := range arithmetics {
		if prim == row.Checked || prim == row.Wrapping {
			return row
		}
	}
	return Arithmetic{}
}

// MayOverflow reports whether op is the Checked form of some Arithmetic.
func MayOverflow(op Op) bool {
	checked := ArithmeticOf(op).Checked
	return checked != nil && op == Op(checked)
}
