package desugar

// A number of type Int or Double is a Core literal, and a sized integer is its constructor around one.
// At any other type it is a call:
//
//	3      =>    fromInteger (smallInteger 3)
//	1.25   =>    fromDecimal 1.25 (smallInteger 125) (-2)
//
// fromDecimal gets the exact value as well as the nearest Double, so that a Rational loses nothing.

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types/known"
)

func (d *desugarer) literal(e *typed.Literal) core.Atom {
	t := d.typeOf(e)
	switch value := e.Value.(type) {
	case string:
		return d.Types.StringLiteral(value)
	case rune:
		return core.Literal{Type: t, Bits: int64(value)}
	case int64:
		return d.wholeNumber(t, value)
	case *big.Int:
		return d.converted(t, value)
	case float64:
		return d.decimal(t, value, e.Spelling)
	default:
		panic(fmt.Sprintf("unknown form of literal: %T", value))
	}
}

func (d *desugarer) wholeNumber(t *core.Type, n int64) core.Atom {
	switch t {
	case d.Types.Int:
		return d.Types.IntLiteral(n)
	case d.Types.Double:
		return d.Types.DoubleLiteral(float64(n))
	default:
		return d.converted(t, big.NewInt(n))
	}
}

// converted gives `fromInteger n`. For a sized integer that is the low bits, which need no Integer.
func (d *desugarer) converted(t *core.Type, n *big.Int) core.Atom {
	width, isSized := known.WidthOf(t.Con)
	if !isSized {
		return d.callKnown(known.FromInteger, t, d.integer(n))
	}
	low := new(big.Int).And(n, new(big.Int).SetUint64(math.MaxUint64))
	return d.Construct(t, 0, d.Types.IntLiteral(width.Wrap(int64(low.Uint64()))))
}

func (d *desugarer) decimal(t *core.Type, nearest float64, spelling string) core.Atom {
	double := d.Types.DoubleLiteral(nearest)
	if t == d.Types.Double {
		return double
	}
	digits, power := exactDecimal(spelling)
	return d.callKnown(known.FromDecimal, t, double, d.integer(digits), d.Types.IntLiteral(power))
}

// integer gives n as an Integer. One that needs a cell is a constant, so that a loop does not build it again.
func (d *desugarer) integer(n *big.Int) core.Atom {
	t := d.knownFunc(known.SmallInteger).Result
	if n.IsInt64() {
		return d.callKnown(known.SmallInteger, t, d.Types.IntLiteral(n.Int64()))
	}
	const hexadecimal = 16
	digits := d.Types.StringLiteral(n.Text(hexadecimal))
	constant := newFunc(d.module.Name+".literal", t, 0)
	d.defineGlobal(definition{constant, func() { d.Return(d.callKnown(known.LargeInteger, t, digits)) }})
	return d.Emit(t, core.Use{Func: constant})
}

// exponentBits clamps the exponent of a decimal where no memory could hold the number, so that
// arithmetic on it cannot overflow.
const exponentBits = 48

// exactDecimal reads a decimal literal as digits times a power of ten: "1.25e3" is 125 and 1.
func exactDecimal(spelling string) (digits *big.Int, power int64) {
	spelling = strings.ToLower(strings.ReplaceAll(spelling, "_", ""))
	mantissa, exponent, _ := strings.Cut(spelling, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits, _ = new(big.Int).SetString(whole+fraction, 10)
	if digits.Sign() == 0 {
		return digits, 0
	}
	power, _ = strconv.ParseInt(exponent, 10, exponentBits) // 0 if there is none
	return digits, power - int64(len(fraction))
}

// negated folds `-1` and `-2.5`, so that a table of numbers is static data at -O0 too.
// It reports false for any other operand, and where negation would overflow.
func (d *desugarer) negated(operand core.Atom) (core.Literal, bool) {
	literal, _ := operand.(core.Literal)
	switch {
	case literal.Type == d.Types.Double:
		return d.Types.DoubleLiteral(-literal.Float()), true
	case literal.Type == d.Types.Int && literal.Bits != math.MinInt64:
		return d.Types.IntLiteral(-literal.Bits), true
	default:
		return core.Literal{}, false
	}
}
