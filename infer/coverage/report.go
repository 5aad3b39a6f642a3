package coverage

// The warnings.

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
)

// mostMissing is the number of rows that one warning lists.
const mostMissing = 10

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

func (c *checker) label(span diag.Span, message string) []diag.Label {
	return []diag.Label{{File: c.file, Span: span, Message: message}}
}

// incomplete reports the values that a match misses.
func (c *checker) incomplete(s site, m *match, missing []*witness, allShown bool) {
	d := diag.Diagnostic{Code: diag.IncompletePatterns, Span: s.span}
	if m.arity == 0 {
		d.Message = s.subject + " has no value if all its guards fail"
		d.Hint = "End with `| otherwise = ...`."
		c.warn(d)
		return
	}
	for _, w := range missing[:min(len(missing), mostMissing)] {
		d.Missing = append(d.Missing, m.print(c.file, w))
	}
	d.Message = s.subject + " does not match every value"
	if !allShown {
		d.Message += fmt.Sprintf("; there are more missing cases than the %d shown", len(d.Missing))
	}
	if slices.ContainsFunc(missing, (*witness).hasOtherLiteral) {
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

// redundant blames the outermost thing that is dead: a clause, else its choices and guards.
func (c *checker) redundant(s site, m *match) {
	var catchAll *clause // the clause that matches everything, once there has been one
	for _, clause := range m.clauses {
		if !clause.reached {
			c.deadClause(s, clause, catchAll)
			continue
		}
		c.deadChoices(clause)
		if !clause.mayFail() {
			c.deadGuards(clause.source.Branches[clause.certain:])
			if allWildcards(clause.patterns) {
				catchAll = clause
			}
		}
	}
}

func (c *checker) deadClause(s site, dead, catchAll *clause) {
	part := s.kind.part()
	d := diag.Diagnostic{
		Code:    diag.RedundantPattern,
		Span:    c.clauseHead(dead.source),
		Message: "this " + part + " can never match",
		Hint:    "Remove it, or move it above the more general " + part + ".",
	}
	if catchAll != nil {
		d.Related = c.label(c.clauseHead(catchAll.source), "this "+part+" matches everything, and is tried first")
	} else {
		d.Notes = []string{"The " + part + "s above it match everything that it does."}
	}
	c.warn(d)
}

func (c *checker) deadChoices(clause *clause) {
	for _, choice := range clause.choices {
		insideDeadChoice := choice.parent != nil && !choice.parent.reached
		if choice.reached || insideDeadChoice {
			continue
		}
		c.warn(diag.Diagnostic{
			Code:    diag.RedundantPattern,
			Span:    choice.source.Info().Span,
			Message: "this alternative can never match",
			Notes:   []string{"Earlier patterns match everything that it does."},
			Hint:    "Remove it.",
		})
	}
}

// deadGuards takes a branch that is sure to be chosen, and those after it.
func (c *checker) deadGuards(branches []typed.Branch) {
	for _, dead := range branches[1:] {
		c.warn(diag.Diagnostic{
			Code:    diag.RedundantPattern,
			Span:    dead.Span,
			Message: "this guard is never tried",
			Related: c.label(branches[0].Span, "this guard always holds"),
			Hint:    "Remove it, or move it above the guard that always holds.",
		})
	}
}

// tooComplex says which questions a search left open when it ran out of budget.
func (c *checker) tooComplex(s site, exhaustivenessKnown bool) {
	note := "It may miss some values, or have patterns that can never match."
	if exhaustivenessKnown {
		note = "It may have patterns that can never match."
	}
	c.warn(diag.Diagnostic{
		Code:    diag.MatchTooComplex,
		Span:    s.span,
		Message: s.subject + " has too many combinations of patterns to check",
		Notes:   []string{note},
		Hint:    "Split it into smaller matches, each on a few of the values.",
	})
}

// clauseHead returns the part of a clause up to its last pattern, or up to the end of its name.
func (c *checker) clauseHead(clause *typed.Clause) diag.Span {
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
