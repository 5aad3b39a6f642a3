package release

import (
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func TestCaseIsReadAndWritten(t *testing.T) {
	const text = "About.\n-- file a b/c --\none\r\ntwo\n\\ no newline\n-- $ x -- y --\n-- exit 2 --\n-- stdout --\n-- stderr has --\nz\n"
	c, err := parseCase("name", text)
	must(t, err)
	snapshot.Equal(t, "the case", c, &Case{Name: "name", Comment: "About.\n", Steps: []*Step{{
		Files:    []File{{"a b/c", "one\r\ntwo"}},
		Command:  "x -- y",
		ExitCode: 2,
		Expected: []Expectation{{"stdout", "", ""}, {"stderr", "has", "z\n"}},
	}}})
	snapshot.Equal(t, "its text", c.String(), text)
}

func TestMalformedCasesAreRefused(t *testing.T) {
	for _, text := range []string{
		"",
		"-- stdout --\n",
		"-- $ x --\nstray\n",
		"-- $ x --\n-- file unused --\n",
		"-- $ x --\n-- exit one --\n",
		"-- $ x --\n-- stdout jsno --\n",
		"-- $ x --\n-- stdot --\n",
	} {
		if _, err := parseCase("name", text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestExitCodeIsCompared(t *testing.T) {
	step := Step{ExitCode: 1}
	snapshot.Equal(t, "the breaks", step.Breaks(Outcome{ExitCode: 2}, nil), []string{"the exit code is 2, not 1"})
}

// samples holds a recorded output in each format.
var samples = map[string]string{
	"":        "one\n",
	"has":     "a.scotch:1:2: thrown\n",
	"message": "text\n",
	"human":   "a.scotch:1:2: error[syntax]: text\n  1 | x\n",
	"github":  "::error file=a.scotch,line=1,title=syntax::text\n",
	"json":    `{"diagnostics": [{"severity": "error", "code": "syntax", "line": 1, "message": "text", "notes": ["note"]}]}`,
	"junit":   `<testsuites tests="1" time="0.1"><testcase name="a"><failure message="text">text</failure></testcase></testsuites>`,
	"sarif": `{"runs": [{"results": [{"level": "error", "ruleIndex": 0, "ruleId": "syntax", "message": {"text": "t"}}],
		"tool": {"driver": {"version": "0.1.0", "rules": [{"id": "syntax"}, {"id": "unused-import"}]}}}]}`,
}

func TestWhatMayChangeInAnOutput(t *testing.T) {
	const allowed = ""
	for _, c := range []struct {
		format string
		edits  []string // pairs of old and new text
		want   string   // part of the break
	}{
		{"", []string{"one", "two"}, "it differs"},
		{"has", []string{"\n", "\n  in main (a.scotch:1)\n"}, allowed},
		{"has", []string{":2:", ":3:"}, "is missing"},
		{"message", []string{"text", "a.scotch:1:1: better"}, allowed},
		{"message", []string{"text", ""}, "no message"},

		{"human", []string{"text", "better"}, allowed},
		{"human", []string{"| x\n", "| x\nb.scotch:1:1: warning[new]: text\n"}, allowed},
		{"human", []string{"| x\n", "| x\nb.scotch:1:1: warning[unused-import]: text\n"}, "has 2 elements, not 1"},
		{"human", []string{"| x\n", "| x\nb.scotch:1:1: error[new]: text\n"}, "has 2 elements, not 1"},
		{"human", []string{":2:", ":3:"}, "column is 3, not 2"},

		{"github", []string{"::text", ",more=1::better\n::warning title=new::text"}, allowed},
		{"github", []string{"line=1,", ""}, "line is missing"},
		{"github", []string{"::error", "::warning"}, "command is warning"},
		{"github", []string{"text\n", "text\nnoise\n"}, "not a workflow command"},

		{"json", []string{`"text"`, `"better", "more": 1`, `"note"`, `"a", "b"`}, allowed},
		{"json", []string{`[{`, `[{"severity": "warning", "code": "new"}, {`}, allowed},
		{"json", []string{`"syntax"`, `"grammar"`}, "code is grammar, not syntax"},
		{"json", []string{`"line": 1`, `"line": "1"`}, "line has type string"},
		{"json", []string{`"message"`, `"title"`}, "message is missing"},
		{"json", []string{`["note"]`, `null`}, "notes has type <nil>"},
		{"json", []string{`"note"`, `{}`}, "notes[0] has type"},
		{"json", []string{`]}]}`, `]}]} noise`}, "cannot read the report"},

		{"junit", []string{`"0.1"`, `"0.2" skipped="0"`, "text", "better"}, allowed},
		{"junit", []string{"failure", "error"}, "<failure> is missing"},
		{"junit", []string{`tests="1"`, `tests="2"`}, "tests is 2, not 1"},

		{"sarif", []string{`"rules": [`, `"rules": [{"id": "new"}, `, `"ruleIndex": 0`, `"ruleIndex": 1`, "0.1.0", "0.2.0"}, allowed},
		{"sarif", []string{`"results": [`, `"results": [{"level": "warning", "ruleIndex": 2, "ruleId": "new"}, `,
			`"unused-import"}`, `"unused-import"}, {"id": "new"}`}, allowed},
		{"sarif", []string{`"rules": [`, `"rules": [{"id": "new"}, `}, "rule 0 is not syntax"},
		{"sarif", []string{`, {"id": "unused-import"}`, ""}, "rules.unused-import is missing"},
		{"sarif", []string{`"version": "0.1.0",`, ""}, "version is missing"},
	} {
		recorded := samples[c.format]
		got := strings.NewReplacer(c.edits...).Replace(recorded)
		if got == recorded {
			t.Errorf("%q changes nothing in %s", c.edits, recorded)
		}
		breaks := formats[c.format](recorded, got, []string{"syntax", "unused-import"})
		requireBreak(t, got, breaks, c.want)
	}
}

// requireBreak wants a break that holds a phrase, or no break if the phrase is empty.
func requireBreak(t *testing.T, what string, breaks []string, phrase string) {
	t.Helper()
	const shown = 20
	all := strings.Join(breaks, "\n")
	switch {
	case phrase == "" && len(breaks) > 0:
		t.Errorf("%s has %d breaks, among them:\n%s", what, len(breaks), strings.Join(breaks[:min(len(breaks), shown)], "\n"))
	case !strings.Contains(all, phrase):
		t.Errorf("%s: no break has %q among:\n%s", what, phrase, all)
	}
}
