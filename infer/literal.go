package infer

import (
	"math"
	"math/big"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// literal checks a literal expression or pattern, and reports whether it fits.
func (c *checker) literal(e *typed.Literal, expected expectation) bool {
	class, plain := "Num", types.Int
	switch value := e.Value.(type) {
	case rune:
		return c.expect(e, types.Char, expected)
	case string:
		return c.expect(e, types.String, expected)
	case *big.Int:
		c.largeLiterals = append(c.largeLiterals, e)
	case float64:
		if class, plain = "Fractional", types.Double; math.IsInf(value, 0) {
			c.largeLiterals = append(c.largeLiterals, e)
		}
	}
	if find(expected.Type) == plain {
		return true
	}
	t := c.fresh()
	t.Numeric = c.num != nil
	fits := c.expect(e, t, expected)
	c.wantLibrary(class, t, e)
	return fits
}

// checkRanges reports the literals that their types cannot hold, once defaults have settled those.
func (c *checker) checkRanges() {
	for _, e := range c.largeLiterals {
		whole, isWhole := e.Value.(*big.Int)
		switch t := find(e.Type); {
		case t == types.Int && isWhole:
			d := c.report(diag.LiteralOutOfRange, e.Span, "`%s` is too large for an `Int`", e.Spelling)
			d.Notes = []string{"An `Int` lies between -9223372036854775808 and 9223372036854775807."}
			d.Hint = "An `Integer` has any size. A number is an `Int` unless something decides otherwise, such as `:: Integer`."
		case t == types.Double && (!isWhole || exceedsDouble(whole)):
			d := c.report(diag.LiteralOutOfRange, e.Span, "`%s` is too large for a `Double`", e.Spelling)
			d.Notes = []string{"The largest `Double` is about 1.8e308."}
		}
	}
}

func exceedsDouble(n *big.Int) bool {
	nearest, _ := n.Float64()
	return math.IsInf(nearest, 0)
}
