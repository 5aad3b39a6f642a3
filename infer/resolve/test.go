package resolve

import (
	"fmt"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

func (r *resolver) defineTests(decls []ast.Decl) {
	seen := map[string]diag.Span{}
	for decl := range declarationsOf[*ast.Test](decls) {
		name, span := decl.Name()
		value := &typed.Value{Name: fmt.Sprintf("test %q", name), Module: r.config.Name, Span: span}
		if first, repeated := seen[name]; repeated {
			r.duplicate(first, span, "two tests are named %q", name).Hint = "A test has one clause, and a name of its own."
		} else {
			seen[name] = span
		}
		binding := newBinding(decl.Span, value)
		r.topLevel(func() {
			binding.Clauses = r.clauses([]*ast.Clause{{Node: decl.Node, Params: decl.Inputs(), Body: decl.Clause.Body}})
		})
		r.Module.Tests = append(r.Module.Tests, &typed.Test{Name: name, NameSpan: span, Binding: binding})
	}
}
