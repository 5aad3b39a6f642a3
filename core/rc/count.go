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
	"slices"
	"sync"

	"scotch/core"
)

// Count takes a FirstOrder program whose functions have Borrowed set, and leaves it Counted.
func Count(p *core.Program, layouts Layouts) {
	cycles := core.FindTailCycles(p)
	spare := sync.Pool{New: func() any { return new(scratch) }}
	p.InParallel(func(f *core.Func) {
		memory := spare.Get().(*scratch)
		defer spare.Put(memory)
		from := findSources(f, layouts)
		anchors := hideAnchors(from, cycles)
		variables := numberCounted(f, layouts)
		c := &counter{
			scratch:     memory,
			types:       p.Types,
			layouts:     layouts,
			from:        from,
			variables:   variables,
			liveness:    findLiveness(f, len(variables)),
			known:       make([]knowledge, len(variables)),
			uses:        make([]int32, len(variables)),
			ownedAtJump: map[*core.Label]varSet{},
		}
		owned := newVarSet(len(variables))
		for i, param := range f.Params {
			if !f.Borrowed[i] && !isAnchor(param) {
				owned.add(param)
			}
		}
		c.block(f.Body, owned)
		anchors.restore()
	})
	p.Stage = core.Counted
}

// A counter rewrites one function. Its slices go by the Index of a counted variable.
type counter struct {
	types     *core.Types
	layouts   Layouts
	from      sources
	variables []*core.Var
	liveness

	*scratch

	known []knowledge // of the current path; it is added to on the way into a block
	uses  []int32     // how many are still to come in the block in hand; those after its steps count as one

	// ownedAtJump holds what is still owned once a jump has passed its arguments. It is the same for
	// every jump to a label, and is what the body of the join point starts with.
	ownedAtJump map[*core.Label]varSet
}

// A scratch is the memory that one function's counter leaves to the next.
type scratch struct {
	trail []earlier   // what counter.known goes back to on the way out of a block
	out   []core.Step // the new steps so far of the block in hand
}

// knowledge is what a path has shown of a variable.
type knowledge struct {
	parts      []part // those that have been read from it
	variant    int
	hasVariant bool // a case or a field has told it
}

type earlier struct {
	of *core.Var
	knowledge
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
	owned varSet // the variables that hold a reference here
	// failing is set in a block that ends in a failure. Freeing is left to its edge, if it has one.
	failing bool
}

// block rewrites b, which starts with the references in owned. It changes that set.
func (c *counter) block(b *core.Block, owned varSet) {
	_, failing := b.End.(core.Unreachable)
	at := &cursor{counter: c, owned: owned, failing: failing}
	c.out = c.out[:0]
	at.setUses(c.liveAtEnd[b])
	for i := range b.Steps {
		at.addUses(b.Steps[i].Args, +1)
	}
	for index := range slices.Clone(owned).indexes() {
		at.dropIfDead(c.variables[index])
	}
	defer c.forgetSince(len(c.trail)) // once the blocks inside b are done too
	for _, step := range b.Steps {
		if whole, ok := numbered(wholeOf(step)); ok {
			c.notePart(whole, step)
		}
		at.step(step)
	}
	at.leave(b.End)
	if len(c.out) > len(b.Steps) {
		b.Steps = slices.Clone(c.out)
	}
	at.descend(b.End)
}

// learn returns what is known of a variable, to be added to for the rest of the path.
func (c *counter) learn(v *core.Var) *knowledge {
	c.trail = append(c.trail, earlier{v, c.known[v.Index]})
	return &c.known[v.Index]
}

// forgetSince goes back to when the trail had that length.
func (c *counter) forgetSince(length int) {
	for _, e := range slices.Backward(c.trail[length:]) {
		c.known[e.of.Index] = e.knowledge
	}
	c.trail = c.trail[:length]
}

// notePart records what a step reads from whole.
func (c *counter) notePart(whole *core.Var, step core.Step) {
	read := part{v: step.Result, from: notAField}
	if field, ok := step.Op.(core.Field); ok {
		read.from = field
		c.noteVariant(whole, field.Variant)
	}
	if read.v.Index != uncounted {
		known := c.learn(whole)
		known.parts = append(known.parts, read)
	}
}

// noteVariant records the variant of a variable that holds data, unless one is known.
func (c *counter) noteVariant(atom core.Atom, variant int) {
	v, ok := numbered(atom)
	if !ok || c.known[v.Index].hasVariant || len(c.types.Variants(v.Type)) == 0 {
		return
	}
	known := c.learn(v)
	known.variant = variant
	known.hasVariant = true
}

func (c *counter) partsOf(whole *core.Var) []part { return c.known[whole.Index].parts }

// setUses expects one use of each live variable, and none of any other.
func (at *cursor) setUses(live varSet) {
	clear(at.uses)
	for index := range live.indexes() {
		at.uses[index] = 1
	}
}

func (at *cursor) addUses(args []core.Atom, change int32) {
	for _, arg := range args {
		if v, ok := numbered(arg); ok {
			at.uses[v.Index] += change
		}
	}
}

func (at *cursor) emit(op core.Op, args ...core.Atom) {
	at.out = append(at.out, core.Step{Op: op, Args: args})
}

func (at *cursor) step(step core.Step) {
	borrowed := make([]core.Atom, 0, 8) // on the stack
	for i, arg := range step.Args {
		if consumes(step, i) {
			at.consume(arg)
		} else {
			borrowed = append(borrowed, arg)
		}
	}
	at.out = append(at.out, step)
	at.addUses(borrowed, -1)
	if yieldsOwned(step) {
		at.owned.add(step.Result)
	}
	for _, arg := range borrowed {
		if v, ok := arg.(*core.Var); ok {
			at.dropIfDead(v)
		}
	}
	at.dropIfDead(step.Result)
}

// leave provides the references that the end of the block passes on.
func (at *cursor) leave(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		at.consume(end.Value)
	case *core.Jump:
		at.setUses(at.liveInto[end.Label])
		at.addUses(end.Args, +1)
		for i, arg := range end.Args {
			if !at.from.lasts(end.Label.Params[i]) {
				at.consume(arg)
			}
		}
		at.ownedAtJump[end.Label] = at.owned
	}
}

// descend rewrites the blocks inside the end of the block.
func (at *cursor) descend(end core.End) {
	switch end := end.(type) {
	case *core.Join:
		at.block(end.In, at.owned)
		at.block(end.Label.Body, at.ownedAtJoin(end.Label))
	case *core.Case:
		for _, arm := range end.Arms {
			before := len(at.trail)
			at.noteVariant(end.Subject, int(arm.Value))
			at.block(arm.Body, slices.Clone(at.owned))
			at.forgetSince(before)
		}
		if end.Default != nil {
			at.block(end.Default, at.owned)
		}
	case *core.Return, *core.Jump, core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
}

// ownedAtJoin returns the references that the body of a join point starts with. It owns those of its
// parameters that do not last.
func (c *counter) ownedAtJoin(label *core.Label) varSet {
	owned := newVarSet(len(c.variables))
	owned.addAll(c.ownedAtJump[label])
	for _, param := range label.Params {
		if !c.from.lasts(param) {
			owned.add(param)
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
	v, ok := numbered(atom)
	if !ok {
		return
	}
	at.uses[v.Index]--
	if at.isDead(v) {
		at.owned.remove(v)
		at.dupLiveParts(v)
	} else {
		at.emit(core.Dup{}, v)
	}
}

// isDead reports whether v holds a reference that has no further use.
func (at *cursor) isDead(v *core.Var) bool { return at.owned.has(v) && at.uses[v.Index] == 0 }

// dupLiveParts takes a reference to each part of whole that is still needed, because whole is going away.
func (at *cursor) dupLiveParts(whole *core.Var) {
	for _, p := range at.partsOf(whole) {
		at.detach(p)
	}
}

// detach ends the dependence on its whole of p, or if p has no further use, of the parts of p.
func (at *cursor) detach(p part) {
	switch {
	case at.owned.has(p.v):
	case at.uses[p.v.Index] > 0:
		at.emit(core.Dup{}, p.v)
		at.owned.add(p.v)
	default:
		at.dupLiveParts(p.v)
	}
}

// needsWhole reports whether p, or a part of it, is still to be used and has no reference of its own.
func (at *cursor) needsWhole(p part) bool {
	if at.owned.has(p.v) {
		return false
	}
	return at.uses[p.v.Index] > 0 || slices.ContainsFunc(at.partsOf(p.v), at.needsWhole)
}

// dropIfDead gives up the reference of a dead variable: by a Release if its variant is known, else by a Drop.
func (at *cursor) dropIfDead(v *core.Var) {
	if !at.isDead(v) || at.failing {
		return
	}
	at.owned.remove(v)
	if known := at.known[v.Index]; known.hasVariant {
		at.release(v, known.variant)
		return
	}
	at.dupLiveParts(v)
	at.emit(core.Drop{}, v)
}

// release gives up whole, and leaves each field that is still needed with the reference that whole had to it.
func (at *cursor) release(whole *core.Var, variant int) {
	release := core.Release{Variant: variant}
	var kept []*core.Var
	for _, p := range at.partsOf(whole) {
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
		at.owned.add(p.v)
	}
	at.emit(release, append([]core.Atom{whole}, core.Atoms(kept)...)...)
	for _, field := range kept {
		at.dropIfDead(field) // it may have been kept only for its own parts
	}
}
