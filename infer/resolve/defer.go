package resolve

// This file leaves bodies unresolved, for Config.Defers. To check a program, the signatures of the library are
// nearly enough: only the growth and coverage checks look into a few of its definitions.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/parse/ast"
)

// deferClauses makes a stub of a top-level binding. It remembers the type variables that are in scope.
func (r *resolver) deferClauses(stub *typed.Binding, clauses []*ast.Clause) {
	typeVariables := slices.Clone(r.typeVariables)
	stub.Params = stub.Value.Scheme.Params
	stub.Deferred = func() *typed.Binding {
		r.typeVariables = typeVariables
		return &typed.Binding{Span: stub.Span, Value: stub.Value, Variables: stub.Variables, Clauses: r.clauses(clauses)}
	}
}
