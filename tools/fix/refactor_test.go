package fix

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

func TestExtract(t *testing.T) {
	const where, let = "Extract to a `where`", "Extract to a `let`"
	newBench(t, nil).expect((*Editor).Extract,
		example{"f x = show («x + 1») // c\n", where, "f x = show value // c\n  where value = x + 1\n"},
		example{"f x = if x then «div 1 value » else 0\n  where value = 0", where,
			"f x = if x then value2  else 0\n  where value = 0\n        value2 = div 1 value"},
		example{"f a b = 1 + «a * b» + 2", where, "f a b = 1 + value + 2\n  where value = a * b"},
		example{"f a b = «1 + a» * b", "", ""},
		example{"f a b = «max a» b", where, "f a b = value b\n  where value = max a"},
		example{"f = map (\\x -> «x * 2» + 1)", let, "f = map (\\x -> let value = x * 2 in value + 1)"},
		example{"f = \\x -> x > 0 && «div 1 x» > 0", let, "f = \\x -> x > 0 && let value = div 1 x in value > 0"},
		example{"f = \\x -> (head x, «last x»)", let + " (it is then computed earlier)", "f = \\x -> let value = last x in (head x, value)"},
		example{"main = do\n  n <- pure 0\n  println («n + 1»)", let, "main = do\n  n <- pure 0\n  let value = n + 1\n  println value"},
		example{"main = do\n  n <- pure 0\n  when (n > 0) (println («div 1 n»))", let,
			"main = do\n  n <- pure 0\n  when (n > 0) (let value = div 1 n in println value)"},
		example{"f x = show $ «case x of True -> 1\n                       False -> 2»", where,
			"f x = show $ value\n  where value = case x of True -> 1\n                          False -> 2"},
		example{"f c = «when c» (print (div 1 0))", "", ""}, // its argument would no longer be delayed
		example{"f = \\x -> «head x» |> when False", let, "f = \\x -> (let value = head x in value) |> when False"},
		example{"f «x» = x", "", ""},
		example{"f x = x‸", "", ""},
	)
}

func TestInline(t *testing.T) {
	const inline, job = "Inline `a`", "data Job { a Int }\n"
	newBench(t, nil).expect(func(e *Editor, span diag.Span) []diag.Fix { return e.Inline(span.Start) },
		example{"f x = ‸a * 2\n  where a = x + 1\n", inline, "f x = (x + 1) * 2\n"},
		example{"f x = a * a where ‸a = x + 1", inline + " (it is then computed at each use)", "f x = (x + 1) * (x + 1)"},
		example{"f x = let ‸a = head x in [a]", inline, "f x = [head x]"},
		example{"f x = let ‸a = head x in if null x then 0 else a", inline + " (it is then computed later, and only if it is reached)",
			"f x = if null x then 0 else head x"},
		example{"f x = let ‸a = head x in map (\\y -> y + a)", inline + " (it is then computed later, at each use)", "f x = map (\\y -> y + head x)"},
		example{"f x = let ‸a = x in \\x -> a + x", "", ""}, // x would be captured
		example{"f = let ‸a = 2 in (a / 4, show a)", inline, "f = ((2 :: Double) / 4, show (2 :: Double))"},
		example{job + "f = let ‸a = 2 in Job { a }", inline, job + "f = Job { a = 2 }"},
		example{"main = do\n  let ‸a = 1 // one\n  println a\n", inline, "main = do\n  // one\n  println 1\n"},
		example{"f x = let ‸a = x in do print a\n                      print a", inline, "f x = do print x\n         print x"},
		example{"f ‸a = a", "", ""},
		example{"f = a 1 where ‸a x = x", "", ""},
	)
}

func TestMatch(t *testing.T) {
	const match = "Match on `m`"
	b := newBench(t, map[string]string{"hidden.scotch": "module hidden (H, Open(..))\ndata H = H Int\ndata Open = A | Int :+ Int"})
	b.expect(func(e *Editor, span diag.Span) []diag.Fix { return e.Match(span.Start) },
		example{"f :: Maybe a -> Int\nf ‸m = _", match, "f :: Maybe a -> Int\nf m = case m of\n  Nothing -> _\n  Just _ -> _"},
		example{"f m = 1 + length ‸m", match, "f m = case m of\n  [] -> 1 + length m\n  _ : _ -> 1 + length m"},
		example{"main = do\n  ‸m <- pure (1, 2)\n  println m", match, "main = do\n  m <- pure (1, 2)\n  case m of\n    (_, _) -> pure ()\n  println m"},
		example{"import hidden as X\nf :: X.Open -> Int\nf ‸m = 1", match, "import hidden as X\nf :: X.Open -> Int\nf m = case m of\n  X.A -> 1\n  _ X.:+ _ -> 1"},
		example{"f x = if x then 1 else length m\n  where ‸m = tail []", match + " (it is then always computed here)",
			"f x = case m of\n  [] -> if x then 1 else length m\n  _ : _ -> if x then 1 else length m\n  where m = tail []"},
		example{"import hidden\nf :: H -> Int\nf ‸m = 1", "", ""},
		example{"f ‸m = m + 1", "", ""},
	)
}

var sample = flag.String("sample", "testdata/sample.scotch", "the program that TestRefactoringsEverywhere changes")

// Every refactoring at every place of a program must check, keep its comments, and print what it did.
// The sample catches its own failures, so one that is gained, lost or reordered shows, which only a title may allow.
func TestRefactoringsEverywhere(t *testing.T) {
	raw, err := os.ReadFile(*sample)
	if err != nil {
		t.Fatal(err)
	}
	b := newBench(t, nil)
	printed := b.run(string(raw))
	e, _ := b.check(string(raw))
	var fixes []diag.Fix
	expressions, extracted := 0, 0
	ast.Walk(e.Tree, func(node any) bool {
		if expr, ok := node.(ast.Expr); ok {
			found := e.Extract(expr.Extent())
			expressions, extracted = expressions+1, extracted+len(found)
			fixes = append(fixes, found...)
		}
		return true
	})
	for _, mention := range e.Names.Mentions {
		fixes = slices.Concat(fixes, e.Inline(mention.Span.Start), e.Match(mention.Span.Start))
	}
	tried, counts, differing := map[string]bool{}, map[string]int{}, 0
	for _, fix := range fixes {
		text := applied(fix)
		if tried[text] {
			continue
		}
		tried[text] = true
		counts[strings.Fields(fix.Title)[0]]++
		isAnnounced := strings.HasSuffix(fix.Title, ")")
		if got := b.run(text); got != printed && isAnnounced {
			differing++
		} else if got != printed {
			t.Fatalf("%s gives\n%s\nwhich prints\n%s", fix.Title, text, got)
		}
		for _, comment := range e.Tree.Comments {
			if !strings.Contains(text, comment.Text) {
				t.Fatalf("%s loses %s in\n%s", fix.Title, comment.Text, text)
			}
		}
	}
	t.Logf("%v; %d of %d expressions extracted; %d announced changes showed", counts, extracted, expressions, differing)
	if extracted < expressions*3/4 || counts["Inline"] == 0 || counts["Match"] == 0 || differing == 0 {
		t.Error("that is too few to show anything")
	}
}
