package opt

import (
	"slices"

	"scotch/core"
)

// tidy removes unused total steps and join parameters, moves each allocation into the one branch
// that needs it, and sets Uses on every variable. It returns the size of what is left.
func (o *Optimiser) tidy(f *core.Func) int {
	f.EachBinder(func(v *core.Var) { v.Uses = 0 })
	t := &tidier{Optimiser: o, homes: map[*core.Var]*position{}, unused: map[*core.Label][]bool{}}
	t.block(f.Body, nil)
	for _, p := range t.positions {
		slices.Reverse(p.steps)
		p.block.Steps = p.steps
	}
	return f.Body.Size()
}

type tidier struct {
	*Optimiser
	positions []*position
	homes     map[*core.Var]*position // the innermost block that holds all the uses seen so far
	unused    map[*core.Label][]bool
}

type position struct {
	block *core.Block
	outer *position
	depth int
	steps []core.Step // last first
}

func (t *tidier) use(atom core.Atom, at *position) {
	v, ok := atom.(*core.Var)
	if !ok {
		return
	}
	v.Uses++
	for other := t.homes[v]; other != nil && other != at; {
		if other.depth > at.depth {
			other = other.outer
		} else {
			at = at.outer
		}
	}
	t.homes[v] = at
}

// block goes backwards, so that it meets all the uses of a variable before its definition.
func (t *tidier) block(b *core.Block, outer *position) {
	here := &position{block: b, outer: outer}
	if outer != nil {
		here.depth = outer.depth + 1
	}
	t.positions = append(t.positions, here)
	switch end := b.End.(type) {
	case *core.Join:
		t.block(end.Label.Body, here)
		for _, param := range end.Label.Params {
			t.unused[end.Label] = append(t.unused[end.Label], param.Uses == 0)
		}
		end.Label.Params = dropMarked(end.Label.Params, t.unused[end.Label])
		t.block(end.In, here)
	case *core.Jump:
		end.Args = dropMarked(end.Args, t.unused[end.Label])
	case *core.Case:
		for branch := range b.Children() {
			t.block(branch, here)
		}
	}
	b.EndOperands(func(atom *core.Atom) { t.use(*atom, here) })
	for _, step := range slices.Backward(b.Steps) {
		home := here
		if t.isTotal(step) {
			if step.Result.Uses == 0 {
				continue
			}
			if isWorthSinking(step) {
				home = t.homes[step.Result]
			}
		}
		home.steps = append(home.steps, step)
		for _, arg := range step.Args {
			t.use(arg, home)
		}
	}
}

// isWorthSinking accepts the steps that hold on to their arguments anyway. Moving one that only
// reads them could keep an array shared across an update.
func isWorthSinking(step core.Step) bool {
	switch step.Op.(type) {
	case core.Construct, core.Closure:
		return true
	case core.Call:
		return isRange(step) || step.Result.Type.IsFunc()
	}
	return false
}

func dropMarked[T any](items []T, marks []bool) (kept []T) {
	for i, item := range items {
		if !marks[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
