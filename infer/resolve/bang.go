package resolve

import (
	"slices"

	"scotch/parse/ast"
)

// bangHint explains a name that `let !name = ...` was meant to bind. In Scotch that line is a clause of
// the prefix operator `!`, so the parser cannot refuse it.
func (r *resolver) bangHint(name ast.Name) string {
	bang := r.locals["!"]
	if bang == nil || bang.owner == nil || name.Qualifier != "" {
		return ""
	}
	captures := func(clause *ast.Clause) (found bool) {
		if len(clause.Params) != 1 {
			return false
		}
		ast.Walk(clause.Params[0], func(node any) bool {
			capture, ok := node.(*ast.Capture)
			found = found || ok && capture.Name.Text == name.Text
			return !found
		})
		return found
	}
	if !slices.ContainsFunc(bang.owner.clauses, captures) {
		return ""
	}
	return "Remove the `!` from its definition, which declares an operator. Scotch has no `!` patterns, since `let` is strict already."
}
