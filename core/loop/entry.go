package loop

// The way into the fast copy: when it is tried, and what is done with its result.

import (
	"cmp"
	"slices"

	"scotch/core"
)

// enter ends a block by running the loop on some arguments, with a try of the copy on the way.
func (v *versioner) enter(b *core.Builder, args []core.Atom) {
	v.loop.Name += ".checked"
	if delay := v.delay(); delay > 0 {
		v.tryLater()
		args = append(args, v.types.IntLiteral(delay))
	} else {
		args = v.try(b, args, v.types.BoolLiteral(true))
	}
	b.Return(b.Invoke(v.loop, args...))
}

// delay is how many rounds the original runs before the copy is tried.
func (v *versioner) delay() int64 {
	if v.readsConstants { // which the first round computes
		return max(v.margin(), 1)
	}
	return v.margin()
}

// margin is how many rounds at each end are left to the original.
func (v *versioner) margin() int64 {
	if v.hasEdges {
		return v.limits.EdgeRounds
	}
	return 0
}

// tryLater gives the original a parameter that counts down to the round before which it tries the copy.
func (v *versioner) tryLater() {
	checked := v.loop
	wait := &core.Var{Name: "wait", Type: v.types.Int}
	round, inner := checked.Body, checked.Params
	checked.Params = append(core.FreshVars(inner), wait)
	v.redirect(round, checked, func(b *core.Builder) []core.Atom { return []core.Atom{decrement(b, wait)} })

	b := v.types.Begin(checked)
	isDue := b.Emit(v.types.Bool, core.PrimIntEqual, wait, v.types.IntLiteral(0))
	current := v.try(b, core.Atoms(checked.Params[:len(inner)]), isDue)
	round.Substitute(core.Bindings(inner, current))
	*b.Block = *round
}

// try writes the guard and the call of the copy, if that is due, and returns the parameters for the next round.
func (v *versioner) try(b *core.Builder, params []core.Atom, isDue core.Atom) []core.Atom {
	after, t := b.NewJoinPoint(), newTester(b)
	leave := func(next []core.Atom) { b.Leave(after, v.changing(next)...) }
	t.require(isDue, true)
	beforeCall := t.refused
	next := v.call(t, params)
	if v.watch != nil {
		t.refused = b.NewJoinPoint()
		requireClean(t, next[len(params)], next[len(params)+1])
		leave(next)
		b.Resume(t.refused)
		for i, c := range v.carried { // it starts again, but a blank array has been handed on
			if c.kind != updated {
				next[i] = params[i]
			}
		}
	}
	leave(next)
	b.Resume(beforeCall)
	leave(params)

	state, _ := b.Resume(after)
	return v.withChanges(params, state)
}

// call writes the guard and the call. It gives the new parameters, followed by what the copy has watched.
func (v *versioner) call(t *tester, params []core.Atom) []core.Atom {
	args := slices.Clone(params)
	var index core.Atom
	if v.promotion != nil {
		index = cmp.Or(core.Bindings(v.fast.Params[:len(params)], params)[v.promotion.index], v.promotion.index)
		args = v.promotion.peekRow(t, params, index)
	}
	rounds := newGuard(t, v.speculation, args).write(v.limits.Rounds, v.margin())
	if v.promotion != nil {
		v.promotion.takeRow(t, args, index)
	}
	for i, c := range v.carried {
		if c.mayCopy { // it copies nothing now, but tells rc.ProveUnshared so
			args[i] = t.Emit(args[i].AtomType(), core.PrimArrayUnshare, args[i])
		}
	}

	further, changes := []core.Atom{rounds}, len(v.changing(args))
	if v.watch != nil {
		further = append(further, t.literal(0), t.literal(0))
	}
	results := unpack(t.Builder, t.Invoke(v.fast, slices.Concat(args, further)...), changes+len(further)-1)
	next := v.withChanges(params, results)
	if p := v.promotion; p != nil {
		next[p.position] = p.putRow(t, args, index, next[p.position])
	}
	return append(next, results[changes:]...)
}

// changing picks from a value for each parameter those for the parameters that change.
func (v *versioner) changing(values []core.Atom) (state []core.Atom) {
	for i, c := range v.carried {
		if c.kind != unchanged {
			state = append(state, values[i])
		}
	}
	return state
}

// withChanges undoes changing.
func (v *versioner) withChanges(values, state []core.Atom) []core.Atom {
	next := slices.Clone(values)
	for i, c := range v.carried {
		if c.kind != unchanged {
			next[i] = state[0]
			state = state[1:]
		}
	}
	return next
}
