package infer_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/infer/coverage"
	"scotch/internal/diag"
)

// FuzzCheck requires that any text gives located, well-formed messages or a sound typed tree.
func FuzzCheck(f *testing.F) {
	for _, cases := range caseFiles(f) {
		for _, c := range cases {
			f.Add(withoutMarks(c.source))
		}
	}
	f.Fuzz(checkSoundly)
}

func checkSoundly(t *testing.T, source string) {
	result := newProgram().check(source)
	text := result.Module.File.Text
	for _, d := range append(coverage.Check(result.Module), result.Diagnostics...) {
		if d.Span.Start < 0 || d.Span.Start > d.Span.End || int(d.Span.End) > len(text) {
			t.Errorf("%q has the span %v in\n%s", d.Message, d.Span, source)
		}
	}
	if strings.Contains(diag.Human(result.Diagnostics, false), "%!") && !strings.Contains(text, "%") {
		t.Errorf("a message is badly formatted:\n%s", diag.Human(result.Diagnostics, false))
	}
	if diag.HasErrors(result.Diagnostics) || strings.Contains(text, "import") {
		return
	}
	result.Signatures()
	if err := verify(result.Module); err != nil {
		t.Errorf("%v in\n%s", err, source)
	}
}

// TestMutatedCases swaps, drops and repeats whole words, which reaches the checker far more often
// than changing bytes does.
func TestMutatedCases(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	files := caseFiles(t)
	for _, path := range slices.Sorted(maps.Keys(files)) {
		for _, c := range files[path] {
			words := word.FindAllString(withoutMarks(c.source), -1)
			for range *mutations {
				mutant := slices.Clone(words)
				for range 1 + random.IntN(3) {
					i, other := random.IntN(len(words)), words[random.IntN(len(words))]
					mutant[i] = []string{other + " ", other + " ", "", words[i] + " " + other + " "}[random.IntN(4)]
				}
				checkSoundly(t, strings.Join(mutant, ""))
			}
		}
	}
}

var (
	word      = regexp.MustCompile(`(?:\w+|"[^"\n]*"|[-+*/<>=:|]+|[^ ]) *`)
	mutations = flag.Int("mutations", 20, "how many mutants of each case to check")
)
