package infer_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"scotch/internal/diag"
)

// numbered formats a line for each of 1 to n, with that number as argument 1 and the one before as argument 2.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i, i-1)
	}
	return text.String()
}

// longPrograms are correct at any length n.
var longPrograms = map[string]func(n int) string{
	"list": func(n int) string { return "xs = [0" + numbered(n, ", %[1]d") + "]" },
	"cons": func(n int) string { return "xs = " + numbered(n, "%[1]d : ") + "[]" },
	"sum":  func(n int) string { return "f x = x" + numbered(n, " + %[1]d") },
	"do": func(n int) string {
		return "main = do\n  x0 <- pure 0\n" + numbered(n, "  let y%[1]d = x%[2]d + 1\n  x%[1]d <- pure y%[1]d\n  println x%[1]d\n")
	},
	"where": func(n int) string {
		return fmt.Sprintf("f x0 = x%d where\n", n) + numbered(n, "  x%[1]d = g%[1]d x%[2]d\n  g%[1]d y = y + x0\n")
	},
	"constructors": func(n int) string {
		return "data T = C0" + numbered(n, " | C%[1]d Int") + "\nf C0 = \"\"\n" + numbered(n, "f (C%[1]d n) = show (C%[1]d n)\n")
	},
	"properties": func(n int) string {
		return numbered(n, "data T%[1]d { p%[1]d Int }\n") + "f = 0" + numbered(n, " + (\\r -> r.p%[1]d) (throw \"\")")
	},
	"functions": func(n int) string { return "f0 x = show x\n" + numbered(n, "f%[1]d x = f%[2]d x ++ f%[2]d [1]\n") },
	"one group": func(n int) string {
		return fmt.Sprintf("f0 x = f%d (x + 1)\n", n) + numbered(n, "f%[1]d x = if x > 0 then f%[2]d x else x\n")
	},
	"data types": func(n int) string {
		return fmt.Sprintf("f x = show (x :: T%[1]d Int)\ndata T0 a = T0 a (T%[1]d a)\n", n) + numbered(n, "data T%[1]d a = T%[1]d [T%[2]d a]\n")
	},
	"nested functions": func(n int) string {
		return "f x = " + strings.Repeat("let g _ = (", n/2) + "x" + strings.Repeat(") in g 1", n/2)
	},
	"classes": func(n int) string {
		return numbered(n, "class C%[1]d a where { m%[1]d :: a -> Int }\ninstance C%[1]d Int where { m%[1]d x = x }\n")
	},
}

func allocatedByChecking(t *testing.T, source string) float64 {
	var before, after runtime.MemStats
	p := newProgram()
	runtime.ReadMemStats(&before)
	result := p.check(source)
	runtime.ReadMemStats(&after)
	if len(result.Diagnostics) > 0 {
		t.Fatal(result.Diagnostics[0].Message)
	}
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryGrowsLinearly(t *testing.T) {
	for name, generate := range longPrograms {
		t.Run(name, func(t *testing.T) {
			if ratio := allocatedByChecking(t, generate(5000)) / allocatedByChecking(t, generate(500)); ratio > 16 {
				t.Errorf("ten times the length allocates %.1f times as much", ratio)
			}
		})
	}
}

func BenchmarkLongPrograms(b *testing.B) {
	for name, generate := range longPrograms {
		for _, n := range []int{5_000, 50_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				p, source := newProgram(), generate(n)
				b.ReportAllocs()
				for b.Loop() {
					p.check(source)
				}
			})
		}
	}
}

func TestDeepNesting(t *testing.T) {
	for _, brackets := range [][2]string{{"[", "]"}, {"('a', ", ")"}, {"Just (", ")"}, {"(\\_ -> ", ")"}} {
		source := "x = " + strings.Repeat(brackets[0], 3000) + "1" + strings.Repeat(brackets[1], 3000)
		if diagnostics := newProgram().check(source).Diagnostics; len(diagnostics) > 0 {
			t.Errorf("%s: %s", brackets[0], diagnostics[0].Message)
		}
	}
}

func TestTypesThatDouble(t *testing.T) {
	for name, source := range map[string]string{
		"values":           "f x0 =\n" + numbered(100, "  let x%[1]d = (x%[2]d, x%[2]d) in\n") + "  x100",
		"shown values":     "f x0 =\n" + numbered(100, "  let x%[1]d = (x%[2]d, x%[2]d) in\n") + "  show x100",
		"constants":        "x0 = 'a'\n" + numbered(100, "x%[1]d = (x%[2]d, x%[2]d)\n"),
		"polymorphic":      "x0 = []\n" + numbered(100, "x%[1]d = (x%[2]d, x%[2]d)\n"),
		"functions":        "f0 x = (x, x)\n" + numbered(100, "f%[1]d x = f%[2]d (f%[2]d x)\n"),
		"local functions":  "main =\n  let f0 x = (x, x) in\n" + numbered(100, "  let f%[1]d x = f%[2]d (f%[2]d x) in\n") + "  println (f100 1)",
		"aliases":          "type T0 = Int\n" + numbered(100, "type T%[1]d = (T%[2]d, T%[2]d)\n"),
		"identities":       "x = " + strings.Repeat("id ", 100) + "1",
		"specialisation":   "f0 x = show x\n" + numbered(100, "f%[1]d x = f%[2]d (x, x)\n"),
		"solved backwards": "f x0" + numbered(100, " x%[1]d") + " = [True" + numbered(100, ", x%[2]d == (x%[1]d, x%[1]d)") + "]",
		"constrained":      "f0 _ = 1\n" + numbered(100, "f%[1]d x = (f%[2]d x, f%[2]d x)\n"),
		"outer variables":  "f x0" + numbered(100, " x%[1]d") + " = let g y = (x0, y) in ([True" + numbered(100, ", x%[2]d == (x%[1]d, x%[1]d)") + "], g 1)",
		"properties":       "data D a { d (a, a) }\nf x0 =\n" + numbered(100, "  let x%[1]d = D (x%[2]d.d, x%[2]d.d) in\n") + "  x100",
	} {
		t.Run(name, func(t *testing.T) {
			diagnostics := newProgram().check(source).Diagnostics
			if len(diagnostics) != 1 || diagnostics[0].Code != diag.LimitExceeded {
				t.Errorf("got\n%.2000s", diag.Human(diagnostics, false))
			}
		})
	}
}
