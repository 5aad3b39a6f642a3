package opt

// `text ++ a ++ b` groups to the right, and would build `a ++ b` only to copy it. As one append of
// three pieces, it makes room in `text` once.
//
//	y = #string.append("!", "\n")
//	z = #string.append(a, y)              =>      r = #string.append(text, a, "!\n")
//	r = #string.append(text, z)

import (
	"slices"

	"scotch/core"
)

// fewestPieces is what the primitive needs.
const fewestPieces = 2

// JoinStrings merges each append whose only use is as a piece of another into that one, unless it
// has maxPieces already.
func JoinStrings(p *core.Program, maxPieces int) {
	p.InParallel(func(f *core.Func) { joinStrings(f, maxPieces) })
}

func joinStrings(f *core.Func, maxPieces int) {
	appends := map[core.Atom]*core.Step{} // by their results
	f.Body.EachStep(func(step *core.Step) {
		if isPrim(*step, core.PrimAppend) {
			appends[step.Result] = step
		}
	})
	if len(appends) == 0 {
		return
	}
	uses := map[core.Atom]int{} // of those results
	f.Body.EachOperand(func(atom *core.Atom) {
		if appends[*atom] != nil {
			uses[*atom]++
		}
	})

	// A definition comes before its uses, so an inner append has been merged by the time it is absorbed.
	f.Body.EachStep(func(step *core.Step) {
		if !isPrim(*step, core.PrimAppend) {
			return
		}
		var pieces []core.Atom
		for _, arg := range step.Args {
			if inner := appends[arg]; uses[arg] == 1 && len(inner.Args) < maxPieces {
				pieces = append(pieces, inner.Args...)
				markDeleted(inner)
			} else {
				pieces = append(pieces, arg)
			}
		}
		step.Args = joinLiterals(pieces)
	})
	removeDeleted(f)
}

// joinLiterals joins neighbouring literals and drops empty ones, while there are pieces to spare.
func joinLiterals(pieces []core.Atom) []core.Atom {
	literalAt := func(i int) (literal core.Literal, ok bool) {
		if i < len(pieces) {
			literal, ok = pieces[i].(core.Literal)
		}
		return literal, ok
	}
	for i := len(pieces) - 1; i >= 0 && len(pieces) > fewestPieces; i-- {
		literal, isLiteral := literalAt(i)
		next, isNextLiteral := literalAt(i + 1)
		switch {
		case isLiteral && isNextLiteral:
			literal.Text += next.Text
			pieces = slices.Replace(pieces, i, i+2, core.Atom(literal))
		case isLiteral && literal.Text == "":
			pieces = slices.Delete(pieces, i, i+1)
		}
	}
	return pieces
}
