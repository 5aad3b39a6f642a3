package opt

// Occurrence analysis counts the uses of each variable. The same backward walk removes the total steps
// and the parameters of join points that have none, and sinks each allocation into the one branch that
// needs it (the floating inwards of "Let-floating", Peyton Jones, Partain and Santos, 1996).
//
//	size = #string.size(s)
//	pair = new (,)(s, s)              case c
//	case c                            | False  return none
//	| False  return none      =>      | True   pair = new (,)(s, s)
//	| True   return pair                       return pair

import (
	"slices"

	"scotch/core"
)

// analyseOccurrences sets Uses on every variable of f, and the size in its summary. The rules read
// both, so whatever changes a function ends by calling this.
func (o *Optimiser) analyseOccurrences(f *core.Func) {
	f.EachBinder(func(v *core.Var) { v.Uses = 0 })
	a := &occurrences{effects: o.effects, homes: map[*core.Var]*scope{}, deadParams: map[*core.Label][]bool{}}
	a.block(f.Body, nil)
	for _, sc := range a.scopes {
		slices.Reverse(sc.steps)
		sc.block.Steps = sc.steps
	}
	o.summary(f).size = f.Body.Size()
}

type occurrences struct {
	effects *effects
	scopes  []*scope // one for each block
	// homes holds the innermost scope around all the uses of a variable that have been met. It is
	// complete by the time the walk reaches the definition, which may then sink there.
	homes map[*core.Var]*scope
	// deadParams marks the parameters that each join point has lost, so that its jumps lose them too.
	deadParams map[*core.Label][]bool
}

// A scope is a block, as a node in the tree of blocks.
type scope struct {
	block *core.Block
	outer *scope
	depth int
	steps []core.Step // those that the block will have, last first
}

// enclosing returns the innermost scope that holds both a and b.
func enclosing(a, b *scope) *scope {
	for a != b {
		if a.depth > b.depth {
			a = a.outer
		} else {
			b = b.outer
		}
	}
	return a
}

// block goes backwards, so that it meets all the uses of a variable before its definition.
func (a *occurrences) block(b *core.Block, outer *scope) {
	here := &scope{block: b, outer: outer}
	if outer != nil {
		here.depth = outer.depth + 1
	}
	a.scopes = append(a.scopes, here)
	a.end(b, here)
	for _, step := range slices.Backward(b.Steps) {
		a.step(step, here)
	}
}

func (a *occurrences) end(b *core.Block, here *scope) {
	switch end := b.End.(type) {
	case *core.Join:
		a.block(end.Label.Body, here)
		a.removeDeadParams(end.Label)
		a.block(end.In, here)
	case *core.Jump:
		end.Args = withoutDead(end.Args, a.deadParams[end.Label])
	case *core.Case:
		for branch := range b.Children() {
			a.block(branch, here)
		}
	case *core.Return, core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	b.EndOperands(func(atom *core.Atom) { a.use(*atom, here) })
}

// step drops a step, or gives it to the scope where it belongs.
func (a *occurrences) step(step core.Step, here *scope) {
	home := here
	if a.effects.of(step).isTotal() {
		if step.Result.Uses == 0 {
			return
		}
		if isWorthSinking(step) {
			home = a.homes[step.Result]
		}
	}
	home.steps = append(home.steps, step)
	for _, arg := range step.Args {
		a.use(arg, home)
	}
}

func (a *occurrences) use(atom core.Atom, at *scope) {
	v, ok := atom.(*core.Var)
	if !ok {
		return
	}
	v.Uses++
	if home := a.homes[v]; home != nil {
		at = enclosing(home, at)
	}
	a.homes[v] = at
}

// isWorthSinking accepts the steps that hold on to their arguments anyway. Moving one that only
// reads them could keep an array shared across an update.
func isWorthSinking(step core.Step) bool {
	if is[core.Call](step) {
		return isRange(step) || step.Result.Type.IsFunc()
	}
	return is[core.Construct](step) || is[core.Closure](step)
}

func (a *occurrences) removeDeadParams(label *core.Label) {
	dead := make([]bool, len(label.Params))
	for i, param := range label.Params {
		dead[i] = param.Uses == 0
	}
	label.Params = withoutDead(label.Params, dead)
	a.deadParams[label] = dead
}

func withoutDead[T any](items []T, dead []bool) (kept []T) {
	for i, item := range items {
		if !dead[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
