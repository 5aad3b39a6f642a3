package opt

// Peeling tests for a recursive function's base cases where it calls itself, so that the leaves of a
// tree, which are half of it, cost no call. It points those calls at a wrapper for the simplifier to inline:
//
//	fun size(t)                                  fun size(t)
//	  case t                                       ...the same, calling size'...
//	  | Leaf  return 1                   =>      fun size'(t)
//	  | Node  x = call size(left)                  case t
//	          y = call size(right)                 | Leaf  return 1
//	          return #int.add(x, y)                | _     return call size(t)

import (
	"slices"

	"scotch/core"
)

// PeelBaseCases peels each function that allows it. It gains nothing unless Simplify follows.
func (o *Optimiser) PeelBaseCases() {
	for _, f := range o.program.Funcs {
		if !slices.Contains(f.Callees(), f) {
			continue
		}
		calls := nonTailRecursions(f)
		if len(calls) == 0 || f.Catches || !o.hasBaseCase(f) {
			continue
		}
		wrapper := o.baseCaseWrapper(f)
		if len(calls)*wrapper.Body.Size() > o.limits.Peel.Growth {
			continue
		}
		o.summary(wrapper).isWrapper = true
		for _, call := range calls {
			call.Op = core.Call{Func: wrapper}
		}
		f.UpdateCallees()
	}
	o.program.DropUnreached()
}

// nonTailRecursions lists the calls of f in its own body, but for those that are or may become tail calls.
func nonTailRecursions(f *core.Func) (calls []*core.Step) {
	f.Body.Walk(func(b *core.Block) {
		steps := b.Steps
		if _, returns := b.End.(*core.Return); returns {
			steps = steps[:max(lastFixedStep(b), 0)]
		}
		for i, step := range steps {
			if is[core.Call](step) && step.Target() == f {
				calls = append(calls, &steps[i])
			}
		}
	})
	return calls
}

// hasBaseCase reports whether f begins with a case that has a base case among its branches, after no more
// than a few steps that are safe to repeat.
func (o *Optimiser) hasBaseCase(f *core.Func) bool {
	head := f.Body.Steps
	_, branches := f.Body.End.(*core.Case)
	if !branches || len(head) > o.limits.Peel.HeadSteps || !all(head, isMovable) {
		return false
	}
	for branch := range f.Body.Children() {
		if o.isBaseCase(f, branch) {
			return true
		}
	}
	return false
}

// isBaseCase accepts a small branch that does not mention f.
func (o *Optimiser) isBaseCase(f *core.Func, branch *core.Block) bool {
	if branch.Size() > o.limits.Peel.BaseCaseSize {
		return false
	}
	recurses := false
	branch.EachStep(func(step *core.Step) { recurses = recurses || step.Target() == f })
	return !recurses
}

// baseCaseWrapper returns a function that does the base cases of f itself, and calls f for the others.
func (o *Optimiser) baseCaseWrapper(f *core.Func) *core.Func {
	wrapper := f.Clone()
	callOriginal := func() *core.Block {
		b := &core.Builder{Types: o.program.Types, Block: &core.Block{}}
		b.Return(b.Invoke(f, core.Atoms(wrapper.Params)...))
		return b.Block
	}
	isRecursive := func(arm core.Arm) bool { return !o.isBaseCase(f, arm.Body) }

	c := wrapper.Body.End.(*core.Case)
	if c.Default == nil || !o.isBaseCase(f, c.Default) {
		// The default is free to stand for all the recursive arms.
		c.Arms = slices.DeleteFunc(c.Arms, isRecursive)
		c.Default = callOriginal()
		return wrapper
	}
	for i, arm := range c.Arms {
		if isRecursive(arm) {
			c.Arms[i].Body = callOriginal()
		}
	}
	return wrapper
}
