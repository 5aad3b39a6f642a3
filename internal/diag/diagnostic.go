// Package diag holds source files, the one diagnostic record, and its output formats.
package diag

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
