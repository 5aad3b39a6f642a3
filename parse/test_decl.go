package parse

import (
	"slices"

	"scotch/parse/ast"
)

// `test` is not reserved. `test "name" inputs = body` is a test, unless the declarations around it
// show that it is a clause of a function with that name.

// isTest reports whether a top-level declaration starts with `test` and a string.
func (p *parser) isTest(index int) bool {
	return p.isText(index, tLower, "test") && p.kindAt(index+1) == tString && !p.offside(index+1)
}

func (p *parser) test() ast.Decl {
	start := p.here()
	clause := &ast.Clause{Name: p.valueName()}
	title := p.text()
	clause.Params = append([]ast.Pattern{title}, p.parameters()...)
	clause.Body = p.body(tEquals)
	clause.Node = p.from(start)
	return &ast.Test{Clause: clause}
}

// reclaimClauses finds the tests that are really clauses of a function named `test` that matches
// on a string: those that directly follow its signature, or lead up to its catch-all clause.
func (r *fileReader) reclaimClauses() {
	read := r.decls
	r.decls = nil
	for start := 0; start < len(read); {
		// Each round takes a run of tests, which may be empty, and the declaration after it.
		end := start
		for end < len(read) && isA[*ast.Test](read[end]) {
			end++
		}
		tests, after := read[start:end], read[end:min(end+1, len(read))]
		followSignature := start > 0 && declaresTest(read[start-1])
		areClauses := len(tests) > 0 && (followSignature || len(after) > 0 && catchesRest(after[0], tests))
		if areClauses {
			for _, decl := range tests {
				test := decl.(*ast.Test)
				r.keep(&ast.Function{DeclHeader: test.DeclHeader, Name: test.Clause.Name, Clauses: []*ast.Clause{test.Clause}})
			}
			for _, decl := range after {
				r.keep(decl)
			}
		} else {
			r.decls = append(r.decls, tests...)
			r.decls = append(r.decls, after...)
		}
		start = end + 1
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

// catchesRest reports whether decl is a function named `test` with as many parameters as each of the tests.
func catchesRest(decl ast.Decl, tests []ast.Decl) bool {
	f, ok := decl.(*ast.Function)
	return ok && f.Name.Text == "test" && !slices.ContainsFunc(tests, func(test ast.Decl) bool {
		return len(test.(*ast.Test).Clause.Params) != len(f.Clauses[0].Params)
	})
}
