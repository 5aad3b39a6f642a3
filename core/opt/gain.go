package opt

// A copy for a closure pays only if it turns some application into a direct call, and in a loop only if it
// does so in every round. This is the test that SpecConstr makes for a parameter's being scrutinised.
//
//	fun insert(k, f, t)     ... new Node(k, f, l, r)                 f is only stored
//	fun foldl(f, acc, xs)   ... call foldl(f, apply(f, acc, x), rest)   f pays; acc is another in each round

import (
	"slices"

	"scotch/core"
)

// gainsFromKnowing reports whether f is worth copying for a closure that is its parameter at that index.
func gainsFromKnowing(f *core.Func, index int) bool {
	return f.Params[index].Uses > 0 && !accumulates(f, index) && appliers{}.mayApply(f, index)
}

// accumulates reports whether f calls itself with a function at that index that may be made from an earlier one.
func accumulates(f *core.Func, index int) (found bool) {
	isFunction := func(atom core.Atom) bool { return atom.AtomType().IsFunc() }
	var plain []core.Atom // the closures that capture no function
	f.Body.EachStep(func(step *core.Step) {
		switch {
		case is[core.Closure](*step) && !slices.ContainsFunc(step.Args, isFunction):
			plain = append(plain, step.Result)
		case is[core.Call](*step) && step.Target() == f:
			next := step.Args[index]
			found = found || indexOf(f.Params, next) < 0 && !slices.Contains(plain, next)
		}
	})
	return found
}

// appliers holds the parameters that have been asked about. One that is met again is taken not to be
// applied: if it is, the first question about it finds that out.
type appliers map[*core.Var]bool

// mayApply reports whether f, or a function that it gives the parameter to, applies it.
func (asked appliers) mayApply(f *core.Func, index int) (applies bool) {
	param := f.Params[index]
	if asked[param] {
		return false
	}
	asked[param] = true
	f.Body.Walk(func(b *core.Block) {
		for _, step := range b.Steps {
			for i, arg := range step.Args {
				if applies || arg != core.Atom(param) {
					continue
				}
				target := step.Target()
				applies = is[core.Apply](step) || target != nil && (target.Role == core.Share || asked.mayApply(target, i))
			}
		}
		if jump, ok := b.End.(*core.Jump); ok && slices.Contains(jump.Args, core.Atom(param)) {
			applies = true // the join point may
		}
	})
	return applies
}
