package infer

// Error recovery. One mistake should get one message, so whatever an error leaves in doubt gets the
// type types.Unknown, which unifies with every type and has every instance. In
//
//	size = lenght [1, 2]
//	main = println (size + 1)
//
// the unknown name is a typed.Invalid, size becomes Unknown, and main is checked without complaint.

import (
	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// failedSince reports whether the group that began at start had an error, or relied on something that had.
func (c *checker) failedSince(start checkpoint) bool { return c.errors > start.errors }

// invalidate solves the variables of t by Unknown, because an error has cost us what would solve them.
func (c *checker) invalidate(t types.Type) {
	c.errors++
	if !c.overflowed {
		eachVariable(t, func(v *types.Var) { v.Link = types.Unknown })
	}
}

// invalidateSchemes hides the inferred types that an error may have made wrong.
func invalidateSchemes(bindings []*typed.Binding) {
	for _, b := range bindings {
		for _, value := range b.Variables {
			if value.Signature == nil {
				value.Scheme = types.Scheme{Type: types.Unknown}
			}
		}
	}
}

// invalidateConstraints makes constraints hold trivially, once an error has made them meaningless.
func invalidateConstraints(constraints []wanted) {
	for i := range constraints {
		constraints[i].Type = types.Unknown
	}
}

// tooLarge reports a type past types.MaxSize, once for each top-level group.
func (c *checker) tooLarge(span diag.Span) {
	c.errors++
	if c.overflowed {
		return
	}
	c.overflowed = true
	d := c.report(diag.LimitExceeded, span, "%s", words.TooLarge())
	d.Hint = "Give the type that keeps doubling a name with `data`."
}
