package parse

import (
	"math"
	"strconv"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// radix returns the base that a number's prefix selects, and the rest of the number.
func radix(text string) (base int, rest string) {
	if len(text) > 1 && text[0] == '0' {
		if i := strings.IndexByte("xXoObB", text[1]); i >= 0 {
			return [...]int{16, 8, 2}[i/2], text[2:]
		}
	}
	return 10, text
}

func isDigitIn(base int, r rune) bool {
	if base == 16 && r|0x20 >= 'a' && r|0x20 <= 'f' {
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

// numberValue returns an int64 or a float64, and whether the number fits in it.
func numberValue(text, sign string) (value any, fits bool) {
	base, digits := radix(strings.ReplaceAll(text, "_", ""))
	if base == 10 && strings.ContainsAny(digits, ".eE") {
		f, err := strconv.ParseFloat(sign+digits, 64)
		return max(min(f, math.MaxFloat64), -math.MaxFloat64), err == nil
	}
	n, err := strconv.ParseInt(sign+digits, base, 64)
	return n, err == nil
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
	value, fits := numberValue(text, sign)
	literal := &ast.Literal{Node: p.from(start), Value: value, Spelling: sign + text}
	if !fits {
		p.add(outOfRange(literal))
	}
	return literal
}

// atLeastInt reports whether the next tokens are the one Int that is not the negation of an Int.
func (p *parser) atLeastInt() bool {
	if !p.atOperator("-") || p.kindAt(p.pos+1) != tNumber {
		return false
	}
	value, fits := numberValue(p.textOf(p.pos+1), "-")
	return fits && value == int64(math.MinInt64)
}

func outOfRange(literal *ast.Literal) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.LiteralOutOfRange, Span: literal.Span}
	if _, whole := literal.Value.(int64); whole {
		d.Message = quote(literal.Spelling) + " is too large for an `Int`"
		d.Notes = []string{"An `Int` lies between -9223372036854775808 and 9223372036854775807."}
		d.Hint = "If an approximation will do, write it as a `Double`, with a point or an exponent."
	} else {
		d.Message = quote(literal.Spelling) + " is too large for a `Double`"
		d.Notes = []string{"The largest `Double` is about 1.8e308."}
	}
	return d
}
