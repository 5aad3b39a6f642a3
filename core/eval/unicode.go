package eval

// Unicode's algorithms on whole strings. Go's libraries may know another version of Unicode than utf8proc does.

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"scotch/internal/casing"
)

// changeCase maps each character without regard to its neighbours.
func changeCase(caser cases.Caser, s string) string {
	var changed strings.Builder
	for _, c := range s {
		changed.WriteString(caser.String(string(c)))
	}
	return changed.String()
}

// withFinalSigmas puts each capital sigma that ends a word in lower case.
func withFinalSigmas(s string) string {
	ignorable := func(c rune) bool { return casing.RoleOf(c) == casing.Ignorable }
	changed := []byte(s)
	for i, c := range s {
		if c != 'Σ' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s[:i], ignorable))
		after, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s[i+len("Σ"):], ignorable))
		if casing.RoleOf(before) == casing.Cased && casing.RoleOf(after) != casing.Cased {
			copy(changed[i:], "ς")
		}
	}
	return string(changed)
}

func graphemeStarts(s string) string {
	starts := make([]byte, len(s))
	for clusters := uniseg.NewGraphemes(s); clusters.Next(); {
		start, _ := clusters.Positions()
		starts[start] = 1
	}
	return string(starts)
}

func normalize(compose, compatible *Data, s string) string {
	return [2][2]norm.Form{{norm.NFD, norm.NFKD}, {norm.NFC, norm.NFKC}}[compose.Variant][compatible.Variant].String(s)
}
