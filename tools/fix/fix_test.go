package fix

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"

	"scotch/internal/diag"
	"scotch/tools/internal/syntax"
)

func forDiagnostics(e *Editor, span diag.Span) (fixes []diag.Fix) {
	for _, d := range e.Problems() {
		if syntax.Touches(d.Span, span) {
			fixes = append(fixes, e.For(d)...)
		}
	}
	return fixes
}

func TestRemovingDeadCode(t *testing.T) {
	const clause, arm = "Remove this clause", "Remove this arm"
	newBench(t, nil).expect(forDiagnostics,
		example{"f _ = 1\n‸f 0 = 2\ng = 3\n", clause, "f _ = 1\ng = 3\n"},
		example{"f _ = 1\n‸f 0 = a // why\n  where a = 2 // two\ng = 3\n", clause, "f _ = 1\n// why\n// two\ng = 3\n"},
		example{"f x = case x of\n  _ -> 1\n  ‸0 -> 2\n  1 -> 3\n", arm, "f x = case x of\n  _ -> 1\n  1 -> 3\n"},
		example{"f x = case x of { _ -> 1; ‸0 -> 2 }", arm, "f x = case x of { _ -> 1 }"},
		example{"f x = (case x of _ -> 1 // one\n                 ‸0 -> 2) + 1", arm, "f x = (case x of _ -> 1 // one\n                 ) + 1"},
		example{"f [] = 0\nf xs = case xs of ‸[] -> 1\n                  x : _ -> x", arm, "f [] = 0\nf xs = case xs of x : _ -> x"}, // by context
		example{"f x\n  | otherwise = 1\n  ‸| x = 2\n", "Remove this guard", "f x\n  | otherwise = 1\n"},
		example{"f (1 | 2 | ‸1) = 1\nf _ = 2", "Remove this alternative", "f (1 | 2) = 1\nf _ = 2"},
		example{"f 1 = 0\nf (‸1 | 2) = 1\nf _ = 2", "Remove this alternative", "f 1 = 0\nf (2) = 1\nf _ = 2"},
		example{"f x = x\n  where\n    g :: Int\n    ‸g = 1\n", "Remove the definition of `g`", "f x = x\n"},
		example{"f x = let ‸y = div 1 x in x", "Remove the definition of `y` (it is then no longer computed)", "f x = x"},
		example{"main = do\n  let ‸a = 1\n      b = 2\n  println b", "Remove the definition of `a`", "main = do\n  let b = 2\n  println b"},
	)
}

func TestDefiningWhatIsMissing(t *testing.T) {
	const job = "data Job { size Int }\n"
	newBench(t, nil).expect(forDiagnostics,
		example{job + "f x j = ‸cost x x j.size 1 // c\ng = 1", "Define `cost`", job + "f x j = cost x x j.size 1 // c\n\ncost x x' size arg4 = TODO\ng = 1"},
		example{"f = ‸limit", "Define `limit`", "f = limit\n\nlimit = TODO"},
		example{"f = 1 ‸<+> 2", "Define `<+>`", "f = 1 <+> 2\n\n(<+>) arg1 arg2 = TODO"},
		example{"‸f :: Int -> Int\n", "Define `f`", "f :: Int -> Int\nf arg1 = TODO\n"},
		example{"module main (‸gone)\n", "", ""},
		example{"data T\ninstance Show T where ‸shew _ = 1", "", ""},
		example{"import ‸shop.cart (total, Cart)\n", "Create the module `shop.cart`", "module shop.cart\n\ntotal = TODO\n"},
		example{"import ‸cart as C\nx = C.total + C.tax", "Create the module `cart`", "module cart\n\ntotal = TODO\n\ntax = TODO\n"},
		example{"import ‸scotch.data.nope\n", "", ""},
	)
}

func TestAll(t *testing.T) {
	const job = "data Job { name String }\n"
	const list, char = "import scotch.data.list ", "import scotch.data.char "
	wide := func(text string) string { return string(encoding{binary.BigEndian}.encode("\uFEFF" + text)) }
	b := newBench(t, map[string]string{
		"shapes.scotch": "data Shape = Dot | Line\ndata Side = Left | Middle\ntwin = 1\nf unused = 1",
		"other.scotch":  "twin = 2",
		"owner.scotch":  "data Box { content Int }",
	})
	for before, after := range map[string]string{
		// Imports.
		list + "(nub)\n\nx = 1\n": "x = 1\n",
		"module main\n\n" + list + "(nub)\n" + char + "as C\n\nx = 1\n":    "module main\n\nx = 1\n",
		list + "(nub) // why\nx = 1\n":                                     "// why\nx = 1\n",
		list + "(nub /* a */, // b\n  sort)\nx = 1\n":                      "/* a */\n// b\nx = 1\n",
		list + "(nub); " + char + "(isDigit)\nx = isDigit\n":               char + "(isDigit)\nx = isDigit\n",
		list + "(nub, sortOn, sort)\nx f = sortOn f\n":                     list + "(sortOn)\nx f = sortOn f\n",
		list + "(\n  nub, // a\n  sort, // b\n  sortOn\n)\nx a = sort a\n": list + "(\n  // a\n  sort // b\n)\nx a = sort a\n",
		"// scotch:allow unused-import\n" + list + "(nub)\n":               "",
		"import owner\nf :: a -> a\nf x = x\n":                             "f :: a -> a\nf x = x\n",
		"x = nub (nubBy (==) [1])\n":                                       list + "(nub, nubBy)\n\nx = nub (nubBy (==) [1])\n",
		"x = Map.singleton 1 Dot\n":                                        "import scotch.data.map as Map\nimport shapes (Shape(..))\n\nx = Map.singleton 1 Dot\n",
		"import shapes (Shape)\nx = Dot :: Shape\n":                        "import shapes (Shape(..))\nx = Dot :: Shape\n",
		"x = twin\n":                        "", // two candidates
		"x = (Middle, [Left 1, Right 2])\n": "", // would hide `Left`
		"x = try\n":                         "", // a habit of Haskell's, not the parser's
		list + "hiding (nub)\nx = nub\n":    "",
		list + "(nub)\nx = (\n":             "",
		// Names.
		"f x y = 1\n":                                        "f _x _y = 1\n",
		"f _x = \\x -> _x\n":                                 "f _x = \\__x -> _x\n",
		job + "f Job { name } = 1\n":                         job + "f Job { name = _name } = 1\n",
		"f (Left x | Right x) = 1\n":                         "f (Left _x | Right _x) = 1\n",
		"f = let a :: Int\n        a = div 1 0\n    in 2\n":  "f = let _a :: Int\n        _a = div 1 0\n    in 2\n",
		"f x = do print 1\n         print 2\n":               "f _x = do print 1\n          print 2\n",
		"f = 1 where g 0 = 0\n            g n = g (n - 1)\n": "f = 1 where _g 0 = 0\n            _g n = _g (n - 1)\n",
		// Bytes.
		"\uFEFF// \xff\xfe é\r\nf x = nub x\r\ng é = 1\n\x1a": "\uFEFF" + list + "(nub)\r\n\r\n// \xff\xfe é\r\nf x = nub x\r\ng _é = 1\n\x1a",
		list + "(nub)\rx = 1\r":                               "x = 1\r",
		wide("// 🍞\r\nf x = 1\r\n"):                           wide("// 🍞\r\nf _x = 1\r\n"),
	} {
		if got := b.fixAll(before); got != after {
			t.Errorf("%q\nbecomes %q\n   want %q", before, got, after)
		} else if again := b.fixAll(got); again != "" {
			t.Errorf("%q is fixed again, to %q", got, again)
		}
	}
}

// fixAll gives "" if nothing changes. The other files, which are not named, must not.
func (b *bench) fixAll(text string) string {
	if err := os.WriteFile(b.path, []byte(text), 0o666); err != nil {
		b.Fatal(err)
	}
	results, err := All([]string{b.path}, func(diag.Diagnostic) bool { return true })
	if err != nil || len(results) > 1 {
		b.Fatal(err, results)
	}
	if len(results) == 0 {
		return ""
	}
	return string(results[0].Content)
}

// An import that names nothing may still be the way to a property's type.
func TestAFixThatWouldBreakIsLeftOut(t *testing.T) {
	b := newBench(t, map[string]string{"owner.scotch": "data Box { content Int }", "way.scotch": "import owner\nbox = Box 1"})
	const before, after = "import way\nopen b spare = b.content\n", "import way\nopen b _spare = b.content\n"
	if got := b.fixAll(before); got != after {
		t.Errorf("gave %q", got)
	}
}

func TestSafeFixesKeepWhatProgramsPrint(t *testing.T) {
	b := newBench(t, nil)
	raw, err := os.ReadFile(filepath.Join("testdata", "sample.scotch"))
	if err != nil {
		t.Fatal(err)
	}
	mended := b.fixAll(string(raw))
	if _, program := b.check(mended); mended == "" || len(program.Diagnostics) > 0 || b.run(mended) != b.run(string(raw)) {
		t.Errorf("%s\n%s", mended, diag.Human(program.Diagnostics, false))
	}
}
