package opt

// Once a loop has forced a thunk, it goes on in a copy that takes the value. So a `where` value that only
// a loop mentions is tested in one round, and the others are as if it had been computed in advance:
//
//	fun each(s, xs)                            fun each(s, xs)                  fun each'(k, xs)
//	  ...                                        ...                              ...
//	  k = call needed(s, ())          =>         k = call needed(s, ())
//	  rest = call each(s, more)                  rest = call each'(k, more)       rest = call each'(k, more)
//
// A reader is a function that forces a thunk in this way: needed of share.go, or finish of eager.go.

import (
	"slices"

	"scotch/core"
)

// A reader says how to make an argument for which a reader gives the value that is known already.
type reader func(b *core.Builder, argument *core.Type, value core.Atom) core.Atom

// A forcing is a step that gives one of the parameters to a reader.
type forcing struct {
	core.Step
	param int
}

// peelForcing redirects the calls of f to itself that come after a forcing, and reports whether there were any.
// Before fusion it does so only if that may fail, since the first round then keeps the others from being fused.
func (o *Optimiser) peelForcing(f *core.Func) bool {
	s := o.summary(f)
	if len(o.sharing.readers) == 0 || s.size > o.limits.Share.PeeledSize || s.forcedParams >= o.limits.Share.PeeledThunks {
		return false
	}
	var redirects []func() // they wait until f has been copied for all of them
	var search func(b *core.Block, before []forcing)
	search = func(b *core.Block, before []forcing) {
		for i := range b.Steps {
			step := &b.Steps[i]
			if forced, ok := o.forcingIn(f, *step); ok && (!o.rules.FuseLists || o.effects.solve(*step)&mayFail != 0) {
				before = append(slices.Clip(before), forced)
			}
			first := slices.IndexFunc(before, func(forced forcing) bool { return passesOn(f, *step, forced.param) })
			if first < 0 {
				continue
			}
			forced := before[first]
			if rest := o.copyForValue(f, forced); rest != nil {
				redirects = append(redirects, func() { redirect(step, rest, forced.param, forced.Result) })
			}
		}
		for child := range b.Children() {
			search(child, before)
		}
	}
	search(f.Body, nil)
	if len(redirects) == 0 {
		return false
	}
	for _, redirect := range redirects {
		redirect()
	}
	s.isFirstRound = true
	o.analyseOccurrences(f)
	return true
}

func (o *Optimiser) forcingIn(f *core.Func, step core.Step) (forced forcing, ok bool) {
	if !is[core.Call](step) || o.sharing.readers[step.Target()] == nil {
		return forcing{}, false
	}
	param := indexOf(f.Params, step.Args[0])
	return forcing{step, param}, param >= 0
}

// passesOn reports whether a step is a call of f that leaves its parameter at that index as it is.
func passesOn(f *core.Func, step core.Step, param int) bool {
	return is[core.Call](step) && step.Target() == f && step.Args[param] == core.Atom(f.Params[param])
}

func redirect(call *core.Step, callee *core.Func, param int, value core.Atom) {
	call.Op = core.Call{Func: callee}
	call.Args[param] = value
}

// copyForValue returns the copy of f that takes the result of a forcing in place of its argument, or nil if the budget is spent.
func (o *Optimiser) copyForValue(f *core.Func, forced forcing) *core.Func {
	read := forced.Target()
	return o.copyOf(copyKey{source: f, reader: read, forcedParam: forced.param}, func(rest *core.Func) {
		o.summary(rest).forcedParams = o.summary(f).forcedParams + 1
		thunk, value := rest.Params[forced.param], forced.Result.Fresh()
		rest.Params[forced.param] = value

		prologue := &core.Builder{Types: o.program.Types, Block: &core.Block{}}
		replaced := map[core.Atom]core.Atom{thunk: o.sharing.readers[read](prologue, thunk.Type, value)}
		rest.Body.EachStep(func(step *core.Step) {
			switch {
			case !is[core.Call](*step):
			case step.Target() == read && step.Args[0] == core.Atom(thunk):
				replaced[step.Result] = value
				markDeleted(step)
			case step.Target() == f && step.Args[forced.param] == core.Atom(thunk):
				redirect(step, rest, forced.param, value)
			}
		})
		removeDeleted(rest)
		rest.Body.Substitute(replaced)
		rest.Body.Steps = append(prologue.Block.Steps, rest.Body.Steps...)
	})
}
