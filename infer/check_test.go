package infer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/infer"
	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// A file in testdata holds cases, each under a line `//// title`. A case marks each diagnostic on its
// line with `// ERROR code` or `// WARNING code`, and may state types with `//= name :: type`.
// A case with a `module` line can be imported by the later ones. Where there are diagnostics, the
// `.txt` file beside it holds them as a user reads them.
type testCase struct{ title, source string }

var (
	diagnosticMark = regexp.MustCompile(`(?:ERROR|WARNING) ([a-z-]+)`)
	typeMark       = regexp.MustCompile(`(?m)^//= (.*)$`)
)

func caseFiles(t testing.TB) map[string][]testCase {
	paths, _ := filepath.Glob("testdata/*.scotch")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	files := map[string][]testCase{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range strings.Split(string(text), "//// ")[1:] {
			title, source, _ := strings.Cut(section, "\n")
			files[path] = append(files[path], testCase{title, strings.TrimSpace(source) + "\n"})
		}
	}
	return files
}

func TestCases(t *testing.T) {
	for path, cases := range caseFiles(t) {
		name := strings.TrimSuffix(path, ".scotch")
		t.Run(filepath.Base(name), func(t *testing.T) {
			p := newProgram()
			var messages strings.Builder
			for _, c := range cases {
				result := p.check(withoutMarks(c.source))
				compareWithMarks(t, c, result)
				if len(result.Diagnostics) > 0 {
					fmt.Fprintf(&messages, "==== %s\n\n%s\n", c.title, diag.Human(result.Diagnostics, false))
				}
			}
			if messages.Len() > 0 {
				snapshot.Match(t, name+".txt", messages.String())
			}
		})
	}
}

func withoutMarks(source string) string {
	return regexp.MustCompile(` *// (ERROR|WARNING) .*`).ReplaceAllString(source, "")
}

func compareWithMarks(t *testing.T, c testCase, result *infer.Result) {
	var got, want []string
	for i, line := range strings.Split(c.source, "\n") {
		for _, mark := range diagnosticMark.FindAllStringSubmatch(line, -1) {
			want = append(want, fmt.Sprint(i+1, " ", mark[1]))
		}
	}
	for _, d := range result.Diagnostics {
		line, _ := d.File.Position(d.Span.Start)
		got = append(got, fmt.Sprint(line, " ", d.Code))
	}
	snapshot.Equal(t, c.title+": the list of diagnostics", got, want)
	for _, mark := range typeMark.FindAllStringSubmatch(c.source, -1) {
		if signatures := result.Signatures(); !slices.Contains(signatures, mark[1]) {
			t.Errorf("%s: %q is not among\n%s", c.title, mark[1], strings.Join(signatures, "\n"))
		}
	}
	if !diag.HasErrors(result.Diagnostics) && !strings.Contains(c.source, "import missing") {
		if err := verify(result.Module); err != nil {
			t.Errorf("%s: %v", c.title, err)
		}
	}
}

func TestEntryPoint(t *testing.T) {
	if main, d := newProgram().check("main = return ()").Main(); d != nil || main.Scheme.String() != "IO ()" {
		t.Errorf("got %v and %v", main, d)
	}
	_, d := newProgram().check("mian = println 1").Main()
	if d == nil || d.Code != diag.MissingMain || !strings.Contains(d.Hint, "`mian`") {
		t.Errorf("got %v", d)
	}
}
