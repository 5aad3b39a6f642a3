package parse

import (
	"fmt"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

func TestMixedIndentation(t *testing.T) {
	for _, c := range []struct{ name, source, lines string }{
		{"tabs alone", "f = do\n→when a $ do\n→→b\n→let y = case x of\n→→A -> 1\n→c", ""},
		{"tabs alone, also after where", "f = a\n→where→a = 1\n→→b = 2", ""},
		{"tabs, then spaces", "f = do\n→let a = 1\n→    b = 2\n→g a\n→  b", ""},
		{"one style for each declaration", "f = do\n→a\n→b\ng = do\n  a\n  b", ""},
		{"deeper at every width", "f = do\n  g\n  →a\n→→→b", ""},
		{"a continuation of the top level", "f = a\n    + b\n→+ c", ""},
		{"words whose column means nothing", "f = do\n    if a\n→then b\n→else c\n→where\n→→a = 1", ""},
		{"braces", "f = do {\n    a;\n→b\n}", ""},
		{"tabs in comments and strings", "f = do\n  a \"→\" //→b\n→// c\n  d", ""},
		{"joins the inner block", "f = do\n    when a $ do\n        b\n→c", "4"},
		{"continues a statement", "f = do\n    a\n→b", "3"},
		{"lines up only at 8", "f = do\n→a\n        b", "3"},
		{"a tab inside the line", "f = let→a = 1\n        b = 2 in a", "2"},
		{"opens a block", "f = do\n    when a $ do\n→b", "3"},
		{"where, of the arm or the function", "f = case x of\n    A -> y\n→where y = 1", "3"},
		{"arms of a lambda", "f = \\case\n        A -> 1\n→B -> 2", "3"},
		{"once for each declaration", "f = do\n    a\n→b\n→c\ng = 1\nh = do\n    a\n→b", "3 8"},
	} {
		module, problems := File("a.scotch", []byte(strings.ReplaceAll(c.source, "→", "\t")))
		var lines []string
		for _, d := range problems {
			snapshot.Equal(t, c.name, d.Code, diag.MixedIndentation)
			line, _ := module.File.Position(d.Span.Start)
			lines = append(lines, fmt.Sprint(line))
		}
		snapshot.Equal(t, c.name, strings.Join(lines, " "), c.lines)
		snapshot.Equal(t, c.name+": broken", module.Broken, false)
	}
}

func TestAWarningDoesNotSpoilAnInput(t *testing.T) {
	const block = "do\n        a\n\tb"
	for text, isStatement := range map[string]bool{block: true, "f = " + block: false} {
		module, statement, problems := Input("", []byte(text))
		if len(problems) != 1 || problems[0].Code != diag.MixedIndentation {
			t.Errorf("%q gives %v", text, problems)
		}
		if isStatement && statement == nil || !isStatement && len(module.Decls) != 1 {
			t.Errorf("%q was not read", text)
		}
	}
}
