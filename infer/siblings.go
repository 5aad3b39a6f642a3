package infer

// Expressions or patterns that must all have one type. In `['a', "b", "c"]` the second element is
// reported, with the first as the reason. Either may be the odd one out, so the third is let be.

import (
	"scotch/infer/typed"
	"scotch/types"
)

// siblings is what is expected of several branches or elements. Unless the context fixes their type,
// the first of them becomes the reason for it.
type siblings struct {
	expectation
	areElements bool // of a list or a range, and not branches
	begun       bool // the first has been checked
}

func (s *siblings) byFirst() reasonKind {
	if s.areElements {
		return byEarlierElement
	}
	return byEarlierBranch
}

// sibling checks the next branch or element.
func (c *checker) sibling(slot *typed.Expr, shared *siblings) {
	decidesType := !shared.begun && isOpen(shared.Type)
	shared.begun = true
	reported := len(c.diagnostics)
	c.check(slot, shared.expectation)
	switch {
	case decidesType:
		shared.expectation = because(shared.Type, reason{kind: shared.byFirst(), span: (*slot).Info().Span})
	case len(c.diagnostics) > reported && shared.kind == shared.byFirst():
		related := c.diagnostics[len(c.diagnostics)-1].Related
		disagreesWithFirst := len(related) > 0 && related[0].Span == shared.span
		if disagreesWithFirst {
			shared.Type = types.Unknown
		}
	}
}

// column checks the next of the patterns that match one value. Once one does not fit, the fault may
// lie with the value, so the rest are compared only with each other.
func (c *checker) column(slot *typed.Pattern, expected *expectation) {
	written := *slot
	c.pattern(slot, *expected)
	becameInvalid := *slot != written
	if becameInvalid && types.Head(expected.Type) != types.Unknown {
		*expected = because(c.fresh(), reason{})
	}
}
