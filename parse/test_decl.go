package parse

import (
	"slices"

	"scotch/parse/ast"
)

// isTest reports whether a top-level declaration starts with `test` and a string.
func (p *parser) isTest(index int) bool {
	return p.isText(index, tLower, "test") && p.kindAt(index+1) == tString && !p.offside(index+1)
}

func (p *parser) test() ast.Decl {
	start := p.here()
	clause := &ast.Clause{Name: p.valueName(), Params: []ast.Pattern{p.text()}}
	clause.Params = append(clause.Params, p.parameters()...)
	clause.Body = p.body(tEquals)
	clause.Node = p.from(start)
	return &ast.Test{Clause: clause}
}

// reclaimClauses finds the tests that are really clauses of a function named `test` that matches
// on a string: those that directly follow its signature, or lead up to its catch-all clause.
func (r *fileReader) reclaimClauses() {
	read := r.decls
	r.decls = nil
	for i := 0; i < len(read); {
		end := i
		for end < len(read) && isA[*ast.Test](read[end]) {
			end++
		}
		if end > i && (i > 0 && declaresTest(read[i-1]) || end < len(read) && catchesRest(read[end], read[i:end])) {
			for ; i < end; i++ {
				test := read[i].(*ast.Test)
				r.keep(&ast.Function{DeclHeader: test.DeclHeader, Name: test.Clause.Name, Clauses: []*ast.Clause{test.Clause}})
			}
			if end < len(read) {
				r.keep(read[end])
			}
		} else {
			r.decls = append(r.decls, read[i:min(end+1, len(read))]...)
		}
		i = end + 1
	}
}

func isA[T any](node any) bool {
	_, is := node.(T)
	return is
}

func declaresTest(decl ast.Decl) bool {
	signature, ok := decl.(*ast.Signature)
	return ok && slices.ContainsFunc(signature.Names, func(name ast.Name) bool { return name.Text == "test" })
}

func catchesRest(decl ast.Decl, tests []ast.Decl) bool {
	f, ok := decl.(*ast.Function)
	return ok && f.Name.Text == "test" && !slices.ContainsFunc(tests, func(test ast.Decl) bool {
		return len(test.(*ast.Test).Clause.Params) != len(f.Clauses[0].Params)
	})
}
