package rc

import (
	"cmp"
	"maps"
	"slices"

	"scotch/core"
)

// Count inserts the steps that give up each reference as soon as it is dead, and take a new one as
// late as possible. A field is borrowed from its whole until the whole dies; one Release then hands
// the whole's references to the fields that are still needed, which for an unshared cell costs nothing.
func Count(p *core.Program, layouts Layouts) {
	for _, f := range p.Funcs {
		c := &counter{
			types: p.Types, liveness: findLiveness(f, layouts),
			order: map[*core.Var]int{}, parts: map[*core.Var][]part{}, variants: map[*core.Var]int{},
			atLabel: map[*core.Label]varSet{},
		}
		f.EachBinder(func(v *core.Var) { c.order[v] = len(c.order) })
		owned := varSet{}
		for i, param := range f.Params {
			if layouts.Counted(param.Type) && !f.Borrowed[i] {
				owned[param] = true
			}
		}
		c.block(f.Body, owned)
	}
	p.Stage = core.Counted
}

type counter struct {
	types *core.Types
	liveness
	order    map[*core.Var]int
	parts    map[*core.Var][]part // the parts in scope that were read from each variable
	variants map[*core.Var]int    // those that are known here
	atLabel  map[*core.Label]varSet
}

// A part is a variable that was read from a field, or from an array if the variant is negative.
type part struct {
	*core.Var
	core.Field
}

// A cursor is a position in a block that is being rewritten.
type cursor struct {
	*counter
	out   []core.Step
	owned varSet            // the variables that hold a reference here
	uses  map[*core.Var]int // how many uses are still to come; those after the steps count as one
	// failing is set in a block that ends the program, where nothing is worth freeing.
	failing bool
}

func (c *counter) block(b *core.Block, owned varSet) {
	at := &cursor{counter: c, owned: owned}
	at.expect(c.atEnd[b])
	for _, step := range b.Steps {
		at.countUses(step.Args, +1)
	}
	_, at.failing = b.End.(core.Unreachable)
	for _, v := range slices.SortedFunc(maps.Keys(owned), func(a, b *core.Var) int { return cmp.Compare(c.order[a], c.order[b]) }) {
		at.retireIfDead(v)
	}
	for _, step := range b.Steps {
		if whole, ok := wholeOf(step).(*core.Var); ok {
			defer c.notePart(whole, step)()
		}
		at.step(step)
	}
	at.end(b.End)
	b.Steps = at.out
}

// notePart records what a step reads from whole, and returns the way to forget it.
func (c *counter) notePart(whole *core.Var, step core.Step) (forget func()) {
	earlier, read, forgetVariant := c.parts[whole], core.Field{Variant: -1}, func() {}
	if field, ok := step.Op.(core.Field); ok {
		read, forgetVariant = field, c.noteVariant(whole, field.Variant)
	}
	c.parts[whole] = append(earlier, part{step.Result, read})
	return func() {
		c.parts[whole] = earlier
		forgetVariant()
	}
}

func (c *counter) noteVariant(v *core.Var, variant int) (forget func()) {
	if _, known := c.variants[v]; known || len(c.types.Variants(v.Type)) == 0 {
		return func() {}
	}
	c.variants[v] = variant
	return func() { delete(c.variants, v) }
}

func (at *cursor) expect(live varSet) {
	at.uses = map[*core.Var]int{}
	for v := range live {
		at.uses[v] = 1
	}
}

func (at *cursor) countUses(args []core.Atom, change int) {
	for _, arg := range args {
		if v, ok := arg.(*core.Var); ok && at.layouts.Counted(v.Type) {
			at.uses[v] += change
		}
	}
}

func (at *cursor) emit(op core.Op, args ...core.Atom) {
	at.out = append(at.out, core.Step{Op: op, Args: args})
}

func (at *cursor) step(step core.Step) {
	var consumed, borrowed []core.Atom
	for i, arg := range step.Args {
		if consumes(step, i) {
			consumed = append(consumed, arg)
		} else {
			borrowed = append(borrowed, arg)
		}
	}
	at.handOver(consumed)
	at.out = append(at.out, step)
	at.countUses(borrowed, -1)
	if at.layouts.Counted(step.Result.Type) && yieldsOwned(step) {
		at.owned[step.Result] = true
	}
	for _, arg := range append(borrowed, step.Result) {
		if v, ok := arg.(*core.Var); ok {
			at.retireIfDead(v)
		}
	}
}

func (at *cursor) end(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		at.handOver([]core.Atom{end.Value})
	case *core.Jump:
		at.expect(at.carriedTo(end.Label))
		at.countUses(end.Args, +1)
		at.handOver(end.Args)
		at.atLabel[end.Label] = at.owned // the same on every path
	case *core.Join:
		at.block(end.In, at.owned)
		owned := maps.Clone(at.atLabel[end.Label])
		if owned == nil {
			owned = varSet{}
		}
		for _, param := range end.Label.Params {
			if at.layouts.Counted(param.Type) {
				owned[param] = true
			}
		}
		at.block(end.Label.Body, owned)
	case *core.Case:
		for _, arm := range end.Arms {
			forget := func() {}
			if subject, ok := end.Subject.(*core.Var); ok {
				forget = at.noteVariant(subject, int(arm.Value))
			}
			at.block(arm.Body, maps.Clone(at.owned))
			forget()
		}
		if end.Default != nil {
			at.block(end.Default, at.owned)
		}
	}
}

// handOver provides a reference for each argument: the variable's own at its last use, else a new one.
func (at *cursor) handOver(args []core.Atom) {
	for _, arg := range args {
		if _, isStatic := arg.(*core.Static); isStatic && at.layouts.Counted(arg.AtomType()) {
			at.emit(core.Dup{}, arg)
		}
		v, ok := arg.(*core.Var)
		if !ok || !at.layouts.Counted(v.Type) {
			continue
		}
		if at.uses[v]--; at.owned[v] && at.uses[v] == 0 {
			delete(at.owned, v)
			at.rescue(at.parts[v])
		} else {
			at.emit(core.Dup{}, v)
		}
	}
}

// rescue takes a reference to each part that is still needed, because the whole is going away.
func (at *cursor) rescue(parts []part) {
	for _, p := range parts {
		if at.owned[p.Var] {
			continue
		}
		if at.uses[p.Var] > 0 {
			at.emit(core.Dup{}, p.Var)
			at.owned[p.Var] = true
		} else {
			at.rescue(at.parts[p.Var])
		}
	}
}

// needsWhole reports whether p, or a part of it, is still to be used and has no reference of its own.
func (at *cursor) needsWhole(p part) bool {
	return !at.owned[p.Var] && (at.uses[p.Var] > 0 || slices.ContainsFunc(at.parts[p.Var], at.needsWhole))
}

func (at *cursor) retireIfDead(v *core.Var) {
	if !at.owned[v] || at.uses[v] > 0 || at.failing {
		return
	}
	delete(at.owned, v)
	variant, known := at.variants[v]
	if !known {
		at.rescue(at.parts[v])
		at.emit(core.Drop{}, v)
		return
	}
	release, args := core.Release{Variant: variant}, []core.Atom{v}
	for _, p := range at.parts[v] {
		if !at.needsWhole(p) {
			continue
		}
		// A part of another variant is in a branch that cannot be taken, which only the optimiser removes.
		if p.Variant != variant || slices.Contains(release.Kept, p.Index) {
			at.rescue([]part{p})
		} else {
			release.Kept, args = append(release.Kept, p.Index), append(args, p.Var)
			at.owned[p.Var] = true
		}
	}
	at.emit(release, args...)
	for _, kept := range args[1:] {
		at.retireIfDead(kept.(*core.Var))
	}
}
