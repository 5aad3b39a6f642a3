package generate

import (
	"regexp"
	"strings"
)

// I stands for an Int, D for a Double and B for a Bool.
// Operands are few, so that they are often equal, and mostly constant, so that much is folded.
var (
	operands = grammar{
		"I": {"0", "1", "1", "2", "2", "3", "(-1)", "(-7)", "64", "count", "(count - 14)", "(count - 15)"},
		"D": {"0.0", "(-0.0)", "(id 0.0)", "(id (-0.0))", "1.0", "(-2.5)", "0.1", "(1.0 / 0)", "(0.0 / 0)", "1.0e308", "(fromIntegral (count - 14) * 1.0)", "(fromIntegral (count - 14) * (-1.0))"},
		"B": {"True", "False", "(count > 3)"},
	}
	extremes   = []string{"minInt", "maxInt", "(maxInt - 1)", "4294967296", "(-3037000500)"}
	operations = grammar{
		"I": {
			"I + I", "I - I", "I * I", "negate I", "abs I", "signum I", "min I I", "max I I", "if B then I else I", "I ^ small I",
			"wrappingAdd I I", "wrappingSub I I", "wrappingMul I I", "bitAnd I I", "bitOr I I", "bitXor I I", "popCount I",
			"shiftL I (I `mod` 70)", "shiftR I (I `mod` 70)", "I `div` 3", "I `div` 8", "I `mod` 3", "I `mod` 8", "I `quot` (-2)", "I `rem` 4",
			"length (take 5 [small I .. small I])", "sum (take 3 [small I, 4 .. small I + 6])", "length [3, 1 .. small I - 4]",
			"case I of { 0 -> I; (1 | -1) -> I; other -> other }", "let { _unused = I } in I", "fst (I, I)", "const I I",
		},
		"D": {
			"D + D", "D - D", "D * D", "D / D", "negate D", "negate D", "abs D", "signum D", "sqrt D", "min D D", "max D D", "fromIntegral I * 1.0",
			"if B then D else D", "let { x = D; y = D } in if x < y then negate y else x", "let { x = D } in if x >= D then x else D",
		},
		"B": {
			"I < I", "I <= I", "I > I", "I >= I", "I == I", "I /= I", "D < D", "D <= D", "D > D", "D == D",
			"compare I I == EqualTo", "not B", "B && B", "B || B", "even I",
		},
	}
	riskyOperations = []string{"I `div` I", "I `mod` I", "I `quot` I", "I `rem` I", "shiftL I I", "truncate D", "round D", "gcd I I"}
	sortPattern     = regexp.MustCompile(`\b[IDB]\b`)
)

// arithmetic makes an action that prints a few sums. Where they may fail, so may a part that is never used.
func (g *generator) arithmetic() string {
	risk := oneOf(g, 0, 0, 0, 12)
	var term func(sort string, depth int) string
	term = func(sort string, depth int) string {
		risky := sort == "I" && g.chance(risk)
		switch {
		case depth == 0 && risky:
			return oneOf(g, extremes...)
		case depth == 0:
			return oneOf(g, operands[sort]...)
		}
		forms := operations[sort]
		if risky {
			forms = riskyOperations
		}
		return "(" + sortPattern.ReplaceAllStringFunc(oneOf(g, forms...), func(part string) string { return term(part, g.IntN(depth)) }) + ")"
	}
	terms := repeat(6, func() string { return term(oneOf(g, "I", "I", "B", "B", "D"), g.between(1, 3)) })
	if risk > 0 {
		terms[0] = "(let { _unused = " + oneOf(g, extremes...) + oneOf(g, " + ", " - ", " * ") + term("I", 0) + " } in " + terms[0] + ")"
	}
	return "println (" + strings.Join(terms, ", ") + ")"
}
