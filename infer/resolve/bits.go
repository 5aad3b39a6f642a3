package resolve

// `bitAnd` and its like are methods in scotch.data.bits, and functions on one type in two older modules. A program
// may import both: the method serves for either, so it wins where the name would be ambiguous.
//
// The methods bind as Haskell's do, but the functions all bind like `+`. Adding an import must not change a result
// in silence, so an expression that the two would group differently is an error.

import (
	"reflect"
	"slices"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types/known"
)

func (m *importedModule) isOf(module known.Module) bool {
	return m.source != nil && module.Is(m.source.Name)
}

// isGeneralised reports whether a name means a method only because it has won such a tie.
func (r *resolver) isGeneralised(name ast.Name) bool {
	k := valueKey(name.Text)
	c := r.choose(name.Qualifier, k)
	return r.findDeclared(name.Qualifier, k) == nil && c.generalised && c.winners[0].isOf(known.Bits)
}

// checkBitsGrouping reports a chain or a section that the older functions would not have grouped in that way.
func (r *resolver) checkBitsGrouping(written, grouped ast.Expr) {
	if !slices.ContainsFunc(r.providers, func(m *importedModule) bool { return m.isOf(known.Bits) }) {
		return
	}
	var changed []ast.Name
	older, _ := parse.Associate(r.file, written, func(op ast.Name) ast.Fixity {
		if !r.isGeneralised(op) {
			return r.fixity(op)
		}
		changed = append(changed, op)
		return ast.Fixity{}
	})
	if len(changed) == 0 || reflect.DeepEqual(older, grouped) {
		return
	}
	d := r.report(diag.AmbiguousName, changed[0].Span, "the grouping of this expression depends on which `%s` is meant", changed[0])
	d.Notes = []string{"In `" + string(known.Bits) + "` the shifts bind tightest, then `bitAnd`, `bitXor` and `bitOr`. " +
		"In the other module that you import them from, they all bind like `+`."}
	d.Hint = "Add parentheses, or import these functions from `" + string(known.Bits) + "` alone."
}
