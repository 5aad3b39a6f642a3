// Package words holds the small pieces of English that the checker's messages share.
package words

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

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
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return fmt.Sprint(n, suffix)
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
	if len(names) <= shown+1 {
		return List(names, conjunction)
	}
	return fmt.Sprintf("`%s` %s %d more", strings.Join(names[:shown], "`, `"), conjunction, len(names)-shown)
}

// Standalone returns a name as it is written in a signature or an import list: `map` or `(++)`.
func Standalone(name string) string {
	if ast.IsOperator(name) {
		return "(" + name + ")"
	}
	return name
}

// TooLarge is the message about a type that exceeds types.MaxSize.
func TooLarge() string {
	return fmt.Sprintf("a type here is too large: written out, it has more than %d names", types.MaxSize)
}

// Closest returns the first of the candidates that name most likely is a misspelling of, or "".
func Closest(name string, candidates []string) string {
	length := utf8.RuneCountInString(name)
	best, least := "", min((length+2)/4, 3)+1
	for _, candidate := range candidates {
		gap := utf8.RuneCountInString(candidate) - length
		if candidate == name || max(gap, -gap) >= least || ast.IsOperator(candidate) != ast.IsOperator(name) {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts edits, and two swapped letters as one.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return d
}

// DidYouMean returns a hint that offers the Closest candidate, or "".
func DidYouMean(name string, candidates []string) string {
	if closest := Closest(name, candidates); closest != "" {
		return fmt.Sprintf("Did you mean `%s`?", closest)
	}
	return ""
}
