package opt

import "scotch/core"

// A range is a call of the library's `steps first step count`. The simplifier can take one apart
// without making the list, and a function that only walks along one is specialised to do that.

// The arguments of a range.
const (
	rangeFirst = iota
	rangeStep
	rangeCount
)

func (s *simplifier) isEmpty(r core.Step) core.Atom {
	return s.Emit(s.Types.Bool, core.PrimIntEqual, r.Args[rangeCount], s.Types.IntLiteral(0))
}

// unroll returns the head and the tail of a range that is not empty.
func (s *simplifier) unroll(r core.Step) []core.Atom {
	first, step := r.Args[rangeFirst], r.Args[rangeStep]
	second := s.Emit(s.Types.Int, core.PrimWrapAdd, first, step)
	fewer := s.Emit(s.Types.Int, core.PrimWrapAdd, r.Args[rangeCount], s.Types.IntLiteral(-1))
	return []core.Atom{first, s.define(r.Result.Type, r.Op, second, step, fewer)}
}

// onlyWalks reports whether f never needs the cells of the list that is its parameter: it only
// matches the list and its tails, or passes them to functions that do the same. It takes that for
// granted of the parameters in assumed.
func onlyWalks(f *core.Func, param int, assumed map[*core.Var]bool) bool {
	if assumed[f.Params[param]] {
		return true
	}
	assumed[f.Params[param]] = true
	tails, walks := map[core.Atom]bool{f.Params[param]: true}, true
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			for i, arg := range step.Args {
				if !tails[arg] || !walks {
					continue
				}
				switch op := step.Op.(type) {
				case core.Field:
					tails[step.Result] = op.Index == 1
				case core.Call:
					walks = onlyWalks(op.Func, i, assumed)
				default:
					walks = false
				}
			}
		}
		if _, matches := b.End.(*core.Case); !matches {
			b.EndOperands(func(atom *core.Atom) { walks = walks && !tails[*atom] })
		}
	})
	return walks
}
