package opt

import (
	"slices"

	"scotch/core"
)

const (
	maxHeadSteps  = 3   // before the case that picks a base case
	maxBaseSize   = 6   // of one base case
	maxPeeledSize = 300 // of all that peeling adds to a function
)

// PeelBaseCases tests for a recursive function's base cases where it calls itself, so that the
// leaves of a tree, which are half of it, cost no call. It points those calls at a stub that the
// next Simplify inlines.
func (o *Optimiser) PeelBaseCases() {
	for _, f := range o.program.Funcs {
		calls := waitingCalls(f)
		if len(calls) == 0 {
			continue
		}
		stub := o.stubFor(f)
		if stub == nil || len(calls)*stub.Body.Size() > maxPeeledSize {
			continue
		}
		for _, call := range calls {
			call.Op = core.Call{Func: stub}
		}
		o.summary(stub).isStub = true
	}
	o.program.Prune()
}

// waitingCalls lists f's calls of itself, but for those that are or may become tail calls.
func waitingCalls(f *core.Func) (calls []*core.Step) {
	f.Body.Walk(func(b *core.Block) {
		last := len(b.Steps)
		if _, returns := b.End.(*core.Return); returns {
			last = lastFixedStep(b)
		}
		for i := range max(last, 0) {
			if b.Steps[i].Op == core.Op(core.Call{Func: f}) {
				calls = append(calls, &b.Steps[i])
			}
		}
	})
	return calls
}

// stubFor returns a function that does f's base cases itself and leaves the others to f, or nil if f has none.
func (o *Optimiser) stubFor(f *core.Func) *core.Func {
	_, ok := f.Body.End.(*core.Case)
	if !ok || len(f.Body.Steps) > maxHeadSteps || slices.ContainsFunc(f.Body.Steps, func(step core.Step) bool { return !isMovable(step.Op) }) {
		return nil
	}
	isBase := func(b *core.Block) bool {
		return b != nil && b.Size() <= maxBaseSize && !slices.Contains((&core.Func{Body: b}).Targets(), f)
	}
	if !slices.ContainsFunc(slices.Collect(f.Body.Children()), isBase) {
		return nil
	}
	stub := f.Clone()
	c := stub.Body.End.(*core.Case)
	recurse := func() *core.Block {
		b := &core.Builder{Types: o.program.Types, Block: &core.Block{}}
		b.Return(b.Invoke(f, core.Atoms(stub.Params)...))
		return b.Block
	}
	if !isBase(c.Default) {
		c.Arms, c.Default = slices.DeleteFunc(c.Arms, func(arm core.Arm) bool { return !isBase(arm.Body) }), recurse()
		return stub
	}
	for i, arm := range c.Arms {
		if !isBase(arm.Body) {
			c.Arms[i].Body = recurse()
		}
	}
	return stub
}
