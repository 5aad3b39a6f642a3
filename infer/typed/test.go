package typed

import (
	"scotch/infer/domain"
	"scotch/internal/diag"
)

// A Test is a `test` declaration. It is in no Group, so only `scotch test` compiles it.
type Test struct {
	Name     string
	NameSpan diag.Span
	// Binding has one clause, with a pattern for each input, and a type without variables.
	Binding *Binding
	Inputs  []*domain.Domain // the values to try for each pattern
	Action  bool             // it gives `IO Bool`, and not `Bool`
	// Comparisons are those that fail the test by being false, and whose sides can be shown.
	Comparisons []*Apply
}
