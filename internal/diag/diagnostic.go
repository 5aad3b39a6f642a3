// Package diag holds source files, the one diagnostic record, and its output formats.
package diag

import (
	"cmp"
	"fmt"
	"slices"
)

// A Diagnostic is one error or warning about a place in a source file.
type Diagnostic struct {
	Code    Code
	File    *File
	Span    Span
	Message string   // one line, with source text in `backquotes`
	Notes   []string // further explanation; a note may have several lines
	Related []Label  // other places that explain this one
	Hint    string   // what to try, if we can tell
	Missing []string // for IncompletePatterns: rows of patterns, ready to paste
	Fixes   []Fix    // the likeliest first; package tools/fix fills them in for a report that shows them
}

// A Label points at a second place, such as the signature that a body disagrees with.
type Label struct {
	File    *File
	Span    Span
	Message string
}

// HasErrors reports whether any of the diagnostics is more than a warning.
func HasErrors(diagnostics []Diagnostic) bool {
	for _, d := range diagnostics {
		if !d.Code.IsWarning() {
			return true
		}
	}
	return false
}

// Sort orders diagnostics by file and then position, and otherwise keeps their order.
func Sort(diagnostics []Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}

// A region is a span in lines and columns. Its end is the position after the last character.
type region struct{ line, column, endLine, endColumn int }

func (f *File) region(s Span) (r region) {
	r.line, r.column = f.Position(s.Start)
	r.endLine, r.endColumn = f.Position(max(s.Start, s.End))
	return r
}

// place gives `file:line:column` for the start of a span.
func (f *File) place(s Span) string {
	line, column := f.Position(s.Start)
	return fmt.Sprintf("%s:%d:%d", f.Path, line, column)
}

// details gives the related labels, notes and hint as text, for formats with no place of their own for them.
func (d Diagnostic) details() []string {
	details := []string{}
	for _, label := range d.related() {
		details = append(details, label.File.place(label.Span)+": "+label.Message)
	}
	details = append(details, d.Notes...)
	if d.Hint != "" {
		details = append(details, "hint: "+d.Hint)
	}
	return details
}

// related gives the labels, each with its file: one that names none is in the diagnostic's own.
func (d Diagnostic) related() []Label {
	labels := slices.Clone(d.Related)
	for i := range labels {
		labels[i].File = cmp.Or(labels[i].File, d.File)
	}
	return labels
}

// fullText gives everything that a diagnostic says, as lines of plain text.
func (d Diagnostic) fullText() string {
	text := d.Message
	if len(d.Missing) > 0 {
		text += "\nmissing:"
		for _, row := range d.Missing {
			text += "\n  " + row
		}
	}
	for _, detail := range d.details() {
		text += "\n" + detail
	}
	return text
}
