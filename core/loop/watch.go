package loop

// A sum of arbitrary Ints may overflow in any round, which keeps LLVM from adding several at once. But if the
// loop has no effect and no other way to fail, its copy can add without checks and watch the size of the
// terms instead, which vectorises. Where one was large, the result is thrown away and the original runs.
//
//	total = #int.add(total, x)      =>      total = #int.wrapAdd(total, x)
//	                                        seen = #int.or(seen, x + maxTerm)      small if below 2 * maxTerm

import (
	"slices"

	"scotch/core"
)

// canStartAgain reports whether running the copy and ignoring its result would leave no sign.
func (s *speculation) canStartAgain() bool {
	harmless := true
	s.fast.Body.Walk(func(b *core.Block) {
		for i, step := range b.Steps {
			switch op := step.Op.(type) {
			case *core.Prim:
				harmless = harmless && op.Effect == core.Pure && (op.Fails == 0 || step.Proved.RulesOutFailure())
			case core.Constant:
				harmless = harmless && step.Proved.Has(core.EvaluatedCheck)
			case core.Call:
				harmless = harmless && &b.Steps[i] == s.shape.backEdge(b)
			}
		}
	})
	return harmless
}

// reachesBackEdges reports whether every watched term is in scope at every back edge in b, given how many are before it.
func (s *speculation) reachesBackEdges(b *core.Block, inScope int) bool {
	for _, step := range b.Steps {
		if slices.Contains(s.watched, core.Atom(step.Result)) {
			inScope++
		}
	}
	if s.shape.backEdge(b) != nil {
		return inScope == len(s.watched)
	}
	for child := range b.Children() {
		if !s.reachesBackEdges(child, inScope) {
			return false
		}
	}
	return true
}

// watch adds the terms of a round to what has been seen.
func (v *versioner) watch(b *core.Builder, seen core.Atom) core.Atom {
	for _, term := range v.watched {
		shifted := b.Emit(v.types.Int, core.PrimWrapAdd, term, v.types.IntLiteral(maxTerm))
		seen = b.Emit(v.types.Int, core.PrimIntOr, seen, shifted)
	}
	return seen
}
