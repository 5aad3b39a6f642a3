package diag

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func spanOf(f *File, text string) Span {
	start := strings.Index(f.Text, text)
	return Span{int32(start), int32(start + len(text))}
}

func about(path, source, marked string) Diagnostic {
	f := NewFile(path, source)
	return Diagnostic{Code: Syntax, File: f, Span: spanOf(f, marked), Message: "look here"}
}

func samples() []Diagnostic {
	cart := NewFile("shop/cart.scotch", "total :: Int\n\n\n\n\n\n\n\n\ntotal = tax \"ten\"\n")
	tax := NewFile("shop/tax.scotch", "tax :: Int -> String\n")
	mismatch := Diagnostic{
		Code: TypeMismatch, File: cart, Span: spanOf(cart, `tax "ten"`), Message: "this is a `String`, not an `Int`",
		Related: []Label{{nil, spanOf(cart, "Int"), "the signature says so"}, {tax, spanOf(tax, "String"), "`tax` gives this"}},
		Notes:   []string{"expected: Int\n   found: String"}, Hint: "use `toInt`",
	}
	incomplete := about("a.scotch", "f m = case m of\n  Just 1 -> 1\n  Just 2 -> 2\n  Just 3 -> 3\n",
		"case m of\n  Just 1 -> 1\n  Just 2 -> 2\n  Just 3 -> 3")
	incomplete.Code, incomplete.Missing = IncompletePatterns, []string{"Nothing", "(Just _)"}
	return []Diagnostic{mismatch, incomplete, awkward()}
}

func awkward() Diagnostic {
	d := about("my dir/50%,a:b\n#é.scotch", "s = \"\x1b[2J\u202e\u009b\" ++ bad", "bad")
	d.Message = "`\x1b[2J\u202e\u009b` 100% {0} [a](1)\r\n::error::more"
	d.Notes, d.Hint, d.Missing = []string{"\a"}, "\x7f", []string{"\b"}
	d.Related = []Label{{NewFile("\x1b.scotch", "\x00"), Span{0, 1}, "\u2066"}}
	return d
}

func sarif(diagnostics []Diagnostic) string {
	return SARIF(diagnostics, "1.2.3", func(c Code) string { return "About " + string(c) }, func(c Code) string { return "All about " + string(c) })
}

func TestFormats(t *testing.T) {
	snapshot.Match(t, "testdata/human.txt", Human(samples(), false))
	snapshot.Match(t, "testdata/diagnostics.json", JSON(samples()))
	snapshot.Match(t, "testdata/github.txt", GitHub(samples()))
}

func TestMarksLineUp(t *testing.T) {
	long := strings.Repeat("1, ", 5000)
	for name, c := range map[string]struct {
		d          Diagnostic
		line, mark string
	}{
		"wide":         {about("a", `"日本" ++ 語`, "語"), `"日本" ++ 語`, "          ^^"},
		"combining":    {about("a", "e\u0301 + x", "x"), "e\u0301 + x", "    ^"},
		"tabs":         {about("a", "a\t=\tx", "x"), "a       =       x", "                ^"},
		"hidden":       {about("a", "a\u200bb", "\u200b"), "a<U+200B>b", " ^^^^^^^^"},
		"line end":     {about("a", "x =\ny", "\n"), "x =", "   ^"},
		"past the end": {Diagnostic{File: NewFile("a", "x ="), Span: Span{9, 9}}, "x =", "   ^"},
		"long": {about("a", long+"x, "+long, "x"),
			"..." + long[len(long)-40:] + "x, " + long[:77] + "...", strings.Repeat(" ", 43) + "^"},
	} {
		_, got, _ := strings.Cut(Human([]Diagnostic{c.d}, false), "\n")
		if want := "  1 | " + c.line + "\n    | " + c.mark + "\n"; got != want {
			t.Errorf("%s: got\n%swant\n%s", name, got, want)
		}
	}
}

func TestColourOnlyAddsSequences(t *testing.T) {
	coloured, plain := Human(samples(), true), Human(samples(), false)
	if coloured == plain || regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("got\n%s", coloured)
	}
}

func TestNoFormatEmitsHiddenCharacters(t *testing.T) {
	d := []Diagnostic{awkward()}
	for _, text := range []string{Human(d, false), JSON(d), sarif(d), GitHub(d)} {
		if strings.ContainsAny(text, "\x00\a\b\r\x1b\x7f\u009b\u202e\u2066") {
			t.Errorf("got %q", text)
		}
	}
}

func TestJSONKeepsText(t *testing.T) {
	var got struct{ Diagnostics []jsonDiagnostic }
	d := awkward()
	if err := json.Unmarshal([]byte(JSON([]Diagnostic{d})), &got); err != nil {
		t.Fatal(err)
	}
	if first := got.Diagnostics[0]; first.Message != d.Message || first.File != d.File.Path {
		t.Errorf("got %+v", first)
	}
	if clean := JSON(nil); !strings.Contains(clean, `"diagnostics": []`) {
		t.Errorf("a clean program gives %s", clean)
	}
}

func TestSARIF(t *testing.T) {
	var log struct {
		Runs []struct {
			Tool struct {
				Driver struct{ Rules []struct{ ID Code } }
			}
			Results []object
		}
	}
	if err := json.Unmarshal([]byte(sarif(samples())), &log); err != nil {
		t.Fatal(err)
	}
	run := log.Runs[0]
	for _, result := range run.Results {
		if rule := run.Tool.Driver.Rules[int(result["ruleIndex"].(float64))]; string(rule.ID) != result["ruleId"] {
			t.Errorf("%v has the index of %s", result["ruleId"], rule.ID)
		}
		delete(result, "ruleIndex") // it moves when a code is added
	}
	snapshot.Match(t, "testdata/sarif-results.json", encodeJSON(run.Results))
	if clean := sarif(nil); !strings.Contains(clean, `"results": []`) {
		t.Errorf("a clean program gives %s", clean)
	}
}

func TestFileURI(t *testing.T) {
	for path, want := range map[string]string{
		"a b/c#?.scotch": "a%20b/c%23%3F.scotch", "/x/é.scotch": "file:///x/%C3%A9.scotch", "c:d.scotch": "./c:d.scotch",
	} {
		if got := fileURI(path); got != want {
			t.Errorf("%s gives %s, want %s", path, got, want)
		}
	}
}

func TestColumnsOnALongLine(t *testing.T) {
	f := NewFile("a", "é\n"+strings.Repeat("日", 3*blockSize))
	for chars := range 3*blockSize + 1 {
		if line, column := f.Position(int32(3 + 3*chars)); line != 2 || column != chars+1 {
			t.Fatalf("character %d is at %d:%d", chars, line, column)
		}
	}
}
