package grammar

import (
	"flag"
	"fmt"
	"go/scanner"
	gotoken "go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/testsuite/snapshot"
)

var (
	seed      = flag.Uint64("seed", 1, "the seed of the derived sentences")
	sentences = flag.Int("sentences", 5000, "how many programs to derive")
)

const (
	repository = "../.."
	start      = "file"
)

// betweenTokens holds the lexical rules that the syntax has no need to name.
var betweenTokens = []string{"SPACE", "COMMENT"}

// readPage also makes sure that every rule which is named exists, as the matcher and the deriver take for granted.
func readPage(t *testing.T) *Grammar {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(repository, "docs/grammar.md"))
	if err != nil {
		t.Fatal(err)
	}
	g, err := Read(string(page))
	if err != nil {
		t.Fatal(err)
	}
	for name, r := range g.rules {
		for _, used := range textsIn(r.body, reference) {
			if g.rules[used] == nil {
				t.Fatalf("%s names %s, which has no rule", name, used)
			}
		}
	}
	return g
}

// textsIn lists the literals or the references in a term.
func textsIn(t *term, f form) []string {
	var texts []string
	t.walk(func(part *term) {
		if part.form == f {
			texts = append(texts, part.text)
		}
	})
	return texts
}

// textsInSyntax lists the literals or the references in all the rules that are about tokens.
func textsInSyntax(g *Grammar, f form) []string {
	var texts []string
	for _, r := range g.rules {
		if !r.lexical {
			texts = append(texts, textsIn(r.body, f)...)
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// syntaxError gives the parser's first error in a text, or "".
func syntaxError(text string) string {
	_, problems := parse.File("", []byte(text))
	problems = slices.DeleteFunc(problems, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	if len(problems) == 0 {
		return ""
	}
	return fmt.Sprintf("%s, at %.40q", problems[0].Message, text[min(int(problems[0].Span.Start), len(text)):])
}

func TestEveryRuleIsReachable(t *testing.T) {
	g := readPage(t)
	reached := append([]string{start}, betweenTokens...)
	for i := 0; i < len(reached); i++ {
		for _, used := range textsIn(g.rules[reached[i]].body, reference) {
			if !slices.Contains(reached, used) {
				reached = append(reached, used)
			}
		}
	}
	slices.Sort(reached)
	snapshot.Equal(t, "the rules that can be reached", reached, slices.Sorted(maps.Keys(g.rules)))
}

func TestEveryTokenHasExamples(t *testing.T) {
	g := readPage(t)
	tokens := slices.DeleteFunc(textsInSyntax(g, reference), func(name string) bool { return !g.rules[name].lexical })
	snapshot.Equal(t, "the tokens in the table", slices.Sorted(maps.Keys(g.examples)), tokens)
	for _, name := range tokens {
		for _, example := range g.examples[name] {
			if !g.Spells(name, example) {
				t.Errorf("the example %s is not a %s", example, name)
			}
		}
	}
}

// fixedTokens finds the lexer's keywords, brackets and punctuation. It has no list to offer, but it must spell each of
// them somewhere, so this lexes every string in its source.
func fixedTokens(t *testing.T) []string {
	sources, err := filepath.Glob(filepath.Join(repository, "parse/*.go"))
	if err != nil {
		t.Fatal(err)
	}
	fixed := []string{"_"} // which the outline counts as a word
	for _, path := range sources {
		for _, text := range goStrings(t, path) {
			if isFixedToken(text) {
				fixed = append(fixed, text)
			}
		}
	}
	slices.Sort(fixed)
	return slices.Compact(fixed)
}

func goStrings(t *testing.T, path string) []string {
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var s scanner.Scanner
	s.Init(gotoken.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
	var texts []string
	for {
		_, kind, quoted := s.Scan()
		switch kind {
		case gotoken.EOF:
			return texts
		case gotoken.STRING:
			text, _ := strconv.Unquote(quoted)
			texts = append(texts, text)
		}
	}
}

func isFixedToken(text string) bool {
	_, outline, _ := parse.WithOutline("", []byte(text))
	if len(outline.Tokens) != 1 {
		return false
	}
	only := outline.Tokens[0]
	isWhole := int(only.Span.End-only.Span.Start) == len(text)
	// The outline also counts text that the lexer rejects as punctuation.
	isPunctuation := only.Class == parse.Punctuation && strings.Trim(text, `,;!#$%&*+./<=>?@\^|-~:`) == ""
	return isWhole && (isPunctuation || only.Class == parse.Keyword || only.Class == parse.Opener || only.Class == parse.Closer)
}

func TestEveryFixedTokenAppears(t *testing.T) {
	g := readPage(t)
	fixed := fixedTokens(t)

	literals := textsInSyntax(g, literal)
	for _, text := range fixed {
		if !slices.Contains(literals, text) {
			t.Errorf("no rule of the syntax has the token %s", text)
		}
	}

	listed := textsIn(g.rules["reserved"].body, literal)
	slices.Sort(listed)
	reserved := slices.DeleteFunc(fixed, func(text string) bool { return strings.ContainsAny(text, "()[]{},;") })
	snapshot.Equal(t, "the reserved words and operators", listed, reserved)
}

// places gives each token a program in which it can stand for the %s.
var places = map[string]string{
	"VAR": "f %s = 1", "CON": "data %s", "Q_VAR": "x = %s", "Q_CON": "x :: %s",
	"VAR_OP": "( %s ) = 1", "CON_OP": "data T = ( %s )", "Q_VAR_OP": "x = a + %s b", "Q_CON_OP": "f ( %s ) = 1",
	"VAR_INFIX": "a %s b = 1", "CON_INFIX": "data T = A %s B", "Q_VAR_INFIX": "x = a %s b", "Q_CON_INFIX": "f (a %s b) = 1",
	"PROPERTY": "x = (%s)", "MODULE": "import %s",
	"NUMBER": "f (- %s) = 1", "DIGIT": "prefix %s (~)", "CHAR": "f %s = 1", "STRING": "foreign %s f :: T",
	"OPEN": `x = %sa}"`, "MIDDLE": `x = "${a%sb}"`, "CLOSE": `x = "${a%s`,
	"LONG_OPEN": `x = %sa}"""`, "LONG_MIDDLE": `x = """${a%sb}"""`, "LONG_CLOSE": `x = """${a%s`,
	"SPACE": "data T {%s}", "COMMENT": "data T {%s\n}",
}

func TestDerivedTokensParse(t *testing.T) {
	const depth, spellings = 8, 200
	g := readPage(t)
	d := NewDeriver(g, *seed)
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(g.examples)), betweenTokens) {
		if places[name] == "" {
			t.Fatalf("%s has no entry in places", name)
		}
		for range spellings {
			text := strings.Join(d.Sentence(name, depth), "")
			if problem := syntaxError(fmt.Sprintf(places[name], text)); problem != "" {
				t.Errorf("the page makes %q a %s, but: %s", text, name, problem)
				break
			}
		}
	}
}

// spaced writes tokens on one line, with a space before each but a property.
func spaced(g *Grammar, tokens []string) string {
	var text strings.Builder
	for _, token := range tokens {
		if !g.Spells("PROPERTY", token) {
			text.WriteString(" ")
		}
		text.WriteString(token)
	}
	return text.String()
}

func TestDerivedProgramsParse(t *testing.T) {
	const leastDepth, depths = 4, 10
	g := readPage(t)
	d := NewDeriver(g, *seed)
	d.Never = map[string]string{"guards": "annotation"} // the page says in words where one may stand
	for i := range *sentences {
		tokens := d.Sentence(start, leastDepth+i%depths)
		if repeatsAParameter(g, tokens) {
			continue
		}
		text := spaced(g, tokens)
		if problem := syntaxError(text); problem != "" {
			t.Fatalf("the page allows\n%s\nbut: %s", text, problem)
		}
	}
	for name, r := range g.rules {
		if !r.lexical && !isCovered(r.body, d.Used) {
			t.Errorf("some part of the rule for %s was never derived", name)
		}
	}
}

// repeatsAParameter finds `data T a a`. The page says in words that the second `a` is a property, which braces cannot follow.
func repeatsAParameter(g *Grammar, tokens []string) bool {
	for i, token := range tokens {
		if token != "data" {
			continue
		}
		parameters := tokens[i+2:]
		for n := 0; n < len(parameters) && g.Spells("VAR", parameters[n]); n++ {
			if slices.Contains(parameters[:n], parameters[n]) {
				return true
			}
		}
	}
	return false
}

// isCovered reports whether every part of a term that can be in a sentence has been.
func isCovered(t *term, used map[*term]bool) bool {
	parts := t.parts
	if t.form == difference {
		parts = parts[:1]
	}
	return used[t] && !slices.ContainsFunc(parts, func(part *term) bool { return !isCovered(part, used) })
}

// mismatch says where a text that parses leaves the page's rules, or gives "".
func mismatch(g *Grammar, source []byte) string {
	module, outline, _ := parse.WithOutline("", source)
	tokens := lex(module.File.Text, 0)
	tokens = splitStrings(g, tokens)
	tokens = joinModuleNames(tokens)
	tokens = layoutOf(outline.Items).writeOut(tokens)
	var symbols []string
	for _, t := range tokens {
		symbols = append(symbols, t.text)
	}
	matches, furthest := g.Matches(start, symbols)
	if matches {
		return ""
	}
	stuck := tokens[min(furthest, len(tokens)-1)]
	line, _ := module.File.Position(int32(stuck.start))
	return fmt.Sprintf("line %d: no rule allows %s here", line, stuck.text)
}

func TestTheRepositorysProgramsMatch(t *testing.T) {
	g := readPage(t)
	count := 0
	for _, folder := range []string{"stdlib", "examples", "bench", "testsuite/run", "testsuite/check"} {
		err := filepath.WalkDir(filepath.Join(repository, folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".scotch" {
				return err
			}
			source, err := os.ReadFile(path)
			if err != nil || syntaxError(string(source)) != "" {
				return err // some cases are there for their syntax errors
			}
			count++
			if problem := mismatch(g, source); problem != "" {
				t.Errorf("%s: %s", path, problem)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if count == 0 {
		t.Error("found no programs")
	}
}

// Without this, a matcher that allowed everything would pass.
func TestMistakesDoNotMatch(t *testing.T) {
	g := readPage(t)
	for _, text := range []string{
		"x = ( 1", "x = 1 +", "let = 1", "x = f \\ y -> y", "x = do { y <- z }", "x = case y of { }", "x = lazy f y",
		"x = if a then b", "x = [ 1 , 2 , 3 .. 9 ]", "x = [ 1 , , ]", "f ( a , ) = 1", "f ( a | b , c ) = 1", "Just = 1", "M.x = 1",
		"x = 1 ; module m", "data T = a", "class C Int", "x :: Eq a => Ord a => a", "x = 1_", "x = 'ab'", `x = "\q"`,
	} {
		if matches, _ := g.Matches(start, strings.Fields(text)); matches {
			t.Errorf("the page allows %s", text)
		}
		if syntaxError(text) == "" {
			t.Errorf("the parser allows %s", text)
		}
	}
}
