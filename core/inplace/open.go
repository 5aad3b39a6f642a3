package inplace

// A conflict that a call hides is brought into sight by inlining it. So is one between two arguments of a call.
// Here the simplifier then moves the case into the paths of step, and those that update vm no longer return it:
//
//	next = call step(vm)
//	case next
//	| Nothing  return vm
//	| Just     ...

import (
	"slices"

	"scotch/core"
)

// wantOpened asks for the update and for the calls that use its holders to be opened, unless the old value
// is sure to be kept whatever they turn out to do.
func (c *conflict) wantOpened(holders []*core.Var) {
	if c.update.Op == core.PrimArrayTake {
		c.wanted[c.update.Result] = true
		return
	}
	later := c.later()
	for _, b := range spine(later[0].code) {
		if c.keeps(b, holders) {
			return
		}
	}
	c.wanted[c.update.Result] = true
	for _, s := range later {
		s.code.EachStep(func(step *core.Step) {
			if usesAny(*step, holders) && c.isSmallAndOpenable(*step) {
				c.wanted[step.Result] = true
			}
		})
	}
}

// keeps reports whether b itself stores or returns one of the variables, or gives it to a call that stays shut.
func (c *conflict) keeps(b *core.Block, vars []*core.Var) bool {
	if end, ok := b.End.(*core.Return); ok && isAmong(end.Value, vars) {
		return true
	}
	return slices.ContainsFunc(b.Steps, func(step core.Step) bool {
		_, builds := step.Op.(core.Construct)
		return usesAny(step, vars) && (builds || c.updatesAny(step, c.operands) || c.isRecursive(step))
	})
}

// mayHidePutBack accepts a small call that writes an array to a Ref.
func (f *function) mayHidePutBack(step core.Step) bool {
	return f.usesRefs(step, writes) && f.isSmallAndOpenable(step)
}

func (f *function) isSmallAndOpenable(step core.Step) bool {
	return f.isOpenable(step) && step.Target().Body.Size() <= f.limits.OpenedReader
}

func (f *function) isOpenable(step core.Step) bool {
	call, ok := step.Op.(core.Call)
	if !ok || call.Func == f.Func || call.Func.Catches || call.Func.Role != core.Ordinary {
		return false
	}
	return !slices.Contains(call.Func.Targets(), call.Func)
}

// openWanted opens the steps that were asked for and that the budget allows, and reports whether there were any.
func (f *function) openWanted(budget *int) (opened bool) {
	if len(f.wanted) == 0 {
		return false
	}
	f.Body.Walk(func(b *core.Block) {
		for i := 0; i < len(b.Steps); i++ {
			step := b.Steps[i]
			switch {
			case !f.wanted[step.Result]:
			case step.Op == core.PrimArrayTake:
				f.readInPlaceOfTake(b, i)
				opened = true
			case f.isOpenable(step) && step.Target().Body.Size() <= *budget:
				*budget -= step.Target().Body.Size()
				b.InlineCall(i)
				opened = true
			}
			delete(f.wanted, step.Result)
		}
	})
	return opened
}

// readInPlaceOfTake leaves an element in its array, since the array is used while the element changes.
// The next round vacates the place, if the element is updated.
func (f *function) readInPlaceOfTake(b *core.Block, index int) {
	take := &b.Steps[index]
	array := take.Args[1]
	get := core.Step{Result: &core.Var{Type: array.AtomType().Args[0]}, Op: core.PrimArrayGet, Args: take.Args, At: take.At}
	take.Op = core.Construct{}
	take.Args = []core.Atom{get.Result, array}
	b.Steps = slices.Insert(b.Steps, index, get)
}
