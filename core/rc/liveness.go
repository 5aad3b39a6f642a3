package rc

// Liveness analysis finds the variables that are still to be used at each end of each block. Join points
// are not recursive, so one backward walk is enough, with the body of each before the jumps to it.

import (
	"iter"
	"math/bits"
	"slices"

	"scotch/core"
)

// uncounted is the Index of a variable that cannot refer to a cell.
const uncounted = -1

// numberCounted lists the counted variables of f in the order of their binding, and gives each its Index in that list.
func numberCounted(f *core.Func, layouts Layouts) (counted []*core.Var) {
	f.EachBinder(func(v *core.Var) {
		v.Index = uncounted
		if layouts.Counted(v.Type) {
			v.Index = int32(len(counted))
			counted = append(counted, v)
		}
	})
	return counted
}

// numbered returns atom as a variable, if it is one that numberCounted has listed.
func numbered(atom core.Atom) (v *core.Var, ok bool) {
	v, ok = atom.(*core.Var)
	return v, ok && v.Index != uncounted
}

// A varSet has a bit for each counted variable of one function. It ignores any other.
type varSet []uint64

func newVarSet(variables int) varSet { return make(varSet, (variables+63)/64) }

func (s varSet) has(v *core.Var) bool {
	return v.Index != uncounted && s[v.Index/64]&(1<<(v.Index%64)) != 0
}

func (s varSet) add(atom core.Atom) {
	if v, ok := numbered(atom); ok {
		s[v.Index/64] |= 1 << (v.Index % 64)
	}
}

func (s varSet) remove(v *core.Var) {
	if v.Index != uncounted {
		s[v.Index/64] &^= 1 << (v.Index % 64)
	}
}

func (s varSet) addAll(other varSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// indexes yields those of the members, ascending.
func (s varSet) indexes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// liveness is the result for one function. Its sets are not to be changed.
type liveness struct {
	count     int                    // of the counted variables
	liveAtEnd map[*core.Block]varSet // after the last step
	liveInto  map[*core.Label]varSet // the variables from outside a join point that its body uses
}

// findLiveness needs the variables of f to be numbered.
func findLiveness(f *core.Func, count int) liveness {
	l := liveness{count: count, liveAtEnd: map[*core.Block]varSet{}, liveInto: map[*core.Label]varSet{}}
	l.analyse(f.Body)
	return l
}

// analyse fills in b and the blocks inside it, and returns a new set of what is live at its start.
func (l liveness) analyse(b *core.Block) varSet {
	live := l.analyseSuccessors(b)
	b.EndOperands(func(atom *core.Atom) { live.add(*atom) })
	l.liveAtEnd[b] = slices.Clone(live)
	for i := len(b.Steps) - 1; i >= 0; i-- {
		live.remove(b.Steps[i].Result)
		for _, arg := range b.Steps[i].Args {
			live.add(arg)
		}
	}
	return live
}

// analyseSuccessors fills in the blocks inside b, and returns a new set of what is live wherever b goes next.
func (l liveness) analyseSuccessors(b *core.Block) varSet {
	switch end := b.End.(type) {
	case *core.Join:
		live := l.analyse(end.Label.Body)
		for _, param := range end.Label.Params {
			live.remove(param)
		}
		l.liveInto[end.Label] = live
		return l.analyse(end.In)
	case *core.Jump:
		return slices.Clone(l.liveInto[end.Label])
	case *core.Case:
		live := newVarSet(l.count)
		for branch := range b.Children() {
			live.addAll(l.analyse(branch))
		}
		return live
	case *core.Return, core.Unreachable:
		return newVarSet(l.count)
	default:
		panic(core.Unexpected(end))
	}
}
