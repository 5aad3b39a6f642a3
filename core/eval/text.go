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
	"unsafe"

	"github.com/rivo/uniseg"
	"golang.org/x/text/cases"
	encodings "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/language"

	"scotch/core"
	"scotch/internal/lazy"
)

// largestString is where the interpreter says that memory has run out.
const largestString = 1 << 30

var decimalNumber = lazy.Regexp(`^[-+]?(Infinity|NaN|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)$`)

// texts has the primitives on strings and characters. `Bytes` is a string that need not be UTF-8.
var texts = Table{
	core.PrimStringSize:    unary(func(s string) int { return len(s) }),
	core.PrimStringByte:    binary(func(i int64, s string) int { return int(s[i]) }),
	core.PrimStringSlice:   ternary(func(start, size int64, s string) string { return s[start : start+size] }),
	core.PrimStringEqual:   binary(func(a, b string) bool { return a == b }),
	core.PrimStringCharAt:  binary(charAt),
	core.PrimStringWidthAt: binary(func(i int64, s string) int { return utf8.RuneLen(charAt(i, s)) }),
	core.PrimAppend:        concatenate,
	core.PrimStringPush:    binary(func(b int64, s string) string { return s + string([]byte{byte(b)}) }),
	core.PrimStringBlank:   unary(func(size int64) string { return strings.Clone(replicate(size, "\x00")) }),
	core.PrimStringUnshare: unary(strings.Clone),
	core.PrimStringPut:     ternary(putByte),

	core.PrimStringCompare:   binary(strings.Compare),
	core.PrimStringHash:      unary(hashString),
	core.PrimStringLength:    unary(utf8.RuneCountInString),
	core.PrimStringOffset:    binary(offsetOf),
	core.PrimStringSingleton: unary(func(c rune) string { return string(c) }),
	core.PrimStringReplicate: binary(replicate),
	core.PrimStringReverse:   unary(reverse),
	core.PrimStringSearch:    binary(func(part, whole string) int { return strings.Index(whole, part) }),
	core.PrimStringToUpper:   unary(func(s string) string { return changeCase(cases.Upper(language.Und), s) }),
	core.PrimStringToLower:   unary(func(s string) string { return changeCase(cases.Lower(language.Und), withFinalSigmas(s)) }),
	core.PrimStringOccursAt: ternary(func(i int64, part, whole string) bool {
		return i >= 0 && i <= int64(len(whole)) && strings.HasPrefix(whole[i:], part)
	}),

	core.PrimBytesSingleton: unary(func(b int64) string { return string([]byte{byte(b)}) }),
	core.PrimUTF8ValidSize:  unary(validSize),
	core.PrimUTF8Repair:     unary(repair),

	core.PrimCharIsLetter:      unary(unicode.IsLetter),
	core.PrimCharIsNumber:      unary(unicode.IsNumber),
	core.PrimCharIsSpace:       unary(func(c rune) bool { return unicode.Is(unicode.Zs, c) }),
	core.PrimCharIsUpper:       unary(func(c rune) bool { return unicode.IsUpper(c) || unicode.IsTitle(c) }),
	core.PrimCharIsLower:       unary(unicode.IsLower),
	core.PrimCharIsMark:        unary(unicode.IsMark),
	core.PrimCharIsPunctuation: unary(unicode.IsPunct),
	core.PrimCharIsPrintable:   unary(unicode.IsGraphic),
	core.PrimCharToUpper:       unary(unicode.ToUpper),
	core.PrimCharToLower:       unary(unicode.ToLower),

	core.PrimGraphemeStarts: unary(graphemeStarts),
	core.PrimTextWidth:      unary(uniseg.StringWidth),
	core.PrimNormalize:      ternary(normalize),
	core.PrimFoldCase:       unary(func(s string) string { return cases.Fold().String(s) }),

	core.PrimQuoteChar:   unary(func(c rune) string { return quote(string(c), '\'') }),
	core.PrimQuoteString: unary(func(s string) string { return quote(s, '"') }),
	core.PrimShowInt:     unary(func(n int64) string { return strconv.FormatInt(n, 10) }),
	core.PrimShowDouble:  unary(showDouble),
	core.PrimShowFixed:   binary(showFixed),
	core.PrimIsDouble:    unary(func(s string) bool { return decimalNumber().MatchString(s) }),
	core.PrimParseDouble: unary(parseDouble),
}

func concatenate(parts []Value) Value {
	var whole strings.Builder
	for _, part := range parts {
		whole.WriteString(part.(string))
	}
	return whole.String()
}

// putByte changes a string that PrimStringBlank or PrimStringUnshare has made, and that nothing else has seen.
func putByte(offset, b int64, s string) string {
	unsafe.Slice(unsafe.StringData(s), len(s))[offset] = byte(b)
	return s
}

func charAt(offset int64, s string) rune {
	c, _ := utf8.DecodeRuneInString(s[offset:])
	return c
}

func reverse(s string) string {
	characters := []rune(s)
	slices.Reverse(characters)
	return string(characters)
}

// validSize gives the size of the longest prefix that is UTF-8.
func validSize(s string) int {
	for offset, c := range s {
		if c == utf8.RuneError && !strings.HasPrefix(s[offset:], string(utf8.RuneError)) {
			return offset
		}
	}
	return len(s)
}

// repair puts U+FFFD in place of each maximal ill-formed part, as Unicode recommends.
func repair(s string) string {
	repaired, _ := encodings.UTF8.NewDecoder().String(s) // it has an answer for any bytes
	return repaired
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
		Stop(OutOfMemory)
	}
	return strings.Repeat(s, int(count))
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

// quote writes s as a literal between those marks.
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

// showDouble gives the fewest digits that read back as x.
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
		Stop(OutOfMemory)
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
