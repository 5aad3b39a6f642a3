package opt

// Arity raising merges a call with the application of its result. The call goes to a copy of the
// function that applies whatever it would have returned:
//
//	g = call f(x)                      r = call f'(x, y)
//	r = apply(g, y)           =>
//	                                   fun f'(x, y)
//	                                     ...the body of f, with `return apply(h, y)` for each `return h`...
//
// No work is repeated, so unlike eta-expansion this is right for any f. It is how a loop in IO, State or
// a parser stops building a closure for each round.

import (
	"slices"

	"scotch/core"
)

// A merger is a call, the one application of its result, and the function that does both.
type merger struct {
	call, apply *core.Step
	raised      *core.Func
}

// raiseArity merges what it can in f, and reports whether there was anything.
func (o *Optimiser) raiseArity(f *core.Func) bool {
	var mergers []merger // all found before any is made, because f itself may have to be copied
	f.Body.Walk(func(b *core.Block) { mergers = append(mergers, o.findMergers(b)...) })
	if len(mergers) == 0 {
		return false
	}
	for _, m := range mergers {
		m.apply.Op = core.Call{Func: m.raised}
		m.apply.Args = slices.Concat(m.call.Args, m.apply.Args[1:])
		markDeleted(m.call)
	}
	removeDeleted(f)
	o.analyseOccurrences(f)
	return true
}

// findMergers looks among the steps of b. A merger moves the call down to the application, so either
// the call or all that lies between them must be total.
func (o *Optimiser) findMergers(b *core.Block) (mergers []merger) {
	calls := map[core.Atom]*core.Step{} // so far, by their results if those are used once
	var lastEffect *core.Step           // the latest step that is not total
	for i := range b.Steps {
		step := &b.Steps[i]
		switch step.Op.(type) {
		case core.Call:
			if step.Result.Uses == 1 {
				calls[step.Result] = step
			}
		case core.Apply:
			call := calls[step.Args[0]]
			mayMove := call != nil && (call == lastEffect || o.effects.of(*call).isTotal())
			if !mayMove {
				break
			}
			raised := o.raise(call.Target(), len(step.Args)-1)
			if raised != nil {
				mergers = append(mergers, merger{call: call, apply: step, raised: raised})
			}
		}
		if !o.effects.of(*step).isTotal() {
			lastEffect = step
		}
	}
	return mergers
}

// raise returns the copy of f that takes some extra arguments for its result, or nil if the budget is spent.
func (o *Optimiser) raise(f *core.Func, extra int) *core.Func {
	return o.copyOf(copyKey{source: f, extraParams: extra}, func(raised *core.Func) {
		paramTypes, result, _ := f.Result.Uncurry(extra)
		params := core.NewVars(paramTypes)
		raised.Params = append(raised.Params, params...)
		raised.Result = result
		o.mapResults(raised, func(b *core.Builder, function core.Atom) core.Atom {
			return b.Apply(function, core.Atoms(params)...)
		})
	})
}
