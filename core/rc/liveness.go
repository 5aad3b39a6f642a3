package rc

import (
	"maps"

	"scotch/core"
)

type varSet map[*core.Var]bool

// liveness records, for the counted variables of one function, which are still to be used.
type liveness struct {
	layouts Layouts
	atStart map[*core.Block]varSet
	atEnd   map[*core.Block]varSet // after the last step
}

func findLiveness(f *core.Func, layouts Layouts) liveness {
	l := liveness{layouts, map[*core.Block]varSet{}, map[*core.Block]varSet{}}
	l.block(f.Body)
	return l
}

func (l liveness) block(b *core.Block) varSet {
	live := varSet{}
	use := func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok && l.layouts.Counted(v.Type) {
			live[v] = true
		}
	}
	switch end := b.End.(type) {
	case *core.Join:
		l.block(end.Label.Body)
		maps.Copy(live, l.block(end.In))
	case *core.Jump:
		live = l.carriedTo(end.Label)
	case *core.Case:
		for child := range b.Children() {
			maps.Copy(live, l.block(child))
		}
	}
	b.EndOperands(use)
	l.atEnd[b] = live
	if len(b.Steps) > 0 {
		live = maps.Clone(live)
	}
	for i := len(b.Steps) - 1; i >= 0; i-- {
		delete(live, b.Steps[i].Result)
		for j := range b.Steps[i].Args {
			use(&b.Steps[i].Args[j])
		}
	}
	l.atStart[b] = live
	return live
}

// carriedTo returns the variables from outside a join point that its body uses.
func (l liveness) carriedTo(label *core.Label) varSet {
	live := maps.Clone(l.atStart[label.Body])
	for _, param := range label.Params {
		delete(live, param)
	}
	return live
}
