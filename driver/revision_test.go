package driver

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
)

var (
	revisionRounds = flag.Int("revisions", 100, "the number of bases that TestRevisionsAgreeWithWholeChecks edits")
	firstRevision  = flag.Int("first-revision", 0, "the seed of the first of them")
)

// edited puts a text in the place of one file.
type edited struct{ path, text string }

func (e edited) ReadFile(path string) ([]byte, error) {
	if canonical(path) == e.path {
		return []byte(e.text), nil
	}
	return Disk{}.ReadFile(path)
}

// revised checks before whole, and compares the revision to after, if there is one, with a whole check of that.
func revised(t *testing.T, session *Session, path, before string, afters ...string) (count int) {
	t.Helper()
	entry := path
	if filepath.Base(path) == "revision.scotch" { // two more modules depend on it
		entry = filepath.Join(filepath.Dir(path), "revision_top.scotch")
	}
	check := func(text string) *Program {
		program, err := session.Check(edited{path, text}, entry)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		return program
	}
	base := check(before)
	reviser := base.Reviser(path)
	if reviser == nil {
		return 0
	}
	for _, after := range afters {
		var files []RevisedFile
		err := Protect(func() error {
			files = reviser.Revise([]byte(after))
			return nil
		})
		if files == nil && err == nil {
			continue
		}
		found := slices.Clone(base.Diagnostics)
		for _, f := range files {
			found = append(slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.File.Path == f.File.Path }), f.Diagnostics...)
		}
		diag.Sort(found)
		count++
		if got, want := diag.JSON(found), diag.JSON(check(after).Diagnostics); got != want || err != nil {
			t.Fatalf("%s: %v\n--- before:\n%s\n--- after:\n%s\n--- gave:\n%s--- want:\n%s", path, err, before, after, got, want)
		}
	}
	return count
}

// Each edit is made to testdata/revision.scotch, and says whether the file can then do without a whole check.
func TestWhatIsRevised(t *testing.T) {
	path, text := sample(t, "testdata/revision.scotch")
	session := &Session{}
	for _, c := range []struct {
		old, fresh string
		isRevised  bool
	}{
		{"3 * r * r", "3 * r * 'r'", true},                        // a function with a signature
		{"3 * r * r", "(3 * r *", true},                           // a syntax error
		{"3 * r * r", "3 *\n\n  r * unused\n  where a = 1", true}, // more lines
		{"twice f x = f (f x)", "twice f x = f (f x", true},       // one without, whose users lose their types
		{"twice f x = f (f x)", "twice f x = f x x", true},
		{"limit = 10", `limit = "ten"`, true},
		{"limit = 10", "limit = doubled", true}, // closes a cycle of values
		{"limit = 10", "limits = 10", false},    // another module uses it
		{"second (", "third (", true},
		{"limit = 10", "limit = 10\nnegate = 0", true}, // hides the prelude's
		{"isEven (n - 1)", "False", true},              // opens a cycle of functions
		{"sortOn negate", "id", true},                  // the last use of an import
		{"= area shape + 1", "= area + 1", true},
		{"area :: Shape -> Int", "area :: Shape -> Double", true},
		{"// scotch:allow incomplete-patterns\n", "", true},
		{"first :: [a] -> a\nfirst (x : _) = x\n", "", false},
		{"second (_ : y : rest) = y\n", "// scotch:allow unused-variable\n", true},
		{"== 4", "== '4'", true},
		{"\ndata Job", "\nfresh x = \ndata Job", true},
		{"Box Int Int", "Box Int", false},
		{"(sortOn)", "(sortOn, nub)", false},
		{"Measured Shape", "Measured Job", false},
		{"wrap x = [x]", "wrap x = [x]\n/*", true},
		{"show x", "nest (n - 1) (wrap x)", false},
	} {
		if !strings.Contains(text, c.old) {
			t.Fatalf("there is no %q to edit", c.old)
		}
		if got := revised(t, session, path, text, strings.Replace(text, c.old, c.fresh, 1)) == 1; got != c.isRevised {
			t.Errorf("%q for %q: revised is %t", c.fresh, c.old, got)
		}
	}
}

func TestWhatARevisionTakesFromTheRest(t *testing.T) {
	const loose = "data L = A | B\ninstance Eq L where _ == _ = True\nf x = if x == A then (case x of { A -> 0; B -> 1 }) else "
	path := canonical("testdata/main.scotch")
	if revised(t, &Session{}, path, loose+"2", loose+"3") != 1 { // the instance keeps the second arm alive
		t.Error("an edit beside a written instance is not revised")
	}
	const allow, f, g = "// scotch:allow unused-variable\n", "f a = 1\n", "g b = 2\n"
	if revised(t, &Session{}, path, allow+f+g, allow+g) != 1 { // the comment comes to be about g
		t.Error("a deletion is not revised")
	}
	if revised(t, &Session{}, path, "import gone (a)\nx = 1", "import gone (a)\nx = 2") != 0 {
		t.Error("a file with a failed import is revised")
	}
}

func sample(t *testing.T, path string) (canonicalPath, text string) {
	raw, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return canonical(path), string(raw)
}

func TestRevisionsAgreeWithWholeChecks(t *testing.T) {
	var paths []string
	for _, pattern := range []string{"../examples/*.scotch", "../testsuite/check/*/*.scotch", "../testsuite/run/*/*.scotch"} {
		found, _ := filepath.Glob(pattern)
		paths = append(paths, found...)
	}
	session := &Session{}
	edits, revisions := 0, 0
	for seed := *firstRevision; seed < *firstRevision+*revisionRounds; seed++ {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		name := "testdata/revision.scotch"
		if seed%2 == 1 {
			name = paths[random.IntN(len(paths))]
		}
		path, before := sample(t, name)
		if random.IntN(3) == 0 {
			before = randomEdit(random, before)
		}
		var afters []string
		for range 3 { // runs of edits that build on each other
			after := before
			for range 3 {
				after = randomEdit(random, after)
				afters = append(afters, after)
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			edits += len(afters)
			revisions += revised(t, session, path, before, afters...)
		})
	}
	t.Logf("%d of %d edits were revised", revisions, edits)
	if revisions < edits/4 {
		t.Error("that is too few to show anything")
	}
}

var (
	wordPattern = regexp.MustCompile(`[\w']+`)
	keystrokes  = strings.Split(`( ) [ ] { } " """ ${ /* */ // -- , ; | = :: -> \ . _ + 1 1.5 'c' x do of let where then import `+
		"instance test data \n \n\n \t True", " ")
)

// randomEdit makes one change of the sorts that typing, cutting and pasting make.
func randomEdit(random *rand.Rand, text string) string {
	words := wordPattern.FindAllStringIndex(text, -1)
	if len(words) == 0 {
		return text + "x = 1\n"
	}
	word, other := words[random.IntN(len(words))], words[random.IntN(len(words))]
	lineAt := func(offset int) (start, end int) {
		line, _, _ := strings.Cut(text[offset:], "\n")
		return strings.LastIndex(text[:offset], "\n") + 1, min(offset+len(line)+1, len(text))
	}
	start, end := lineAt(word[0])
	otherStart, otherEnd := lineAt(other[0])
	otherWord := text[other[0]:other[1]]
	replace := func(from, to int, with string) string { return text[:from] + with + text[to:] }
	switch random.IntN(10) {
	case 0, 1, 2:
		return replace(word[0], word[1], otherWord)
	case 3:
		return replace(word[1], word[1], " "+otherWord)
	case 4:
		return replace(word[1], min(word[1]+1+random.IntN(3), len(text)), "")
	case 5:
		return replace(start, end, "")
	case 6:
		return replace(start, start, text[otherStart:otherEnd])
	case 7:
		return replace(start, start, []string{" ", "\n", "// scotch:allow unused-variable\n", otherWord + " = 1\n"}[random.IntN(4)])
	default:
		at := []int{word[1], start, max(end-1, 0)}[random.IntN(3)]
		return replace(at, at, keystrokes[random.IntN(len(keystrokes))])
	}
}
