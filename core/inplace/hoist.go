package inplace

// Hoisting moves the reads of the old value, and the steps that they need, to before the update. A read that may fail,
// or that only some paths make, is speculated: a form that cannot fail goes first, and the check stays behind.
//
//	                                          k' = #int.wrapAdd(i, 1)
//	                                          x = call peek(k', a)            a placeholder if there is no element
//	                                          n = #array.length(a)
//	b = call sift(a)                  =>      b = call sift(a)
//	k = #int.add(i, 1)                        k = #int.add(i, 1)
//	x = #array.get(k, a)                      #array.check(k, n)
//
// So a hoisted value is the right one wherever the old step would have given one.

import (
	"slices"

	"scotch/core"
)

func isDivision(op core.Op) bool {
	prim, ok := op.(*core.Prim)
	return ok && prim.Fails.Has(core.DivisionByZero)
}

// hoistReads frees each relative that is only read after the update.
func (c *conflict) hoistReads() {
	tried := map[*core.Var]bool{}
	for {
		relatives := slices.DeleteFunc(c.relatives(), func(v *core.Var) bool { return tried[v] })
		if !c.isUsedLater(relatives) {
			return
		}
		for _, v := range relatives {
			tried[v] = true
			c.hoistReadsOf(v) // a part that it reads is a further relative
		}
	}
}

// hoistReadsOf moves all the later uses of v, or none. It leaves those that overwrite an element to vacatePlaces.
func (c *conflict) hoistReadsOf(v *core.Var) {
	isHolder := !slices.Contains(c.operands, v)
	spared := func(step *core.Step, argument int) bool {
		write, ok := overwriteOf(step)
		return isHolder && ok && argument == write.holderIndex
	}
	var hoisters []*hoister
	for _, s := range c.later() {
		if !occursIn(s.code, v) {
			continue
		}
		h := c.newHoister(s)
		h.inside[c.update.Result] = nil
		if !h.canFree(v, spared) {
			return
		}
		hoisters = append(hoisters, h)
	}
	for _, h := range hoisters {
		h.free(v, spared)
		h.commit()
	}
}

// A hoister moves steps out of one stretch. It changes the old steps at once, and places the new ones at commit.
type hoister struct {
	*function
	stretch
	// inside holds the variables that the stretch binds, with their steps; nil stands for one that cannot be had earlier.
	inside map[*core.Var]*core.Step
	// certain holds the steps that run whenever the anchor is passed, each with all those that may run between the two.
	certain map[*core.Var][]core.Step
	early   map[*core.Var]core.Atom // what stands at the anchor for each variable that has been provided
	ahead   core.Builder            // has the steps for the anchor
}

func (f *function) newHoister(s stretch) *hoister {
	h := &hoister{
		function: f,
		stretch:  s,
		inside:   map[*core.Var]*core.Step{},
		certain:  map[*core.Var][]core.Step{},
		early:    map[*core.Var]core.Atom{},
		ahead:    core.Builder{Types: f.Types, Block: &core.Block{}},
	}
	s.code.EachStep(func(step *core.Step) { h.inside[step.Result] = step })
	if s.anchor == nil {
		return h
	}
	var passed []core.Step
	for _, b := range spine(s.anchor.rest()) {
		for _, step := range b.Steps {
			h.certain[step.Result] = passed
			passed = append(passed, step)
		}
		if join, ok := b.End.(*core.Join); ok {
			join.In.EachStep(func(step *core.Step) { passed = append(passed, *step) })
		}
	}
	s.anchor.rest().Walk(h.noteParameters)
	return h
}

func (h *hoister) noteParameters(b *core.Block) {
	if join, ok := b.End.(*core.Join); ok {
		for _, param := range join.Label.Params {
			h.inside[param] = nil
		}
	}
}

// A sparer picks the uses of a variable that are to stay where they are.
type sparer func(step *core.Step, argument int) bool

// readers lists the steps that use v, other than in a way that is spared.
func (h *hoister) readers(v *core.Var, spared sparer) (steps []*core.Step) {
	h.code.EachStep(func(step *core.Step) {
		for i, arg := range step.Args {
			if arg == core.Atom(v) && !spared(step, i) {
				steps = append(steps, step)
				return
			}
		}
	})
	return steps
}

// canFree reports whether every use of v that is not spared can be hoisted.
func (h *hoister) canFree(v *core.Var, spared sparer) bool {
	escapes := false
	h.code.Walk(func(b *core.Block) {
		if _, onlyLooks := b.End.(*core.Case); !onlyLooks || !h.canProvide(v, exact) {
			b.EndOperands(func(atom *core.Atom) { escapes = escapes || *atom == core.Atom(v) })
		}
	})
	return !escapes && !slices.ContainsFunc(h.readers(v, spared), func(step *core.Step) bool {
		_, keeps := step.Op.(core.Construct)
		return keeps || !h.canProvide(step.Result, speculative)
	})
}

// free hoists the uses that canFree has accepted. A case on v becomes one on its tag.
func (h *hoister) free(v *core.Var, spared sparer) {
	for _, step := range h.readers(v, spared) {
		h.provide(step.Result)
	}
	h.code.Walk(func(b *core.Block) {
		if c, ok := b.End.(*core.Case); ok && c.Subject == core.Atom(v) {
			c.Subject = h.ahead.Emit(h.Types.Int, core.PrimTag, h.provide(v))
		}
	})
}

// A precision says whether a value must be right at the anchor, or only wherever its old step would have given one.
type precision bool

const (
	exact       precision = true
	speculative precision = false
)

// canProvide reports whether the value of an atom can be had at the anchor.
func (h *hoister) canProvide(atom core.Atom, wanted precision) bool {
	fuel := h.limits.HoistedSteps
	return h.canProvideWithin(atom, wanted, &fuel)
}

func (h *hoister) canProvideWithin(atom core.Atom, wanted precision, fuel *int) bool {
	v, _ := atom.(*core.Var)
	step, isInside := h.inside[v]
	if !isInside {
		return true
	}
	*fuel--
	if step == nil || *fuel < 0 {
		return false
	}
	if h.early[v] != nil {
		return wanted == speculative
	}
	switch {
	case h.isSafeAnywhere(*step):
	case wanted == speculative && h.canSpeculate(*step):
	case h.canMoveExactly(*step):
		wanted = exact
	default:
		return false
	}
	return !slices.ContainsFunc(step.Args, func(arg core.Atom) bool { return !h.canProvideWithin(arg, wanted, fuel) })
}

// isSafeAnywhere accepts a cheap step that cannot go wrong, whatever its arguments are.
func (h *hoister) isSafeAnywhere(step core.Step) bool {
	switch op := step.Op.(type) {
	case core.Construct:
		return true
	case core.Field:
		return len(h.Types.Variants(step.Args[0].AtomType())) == 1
	case core.Constant:
		return h.optimiser.IsTotal(step)
	case core.Call:
		return op.Func.Role == core.Lookup && h.isSilent(step)
	case *core.Prim:
		return op == core.PrimArrayLength || op == core.PrimTag || isArithmetic(op) && h.isSilent(step)
	default:
		panic(core.Unexpected(op))
	}
}

func (h *hoister) canSpeculate(step core.Step) bool {
	_, isField := step.Op.(core.Field)
	if isField || step.Op == core.PrimArrayGet {
		return h.canStandIn(step.Result.Type)
	}
	return core.MayOverflow(step.Op) || isDivision(step.Op)
}

// canMoveExactly accepts a step that is sure to run, updates nothing, and commutes with all that it would pass.
// It does not pass a check, which one of its arguments may have been speculated ahead of.
func (h *hoister) canMoveExactly(step core.Step) bool {
	passed, isCertain := h.certain[step.Result]
	passes := func(test func(core.Step) bool) bool { return slices.ContainsFunc(passed, test) }
	if !isCertain || passes(func(other core.Step) bool { return other.Op == core.PrimArrayCheck }) {
		return false
	}
	if step.Op == core.PrimReadRef || step.Op == core.PrimTakeRef { // which fail only if the Ref has seen a failure
		ref := step.Args[0].AtomType()
		return !h.maySurviveFailure(ref) && !passes(func(other core.Step) bool { return h.accessTo(ref, other) != 0 })
	}
	if prim, ok := step.Op.(*core.Prim); ok && (prim.Effect != core.Pure || prim == core.PrimIsShared) {
		return false
	}
	if len(h.updatedArguments(step)) > 0 || h.isRecursive(step) || h.optimiser.IsImpure(step) {
		return false
	}
	_, isCall := step.Op.(core.Call) // a primitive that may fail is speculated instead
	return !h.mayFail(step) || isCall && !passes(func(other core.Step) bool { return !h.isSilent(other) })
}

// provide returns what stands at the anchor for an atom that canProvide has accepted.
func (h *hoister) provide(atom core.Atom) core.Atom {
	v, _ := atom.(*core.Var)
	old := h.inside[v]
	if old == nil {
		return atom
	}
	if h.early[v] != nil {
		return h.early[v]
	}
	moved := *old
	moved.Args = make([]core.Atom, len(old.Args))
	for i, arg := range old.Args {
		moved.Args[i] = h.provide(arg)
	}
	field, isField := old.Op.(core.Field)
	switch {
	case core.MayOverflow(old.Op):
		h.early[v] = h.ahead.Emit(v.Type, core.ArithmeticOf(old.Op).Wrapping, moved.Args[:2]...)
		return h.early[v]
	case isDivision(old.Op) && !h.isSafeAnywhere(*old):
		h.early[v] = h.ahead.Invoke(h.divide(old.Op.(*core.Prim)), moved.Args[:2]...)
		return h.early[v]
	case old.Op == core.PrimArrayGet:
		index, array, site := old.Args[0], moved.Args[1], old.Args[2]
		*old = h.check(index, h.ahead.Emit(h.Types.Int, core.PrimArrayLength, array), site, old.At)
		moved.Op = core.Call{Func: h.peek(array.AtomType())}
		moved.Args = moved.Args[:2]
	case isField && !h.isSafeAnywhere(*old):
		moved.Op = core.Call{Func: h.peekField(old.Args[0].AtomType(), field)}
		old.Op = nil
	default:
		old.Op = nil
	}
	if old.Op == nil {
		old.Args = nil
	}
	delete(h.inside, v)
	h.ahead.Block.Steps = append(h.ahead.Block.Steps, moved)
	return v
}

// check returns the step that fails as reading or writing that index of an array of that length would.
func (p *program) check(index, length, site core.Atom, at *core.Place) core.Step {
	return core.Step{Result: &core.Var{Type: p.Types.Unit}, Op: core.PrimArrayCheck, Args: []core.Atom{index, length, site}, At: at}
}

// commit removes the old steps, and puts the new ones before the anchor.
func (h *hoister) commit() {
	removeMoved(h.anchor.block)
	for _, step := range h.ahead.Block.Steps {
		h.note(step)
		h.needsRound = h.needsRound || step.Op == core.PrimReadRef
	}
	h.anchor.insert(h.ahead.Block.Steps...)
}

func removeMoved(code *core.Block) {
	code.Walk(func(b *core.Block) {
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool { return step.Op == nil })
	})
}
