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

// analyseOccurrences sets Uses and Index on every variable of f, and the counts in its summary. The rules
// read those, so whatever changes a function ends by calling this.
func (o *Optimiser) analyseOccurrences(f *core.Func) { o.analyseAndMove(f, false) }

// analyseAndMove is analyseOccurrences for steps that must move to new memory in any case, if mustMove.
func (o *Optimiser) analyseAndMove(f *core.Func, mustMove bool) {
	a := &o.occurrences
	a.mustMove = mustMove
	a.effects = o.effects
	a.scopes, a.homes, a.kept = a.scopes[:0], a.homes[:0], a.kept[:0]
	clear(a.deadParams)
	f.EachBinder(func(v *core.Var) {
		v.Uses = 0
		v.Index = int32(len(a.homes))
		a.homes = append(a.homes, noScope)
	})
	a.block(f.Body, noScope)
	if a.mustMove {
		a.moveSteps()
	}

	s := o.summary(f)
	s.size = len(a.kept) + len(a.scopes)
	s.variables = len(a.homes)
}

// An occurrences is the state of the analysis. Its memory serves for one function after another.
type occurrences struct {
	effects *effects
	scopes  []scope // one for each block
	// homes holds, by Index, the innermost scope around all the uses of a variable that have been met. It is
	// complete by the time the walk reaches the definition, which may then sink there.
	homes    []scopeID
	kept     []keptStep // last first
	mustMove bool       // the blocks cannot keep the steps that they have
	// deadParams marks the parameters that a join point has lost, if any, so that its jumps lose them too.
	deadParams map[*core.Label][]bool
}

// A scope is a block, as a node in the tree of blocks.
type scope struct {
	block        *core.Block
	outer        scopeID
	depth, steps int // steps counts those that the block will have
}

// A scopeID is an index of scopes.
type scopeID int32

const noScope scopeID = -1

// A keptStep is a step that is not dead, and the scope where it belongs.
type keptStep struct {
	*core.Step
	home scopeID
}

// enclosing returns the innermost scope that holds both x and y.
func (a *occurrences) enclosing(x, y scopeID) scopeID {
	for x != y {
		if a.scopes[x].depth > a.scopes[y].depth {
			x = a.scopes[x].outer
		} else {
			y = a.scopes[y].outer
		}
	}
	return x
}

// block goes backwards, so that it meets all the uses of a variable before its definition.
func (a *occurrences) block(b *core.Block, outer scopeID) {
	here, depth := scopeID(len(a.scopes)), 0
	if outer != noScope {
		depth = a.scopes[outer].depth + 1
	}
	a.scopes = append(a.scopes, scope{block: b, outer: outer, depth: depth})
	a.end(b, here)
	for i := len(b.Steps) - 1; i >= 0; i-- {
		a.step(&b.Steps[i], here)
	}
}

func (a *occurrences) end(b *core.Block, here scopeID) {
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
func (a *occurrences) step(step *core.Step, here scopeID) {
	home, isUsed := here, step.Result.Uses > 0
	if (!isUsed || isWorthSinking(*step)) && a.effects.of(*step).isTotal() {
		home = a.homes[step.Result.Index]
		a.mustMove = a.mustMove || home != here
		if !isUsed {
			return
		}
	}
	a.kept = append(a.kept, keptStep{step, home})
	a.scopes[home].steps++
	for _, arg := range step.Args {
		a.use(arg, home)
	}
}

func (a *occurrences) use(atom core.Atom, at scopeID) {
	v, ok := atom.(*core.Var)
	if !ok {
		return
	}
	v.Uses++
	if home := a.homes[v.Index]; home != noScope {
		at = a.enclosing(home, at)
	}
	a.homes[v.Index] = at
}

// moveSteps gives each block the steps that are kept for it, as its part of one new array.
func (a *occurrences) moveSteps() {
	free := make([]core.Step, len(a.kept))
	for _, sc := range a.scopes {
		sc.block.Steps = free[:0:sc.steps]
		free = free[sc.steps:]
	}
	for _, kept := range slices.Backward(a.kept) {
		b := a.scopes[kept.home].block
		b.Steps = append(b.Steps, *kept.Step)
	}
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
	if !slices.ContainsFunc(label.Params, func(param *core.Var) bool { return param.Uses == 0 }) {
		return
	}
	dead := make([]bool, len(label.Params))
	for i, param := range label.Params {
		dead[i] = param.Uses == 0
	}
	label.Params = withoutDead(label.Params, dead)
	a.deadParams[label] = dead
}

// withoutDead takes nil for a list in which none is dead.
func withoutDead[T any](items []T, dead []bool) (kept []T) {
	if dead == nil {
		return items
	}
	for i, item := range items {
		if !dead[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
