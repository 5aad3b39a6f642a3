package resolve

import (
	"fmt"

	"scotch/internal/diag"
)

// report adds a diagnostic. The caller may fill in the result until the next report.
func (r *resolver) report(code diag.Code, span diag.Span, format string, args ...any) *diag.Diagnostic {
	r.add(diag.Diagnostic{Code: code, File: r.file, Span: span, Message: fmt.Sprintf(format, args...)})
	return &r.Diagnostics[len(r.Diagnostics)-1]
}

// add adds the diagnostics of one mistake, or some warnings.
func (r *resolver) add(diagnostics ...diag.Diagnostic) {
	if diag.HasErrors(diagnostics) {
		r.errors++
	}
	r.Diagnostics = append(r.Diagnostics, diagnostics...)
}

func (r *resolver) label(span diag.Span, message string) []diag.Label {
	return []diag.Label{{File: r.file, Span: span, Message: message}}
}

// duplicate reports the later in the source of two declarations of one thing.
func (r *resolver) duplicate(first, second diag.Span, format string, args ...any) *diag.Diagnostic {
	if second.Start < first.Start {
		first, second = second, first
	}
	d := r.report(diag.DuplicateDeclaration, second, format, args...)
	d.Related = r.label(first, "the first one is here")
	return d
}

// notImported is for a library module, which has no prelude, that uses syntax without importing its meaning.
func (r *Result) notImported(name string, span diag.Span) []diag.Diagnostic {
	return []diag.Diagnostic{{
		Code: diag.UnknownName, File: r.Module.File, Span: span,
		Message: fmt.Sprintf("this needs the library's `%s`, but no import leads to it", name),
	}}
}

// unknownForm is what a switch over all the forms of some syntax panics with in its default.
func unknownForm(node any) string { return fmt.Sprintf("the resolver has no case for %T", node) }
