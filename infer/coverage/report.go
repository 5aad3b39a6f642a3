package coverage

// The warnings.

import (
	"fmt"
	"slices"

	"scotch/infer/flow"
	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// mostMissing is the number of rows that one warning lists.
const mostMissing = 10

// part is what a message calls one clause of the match.
func part(s *flow.Match) string {
	if s.Kind == flow.InCase {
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
func (c *checker) incomplete(s *flow.Match, m *match, missing [][]*shape, allShown bool) {
	if len(missing) == 0 {
		return
	}
	d := diag.Diagnostic{Code: diag.IncompletePatterns, Span: s.Span(c.file)}
	if m.arity == 0 {
		d.Message = s.Subject() + " has no value if all its guards fail"
		d.Hint = "End with `| otherwise = ...`."
		c.warn(d)
		return
	}
	d.Missing = m.printAll(c.file, c.declaration, missing)
	d.Message = s.Subject() + " does not match every value"
	if !allShown {
		d.Message += fmt.Sprintf("; there are more missing cases than the %d shown", len(d.Missing))
	}
	if slices.ContainsFunc(missing, hasOtherLiteral) {
		d.Notes = append(d.Notes, "Literals cannot list every value, so `_` also stands for those that are not listed.")
	}
	if slices.ContainsFunc(m.clauses, (*clause).mayFail) {
		d.Notes = append(d.Notes, "A guard other than `otherwise` is taken as able to fail, unless patterns show that it cannot.")
	}
	switch s.Kind {
	case flow.InFunction:
		d.Hint = "Add a clause for each missing case. The program stops if it meets one."
	case flow.InCase:
		d.Hint = "Add an arm for each missing case. The program stops if it meets one."
	default:
		d.Hint = "Give the value a name, and handle each case with `case`. The program stops if it meets a missing one."
	}
	c.warn(d)
}

// redundant blames the outermost thing that is dead: a clause, else its choices and guards.
func (c *checker) redundant(s *flow.Match, m *match) {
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

func (c *checker) deadClause(s *flow.Match, dead, catchAll *clause) {
	part := part(s)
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
func (c *checker) tooComplex(s *flow.Match, exhaustivenessKnown bool) {
	note := "It may miss some values, or have patterns that can never match."
	if exhaustivenessKnown {
		note = "It may have patterns that can never match."
	}
	c.warn(diag.Diagnostic{
		Code:    diag.MatchTooComplex,
		Span:    s.Span(c.file),
		Message: s.Subject() + " has too many combinations of patterns to check",
		Notes:   []string{note},
		Hint:    "Split it into smaller matches, each on a few of the values.",
	})
}

func (c *checker) clauseHead(clause *typed.Clause) diag.Span { return flow.ClauseHead(c.file, clause) }

// partialProperty warns of reading a property that the record may lack.
func (c *checker) partialProperty(read flow.Access, lacking []string) {
	c.warn(diag.Diagnostic{
		Code:    diag.PartialProperty,
		Span:    read.Property.Span,
		Message: fmt.Sprintf("not every `%s` has the property `%s`", read.Data.Name, read.Property.Name),
		Notes:   []string{fmt.Sprintf("This fails for %s.", words.Some(lacking, "and"))},
		Hint:    "Match on the constructors instead, so that each one is handled.",
	})
}
