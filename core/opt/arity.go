package opt

import (
	"slices"

	"scotch/core"
)

// raiseArity rewrites `g = call f(x); apply(g, y)` to `call f'(x, y)`, where f' is a copy of f that
// applies whatever it would have returned. No work moves or is repeated, so this is right for any f;
// it is how a loop in IO, State or a parser stops building a closure for each round.
// It reports whether it changed anything.
func (o *Optimiser) raiseArity(f *core.Func) bool {
	type merger struct {
		call, apply *core.Step
		raised      *core.Func
	}
	var mergers []merger // made afterwards, because f itself may have to be copied
	f.Body.Walk(func(b *core.Block) {
		var lastEffect *core.Step
		calls := map[core.Atom]*core.Step{}
		for i := range b.Steps {
			step := &b.Steps[i]
			switch step.Op.(type) {
			case core.Call:
				calls[step.Result] = step
			case core.Apply:
				if call := calls[step.Args[0]]; call != nil && call.Result.Uses == 1 && (call == lastEffect || o.isTotal(*call)) {
					if raised := o.raised(call.Target(), len(step.Args)-1); raised != nil {
						mergers = append(mergers, merger{call, step, raised})
					}
				}
			}
			if !o.isTotal(*step) {
				lastEffect = step
			}
		}
	})
	for _, m := range mergers {
		m.apply.Op, m.apply.Args = core.Call{Func: m.raised}, slices.Concat(m.call.Args, m.apply.Args[1:])
		m.call.Op = nil
	}
	removeBlanked(f)
	return len(mergers) > 0
}

// raised returns the copy of f that takes some extra arguments, for its result.
func (o *Optimiser) raised(f *core.Func, extra int) *core.Func {
	return o.copyOf(copyKey{f: f, extra: extra}, func(raised *core.Func) {
		paramTypes, result, _ := f.Result.Uncurry(extra)
		params := core.NewVars(paramTypes)
		raised.Params, raised.Result = append(raised.Params, params...), result
		o.continueResults(raised, func(b *core.Builder, function core.Atom) core.Atom {
			return b.Apply(function, core.Atoms(params)...)
		})
	})
}
