package infer

import (
	"scotch/infer/typed"
	"scotch/types"
)

// results is the type that several branches or elements share. While the context does not fix it,
// the first of them is the reason for it.
type results struct {
	expectation
	sibling reasonKind // byEarlierBranch unless set
	begun   bool
}

// result checks the next branch or element. Once one disagrees with the first, either may be the
// odd one out, so the rest may have any type.
func (c *checker) result(e *typed.Expr, outcome *results) {
	setsType, reported := !outcome.begun && isOpen(outcome.Type), len(c.diagnostics)
	c.check(e, outcome.expectation)
	sibling := max(outcome.sibling, byEarlierBranch)
	if setsType {
		outcome.expectation = because(outcome.Type, reason{kind: sibling, span: (*e).Info().Span})
	} else if outcome.kind == sibling && len(c.diagnostics) > reported {
		if related := c.diagnostics[len(c.diagnostics)-1].Related; len(related) > 0 && related[0].Span == outcome.span {
			outcome.Type = types.Unknown
		}
	}
	outcome.begun = true
}

// column checks the next of the patterns that match one value. Once one does not fit, the fault may
// lie with the value, so the rest are compared only with each other.
func (c *checker) column(p *typed.Pattern, expected *expectation) {
	before := *p
	if c.pattern(p, *expected); *p != before && types.Head(expected.Type) != types.Unknown {
		*expected = because(c.fresh(), reason{})
	}
}
