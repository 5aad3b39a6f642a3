package format

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/testsuite/generate"
	"scotch/testsuite/snapshot"
)

// checked formats a text that parses, and tests what is promised for every such text. It compares
// printed trees, so as not to rely on the formatter's own comparison.
func checked(t *testing.T, name, text string) string {
	t.Helper()
	once, problems := Source(name, []byte(text))
	if diag.HasErrors(problems) {
		t.Fatalf("refused:\n%s", diag.Human(problems, false))
	}
	if twice, _ := Source(name, once); string(twice) != string(once) {
		t.Fatalf("a second pass changes the text:\n%s", Diff(name, once, twice))
	}
	if string(once) != text {
		if before, after := tree(text), tree(string(once)); before != after {
			t.Fatalf("the tree or a comment changed:\n%s", Diff(name, []byte(before), []byte(after)))
		}
	}
	return string(once)
}

var (
	position       = regexp.MustCompile(`\d+:\d+-\d+:\d+$`)
	spaceAtLineEnd = regexp.MustCompile(`( |\\t)+(\\n|"$)`)
)

func tree(text string) string {
	module, _ := parse.File("", []byte(text))
	var out strings.Builder
	inComments := false
	for line := range strings.SplitSeq(ast.Dump(module), "\n") {
		field := strings.TrimSpace(line)
		inComments = inComments || field == "Comments:"
		switch last := strings.LastIndexByte(line, ' ') + 1; {
		case strings.HasPrefix(field, "Spelling: "):
			continue
		case position.MatchString(line[last:]):
			line = line[:last]
		case inComments || strings.HasPrefix(field, "Doc: "):
			line = spaceAtLineEnd.ReplaceAllString(line, "$2")
		}
		out.WriteString(line + "\n")
	}
	return out.String()
}

func parses(text string) bool {
	_, problems := parse.File("", []byte(text))
	return problems == nil
}

func read(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestStyle(t *testing.T) {
	snapshot.Match(t, "testdata/style.out", checked(t, "style.in", read(t, "testdata/style.in")))
}

func TestEveryFileInTheRepository(t *testing.T) {
	count := 0
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || filepath.Ext(path) != ".scotch" {
			return err
		}
		text := read(t, path)
		if _, outline, problems := parse.WithOutline(path, []byte(text)); problems == nil && outline.Undecoded == nil {
			checked(t, path, text)
			count++
		}
		return nil
	})
	t.Logf("%d files", count)
	if err != nil || count < 150 {
		t.Fatalf("formatted only %d files: %v", count, err)
	}
}

func TestGeneratedPrograms(t *testing.T) {
	for seed := range uint64(20) {
		name := fmt.Sprint("seed", seed)
		checked(t, name, generate.Program(name, seed))
	}
}

// TestDisturbedLayout puts line breaks, spaces and comments between random tokens.
func TestDisturbedLayout(t *testing.T) {
	random, count := rand.New(rand.NewPCG(1, 2)), 0
	for _, text := range declarations(t) {
		for range 40 {
			if disturbed := disturb(text, random); parses(disturbed) {
				checked(t, disturbed, disturbed)
				count++
			}
		}
	}
	t.Logf("%d texts", count)
	if count < 1000 {
		t.Fatalf("only %d disturbed texts parse", count)
	}
}

// declarations gives the text of each top-level declaration in some varied files.
func declarations(t testing.TB) (texts []string) {
	for _, path := range []string{"testdata/style.out", "../../examples/lisp.scotch", "../../examples/raytracer/scene.scotch"} {
		module, _ := parse.File(path, []byte(read(t, path)))
		for _, decl := range module.Decls {
			texts = append(texts, module.File.Slice(decl.Header().Span))
		}
	}
	return texts
}

func disturb(text string, random *rand.Rand) string {
	for range 1 + random.IntN(4) {
		_, outline, problems := parse.WithOutline("", []byte(text))
		if problems != nil {
			break
		}
		at := outline.Tokens[random.IntN(len(outline.Tokens))].Span.Start
		newLine := "\n" + strings.Repeat(" ", random.IntN(16))
		inserted := []string{
			newLine, newLine, newLine, newLine, " ", "/* a */", "// b " + newLine, "\n  /// c" + newLine,
			"/* d\n  */ ",
		}
		text = text[:at] + inserted[random.IntN(len(inserted))] + text[at:]
	}
	return text
}

func FuzzSource(f *testing.F) {
	for _, text := range declarations(f)[:10] {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if formatted, _ := Source("", []byte(text)); formatted != nil {
			checked(t, text, text)
		}
	})
}

func TestEncodingsAndLineEnds(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "",
		" \n\n":                               "",
		"x=1":                                 "x = 1\n",
		"x = [a\n  , b\n // c\n  ]":           "x = [ a\n    , b\n      // c\n    ]\n",
		"test  \"a\" x=x==x":                  "test \"a\" x = x == x\n",
		"f = do\n    a $ do\n        b\n\tc":  "f = do\n  a $ do\n    b\n    c\n",
		"// only":                             "// only\n",
		"\uFEFFx =\r\n\t1\r\n\r\n":            "x =\n  1\n",
		"\xFF\xFEx\x00=\x001\x00":             "x = 1\n",
		"#!/usr/bin/env scotch\n\nx=1":        "#!/usr/bin/env scotch\n\nx = 1\n",
		"  x = 1\n  y = 2\n":                  "x = 1\ny = 2\n",
		"e\u0301 = let a=1\n        b=2 in a": "e\u0301 = let a = 1\n        b = 2 in a\n",
		"x = \"\"\"\n    a \n  b\n    \"\"\"": "x = \"\"\"\n    a \n  b\n    \"\"\"\n",
	} {
		if got := checked(t, "main.scotch", text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]diag.Code{
		"x = (1":         diag.Syntax,
		"x=1 // caf\xE9": diag.Encoding,
		"x = " + strings.Repeat("[\n ", 9000) + strings.Repeat("]", 9000): diag.LimitExceeded,
		// The block inside the string depends on the column in which the string starts.
		"x   = \"\"\"${do a\n              b}\"\"\"": diag.Unsupported,
	} {
		if got, problems := Source("main.scotch", []byte(text)); got != nil || len(problems) == 0 || problems[0].Code != want {
			t.Errorf("%.40q gives %.40q and %v, want the error %s", text, got, problems, want)
		}
	}
}

func TestDifference(t *testing.T) {
	const text = "/// Doc.\nf = do\n  a 1 // why\n  b\n"
	module, _ := parse.File("", []byte(text))
	for old, changed := range map[string]string{
		"  b": "   b", "1": "2", " // why": "", "why": "how", "/// Doc.\n": "",
		"a 1": "a (1", "b\n": "b\ng = 1\n",
	} {
		if _, found := difference(module, strings.Replace(text, old, changed, 1)); !found {
			t.Errorf("changing %q to %q goes unnoticed", old, changed)
		}
	}
}
