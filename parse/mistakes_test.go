package parse

import (
	"os"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// mistakes reads the sources in testdata/mistakes.txt, each under a line `=== title`.
func mistakes(t testing.TB) (titles, sources []string) {
	text, err := os.ReadFile("testdata/mistakes.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(string(text), "=== ")[1:] {
		title, source, _ := strings.Cut(section, "\n")
		titles = append(titles, title)
		sources = append(sources, source)
	}
	return titles, sources
}

func TestMessages(t *testing.T) {
	var out strings.Builder
	titles, sources := mistakes(t)
	for i, source := range sources {
		module, problems := File("a.scotch", []byte(source))
		s := shaper{file: module.File}
		s.shape(module.Decls)
		problems = append(problems, s.problems...)
		if len(problems) == 0 {
			t.Errorf("%s: no error", titles[i])
		}
		out.WriteString("=== " + titles[i] + "\n" + source + "---\n" + diag.Human(problems, false) + "\n")
	}
	snapshot.Match(t, "testdata/mistakes.snap", out.String())
}
