package inplace

// An array that is read from a container or a Ref is shared with it. If the updated array is then put back, the old
// content of that place is dead from the update on. So the place is vacated: overwritten early, with a placeholder.
//
//	row = #array.get(i, grid)                 row = #array.get(i, grid)
//	                                          rest = call poke(i, placeholder, grid)
//	new = #array.set(j, x, row)        =>     new = #array.set(j, x, row)
//	return #array.set(i, new, grid)           return #array.set(i, new, rest)
//
// That is right whatever the place held, so nothing has to prove that the array came from there. Where it plainly
// did, as here, the element is taken out as Array.modify does, which is cheaper.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// An overwrite is a step that replaces the content of a place.
type overwrite struct {
	result      *core.Var
	holder      core.Atom // a container or a Ref
	holderIndex int       // among the arguments
	key, value  core.Atom // a Ref has no key
}

func overwriteOf(step *core.Step) (write overwrite, ok bool) {
	args := step.Args
	switch {
	case step.Op == core.PrimWriteRef:
		return overwrite{result: step.Result, holder: args[0], value: args[1]}, true
	case step.Op == core.PrimArraySet:
		args = core.PrimArraySet.Operands(args)
	case !hasRole(*step, core.Overwrite):
		return overwrite{}, false
	}
	last := len(args) - 1
	return overwrite{result: step.Result, holder: args[last], holderIndex: last, key: args[last-2], value: args[last-1]}, true
}

// noteVacancy follows which containers have a place that needs no vacating.
func (f *function) noteVacancy(step core.Step) {
	write, overwrites := overwriteOf(&step)
	constant, isConstant := step.Op.(core.Constant)
	switch {
	case isConstant:
		f.hollow[step.Result] = f.helpers.includes(constant.Func)
	case step.Op == core.PrimArrayTake:
		f.hollow[step.Result] = true
	case step.Op == core.Field{Index: 1}: // the array of the pair that a take gives
		f.hollow[step.Result] = f.hollow[step.Args[0]]
	case overwrites && write.key != nil:
		f.hollow[step.Result] = f.hollow[write.value]
	}
}

func (f *function) isVacant(holder core.Atom) bool {
	for _, step := range slices.Backward(f.recent()) {
		if refAccess(step)&writes != 0 && step.Args[0] == holder {
			return step.Op != core.PrimWriteRef || f.hollow[step.Args[1]]
		}
	}
	return f.hollow[holder]
}

// vacatePlaces vacates each place that the result of the update is put in, outermost holder first. It returns the
// results of the overwrites for which it could not.
func (c *conflict) vacatePlaces() (unvacated []*core.Var) {
	isStored := func(v *core.Var) bool { return c.stored[v] }
	if !slices.ContainsFunc(c.updatedArguments(c.update), isStored) {
		return nil
	}
	writes, anchor := c.findPutBacks()
	var tried []core.Atom
	for _, write := range slices.Backward(writes) {
		if slices.Contains(tried, write.holder) || c.isVacant(write.holder) {
			continue
		}
		tried = append(tried, write.holder)
		var done bool
		if write.key != nil {
			done = c.vacateElement(write, anchor)
		} else {
			done = c.vacateRef(write, anchor)
		}
		if !done && write.key == nil && anchor != &c.point {
			done = c.vacateRef(write, &c.point)
		}
		if !done {
			unvacated = append(unvacated, write.result)
		}
	}
	return unvacated
}

// findPutBacks lists the later overwrites whose values, and not their holders, are made from the result of the update.
// It also returns the last point that is on every path to all of them, and asks for calls that may hide one to be opened.
func (c *conflict) findPutBacks() (writes []overwrite, anchor *point) {
	derived := map[core.Atom]bool{c.update.Result: true}
	isDerived := func(atom core.Atom) bool {
		_, isVar := atom.(*core.Var)
		return isVar && derived[atom]
	}
	for _, s := range c.later() {
		s.code.Walk(func(b *core.Block) {
			for i, step := range b.Steps {
				write, ok := overwriteOf(&b.Steps[i])
				if ok && isDerived(write.value) && !isDerived(write.holder) && !isAmong(write.holder, c.operands) {
					writes = append(writes, write)
					anchor = s.anchor
				}
				if slices.ContainsFunc(step.Args, isDerived) && c.mayHidePutBack(step) {
					c.wanted[step.Result] = true
				}
				if slices.ContainsFunc(step.Args, isDerived) && c.holdsArray(step.Result) {
					derived[step.Result] = true
				}
			}
			if jump, ok := b.End.(*core.Jump); ok {
				for i, arg := range jump.Args {
					derived[jump.Label.Params[i]] = derived[jump.Label.Params[i]] || isDerived(arg)
				}
			}
		})
	}
	return writes, anchor
}

// vacateElement vacates at the anchor, if from there on the container is only read, or overwritten at that key.
// An array may be written at other indices on the way.
func (c *conflict) vacateElement(write overwrite, anchor *point) bool {
	stretches := anchor.stretches()
	h := c.newHoister(stretches[0])
	model := *h.inside[write.result]
	write, _ = overwriteOf(&model) // vacating an outer holder may have renamed this one
	holder, versions := h.originalOf(write.holder)
	if holder == nil || slices.ContainsFunc(stretches[1:], func(s stretch) bool { return occursIn(s.code, holder) }) {
		return false
	}
	isPutBack := func(step *core.Step, argument int) bool {
		other, ok := overwriteOf(step)
		leadsThere := c.numbers.of(other.key) == c.numbers.of(write.key) || slices.Contains(versions, step.Result)
		return ok && argument == other.holderIndex && step.Op == model.Op && leadsThere
	}
	hasOtherUse := func(version *core.Var) bool {
		return len(h.readers(version, isPutBack)) > 0 || !h.canFree(version, isPutBack)
	}
	possible := c.placeholder(write.value.AtomType()) != nil && (model.Op == core.PrimArraySet || c.isSilent(model)) &&
		h.canProvide(holder, exact) && h.canProvide(write.key, speculative) &&
		h.canFree(holder, isPutBack) && !slices.ContainsFunc(versions, hasOtherUse)
	if !possible {
		return false
	}
	h.provide(holder)
	h.free(holder, isPutBack)
	h.code.Substitute(c.writeVacating(h, model, holder))
	c.commit(h)
	return true
}

// originalOf follows an array back through the stretch's writes to it. It returns the first version, or nil if that
// is no variable, and the others.
func (h *hoister) originalOf(array core.Atom) (original *core.Var, versions []*core.Var) {
	original, _ = array.(*core.Var)
	for h.inside[original] != nil && h.inside[original].Op == core.PrimArraySet {
		versions = append(versions, original)
		write, _ := overwriteOf(h.inside[original])
		original, _ = write.holder.(*core.Var)
	}
	return original, versions
}

// writeVacating gives the hoister the steps that vacate the place of an overwrite in holder, and returns what
// the stretch must then use in place of the holder and its element.
func (c *conflict) writeVacating(h *hoister, model core.Step, holder *core.Var) map[core.Atom]core.Atom {
	write, _ := overwriteOf(&model)
	key := h.provide(write.key)
	if get := c.elementRead(key, holder); get != nil && h.anchor == &c.point { // so the index has been checked
		pair := h.ahead.Emit(c.Types.Named(types.Tuple(2), get.Result.Type, holder.Type), core.PrimArrayTake, slices.Clone(get.Args)...)
		return map[core.Atom]core.Atom{get.Result: h.ahead.Field(pair, 0, 0), holder: h.ahead.Field(pair, 0, 1)}
	}
	args := []core.Atom{key, h.ahead.Invoke(c.placeholder(write.value.AtomType())), holder}
	if model.Op == core.PrimArraySet {
		return map[core.Atom]core.Atom{holder: h.ahead.Invoke(c.poke(holder.Type), args...)}
	}
	sites := model.Args[:len(model.Args)-len(args)]
	return map[core.Atom]core.Atom{holder: h.ahead.Invoke(model.Target(), slices.Concat(sites, args)...)}
}

// elementRead returns the step on the current path that has read that element, or nil.
func (f *function) elementRead(index core.Atom, array *core.Var) *core.Step {
	for _, step := range f.recent() {
		if step.Op == core.PrimArrayGet && step.Args[0] == index && step.Args[1] == core.Atom(array) {
			return &step
		}
	}
	return nil
}

// vacateRef vacates at the anchor, if nothing can see the Ref between there and its next write.
func (c *conflict) vacateRef(write overwrite, anchor *point) bool {
	placeholder := c.placeholder(write.value.AtomType())
	h := c.newHoister(anchor.stretches()[0])
	isExposed := c.guarded[c.Func] && c.mayOutliveCatch(write.holder.AtomType())
	search := deadContent{function: c.function, ref: write.holder, isExposed: isExposed, atLabel: map[*core.Label]bool{}}
	if placeholder == nil || !h.canProvide(write.holder, exact) || !search.from(h.code) {
		return false
	}
	ref := h.provide(write.holder)
	vacate := core.PrimWriteRef
	if c.crossing[ref.AtomType()] {
		vacate = core.PrimVacateRef
	}
	h.ahead.Emit(c.Types.Unit, vacate, ref, h.ahead.Invoke(placeholder))
	c.commit(h)
	return true
}

// maySurviveFailure reports whether a Ref of that type may be reached after a failure, on any thread.
func (p *program) maySurviveFailure(ref *core.Type) bool {
	return p.crossing[ref] || p.mayOutliveCatch(ref)
}

// mayOutliveCatch reports whether a Ref of that type may be reached once a failure has been caught. Only a parameter
// of the function that catches, or a constant, could lead to it.
func (p *program) mayOutliveCatch(ref *core.Type) bool {
	for root := range p.surviving {
		if p.Types.MayHold(root, func(t *core.Type) bool { return t == ref }) {
			return true
		}
	}
	return false
}

// commit is that of a hoister whose stretch holds the update, which it finds again.
func (c *conflict) commit(h *hoister) {
	h.commit()
	for outer := c.outer; outer != nil; outer = outer.outer {
		outer.index = len(outer.block.Steps)
	}
	c.index = slices.IndexFunc(c.block.Steps, func(step core.Step) bool { return step.Result == c.update.Result })
	c.update = c.block.Steps[c.index]
	c.operands = c.operandsOf(c.update)
}

// deadContent finds out whether a Ref is written before anything can read it. Any Ref of its type may be the same one.
type deadContent struct {
	*function
	ref       core.Atom
	isExposed bool                 // a failure may be caught, and the Ref read after that
	atLabel   map[*core.Label]bool // the answers for the join points that have been reached
}

func (d deadContent) from(b *core.Block) bool {
	for _, step := range b.Steps {
		if step.Op == core.PrimWriteRef && step.Args[0] == d.ref {
			return true
		}
		mayBeShared := d.crossing[d.ref.AtomType()] && d.optimiser.IsImpure(step) // by this step, while it is vacant
		if mayBeShared || d.isExposed && d.mayFail(step) || d.accessTo(d.ref.AtomType(), step)&reads != 0 {
			return false
		}
	}
	switch end := b.End.(type) {
	case *core.Return:
		return false
	case core.Unreachable:
		return true
	case *core.Join:
		return d.from(end.In)
	case *core.Jump:
		if _, known := d.atLabel[end.Label]; !known {
			d.atLabel[end.Label] = d.from(end.Label.Body)
		}
		return d.atLabel[end.Label]
	case *core.Case:
		for branch := range b.Children() {
			if !d.from(branch) {
				return false
			}
		}
		return true
	default:
		panic(core.Unexpected(end))
	}
}
