package parse

import (
	"strings"
	"testing"

	"scotch/internal/diag"
)

func nested(open, inner, shut string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(shut, depth)
}

func withinLimits() map[string]string {
	return map[string]string{
		"list":        "x = [0" + strings.Repeat(", f a + b", 100_000) + "]",
		"sum":         "x = 0" + strings.Repeat(" + 1", 100_000),
		"cons":        "f (" + strings.Repeat("_ : ", 100_000) + "_) = 0",
		"statements":  "x = do\n" + strings.Repeat("  a <- b\n  let c = a\n", 50_000) + "  c",
		"else if":     "x = " + strings.Repeat("if a then b else ", 100_000) + "c",
		"clauses":     strings.Repeat("f 0 = 1\n", 100_000),
		"insertions":  `x = "` + strings.Repeat("${a}", 100_000) + `"`,
		"lets":        "x =\n" + strings.Repeat("  let a = 1\n", 10_000) + "  a",
		"parentheses": "x = " + nested(`(\a -> f $ do `, "1", ")", maxBrackets),
		"pattern":     nested("(", "a", ", _)", maxBrackets) + " = 0",
		"type":        "x :: " + nested("[", "a", "]", maxBrackets),
		"strings":     "x = " + nested(`"${`, "1", `}"`, maxBrackets),
	}
}

// pastLimits fills each source to about the given size.
func pastLimits(size int) map[string]string {
	fill := func(start, unit string) string { return start + strings.Repeat(unit, (size-len(start))/len(unit)) }
	return map[string]string{
		"one too deep": "x = " + nested("(", "1", ")", maxBrackets+1),
		"brackets":     fill("x = ", "["),
		"insertions":   fill("x = ", `"${`),
		"lambdas":      fill("x = ", `\x -> `),
		"ifs":          fill("x = ", "if "),
		"dos":          fill("x = ", "do "),
		"lets":         fill("x = ", "let a = "),
		"wheres":       fill("", "x = 1 where "),
		"arrows":       fill("x :: ", "a -> "),
		"captures":     fill("f ", "a@"),
		"negations":    fill("x = ", "- "),
		"sum":          fill("x = 0", "+1"),
		"sums in sums": "x = " + nested("(", "0", strings.Repeat("+1", 1000)+")", 300),
		"properties":   fill("x = a", ".b"),
		"arguments":    fill("x = f", " a"),
		"errors":       fill("", "x = )\n"),
		"stray bytes":  fill("", "\x01"),
	}
}

func TestLengthIsNotNesting(t *testing.T) {
	for name, source := range withinLimits() {
		if _, problems := File("a.scotch", []byte(source)); problems != nil {
			t.Errorf("%s: %s", name, problems[0].Message)
		}
	}
}

func TestLimits(t *testing.T) {
	sources := pastLimits(650_000)
	sources["size"] = strings.Repeat(" ", MaxFileSize+1)
	for name, source := range sources {
		_, problems := File("a.scotch", []byte(source))
		if len(problems) == 0 || problems[len(problems)-1].Code != diag.LimitExceeded {
			t.Errorf("%s: the last of %d problems is not limit-exceeded", name, len(problems))
		}
	}
}

func BenchmarkLimits(b *testing.B) {
	for group, sources := range map[string]map[string]string{"within": withinLimits(), "past": pastLimits(MaxFileSize)} {
		for name, source := range sources {
			b.Run(group+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					File("a.scotch", []byte(source))
				}
			})
		}
	}
}
