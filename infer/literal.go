package infer

// Literals. A whole number has any type with Num, and a decimal any type with Fractional. Whether the
// type can hold the number is known only after defaulting, so that is checked at the end of the module.

import (
	"fmt"
	"math"
	"math/big"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// literal checks a literal expression or pattern, and reports whether it fits.
func (c *checker) literal(e *typed.Literal, expected expectation) (fits bool) {
	switch value := e.Value.(type) {
	case rune:
		return c.expect(e, types.Char, expected)
	case string:
		return c.expect(e, types.String, expected)
	case int64:
		return c.number(e, known.Num, types.Int, expected)
	case *big.Int:
		c.largeLiterals = append(c.largeLiterals, e)
		return c.number(e, known.Num, types.Int, expected)
	case float64:
		if math.IsInf(value, 0) {
			c.largeLiterals = append(c.largeLiterals, e)
		}
		return c.number(e, known.Fractional, types.Double, expected)
	default:
		panic(fmt.Sprintf("a literal holds a %T", value))
	}
}

// number checks a literal that has any type of a class. At the usual one it needs no variable or constraint.
func (c *checker) number(e *typed.Literal, class *known.Class, usual *types.Con, expected expectation) (fits bool) {
	if find(expected.Type) == usual {
		return true
	}
	t := c.fresh()
	t.Numeric = c.num != nil
	fits = c.expect(e, t, expected)
	c.wantKnown(class, t, e)
	return fits
}

// checkLiteralRanges reports the literals that their types cannot hold.
func (c *checker) checkLiteralRanges() {
	for _, e := range c.largeLiterals {
		whole, isWhole := e.Value.(*big.Int)
		switch t := types.Resolve(e.Type); { // not find, which writes while the review reads
		case t == types.Int && isWhole:
			d := c.report(diag.LiteralOutOfRange, e.Span, "`%s` is too large for an `Int`", e.Spelling)
			addNote(d, "An `Int` lies between -9223372036854775808 and 9223372036854775807.")
			d.Hint = "An `Integer` has any size. A number is an `Int` unless something decides otherwise, such as `:: Integer`."
		case t == types.Double && (!isWhole || exceedsDouble(whole)):
			d := c.report(diag.LiteralOutOfRange, e.Span, "`%s` is too large for a `Double`", e.Spelling)
			addNote(d, "The largest `Double` is about 1.8e308.")
		}
	}
}

func exceedsDouble(n *big.Int) bool {
	nearest, _ := n.Float64()
	return math.IsInf(nearest, 0)
}
