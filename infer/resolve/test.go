package resolve

import (
	"fmt"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// defineTests gives each `test` a binding of its own, which no name refers to and no group holds.
func (r *resolver) defineTests(decls []ast.Decl) {
	seen := map[string]diag.Span{}
	for decl := range declarationsOf[*ast.Test](decls) {
		name, span := decl.Name()
		if first, repeated := seen[name]; repeated {
			d := r.duplicate(first, span, "two tests are named %q", name)
			d.Hint = "A test has one clause, and a name of its own."
		} else {
			seen[name] = span
		}
		value := &typed.Value{Name: fmt.Sprintf("test %q", name), Module: r.config.Name, Span: span}
		clause := &ast.Clause{Node: decl.Node, Params: decl.Inputs(), Body: decl.Clause.Body}
		binding := r.defineUnnamed(decl.Span, value, []*ast.Clause{clause})
		r.Module.Tests = append(r.Module.Tests, &typed.Test{Name: name, NameSpan: span, Binding: binding})
	}
}
