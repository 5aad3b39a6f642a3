package rc

// A profile says why a value was shared when it had to be copied. A value becomes shared at a Dup, so
// this finds for each Dup what holds the other reference:
//
//	dup old                                StillUsed, by line 14
//	new = #array.set(0, 1, old)   // 12
//	n = call count(old)           // 14
//
// Either reference may turn out to be the one that is updated. Had line 12 put `old` in a list and line
// 14 updated it, the list would be to blame. So where the second reference is given away, the holder
// changes to the step that took the first.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A Holding is a way in which a value comes to have a second reference.
type Holding int

// The holdings.
const (
	StillUsed   Holding = iota // a step uses it later
	StillNeeded                // the same, where that has no place: it is returned, or a loop of the library goes on with it
	UsedTwice                  // one step is given it twice
	Kept                       // an earlier step took it
	Lent                       // it belongs to the caller
	InConstant                 // it belongs to a top-level constant, or to static data
	InRef                      // it was read from a Ref
)

// A Holder is what keeps a value shared.
type Holder struct {
	How    Holding
	At     *core.Place // nil in the library
	IsPart bool        // the value is only a part of what is held
	// Names has the name of what is held, then that of what it was read from, and so on. Any may be empty,
	// or have come from code that was inlined.
	Names []string
}

// Holders describes the steps of one function that make a value shared.
type Holders struct {
	// Of has the holder of what a Dup takes, or a read of a Ref gives.
	Of map[*core.Step]Holder
	// Inherits has the Dups that take a part out of a dying cell, with that cell. The part stays shared
	// only if the cell is, and then for the same reason.
	Inherits map[*core.Step]core.Atom
	// Handovers has the changes of holder that come just before a step.
	Handovers map[*core.Step][]Handover
}

// A Handover replaces the holder of a value, if that is still From.
type Handover struct {
	Value    core.Atom
	From, To Holder
}

// FindHolders takes a Counted function.
func FindHolders(f *core.Func, layouts Layouts) Holders {
	h := &holderFinder{
		layouts: layouts,
		params:  core.Atoms(f.Params),
		sources: map[core.Atom]*core.Step{},
		homes:   map[core.Atom]*core.Block{},
		Holders: Holders{
			Of:        map[*core.Step]Holder{},
			Inherits:  map[*core.Step]core.Atom{},
			Handovers: map[*core.Step][]Handover{},
		},
	}
	f.Body.Walk(func(b *core.Block) {
		for i := range b.Steps {
			step := &b.Steps[i]
			if step.Result != nil {
				h.sources[step.Result] = step
				h.homes[step.Result] = b
			}
			if (position{b, i}).isDup() {
				h.explain(step, position{b, i})
			} else if step.Op == core.PrimReadRef {
				h.Of[step] = Holder{How: InRef, At: step.At}
			}
		}
	})
	return h.Holders
}

type holderFinder struct {
	Holders
	layouts Layouts
	params  []core.Atom
	sources map[core.Atom]*core.Step  // the step that binds each variable that has been met
	homes   map[core.Atom]*core.Block // and the block of that step
}

// A position is a step of a block or, after the last of those, its end.
type position struct {
	block *core.Block
	index int
}

// step returns nil at the end of the block.
func (p position) step() *core.Step {
	if p.index >= len(p.block.Steps) {
		return nil
	}
	return &p.block.Steps[p.index]
}

func (p position) isDup() bool { return p.step() != nil && p.step().Op == core.Dup{} }

func (p position) place() *core.Place {
	if p.step() == nil {
		return nil
	}
	return p.step().At
}

// givesUp reports whether the step does no more than end a reference.
func (p position) givesUp() bool {
	if p.step() == nil {
		return false
	}
	_, isRelease := p.step().Op.(core.Release)
	return isRelease || p.step().Op == core.Drop{}
}

// operands lists what the step or end reads, other than to count references.
func (p position) operands() (atoms []core.Atom) {
	switch {
	case p.step() == nil:
		p.block.EndOperands(func(atom *core.Atom) { atoms = append(atoms, *atom) })
	case !p.isDup() && !p.givesUp():
		atoms = p.step().Args
	}
	return atoms
}

// mentions counts the operands that are among the values.
func (p position) mentions(values []core.Atom) (count int) {
	for _, atom := range p.operands() {
		if slices.Contains(values, atom) {
			count++
		}
	}
	return count
}

// takes reports whether the step consumes a reference to one of the values.
func (p position) takes(values []core.Atom) bool {
	for i, atom := range p.operands() {
		if p.step() != nil && consumes(*p.step(), i) && slices.Contains(values, atom) {
			return true
		}
	}
	return false
}

// eachLater visits what may run after p, in the order of the code. It leaves a path where visit returns true.
func (p position) eachLater(visit func(position) (done bool)) {
	entered := map[*core.Label]bool{}
	var follow func(position)
	follow = func(at position) {
		for ; at.index <= len(at.block.Steps); at.index++ {
			done := visit(at)
			if done {
				return
			}
		}
		switch end := at.block.End.(type) {
		case *core.Join:
			follow(position{end.In, 0})
		case *core.Jump:
			if !entered[end.Label] {
				entered[end.Label] = true
				follow(position{end.Label.Body, 0})
			}
		default: // only a Case has further blocks
			for arm := range at.block.Children() {
				follow(position{arm, 0})
			}
		}
	}
	follow(position{p.block, p.index + 1})
}

// withWholes lists a value, then what it was read from, and so on.
func (h *holderFinder) withWholes(value core.Atom) (chain []core.Atom) {
	for value != nil {
		chain = append(chain, value)
		source := h.sources[value]
		if source == nil {
			break
		}
		value = wholeOf(*source)
	}
	return chain
}

// explain finds the holder for a Dup, which is there for the sake of the next step that is not one.
func (h *holderFinder) explain(dup *core.Step, next position) {
	for next.isDup() {
		next.index++
	}
	value := dup.Args[0]
	chain := h.withWholes(value)
	constant, inConstant := h.constantHolder(chain)
	switch {
	case inConstant:
		h.Of[dup] = constant
	case next.givesUp():
		hasCell := func(v core.Atom) bool { return h.layouts.Boxed(v.AtomType()) || v.AtomType().Con == types.Array }
		if i := slices.IndexFunc(chain[1:], hasCell); i >= 0 {
			h.Inherits[dup] = chain[1+i]
		}
	case next.mentions(chain) > 1:
		h.Of[dup] = Holder{How: UsedTwice, At: next.place(), Names: namesOf(chain)}
	default:
		h.Of[dup] = h.laterHolder(chain, next)
		h.addHandovers(h.Of[dup], chain, next)
	}
}

func (h *holderFinder) constantHolder(chain []core.Atom) (holder Holder, ok bool) {
	root := chain[len(chain)-1]
	holder = Holder{How: InConstant, IsPart: len(chain) > 1}
	if source := h.sources[root]; source != nil {
		read, isRead := source.Op.(core.Constant)
		if isRead && read.Func.At != nil && !read.Func.At.Library {
			holder.At = read.Func.At
			holder.Names = []string{holder.At.In}
		}
		return holder, isRead
	}
	_, isStatic := root.(*core.Static)
	return holder, isStatic
}

// laterHolder blames the first use, after next, of a value or a whole that it is part of. If there is none,
// the outermost whole is borrowed, by the function or by a join point.
func (h *holderFinder) laterHolder(chain []core.Atom, next position) Holder {
	root := chain[len(chain)-1:]
	holder := Holder{How: StillNeeded, At: next.place(), Names: namesOf(root), IsPart: len(chain) > 1}
	if slices.Contains(h.params, root[0]) {
		holder.How = Lent
	}
	if holder.IsPart {
		holder.At = h.sources[chain[0]].At
	}
	next.eachLater(func(later position) bool {
		i := slices.IndexFunc(chain, func(v core.Atom) bool { return slices.Contains(later.operands(), v) })
		if i >= 0 && holder.How != StillUsed {
			holder = Holder{How: StillUsed, At: asSeenFrom(next.place(), later.place()), Names: namesOf(chain[i:]), IsPart: i > 0}
			if holder.At == nil {
				holder.How = StillNeeded
				holder.At = next.place()
			}
		}
		return holder.How == StillUsed
	})
	return holder
}

// addHandovers puts a handover where each path after next first gives away a reference to the chain.
// It goes before the Dups for that step, which may have holders of their own.
func (h *holderFinder) addHandovers(from Holder, chain []core.Atom, next position) {
	next.eachLater(func(later position) bool {
		if !later.takes(chain) {
			return false
		}
		if !h.isInScope(chain[0], later.block) { // a whole can outlive its part, at a join point
			return true
		}
		kept := Holder{How: Kept, At: asSeenFrom(later.place(), next.place()), Names: namesOf(chain)}
		for later.index > 0 && (position{later.block, later.index - 1}).isDup() {
			later.index--
		}
		h.Handovers[later.step()] = append(h.Handovers[later.step()], Handover{chain[0], from, kept})
		return true
	})
}

// isInScope reports whether a value is still in scope in a block that runs after it has been bound.
func (h *holderFinder) isInScope(value core.Atom, later *core.Block) (inScope bool) {
	home := h.homes[value]
	if home == nil {
		return true
	}
	home.Walk(func(b *core.Block) { inScope = inScope || b == later })
	return inScope
}

// asSeenFrom returns at or, if its code was inlined, the call of that in the function that the viewer shares
// with it. So the holder is the line that says `checksum old`, and not one inside `checksum`.
func asSeenFrom(viewer, at *core.Place) *core.Place {
	var calls []*core.Place // that the viewer was inlined into
	for ; viewer != nil; viewer = viewer.Caller {
		calls = append(calls, viewer)
	}
	for at != nil && at.Caller != nil && !slices.ContainsFunc(calls, at.Caller.SamePosition) {
		at = at.Caller
	}
	return at
}

func namesOf(atoms []core.Atom) []string {
	names := make([]string, len(atoms))
	for i, atom := range atoms {
		if v, ok := atom.(*core.Var); ok {
			names[i] = v.Name
		}
	}
	return names
}
