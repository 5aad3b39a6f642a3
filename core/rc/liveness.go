package rc

// Liveness analysis finds the variables that are still to be used at each end of each block. Join points
// are not recursive, so one backward walk is enough, with the body of each before the jumps to it.

import (
	"maps"
	"slices"

	"scotch/core"
)

type varSet map[*core.Var]bool

// liveness is the result for the counted variables of one function. Its sets may be shared, and are not to be changed.
type liveness struct {
	layouts     Layouts
	liveAtStart map[*core.Block]varSet
	liveAtEnd   map[*core.Block]varSet // after the last step
}

func findLiveness(f *core.Func, layouts Layouts) liveness {
	l := liveness{layouts: layouts, liveAtStart: map[*core.Block]varSet{}, liveAtEnd: map[*core.Block]varSet{}}
	l.analyse(f.Body)
	return l
}

// analyse fills in b and the blocks inside it.
func (l liveness) analyse(b *core.Block) {
	live := l.analyseSuccessors(b)
	b.EndOperands(func(atom *core.Atom) { l.use(live, *atom) })
	l.liveAtEnd[b] = live
	if len(b.Steps) > 0 {
		live = maps.Clone(live)
	}
	for _, step := range slices.Backward(b.Steps) {
		delete(live, step.Result)
		for _, arg := range step.Args {
			l.use(live, arg)
		}
	}
	l.liveAtStart[b] = live
}

// analyseSuccessors fills in the blocks inside b, and returns a new set of what is live wherever b goes next.
func (l liveness) analyseSuccessors(b *core.Block) varSet {
	switch end := b.End.(type) {
	case *core.Join:
		l.analyse(end.Label.Body)
		l.analyse(end.In)
		return maps.Clone(l.liveAtStart[end.In])
	case *core.Jump:
		return l.liveInto(end.Label)
	case *core.Case:
		live := varSet{}
		for branch := range b.Children() {
			l.analyse(branch)
			maps.Copy(live, l.liveAtStart[branch])
		}
		return live
	case *core.Return, core.Unreachable:
		return varSet{}
	default:
		panic(core.Unexpected(end))
	}
}

func (l liveness) use(live varSet, atom core.Atom) {
	if v, ok := countedVar(l.layouts, atom); ok {
		live[v] = true
	}
}

// liveInto returns a new set of the variables from outside a join point that its body uses.
func (l liveness) liveInto(label *core.Label) varSet {
	live := maps.Clone(l.liveAtStart[label.Body])
	for _, param := range label.Params {
		delete(live, param)
	}
	return live
}
