package eval

import (
	endian "encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"scotch/internal/lazy"
)

// largestString is where the interpreter says that memory has run out.
const largestString = 1 << 30

var decimalNumber = lazy.Regexp(`^[-+]?(Infinity|NaN|[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)$`)

var texts = map[string]Primitive{
	"string.size":    unary(func(s string) int { return len(s) }),
	"string.byte":    binary(func(i int64, s string) int { return int(s[i]) }),
	"string.slice":   ternary(func(start, size int64, s string) string { return s[start : start+size] }),
	"string.eq":      binary(func(a, b string) bool { return a == b }),
	"string.charAt":  binary(func(i int64, s string) rune { c, _ := utf8.DecodeRuneInString(s[i:]); return c }),
	"string.widthAt": binary(func(i int64, s string) int { _, width := utf8.DecodeRuneInString(s[i:]); return width }),
	"string.append":  concatenate,

	"scotch_string_compare":   binary(strings.Compare),
	"scotch_string_hash":      unary(hashString),
	"scotch_string_length":    unary(utf8.RuneCountInString),
	"scotch_string_offset":    binary(offsetOf),
	"scotch_string_singleton": unary(func(c rune) string { return string(c) }),
	"scotch_string_replicate": binary(replicate),
	"scotch_string_reverse":   unary(func(s string) string { cs := []rune(s); slices.Reverse(cs); return string(cs) }),
	"scotch_string_search":    binary(func(part, whole string) int { return strings.Index(whole, part) }),
	"scotch_string_to_upper":  unary(func(s string) string { return changeCase(cases.Upper(language.Und), s) }),
	"scotch_string_to_lower":  unary(func(s string) string { return changeCase(cases.Lower(language.Und), s) }),
	"scotch_string_occurs_at": ternary(func(i int64, part, whole string) bool {
		return i >= 0 && i <= int64(len(whole)) && strings.HasPrefix(whole[i:], part)
	}),

	"scotch_char_is_letter": unary(unicode.IsLetter),
	"scotch_char_is_number": unary(unicode.IsNumber),
	"scotch_char_is_space":  unary(func(c rune) bool { return unicode.Is(unicode.Zs, c) }),
	"scotch_char_is_upper":  unary(func(c rune) bool { return unicode.IsUpper(c) || unicode.IsTitle(c) }),
	"scotch_char_is_lower":  unary(unicode.IsLower),
	"scotch_char_to_upper":  unary(unicode.ToUpper),
	"scotch_char_to_lower":  unary(unicode.ToLower),

	"scotch_quote_char":   unary(func(c rune) string { return quote(string(c), '\'') }),
	"scotch_quote_string": unary(func(s string) string { return quote(s, '"') }),
	"scotch_show_int":     unary(func(n int64) string { return strconv.FormatInt(n, 10) }),
	"scotch_show_double":  unary(showDouble),
	"scotch_show_fixed":   binary(showFixed),
	"scotch_is_double":    unary(decimalNumber().MatchString),
	"scotch_parse_double": unary(parseDouble),
}

func concatenate(parts []Value) Value {
	var whole strings.Builder
	for _, part := range parts {
		whole.WriteString(part.(string))
	}
	return whole.String()
}

// offsetOf gives the byte offset of the character with an index, clamped to the string.
func offsetOf(index int64, s string) int {
	for offset := range s {
		if index <= 0 {
			return offset
		}
		index--
	}
	return len(s)
}

func replicate(count int64, s string) string {
	if count <= 0 || s == "" {
		return ""
	}
	if count > largestString/int64(len(s)) {
		Fail("out of memory")
	}
	return strings.Repeat(s, int(count))
}

// changeCase maps each character without regard to its neighbours.
func changeCase(caser cases.Caser, s string) string {
	var changed strings.Builder
	for _, c := range s {
		changed.WriteString(caser.String(string(c)))
	}
	return changed.String()
}

// hashString must give the runtime's numbers, since a program can print them.
func hashString(s string) int64 {
	var hash, rest uint64
	mix := func(word uint64) {
		high, low := bits.Mul64(hash^word, 0x9E3779B97F4A7C15)
		hash = high ^ low
	}
	mix(uint64(len(s)))
	for ; len(s) >= 8; s = s[8:] {
		mix(endian.NativeEndian.Uint64([]byte(s[:8])))
	}
	for _, b := range []byte(s) {
		rest = rest<<8 | uint64(b)
	}
	mix(rest)
	return int64(hash)
}

var escapes = map[rune]string{'\n': `\n`, '\r': `\r`, '\t': `\t`, 0: `\0`, '\\': `\\`}

func quote(s string, mark rune) string {
	var quoted strings.Builder
	for i, c := range s {
		switch {
		case escapes[c] != "":
			quoted.WriteString(escapes[c])
		case c == mark || strings.HasPrefix(s[i:], "${"):
			quoted.WriteString(`\` + string(c))
		case unicode.IsGraphic(c):
			quoted.WriteRune(c)
		default:
			fmt.Fprintf(&quoted, `\u{%X}`, c)
		}
	}
	return string(mark) + quoted.String() + string(mark)
}

func showDouble(x float64) string {
	withPoint := func(digits string) string {
		if strings.Contains(digits, ".") {
			return digits
		}
		return digits + ".0"
	}
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	case size == 0 || size >= 1e-4 && size < 1e16:
		return withPoint(strconv.FormatFloat(x, 'f', -1, 64))
	}
	digits, padded, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	exponent, _ := strconv.Atoi(padded)
	return withPoint(digits) + "e" + strconv.Itoa(exponent)
}

func showFixed(digits int64, x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return showDouble(x)
	}
	if digits > largestString {
		Fail("out of memory")
	}
	return strconv.FormatFloat(x, 'f', int(max(digits, 0)), 64)
}

func parseDouble(s string) float64 {
	if strings.HasSuffix(s, "NaN") {
		return math.NaN()
	}
	x, _ := strconv.ParseFloat(s, 64) // a number that is too large becomes an infinity
	return x
}
