package coverage

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// clauseOf writes a clause of the given width, with `_` wherever tests has no pattern.
func clauseOf(width int, tests map[int]string, guard string) string {
	patterns := slices.Repeat([]string{"_"}, width)
	for column, pattern := range tests {
		patterns[column] = pattern
	}
	return "f " + strings.Join(patterns, " ") + guard + " = 0\n"
}

func each(count int, text func(i int) string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(text(i))
	}
	return out.String()
}

func numbered(count int, format string) string {
	return each(count, func(i int) string { return fmt.Sprintf(format, i) })
}

// pigeonholes is complete, as some pigeon has no hole or two share one, but every proof by cases is exponential.
func pigeonholes(holes int) string {
	width := holes * (holes + 1)
	return each(holes+1, func(pigeon int) string {
		homeless := map[int]string{}
		for hole := range holes {
			homeless[pigeon*holes+hole] = "False"
		}
		return clauseOf(width, homeless, "") + each(pigeon*holes, func(other int) string {
			return clauseOf(width, map[int]string{other: "True", pigeon*holes + other%holes: "True"}, "")
		})
	})
}

func wideMatches() map[string]struct {
	source string
	want   []diag.Code
} {
	const incomplete, redundant = diag.IncompletePatterns, diag.RedundantPattern
	many := "data T = Last" + numbered(5000, " | C%d") + "\n"
	diagonal := func(width int, pattern, guard string) string {
		return each(width, func(i int) string { return clauseOf(width, map[int]string{i: pattern}, guard) })
	}
	differing := each(30, func(i int) string {
		return clauseOf(60, map[int]string{i: "True", 59 - i: "False"}, "") + clauseOf(60, map[int]string{i: "False", 59 - i: "True"}, "")
	})
	either := "data C = A | B | C\nf" + strings.Repeat(" (A | B)", 30) + " = 0\n"
	return map[string]struct {
		source string
		want   []diag.Code
	}{
		"diagonal":           {diagonal(30, "True", ""), []diag.Code{incomplete}},
		"long diagonal":      {diagonal(500, "True", "") + clauseOf(500, nil, ""), nil},
		"guarded diagonals":  {diagonal(30, "True", " | g") + diagonal(30, "False", " | g") + clauseOf(30, nil, ""), nil},
		"closed diagonal":    {diagonal(30, "True", "") + "f" + strings.Repeat(" False", 30) + " = 0\n" + clauseOf(30, nil, ""), []diag.Code{redundant}},
		"pairs":              {differing + clauseOf(60, map[int]string{29: "True", 30: "False"}, ""), []diag.Code{incomplete, redundant}},
		"alternatives":       {either, []diag.Code{incomplete}},
		"closed alternative": {either + diagonal(30, "C", "") + clauseOf(30, nil, ""), []diag.Code{redundant}},
		"constructors":       {many + numbered(5000, "f C%d = 0\n"), []diag.Code{incomplete}},
		"equality":           {many + numbered(5000, "f C%[1]d C%[1]d = 0\n") + "f Last Last = 0\nf _ _ = 0\n", nil},
		"one alternative":    {many + "f (Last" + numbered(5000, " | C%d") + ") = 0\nf _ = 0\n", []diag.Code{redundant}},
		"literals":           {numbered(20000, "f %d = 0\n") + "f 7 = 0\n", []diag.Code{incomplete, redundant}},
		"guards":             {strings.Repeat("f 0 | g = 0\nf _ | g = 0\n", 5000) + "f _ = 0\n", nil},
		"long list":          {"f [0" + strings.Repeat(", 1", 20000) + "] = 0\n", []diag.Code{incomplete}},
		"few pigeonholes":    {pigeonholes(4), nil},
		"many pigeonholes":   {pigeonholes(12), []diag.Code{diag.MatchTooComplex}},
	}
}

// The budget is what makes this a test of speed: a search that is too slow ends in match-too-complex.
func TestWideMatches(t *testing.T) {
	for name, match := range wideMatches() {
		var got []diag.Code
		for _, warning := range Check(untypedModule(t, match.source)) {
			got = append(got, warning.Code)
		}
		snapshot.Equal(t, "the list of warnings for "+name, got, match.want)
	}
}

func BenchmarkWideMatches(b *testing.B) {
	for name, match := range wideMatches() {
		module := untypedModule(b, match.source)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Check(module)
			}
		})
	}
}
