package parse

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"scotch/parse/ast"
)

// radix returns the base that a number's prefix selects, and the rest of the number.
func radix(text string) (base int, rest string) {
	if len(text) > 1 && text[0] == '0' {
		switch text[1] {
		case 'x', 'X':
			return 16, text[2:]
		case 'o', 'O':
			return 8, text[2:]
		case 'b', 'B':
			return 2, text[2:]
		}
	}
	return 10, text
}

func isDigitIn(base int, r rune) bool {
	if base == 16 && (r >= 'a' && r <= 'f' || r >= 'A' && r <= 'F') {
		return true
	}
	return isDigit(r) && int(r-'0') < base
}

// endOfDigits allows underscores between digits.
func (l *lexer) endOfDigits(start, base int) int {
	digit := func(r rune) bool { return isDigitIn(base, r) }
	if !l.is(start, digit) {
		return start
	}
	end := l.endOfRun(start, func(r rune) bool { return r == '_' || digit(r) })
	return start + len(strings.TrimRight(l.text[start:end], "_"))
}

func (l *lexer) number() {
	base, rest := radix(l.text[l.pos:])
	start := len(l.text) - len(rest)
	end := l.endOfDigits(start, base)
	if base == 10 {
		end = l.endOfDecimals(end)
	}
	switch whole := l.endOfRun(end, isNamePart); {
	case whole > end || end == start:
		l.reject(whole, mistake{quote(l.text[l.pos:whole]) + " is not a number",
			"Numbers look like `42`, `1_000`, `0xFF`, `0o17`, `0b101`, `2.5` and `1e9`. A name cannot start with a digit."})
	case strings.HasPrefix(l.text[end:], ".") && !l.is(end+1, isSymbol) && !l.is(end+1, isNamePart):
		l.reject(end+1, mistake{"a number needs a digit after its point", "Write " + quote(l.text[l.pos:end]+".0") + "."})
	default:
		l.emit(tNumber, end, 0)
	}
}

// endOfDecimals passes over a fraction and an exponent, if there are any.
func (l *lexer) endOfDecimals(end int) int {
	if strings.HasPrefix(l.text[end:], ".") && l.is(end+1, isDigit) {
		end = l.endOfDigits(end+1, 10)
	}
	if l.is(end, func(r rune) bool { return r == 'e' || r == 'E' }) {
		digits := end + 1
		if l.is(digits, func(r rune) bool { return r == '+' || r == '-' }) {
			digits++
		}
		if l.is(digits, isDigit) {
			end = l.endOfDigits(digits, 10)
		}
	}
	return end
}

// numberValue returns the Value of a literal.
func numberValue(text, sign string) any {
	base, digits := radix(strings.ReplaceAll(text, "_", ""))
	if base == 10 && strings.ContainsAny(digits, ".eE") {
		nearest, _ := strconv.ParseFloat(sign+digits, 64)
		return nearest
	}
	if n, err := strconv.ParseInt(sign+digits, base, 64); err == nil {
		return n
	}
	n, _ := new(big.Int).SetString(sign+digits, base)
	return n
}

// number reads a number, with the minus sign before it if there is one.
func (p *parser) number() *ast.Literal {
	start, sign := p.here(), ""
	if p.atOperator("-") {
		p.pos++
		sign = "-"
	}
	text := p.textOf(p.pos)
	p.pos++
	return &ast.Literal{Node: p.from(start), Value: numberValue(text, sign), Spelling: sign + text}
}

// atLeastInt reports whether the next tokens are the one Int that is not the negation of an Int.
// A power binds tighter than the sign, so it keeps them apart.
func (p *parser) atLeastInt() bool {
	if !p.isNegativeNumber(p.pos) || numberValue(p.textOf(p.pos+1), "-") != int64(math.MinInt64) {
		return false
	}
	return !p.isText(p.pos+2, tOperator, "^") && !p.isText(p.pos+2, tOperator, "**")
}
