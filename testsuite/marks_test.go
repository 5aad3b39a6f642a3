package testsuite

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// A diagnostic is an element of the JSON report.
type diagnostic struct {
	Severity, Code, Message, File    string
	Line, Column, EndLine, EndColumn int
	Notes, Missing                   []string
	Fixes                            []json.RawMessage
}

func (d diagnostic) text() string {
	return strings.Join(slices.Concat([]string{d.Message}, d.Notes, d.Missing), "\n")
}

func (d diagnostic) place() string { return fmt.Sprintf("%s:%d %s", d.File, d.Line, d.Code) }

func (r result) diagnostics() []diagnostic {
	r.t.Helper()
	var report struct{ Diagnostics []diagnostic }
	decoder := json.NewDecoder(strings.NewReader(r.stdout))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&report)
	r.require(err == nil && report.Diagnostics != nil, "a JSON report (%v)", err).complains("")
	return report.Diagnostics
}

// reports wants a JSON report of just these diagnostics, each written "file:line code".
func (r result) reports(want ...string) result {
	r.t.Helper()
	var got []string
	for _, d := range r.diagnostics() {
		got = append(got, d.place())
	}
	snapshot.Equal(r.t, fmt.Sprintf("the report of %q", r.line), got, want)
	return r
}

// A mark is a comment that expects a diagnostic.
type mark struct {
	diagnostic
	pattern *regexp.Regexp
}

func (m mark) matches(d diagnostic) bool {
	return d.place() == m.place() && d.Severity == m.Severity && m.pattern.MatchString(d.text())
}

var (
	markComment = regexp.MustCompile(`// *(ERROR|WARNING)\b.*`)
	oneMark     = regexp.MustCompile(`(ERROR|WARNING) +([a-z-]+)(?: +"((?:[^"\\]|\\.)*)")?`)
)

func readMarks(s shell, sources []string) (marks []mark) {
	for _, source := range sources {
		for i, line := range strings.Split(s.read(source), "\n") {
			comment := markComment.FindString(line)
			if rest := strings.Trim(oneMark.ReplaceAllString(comment, ""), "/ \r"); rest != "" {
				s.Fatalf("%s:%d: cannot read %q in the mark", source, i+1, rest)
			}
			for _, parts := range oneMark.FindAllStringSubmatch(comment, -1) {
				pattern, err := regexp.Compile(parts[3])
				s.must(err)
				expected := diagnostic{File: source, Line: i + 1, Severity: strings.ToLower(parts[1]), Code: parts[2]}
				marks = append(marks, mark{expected, pattern})
			}
		}
	}
	return marks
}

// checkMarks wants a source file to give the marked diagnostics and no others.
func checkMarks(s shell, source string, marks []mark) {
	fromCheck := slices.DeleteFunc(slices.Clone(marks), needsBuild)
	command := []string{"check", "--format", "json", source}
	for _, m := range marks {
		if diag.Code(m.Code).IsOptIn() {
			command = append(command, "--warn", m.Code)
		}
	}
	checked := s.scotch(command...)
	unmatched := checked.diagnostics()
	for _, m := range fromCheck {
		if i := slices.IndexFunc(unmatched, m.matches); i >= 0 {
			unmatched = slices.Delete(unmatched, i, i+1)
		} else {
			s.Errorf("%s: expected a %s matching %q", m.place(), m.Severity, m.pattern)
		}
	}
	for _, d := range unmatched {
		s.Errorf("%s: unexpected %s: %s", d.place(), d.Severity, d.text())
	}
	if s.Failed() {
		return
	}
	if slices.ContainsFunc(fromCheck, isError) {
		checked.exits(1)
	} else {
		checked.exits(0)
	}
	if slices.ContainsFunc(marks, isError) {
		refuseToBuild(s, source, marks)
	}
}

func isError(m mark) bool { return m.Severity == "error" }

// needsBuild reports whether a mark is for a diagnostic that `scotch check` never gives.
func needsBuild(m mark) bool { return m.Code == "missing-main" || m.Code == "undefined-symbol" }

func refuseToBuild(s shell, source string, marks []mark) {
	output := shell{T: s.T, folder: s.TempDir()}
	built := s.scotch("build", source, "-o", filepath.Join(output.folder, "program")).exits(1).prints("")
	built.require(!output.exists("program"), "no executable")
	for _, m := range marks {
		heading := fmt.Sprintf(`(?m)^%s:%d:\d+: %s\[%s\]: `, regexp.QuoteMeta(m.File), m.Line, m.Severity, m.Code)
		built.require(regexp.MustCompile(heading).MatchString(built.stderr), "a message like %s", heading)
	}
}
