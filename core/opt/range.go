package opt

// A range is a call of the library's `steps first step count`. The simplifier takes one apart without
// making the list, and a function that only walks along one is specialised to do that in each round.
//
//	xs = call steps(a, 1, n)                 case #int.eq(n, 0)
//	case xs                                  | True   ...
//	| []   ...                       =>      | False  x is a
//	| (:)  x = field 0 of (:)(xs)                     rest = call steps(a + 1, 1, n - 1)
//	       rest = field 1 of (:)(xs)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// The arguments of a range.
const (
	rangeFirst = iota
	rangeStep
	rangeCount
)

func isRange(step core.Step) bool {
	call, ok := step.Op.(core.Call)
	return ok && call.Func.Role == core.Steps
}

// givesRange reports whether f may end in a range, as the function behind `[a, b..c]` does.
func givesRange(f *core.Func) bool {
	isSteps := func(callee *core.Func) bool { return callee.Role == core.Steps }
	return f.Result.Con == types.List && slices.ContainsFunc(f.TailCallees(), isSteps)
}

// isEmptyRange writes the test, and returns its result.
func (s *simplifier) isEmptyRange(r core.Step) core.Atom {
	return s.Emit(s.Types.Bool, core.PrimIntEqual, r.Args[rangeCount], s.Types.IntLiteral(0))
}

// unconsRange returns the head and the tail of a range that is not empty. The element after the last
// may wrap around, but is never used.
func (s *simplifier) unconsRange(r core.Step) []core.Atom {
	first, step := r.Args[rangeFirst], r.Args[rangeStep]
	second := s.Emit(s.Types.Int, core.PrimWrapAdd, first, step)
	fewer := s.Emit(s.Types.Int, core.PrimWrapAdd, r.Args[rangeCount], s.Types.IntLiteral(-1))
	tail := s.define(r.Result.Type, r.Op, second, step, fewer)
	return []core.Atom{headField: first, tailField: tail}
}

// onlyWalks reports whether f never needs the cells of the list that is its parameter at that index:
// it only matches the list and its tails, or passes them to functions that do the same.
func onlyWalks(f *core.Func, index int) bool {
	return walkers{}.onlyWalks(f, index)
}

// walkers holds the parameters that have been asked about. One that is met again is taken to be only
// walked: if it is not, the first question about it finds that out, and decides the whole answer.
type walkers map[*core.Var]bool

func (asked walkers) onlyWalks(f *core.Func, index int) bool {
	list := f.Params[index]
	if asked[list] {
		return true
	}
	asked[list] = true

	tails := map[core.Atom]bool{list: true} // the list, and the tails that have been read from it
	escapes := false
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			for i, arg := range step.Args {
				if escapes || !tails[arg] {
					continue
				}
				switch op := step.Op.(type) {
				case core.Field:
					tails[step.Result] = op.Index == tailField
				case core.Call:
					escapes = !asked.onlyWalks(op.Func, i)
				default:
					escapes = true
				}
			}
		}
		if _, matches := b.End.(*core.Case); !matches {
			b.EndOperands(func(atom *core.Atom) { escapes = escapes || tails[*atom] })
		}
	})
	return !escapes
}
