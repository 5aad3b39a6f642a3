package desugar

import (
	"math/big"
	"strconv"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
)

func (d *desugarer) literal(e *typed.Literal) core.Atom {
	t := d.typeOf(e)
	switch value := e.Value.(type) {
	case string:
		return d.Types.StringLiteral(value)
	case rune:
		return core.Literal{Type: t, Bits: int64(value)}
	case float64:
		if t == d.Types.Double {
			return d.Types.DoubleLiteral(value)
		}
		digits, power := exactDecimal(e.Spelling)
		return d.callKnown("fromDecimal", t, d.Types.DoubleLiteral(value), d.integer(digits), d.Types.IntLiteral(power))
	case *big.Int:
		return d.callKnown("fromInteger", t, d.integer(value))
	}
	n := e.Value.(int64)
	switch t {
	case d.Types.Int:
		return d.Types.IntLiteral(n)
	case d.Types.Double:
		return d.Types.DoubleLiteral(float64(n))
	}
	return d.callKnown("fromInteger", t, d.integer(big.NewInt(n)))
}

// integer gives n as an Integer. One that needs a cell is a constant, so that a loop does not build it again.
func (d *desugarer) integer(n *big.Int) core.Atom {
	if n.IsInt64() {
		return d.use(d.known("smallInteger"), nil, d.Types.IntLiteral(n.Int64()))
	}
	large := d.known("largeInteger")
	constant := newFunc(d.module.Name+".literal", d.funcs[large].Result, 0)
	d.define(definition{constant, func() { d.Return(d.use(large, nil, d.Types.StringLiteral(n.Text(16)))) }})
	d.program.Funcs = append(d.program.Funcs, constant)
	return d.Emit(constant.Result, core.Use{Func: constant})
}

// exactDecimal reads a decimal literal as digits times a power of ten.
func exactDecimal(spelling string) (digits *big.Int, power int64) {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(spelling, "_", "")), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if digits, _ = new(big.Int).SetString(whole+fraction, 10); digits.Sign() == 0 {
		return digits, 0
	}
	power, _ = strconv.ParseInt(exponent, 10, 48) // 0 if there is none; clamped where no memory could hold the number
	return digits, power - int64(len(fraction))
}
