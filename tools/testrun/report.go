package testrun

import (
	"encoding/xml"
	"fmt"
	"strings"
	"time"

	"scotch/internal/diag"
)

// Line is the result in one line.
func (r Result) Line() string {
	line, _ := r.File.Position(r.NameSpan.Start)
	switch {
	case r.Verdict != Passed:
		return diag.Printable(fmt.Sprintf("FAIL %s (%s:%d)", r.Name, r.File.Path, line))
	case r.IsProperty():
		return diag.Printable(fmt.Sprintf("ok   %s (%s)", r.Name, count(r.Runs, "run")))
	}
	return diag.Printable("ok   " + r.Name)
}

// Details explains a failure, in lines.
func (r Result) Details() string {
	var text strings.Builder
	entry := func(label, content string) {
		content = diag.PrintableLines(strings.TrimSuffix(content, "\n"))
		fmt.Fprintf(&text, "     %s%s\n", label, strings.ReplaceAll(content, "\n", "\n     "+strings.Repeat(" ", len(label))))
	}
	if r.IsProperty() {
		entry("", fmt.Sprintf("counterexample, after %s:", count(r.Runs, "run")))
		for i, input := range r.Outcome.Inputs {
			entry("  ", r.File.Slice(r.Binding.Clauses[0].Patterns[i].Info().Span)+" = "+input)
		}
	}
	switch {
	case r.Message != "":
		entry("", r.Message)
	case r.Sides != nil:
		entry("line ", r.Sides[0])
		entry("  left:  ", r.Sides[1])
		entry("  right: ", r.Sides[2])
	default:
		entry("", "it gave False")
	}
	if r.Output != "" {
		entry("output: ", r.Output)
	}
	return text.String()
}

// Failures counts the tests that did not pass.
func Failures(results []Result) (failures int) {
	for _, result := range results {
		if result.Verdict != Passed {
			failures++
		}
	}
	return failures
}

// Summary is the last line of a report. It has the seed if that mattered.
func Summary(results []Result, seed uint64) string {
	failures := Failures(results)
	summary := fmt.Sprintf("%d passed, %d failed", len(results)-failures, failures)
	for _, result := range results {
		if result.IsProperty() {
			return fmt.Sprintf("%s (--seed %d)", summary, seed)
		}
	}
	return summary
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

type (
	junitTotals struct {
		Tests    int     `xml:"tests,attr"`
		Failures int     `xml:"failures,attr"`
		Errors   int     `xml:"errors,attr"` // always 0: a test that throws has failed like any other
		Time     seconds `xml:"time,attr"`
	}
	junitReport struct {
		XMLName xml.Name `xml:"testsuites"`
		junitTotals
		Suites []*junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitTotals
		Seed  junitProperty `xml:"properties>property"`
		Cases []junitCase   `xml:"testcase"`
	}
	junitProperty struct {
		Name  string `xml:"name,attr"`
		Value uint64 `xml:"value,attr"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		File    string        `xml:"file,attr"`
		Line    int           `xml:"line,attr"`
		Time    seconds       `xml:"time,attr"`
		Failure *junitFailure `xml:"failure"`
	}
	junitFailure struct {
		Message string `xml:"message,attr"`
		Details string `xml:",chardata"`
	}
	seconds time.Duration
)

func (s seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", time.Duration(s).Seconds()), nil
}

func (t *junitTotals) add(c junitCase) {
	t.Tests, t.Time = t.Tests+1, t.Time+c.Time
	if c.Failure != nil {
		t.Failures++
	}
}

// JUnit writes results as XML, with a suite for each file.
func JUnit(results []Result, seed uint64) ([]byte, error) {
	var report junitReport
	for i, r := range results {
		if i == 0 || r.File != results[i-1].File {
			report.Suites = append(report.Suites, &junitSuite{Name: r.File.Path, Seed: junitProperty{"seed", seed}})
		}
		suite, c := report.Suites[len(report.Suites)-1], r.junit()
		suite.Cases = append(suite.Cases, c)
		suite.add(c)
		report.add(c)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	return []byte(xml.Header + string(text) + "\n"), err
}

func (r Result) junit() junitCase {
	c := junitCase{Name: r.Name, Class: r.Binding.Value.Module, File: r.File.Path, Time: seconds(r.Duration)}
	c.Line, _ = r.File.Position(r.NameSpan.Start)
	switch {
	case r.Verdict == Passed:
	case r.Message != "":
		c.Failure = &junitFailure{r.Message, r.Details()}
	case r.Sides != nil:
		c.Failure = &junitFailure{fmt.Sprintf("left: %s, right: %s", r.Sides[1], r.Sides[2]), r.Details()}
	default:
		c.Failure = &junitFailure{"it gave False", r.Details()}
	}
	return c
}
