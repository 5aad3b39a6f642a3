package opt

// What the optimiser does for the passes of other packages.

import "scotch/core"

// MayFail reports whether a step may do so in any way.
func (o *Optimiser) MayFail(step core.Step) bool {
	return o.effects.solve(step)&(mayOverflow|mayFail) != 0
}

// IsImpure reports whether a step may read or write a Ref or the world.
func (o *Optimiser) IsImpure(step core.Step) bool { return o.effects.solve(step)&impure != 0 }

// IsTotal reports whether a step may be moved anywhere.
func (o *Optimiser) IsTotal(step core.Step) bool { return o.effects.solve(step).isTotal() }

// PromiseSilent says that a new function ends, cannot fail and has no effect, whatever its steps suggest.
func (o *Optimiser) PromiseSilent(f *core.Func) { o.effects.lower(f, total) }

// Recount must follow any other change to a function, before the simplifier next inlines it.
func (o *Optimiser) Recount(f *core.Func) {
	o.analyseOccurrences(f)
	f.UpdateCallees()
}

// Resimplify rewrites one function that has changed since the last Simplify, with the same rules.
func (o *Optimiser) Resimplify(f *core.Func) {
	s := o.summary(f)
	s.progress = waiting
	s.settled = 0
	o.visit(f)
}
