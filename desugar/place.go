package desugar

import (
	"scotch/core"
	"scotch/internal/diag"
)

// place returns where span starts in the current module.
func (d *desugarer) place(span diag.Span) *core.Place {
	line, column := d.module.File.Position(span.Start)
	return &core.Place{Path: d.module.File.Path, Line: line, Column: column}
}

// moveTo attributes the steps that follow to the line of span. The library's steps have no place, so
// that they take that of their caller when they are inlined.
func (d *desugarer) moveTo(span diag.Span) {
	if d.module.Library {
		return
	}
	line, _ := d.module.File.Position(span.Start)
	if d.At == nil || d.At.Line != line {
		d.At = d.place(span)
	}
}

// located puts the place of span before the message of a run-time failure.
func (d *desugarer) located(span diag.Span, message string) string {
	return d.place(span).String() + ": " + message
}

// failure returns work that ends the block, and the program, with a located message.
func (d *desugarer) failure(span diag.Span, message string) func() {
	return func() { d.Fail(d.located(span, message)) }
}
