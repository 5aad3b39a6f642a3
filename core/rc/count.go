package rc

// Counting inserts the steps that give up each reference as soon as it is dead, and take a new one as
// late as possible, as Perceus does.
//
//	                                      case xs
//	case xs                               | []   release xs keeping ()
//	| []   return ys                             return ys
//	| (:)  x = field 0 of (:)(xs)   =>    | (:)  drop ys
//	       a = new (:)(x, [])                    x = field 0 of (:)(xs)
//	       return new (:)(x, a)                  release xs keeping (x)
//	                                             dup x
//	                                             a = new (:)(x, [])
//	                                             return new (:)(x, a)
//
// A field is borrowed from its whole until the whole dies. One Release then hands the whole's references
// to the fields that are still needed, which for an unshared cell costs nothing (Perceus's drop specialisation).

import (
	"cmp"
	"maps"
	"slices"

	"scotch/core"
)

// Count takes a FirstOrder program whose functions have Borrowed set, and leaves it Counted.
func Count(p *core.Program, layouts Layouts) {
	cycles := core.FindTailCycles(p)
	p.InParallel(func(f *core.Func) {
		from := findSources(f, layouts)
		anchors := hideAnchors(from, cycles)
		c := &counter{
			types:       p.Types,
			from:        from,
			liveness:    findLiveness(f, layouts),
			order:       map[*core.Var]int{},
			parts:       map[*core.Var][]part{},
			variants:    map[*core.Var]int{},
			ownedAtJump: map[*core.Label]varSet{},
		}
		f.EachBinder(func(v *core.Var) { c.order[v] = len(c.order) })
		owned := varSet{}
		for i, param := range f.Params {
			if layouts.Counted(param.Type) && !f.Borrowed[i] && !isAnchor(param) {
				owned[param] = true
			}
		}
		c.block(f.Body, owned)
		anchors.restore()
	})
	p.Stage = core.Counted
}

// A counter rewrites one function.
type counter struct {
	types *core.Types
	from  sources
	liveness
	order map[*core.Var]int // in which the variables are bound, so that the order of drops is not that of a map

	// parts and variants describe the current path. notePart and noteVariant add to them on the way into
	// a block, and what they add is forgotten on the way out.
	parts    map[*core.Var][]part // those that have been read from each variable
	variants map[*core.Var]int    // of the variables for which a case or a field has told it

	// ownedAtJump holds what is still owned once a jump has passed its arguments. It is the same for
	// every jump to a label, and is what the body of the join point starts with.
	ownedAtJump map[*core.Label]varSet
}

// A part is a variable that was read from another, and is borrowed from it at first.
type part struct {
	v    *core.Var
	from core.Field // or notAField
}

// notAField is where a part comes from that a primitive projected, such as an element of an array.
var notAField = core.Field{Variant: -1}

// A cursor is a position in a block that is being rewritten.
type cursor struct {
	*counter
	out   []core.Step       // the new steps so far
	owned varSet            // the variables that hold a reference here
	uses  map[*core.Var]int // how many uses are still to come; those after the steps count as one
	// failing is set in a block that ends in a failure. Freeing is left to its edge, if it has one.
	failing bool
}

// block rewrites b, which starts with the references in owned. It changes that set.
func (c *counter) block(b *core.Block, owned varSet) {
	_, failing := b.End.(core.Unreachable)
	at := &cursor{counter: c, owned: owned, failing: failing}
	at.setUses(c.liveAtEnd[b])
	for _, step := range b.Steps {
		at.addUses(step.Args, +1)
	}

	byBinding := func(v, w *core.Var) int { return cmp.Compare(c.order[v], c.order[w]) }
	for _, v := range slices.SortedFunc(maps.Keys(owned), byBinding) {
		at.dropIfDead(v)
	}
	for _, step := range b.Steps {
		if whole, ok := wholeOf(step).(*core.Var); ok {
			forget := c.notePart(whole, step)
			defer forget() // once the blocks inside b are done too
		}
		at.step(step)
	}
	at.end(b.End)
	b.Steps = at.out
}

// notePart records what a step reads from whole, and returns the way to forget it.
func (c *counter) notePart(whole *core.Var, step core.Step) (forget func()) {
	read := part{v: step.Result, from: notAField}
	forgetVariant := func() {}
	if field, ok := step.Op.(core.Field); ok {
		read.from = field
		forgetVariant = c.noteVariant(whole, field.Variant)
	}
	earlier := c.parts[whole]
	c.parts[whole] = append(earlier, read)
	return func() {
		c.parts[whole] = earlier
		forgetVariant()
	}
}

// noteVariant records the variant of a variable that holds data, unless one is known, and returns the way to forget it.
func (c *counter) noteVariant(atom core.Atom, variant int) (forget func()) {
	v, isVar := atom.(*core.Var)
	_, known := c.variants[v]
	if !isVar || known || len(c.types.Variants(v.Type)) == 0 {
		return func() {}
	}
	c.variants[v] = variant
	return func() { delete(c.variants, v) }
}

// setUses expects one use of each live variable, and none of any other.
func (at *cursor) setUses(live varSet) {
	at.uses = map[*core.Var]int{}
	for v := range live {
		at.uses[v] = 1
	}
}

func (at *cursor) addUses(args []core.Atom, change int) {
	for _, arg := range args {
		if v, ok := countedVar(at.layouts, arg); ok {
			at.uses[v] += change
		}
	}
}

func (at *cursor) emit(op core.Op, args ...core.Atom) {
	at.out = append(at.out, core.Step{Op: op, Args: args})
}

func (at *cursor) step(step core.Step) {
	var borrowed []core.Atom
	for i, arg := range step.Args {
		if consumes(step, i) {
			at.consume(arg)
		} else {
			borrowed = append(borrowed, arg)
		}
	}
	at.out = append(at.out, step)
	at.addUses(borrowed, -1)
	if at.layouts.Counted(step.Result.Type) && yieldsOwned(step) {
		at.owned[step.Result] = true
	}
	for _, arg := range borrowed {
		if v, ok := arg.(*core.Var); ok {
			at.dropIfDead(v)
		}
	}
	at.dropIfDead(step.Result)
}

func (at *cursor) end(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		at.consume(end.Value)
	case *core.Jump:
		at.setUses(at.liveInto(end.Label))
		at.addUses(end.Args, +1)
		for i, arg := range end.Args {
			if !at.from.lasts(end.Label.Params[i]) {
				at.consume(arg)
			}
		}
		at.ownedAtJump[end.Label] = at.owned
	case *core.Join:
		at.block(end.In, at.owned)
		at.block(end.Label.Body, at.ownedAtJoin(end.Label))
	case *core.Case:
		for _, arm := range end.Arms {
			forget := at.noteVariant(end.Subject, int(arm.Value))
			at.block(arm.Body, maps.Clone(at.owned))
			forget()
		}
		if end.Default != nil {
			at.block(end.Default, at.owned)
		}
	case core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
}

// ownedAtJoin returns the references that the body of a join point starts with. It owns those of its
// parameters that do not last.
func (c *counter) ownedAtJoin(label *core.Label) varSet {
	owned := varSet{}
	maps.Copy(owned, c.ownedAtJump[label])
	for _, param := range label.Params {
		if c.layouts.Counted(param.Type) && !c.from.lasts(param) {
			owned[param] = true
		}
	}
	return owned
}

// consume provides a reference to atom for what comes next: the variable's own at its last use, else a new one.
func (at *cursor) consume(atom core.Atom) {
	if static, ok := atom.(*core.Static); ok && at.layouts.Counted(static.Type) {
		at.emit(core.Dup{}, static)
		return
	}
	v, ok := countedVar(at.layouts, atom)
	if !ok {
		return
	}
	at.uses[v]--
	if at.isDead(v) {
		delete(at.owned, v)
		at.dupLiveParts(v)
	} else {
		at.emit(core.Dup{}, v)
	}
}

// isDead reports whether v holds a reference that has no further use.
func (at *cursor) isDead(v *core.Var) bool { return at.owned[v] && at.uses[v] == 0 }

// dupLiveParts takes a reference to each part of whole that is still needed, because whole is going away.
func (at *cursor) dupLiveParts(whole *core.Var) {
	for _, p := range at.parts[whole] {
		at.detach(p)
	}
}

// detach ends the dependence on its whole of p, or if p has no further use, of the parts of p.
func (at *cursor) detach(p part) {
	switch {
	case at.owned[p.v]:
	case at.uses[p.v] > 0:
		at.emit(core.Dup{}, p.v)
		at.owned[p.v] = true
	default:
		at.dupLiveParts(p.v)
	}
}

// needsWhole reports whether p, or a part of it, is still to be used and has no reference of its own.
func (at *cursor) needsWhole(p part) bool {
	if at.owned[p.v] {
		return false
	}
	return at.uses[p.v] > 0 || slices.ContainsFunc(at.parts[p.v], at.needsWhole)
}

// dropIfDead gives up the reference of a dead variable: by a Release if its variant is known, else by a Drop.
func (at *cursor) dropIfDead(v *core.Var) {
	if !at.isDead(v) || at.failing {
		return
	}
	delete(at.owned, v)
	if variant, known := at.variants[v]; known {
		at.release(v, variant)
		return
	}
	at.dupLiveParts(v)
	at.emit(core.Drop{}, v)
}

// release gives up whole, and leaves each field that is still needed with the reference that whole had to it.
func (at *cursor) release(whole *core.Var, variant int) {
	release := core.Release{Variant: variant}
	var kept []*core.Var
	for _, p := range at.parts[whole] {
		if !at.needsWhole(p) {
			continue
		}
		// A part of another variant is in a branch that cannot be taken, which only the optimiser removes.
		// A field that was read twice has one reference to give.
		if p.from.Variant != variant || slices.Contains(release.Kept, p.from.Index) {
			at.detach(p)
			continue
		}
		release.Kept = append(release.Kept, p.from.Index)
		kept = append(kept, p.v)
		at.owned[p.v] = true
	}
	at.emit(release, append([]core.Atom{whole}, core.Atoms(kept)...)...)
	for _, field := range kept {
		at.dropIfDead(field) // it may have been kept only for its own parts
	}
}
