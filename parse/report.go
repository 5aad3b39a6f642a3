package parse

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/internal/diag"
)

// A mistake is the wording of a syntax error.
type mistake struct{ message, hint string }

func (m mistake) at(span diag.Span) diag.Diagnostic {
	return diag.Diagnostic{Code: diag.Syntax, Span: span, Message: m.message, Hint: m.hint}
}

// A reporter collects the diagnostics for one file.
type reporter struct {
	file     *diag.File
	problems []diag.Diagnostic
}

// aborted is the panic that gives up on the whole file.
type aborted struct{}

func (r *reporter) add(d diag.Diagnostic) {
	// An item is read twice if its end was misjudged.
	isSame := func(old diag.Diagnostic) bool { return old.Span == d.Span && old.Message == d.Message }
	if slices.ContainsFunc(r.problems, isSame) {
		return
	}
	if len(r.problems) == maxProblems {
		r.exceed(d.Span, mistake{
			fmt.Sprintf("this file has more than %d syntax errors, so the rest was not read", maxProblems),
			"Check that it is Scotch source.",
		})
	}
	d.File = r.file
	r.problems = append(r.problems, d)
}

// report records a syntax error after which reading can go on.
func (r *reporter) report(span diag.Span, message, hint string) {
	r.add(mistake{message, hint}.at(span))
}

// exceed reports a limit and gives up on the file.
func (r *reporter) exceed(span diag.Span, m mistake) {
	d := m.at(span)
	d.Code = diag.LimitExceeded
	d.File = r.file
	r.problems = append(r.problems, d)
	panic(aborted{})
}

// untilAbort runs work, which ends early if it exceeds a limit.
func (r *reporter) untilAbort(work func()) {
	defer func() {
		cause := recover()
		if cause != nil && cause != (aborted{}) {
			panic(cause)
		}
	}()
	work()
}

func (r *reporter) sorted() []diag.Diagnostic {
	slices.SortStableFunc(r.problems, func(a, b diag.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r.problems
}

// hasProblemIn reports whether the latest problem starts within a span.
func (r *reporter) hasProblemIn(s diag.Span) bool {
	if len(r.problems) == 0 {
		return false
	}
	start := r.problems[len(r.problems)-1].Span.Start
	return start >= s.Start && start < s.End
}

func (r *reporter) lineOf(offset int32) int {
	line, _ := r.file.Position(offset)
	return line
}

func span(start, end int) diag.Span { return diag.Span{Start: int32(start), End: int32(end)} }

// quote puts source text in backquotes, shortened if it is long.
func quote(text string) string {
	const longest = 40
	characters := 0
	for i, r := range text {
		characters++
		if characters > longest || r == '\n' {
			return "`" + text[:i] + "...`"
		}
	}
	return "`" + text + "`"
}
