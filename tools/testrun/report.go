package testrun

import (
	"fmt"
	"slices"
	"strings"

	"scotch/internal/diag"
)

// Line is the result in one line.
func (r Result) Line() string {
	switch {
	case r.Verdict != Passed:
		return diag.Printable(fmt.Sprintf("FAIL %s (%s:%d)", r.Name, r.File.Path, r.lineNumber()))
	case r.IsProperty():
		return diag.Printable(fmt.Sprintf("ok   %s (%s)", r.Name, count(r.Runs, "run")))
	default:
		return diag.Printable("ok   " + r.Name)
	}
}

func (r Result) lineNumber() int {
	line, _ := r.File.Position(r.NameSpan.Start)
	return line
}

const (
	// margin aligns the details with the name in a Line.
	margin = "     "
	// gaveFalse describes a failure of which nothing more is known.
	gaveFalse = "it gave False"
)

// Details explains a failure, in lines.
func (r Result) Details() string {
	var text strings.Builder
	// entry aligns the later lines of content with its first.
	entry := func(label, content string) {
		content = diag.PrintableLines(strings.TrimSuffix(content, "\n"))
		content = strings.ReplaceAll(content, "\n", "\n"+margin+strings.Repeat(" ", len(label)))
		text.WriteString(margin + label + content + "\n")
	}
	if r.IsProperty() {
		entry("", fmt.Sprintf("counterexample, after %s:", count(r.Runs, "run")))
		for i, input := range r.Outcome.Inputs {
			pattern := r.Binding.Clauses[0].Patterns[i]
			entry("  ", r.File.Slice(pattern.Info().Span)+" = "+input)
		}
	}
	switch {
	case r.Message != "":
		entry("", r.Message)
	case r.Comparison != nil:
		entry("line ", r.Comparison.Place)
		entry("  left:  ", r.Comparison.Left)
		entry("  right: ", r.Comparison.Right)
	default:
		entry("", gaveFalse)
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
	if slices.ContainsFunc(results, Result.IsProperty) {
		return fmt.Sprintf("%s (--seed %d)", summary, seed)
	}
	return summary
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
