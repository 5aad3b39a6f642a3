// Package words holds the small pieces of English that the checker's messages share.
package words

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"scotch/internal/spelling"
	"scotch/parse/ast"
	"scotch/types"
)

// Count returns "no arguments", "1 argument" or "2 arguments".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	if stem, ok := strings.CutSuffix(noun, "y"); ok {
		noun = stem + "ie"
	}
	if n == 0 {
		return "no " + noun + "s"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Ordinal returns "1st", "2nd" and so on.
func Ordinal(n int) string {
	isTeen := n%100/10 == 1
	switch last := n % 10; {
	case last == 1 && !isTeen:
		return fmt.Sprintf("%dst", n)
	case last == 2 && !isTeen:
		return fmt.Sprintf("%dnd", n)
	case last == 3 && !isTeen:
		return fmt.Sprintf("%drd", n)
	}
	return fmt.Sprintf("%dth", n)
}

// Capitalised returns a word with its first letter in upper case.
func Capitalised(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

// List quotes names and joins them, as in "`a`, `b` and `c`".
func List(names []string, conjunction string) string {
	last := len(names) - 1
	if last < 1 {
		return "`" + strings.Join(names, "") + "`"
	}
	return fmt.Sprintf("`%s` %s `%s`", strings.Join(names[:last], "`, `"), conjunction, names[last])
}

// Some is List for names that may be too many to read.
func Some(names []string, conjunction string) string {
	const shown = 8
	if len(names) <= shown+1 { // "and 1 more" would be no shorter than the name
		return List(names, conjunction)
	}
	return fmt.Sprintf("`%s` %s %d more", strings.Join(names[:shown], "`, `"), conjunction, len(names)-shown)
}

// TooLarge is the message about a type that exceeds types.MaxSize.
func TooLarge() string {
	return fmt.Sprintf("a type here is too large: written out, it has more than %d names", types.MaxSize)
}

// Closest returns the candidate that name most likely is a misspelling of, or "". It never takes an
// operator for a word or a word for an operator.
func Closest(name string, candidates []string) string {
	var alike []string
	for _, candidate := range candidates {
		if ast.IsOperator(candidate) == ast.IsOperator(name) {
			alike = append(alike, candidate)
		}
	}
	return spelling.Closest(name, alike)
}

// DidYouMean returns a hint that offers the Closest candidate, or "".
func DidYouMean(name string, candidates []string) string {
	if closest := Closest(name, candidates); closest != "" {
		return fmt.Sprintf("Did you mean `%s`?", closest)
	}
	return ""
}
