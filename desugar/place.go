package desugar

// Each step in a program's own code has the exact place of the expression that it comes from, since a
// failure may be reported there. The library's steps have none, and so take that of their user.

import (
	"cmp"

	"scotch/core"
	"scotch/internal/diag"
	"scotch/runtime/abi"
)

// place returns where span starts, inside the function that is being built.
func (d *desugarer) place(span diag.Span) *core.Place {
	line, column := d.module.File.Position(span.Start)
	at := &core.Place{Path: d.module.File.Path, Line: line, Column: column, Library: d.module.Library}
	if d.current != nil && d.current.At != nil {
		at.In = d.current.At.In
		at.Anonymous = d.current.At.Anonymous
	}
	return at
}

// placeOfDefinition returns the place of a function or constant. One with no name counts as a lambda.
func (d *desugarer) placeOfDefinition(span diag.Span, name string) *core.Place {
	at := d.place(span)
	at.Anonymous = name == ""
	if name != "" {
		at.In = name
	}
	return at
}

// placeOfLambda returns the place of an anonymous function that starts at the current one.
func (d *desugarer) placeOfLambda() *core.Place {
	outer := cmp.Or(d.At, d.current.At)
	if outer == nil {
		return nil
	}
	at := *outer
	at.Anonymous = true
	return &at
}

// moveTo attributes the steps that follow to span.
func (d *desugarer) moveTo(span diag.Span) {
	if !d.module.Library {
		d.At = d.place(span)
	}
}

// fail ends the block with a failure at span.
func (d *desugarer) fail(span diag.Span, kind abi.FailureKind, message string) {
	outer := d.At
	d.moveTo(span)
	d.Fail(kind, message)
	d.At = outer
}

// failure returns work that ends the block because nothing has matched.
func (d *desugarer) failure(span diag.Span, message string) func() {
	return func() { d.fail(span, abi.NoMatch, message) }
}
