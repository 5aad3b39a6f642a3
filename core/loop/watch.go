package loop

// Arithmetic on arbitrary Ints may overflow in any round, which keeps LLVM from doing several rounds at once.
// But if a loop can be started again and has no other way to fail, its copy can let the arithmetic wrap, and
// only watch for signs of that, which vectorises. If it sees any, its result is thrown away and the original runs.
//
//	r = #int.add(a, b)          =>      r = #int.wrapAdd(a, b)
//	                                    signs = signs or ((a xor r) and (b xor r))      negative after an overflow
//	t = #int.add(total, x)      =>      t = #int.wrapAdd(total, x)
//	                                    sizes = sizes or (x + maxTerm)                  below 2 * maxTerm while x is small
//
// A total is watched by its terms, since several rounds at once add them in another order.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A watch is what a copy looks at in each round.
type watch struct {
	sums  []core.Step // sums and differences that should not wrap
	terms []core.Atom // numbers that should be within maxTerm of zero
}

// maxFactor is the most that a watched term may be multiplied by.
const maxFactor = 1 << 30

// add makes a checked step wrap, and watches it, if it can. term is the operand whose size matters, or -1.
func (w *watch) add(step *core.Step, term int, bounds intervals) {
	if step.Op == core.PrimIntMul {
		for i := range 2 {
			if factor, known := bounds.of(step.Args[1-i]); known && factor.magnitude() <= maxFactor {
				term = i
			}
		}
		if term < 0 {
			return
		}
	}
	wrap(step)
	if term < 0 {
		w.sums = append(w.sums, *step)
	} else if !slices.Contains(w.terms, step.Args[term]) {
		w.terms = append(w.terms, step.Args[term])
	}
}

func wrap(step *core.Step) {
	step.Op = core.ArithmeticOf(step.Op).Wrapping
	step.Args = step.Args[:2]
}

// values lists what must be in scope at a back edge.
func (w *watch) values() []core.Atom {
	values := slices.Clone(w.terms)
	for _, sum := range w.sums {
		values = append(values, sum.Result)
	}
	return values
}

// observe adds a round to the signs and sizes that have been seen.
func (w *watch) observe(b *core.Builder, signs, sizes core.Atom) []core.Atom {
	apply := func(prim *core.Prim, x, y core.Atom) core.Atom { return b.Emit(b.Types.Int, prim, x, y) }
	for _, sum := range w.sums {
		x, y := sum.Args[0], sum.Args[1]
		other := core.Atom(sum.Result)
		if sum.Op == core.PrimWrapSub {
			other = x
		}
		wrapped := apply(core.PrimIntAnd, apply(core.PrimIntXor, x, sum.Result), apply(core.PrimIntXor, y, other))
		signs = apply(core.PrimIntOr, signs, wrapped)
	}
	for _, term := range w.terms {
		sizes = apply(core.PrimIntOr, sizes, apply(core.PrimWrapAdd, term, b.Types.IntLiteral(maxTerm)))
	}
	return []core.Atom{signs, sizes}
}

// requireClean refuses if a copy has seen signs or sizes that it should not have.
func requireClean(t *tester, signs, sizes core.Atom) {
	t.require(t.apply(core.PrimIntLess, signs, t.literal(0)), false)
	t.requireWithin(sizes, 0, 2*maxTerm-1)
}

// isWorthWatching reports whether the copy is right with its watch, and could be vectorised: no round
// waits for the one before, except through a total.
func (s *speculation) isWorthWatching() bool {
	values := s.watch.values()
	waits := slices.ContainsFunc(s.carried, func(c carried) bool { return c.kind == arbitrary })
	return len(values) > 0 && !waits && s.canStartAgain() && s.reachBackEdges(values, s.fast.Body)
}

// canStartAgain reports whether running the copy leaves no sign but its result, and numbers in a blank
// array that the original would write again.
func (s *speculation) canStartAgain() bool {
	harmless := true
	s.fast.Body.Walk(func(b *core.Block) {
		for i, step := range b.Steps {
			harmless = harmless && (&b.Steps[i] == s.shape.backEdge(b) || s.isHarmless(step))
		}
	})
	return harmless
}

func (s *speculation) isHarmless(step core.Step) bool {
	switch op := step.Op.(type) {
	case *core.Prim:
		switch op {
		case core.PrimArrayPut:
			return step.Args[1].AtomType().Con == types.Int && s.degreeOf(step.Args[0]) == linear
		case core.PrimArrayGet:
			return step.Proved.RulesOutFailure() && s.degreeOf(step.Args[1]) == invariant
		}
		return op.Effect == core.Pure && (op.Fails == 0 || step.Proved.RulesOutFailure())
	case core.Constant:
		return step.Proved.Has(core.EvaluatedCheck)
	case core.Call:
		return false
	}
	return true
}

// reachBackEdges reports whether some values, which have yet to be bound, are in scope at every back edge in b.
func (s *speculation) reachBackEdges(values []core.Atom, b *core.Block) bool {
	values = slices.DeleteFunc(slices.Clone(values), func(value core.Atom) bool {
		return slices.ContainsFunc(b.Steps, func(step core.Step) bool { return step.Result == value })
	})
	if s.shape.backEdge(b) != nil {
		return len(values) == 0
	}
	for child := range b.Children() {
		if !s.reachBackEdges(values, child) {
			return false
		}
	}
	return true
}
