package opt

import (
	"slices"

	"scotch/core"
)

// maxPieces bounds the strings in one append, so that a very long chain is not copied over and over.
const maxPieces = 32

// JoinStrings merges nested appends into one. `text ++ a ++ b` groups to the right, and would build
// `a ++ b` only to copy it; merged, it makes room in `text` once. It needs the Uses that Simplify leaves.
func JoinStrings(p *core.Program) {
	for _, f := range p.Funcs {
		appends := map[core.Atom]*core.Step{}
		f.Body.EachStep(func(step *core.Step) {
			if step.Op != core.Op(core.PrimAppend) {
				return
			}
			var pieces []core.Atom
			for _, arg := range step.Args {
				if inner := appends[arg]; inner != nil && len(inner.Args) < maxPieces {
					pieces, inner.Op = append(pieces, inner.Args...), nil
				} else {
					pieces = append(pieces, arg)
				}
			}
			if step.Args = joinLiterals(pieces); step.Result.Uses == 1 {
				appends[step.Result] = step
			}
		})
		removeBlanked(f)
	}
}

// joinLiterals joins neighbouring literals and drops empty ones, but leaves at least two pieces.
func joinLiterals(pieces []core.Atom) []core.Atom {
	for i := len(pieces) - 1; i >= 0 && len(pieces) > 2; i-- {
		literal, ok := pieces[i].(core.Literal)
		if next, both := pieces[min(i+1, len(pieces)-1)].(core.Literal); ok && both && i+1 < len(pieces) {
			literal.Text += next.Text
			pieces = slices.Replace(pieces, i, i+2, core.Atom(literal))
		} else if ok && literal.Text == "" {
			pieces = slices.Delete(pieces, i, i+1)
		}
	}
	return pieces
}

// removeBlanked deletes the steps whose Op has been set to nil.
func removeBlanked(f *core.Func) {
	f.Body.Walk(func(b *core.Block) {
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool { return step.Op == nil })
	})
}
