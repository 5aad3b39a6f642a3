package opt

// `head`, `null` and their like are inlined as a case, which is no consumer to fuse with. So where only the first cell
// of a list is looked at, the list is passed through a consumer that keeps just that:
//
//	xs = call evens(n)                       xs = call evens'(n)          evens, fused with
//	case xs                          =>      case xs                      fun front(ys)
//	| []   ...                               | []   ...                     case ys
//	| (:)  x = field 0 of (:)(xs)            | (:)  ...the same...          | []   return []
//	                                                                        | (:)  return new (:)(y, [])
//
// A function that only skips to a later part of its list, as `dropWhile` does, is a producer too if that list has one.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// looksOnlyAtFront reports whether b does nothing with a list but match it and read its first element.
func looksOnlyAtFront(b *core.Block, list core.Atom) bool {
	only := true
	b.Walk(func(inner *core.Block) {
		for _, step := range inner.Steps {
			readsHead := step.Op == core.Field{Variant: core.Cons, Index: headField}
			only = only && (readsHead || !slices.Contains(step.Args, list))
		}
		if _, matches := inner.End.(*core.Case); !matches {
			inner.EndOperands(func(atom *core.Atom) { only = only && *atom != list })
		}
	})
	return only
}

// front returns the consumer that cuts a list of that type off after its first cell.
func (o *Optimiser) front(list *core.Type) *core.Func {
	f := o.fronts[list]
	if f == nil {
		f = &core.Func{Name: "scotch.front", Params: core.NewVars([]*core.Type{list}), Result: list}
		b := o.program.Types.Begin(f)
		empty := b.Construct(list, core.Nil)
		c := b.Switch(f.Params[0])
		b.Arm(c, core.Nil)
		b.Return(empty)
		b.Arm(c, core.Cons)
		b.Return(b.Construct(list, core.Cons, b.Field(f.Params[0], core.Cons, headField), empty))
		// Like a loop, it is inlined only for a cell that is at hand. Any other call must stay, to be fused.
		o.summary(f).isLoopBreaker = true
		o.fronts[list] = f
	}
	o.visit(f)
	return f
}

// skipsAlong reports whether f returns a later part of the list that is its parameter at that index, which may be -1.
func (o *Optimiser) skipsAlong(f *core.Func, index int) bool {
	if index < 0 || f.Result.Con != types.List || !o.isFinishedWithin(f, o.limits.Fuse.ConsumerSize) {
		return false
	}
	skips, returnsList := true, false
	f.Body.Walk(func(b *core.Block) {
		tail, _ := b.TailCall()
		for i, step := range b.Steps {
			isLoop := &b.Steps[i] == tail && step.Target() == f
			skips = skips && (isLoop || step.Result.Type != f.Result || is[core.Field](step))
		}
		end, returns := b.End.(*core.Return)
		returnsList = returnsList || returns && end.Value == core.Atom(f.Params[index])
	})
	return skips && returnsList
}
