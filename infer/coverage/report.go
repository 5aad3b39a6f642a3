package coverage

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
)

// mostMissing is the number of rows that one warning lists.
const mostMissing = 10

// A site is where a match stands.
type site struct {
	kind    siteKind
	subject string // what a message calls it
	span    diag.Span
}

type siteKind int

const (
	inFunction siteKind = iota
	inCase
	inLambda
	inDeclaration
	inDo
	mayFail // in a guard or a comprehension
)

// part is what a message calls one clause of the match.
func (k siteKind) part() string {
	if k == inCase {
		return "arm"
	}
	return "clause"
}

func (c *checker) warn(d diag.Diagnostic) {
	d.File = c.file
	c.warnings = append(c.warnings, d)
}

func (c *checker) match(s site, clauses []*typed.Clause) {
	if len(clauses) == 0 || isTrivial(clauses) {
		return
	}
	m := newMatch(clauses)
	var gaps []*gap
	covered := finished
	if s.kind != mayFail {
		gaps, covered = m.gaps(mostMissing + 1)
	}
	reached := m.markReached()
	if covered == illTyped || reached == illTyped {
		return
	}
	if len(gaps) > 0 {
		c.incomplete(s, m, gaps, covered == finished && len(gaps) <= mostMissing)
	}
	if reached == finished {
		c.redundant(s, m)
	}
	if reached != finished || covered != finished && len(gaps) == 0 {
		c.tooComplex(s, covered == finished || len(gaps) > 0)
	}
}

// isTrivial recognises the commonest match: one clause that only names its arguments.
func isTrivial(clauses []*typed.Clause) bool {
	first := clauses[0]
	return len(clauses) == 1 && len(first.Branches) == 1 && len(first.Branches[0].Guards) == 0 &&
		!slices.ContainsFunc(first.Patterns, func(p typed.Pattern) bool {
			name, ok := p.(*typed.Capture)
			return !ok || name.Inner != nil
		})
}

func (c *checker) incomplete(s site, m *match, gaps []*gap, all bool) {
	d := diag.Diagnostic{Code: diag.IncompletePatterns, Span: s.span}
	if m.arity == 0 {
		d.Message = s.subject + " has no value if all its guards fail"
		d.Hint = "End with `| otherwise = ...`."
		c.warn(d)
		return
	}
	for _, g := range gaps[:min(len(gaps), mostMissing)] {
		d.Missing = append(d.Missing, m.print(c.file, g))
	}
	d.Message = s.subject + " does not match every value"
	if !all {
		d.Message += fmt.Sprintf("; there are more missing cases than the %d shown", len(d.Missing))
	}
	if slices.ContainsFunc(gaps, (*gap).hasOtherLiteral) {
		d.Notes = append(d.Notes, "Literals cannot list every value, so `_` also stands for those that are not listed.")
	}
	if slices.ContainsFunc(m.clauses, (*clause).mayFail) {
		d.Notes = append(d.Notes, "A guard other than `otherwise` or `True` is taken as able to fail.")
	}
	switch s.kind {
	case inFunction:
		d.Hint = "Add a clause for each missing case. The program stops if it meets one."
	case inCase:
		d.Hint = "Add an arm for each missing case. The program stops if it meets one."
	default:
		d.Hint = "Give the value a name, and handle each case with `case`. The program stops if it meets a missing one."
	}
	c.warn(d)
}

func (g *gap) hasOtherLiteral() bool {
	return g != nil && (g.head == head{} || g.rest.hasOtherLiteral())
}

// redundant blames the outermost thing that is dead: a clause, else its choices and guards.
func (c *checker) redundant(s site, m *match) {
	var catchAll *clause
	for _, clause := range m.clauses {
		if !clause.reached {
			c.deadClause(s, clause, catchAll)
			continue
		}
		for _, choice := range clause.choices {
			if !choice.reached && (choice.parent == nil || choice.parent.reached) {
				c.warn(diag.Diagnostic{
					Code: diag.RedundantPattern, Span: choice.source.Info().Span,
					Message: "this alternative can never match", Notes: []string{"Earlier patterns match everything that it does."},
					Hint: "Remove it.",
				})
			}
		}
		if !clause.mayFail() {
			c.deadGuards(clause.source.Branches[clause.certain:])
			if testsOf(clause.patterns, 0) == nil {
				catchAll = clause
			}
		}
	}
}

func (c *checker) deadClause(s site, dead, catchAll *clause) {
	part := s.kind.part()
	d := diag.Diagnostic{
		Code: diag.RedundantPattern, Span: c.head(dead.source),
		Message: "this " + part + " can never match", Hint: "Remove it, or move it above the more general " + part + ".",
	}
	if catchAll != nil {
		d.Related = []diag.Label{{File: c.file, Span: c.head(catchAll.source), Message: "this " + part + " matches everything, and is tried first"}}
	} else {
		d.Notes = []string{"The " + part + "s above it match everything that it does."}
	}
	c.warn(d)
}

// deadGuards takes a branch that is sure to be chosen, and those after it.
func (c *checker) deadGuards(branches []typed.Branch) {
	for _, dead := range branches[1:] {
		c.warn(diag.Diagnostic{
			Code: diag.RedundantPattern, Span: dead.Span, Message: "this guard is never tried",
			Related: []diag.Label{{File: c.file, Span: branches[0].Span, Message: "this guard always holds"}},
			Hint:    "Remove it, or move it above the guard that always holds.",
		})
	}
}

func (c *checker) tooComplex(s site, coverageKnown bool) {
	note := "It may miss some values, or have patterns that can never match."
	if coverageKnown {
		note = "It may have patterns that can never match."
	}
	c.warn(diag.Diagnostic{
		Code: diag.MatchTooComplex, Span: s.span, Message: s.subject + " has too many combinations of patterns to check",
		Notes: []string{note}, Hint: "Split it into smaller matches, each on a few of the values.",
	})
}

// head returns the part of a clause up to its last pattern, or up to the end of its name.
func (c *checker) head(clause *typed.Clause) diag.Span {
	if n := len(clause.Patterns); n > 0 {
		return c.through(clause.Span, clause.Patterns[n-1].Info().Span)
	}
	if end := strings.IndexAny(c.file.Slice(clause.Span), " \n\t"); end > 0 {
		return diag.Span{Start: clause.Span.Start, End: clause.Span.Start + int32(end)}
	}
	return clause.Span
}

// through cuts whole off after part, and after the closing parentheses that the typed tree forgets.
func (c *checker) through(whole, part diag.Span) diag.Span {
	end := min(max(part.End, whole.Start), whole.End)
	for i := end; i < whole.End && (c.file.Text[i] == ')' || c.file.Text[i] == ' '); i++ {
		if c.file.Text[i] == ')' {
			end = i + 1
		}
	}
	return diag.Span{Start: whole.Start, End: end}
}
