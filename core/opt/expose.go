package opt

// Two rewrites make sites, as trmc_site.go calls them, out of more recursive calls. This file postpones a call
// past branches that cannot fail, and expose_inline.go removes the small calls that follow one.
//
//	rest = call go(n)                          case c
//	case c                                     | False  return call go(n)
//	| False  return rest               =>      | True   rest = call go(n)
//	| True   return new (:)(x, rest)                    return new (:)(x, rest)

import (
	"slices"

	"scotch/core"
	"scotch/core/limits"
)

// ExposeRecursiveCalls leaves nothing but constructors after as many recursive calls as it can.
func ExposeRecursiveCalls(p *core.Program, limits limits.Expose) {
	r := findRecursion(p)
	for _, f := range p.Funcs {
		if !r.calls[f].Cyclic {
			continue
		}
		r.inlineAfterRecursion(f, limits.InlinedSize)
		jumps := removeUnusedJoins(f.Body)
		s := r.survey(f, f.Body)
		f.Body.Walk(func(b *core.Block) { s.postpone(b, jumps, limits.Copies) })
		f.UpdateCallees()
	}
	p.DropUnreached()
}

// A postponement is the search for the places that one call can move down to.
type postponement struct {
	*survey
	maxPlaces int
	jumps     map[*core.Label]int // how many the function has to each label
	pending   []core.Step         // the call, and the later steps of its block that depend on it
	results   map[core.Atom]bool  // of those steps

	waiting map[*core.Label]int // the jumps to each label that have been reached, and can be made before the call
	places  []*core.Block       // the blocks that the pending steps would go to the start of
}

// postpone moves the last call of a block that branches, if that makes a site of it on every path that does not fail.
// A path that fails gets the call too, which may fail first.
func (s *survey) postpone(b *core.Block, jumps map[*core.Label]int, maxPlaces int) {
	call := s.lastRecursiveCall(b)
	if call < 0 || !branches(b) {
		return
	}
	p := &postponement{survey: s, jumps: jumps, maxPlaces: maxPlaces, results: map[core.Atom]bool{}, waiting: map[*core.Label]int{}}
	staying := slices.Clone(b.Steps[:call])
	for i, step := range b.Steps[call:] {
		if i == 0 || p.isNeededBy(step) {
			p.pending = append(p.pending, step)
			p.results[step.Result] = true
		} else {
			staying = append(staying, step)
		}
	}
	possible := p.passBranches(b)
	if !possible || len(p.waiting) > 0 || !slices.ContainsFunc(p.places, mayFinish) {
		return
	}
	b.Steps = staying
	for _, place := range p.places {
		renamed := map[core.Atom]core.Atom{}
		copies := core.CopySteps(p.pending, renamed)
		place.Substitute(renamed)
		place.Steps = append(copies, place.Steps...)
	}
}

func branches(b *core.Block) bool {
	for range b.Children() {
		return true
	}
	return false
}

func mayFinish(b *core.Block) bool {
	_, fails := b.End.(core.Unreachable)
	return !fails
}

func (p *postponement) isNeededBy(step core.Step) bool {
	return slices.ContainsFunc(step.Args, func(arg core.Atom) bool { return p.results[arg] })
}

func (p *postponement) isNeededIn(b *core.Block) (needed bool) {
	b.EachOperand(func(atom *core.Atom) { needed = needed || p.results[*atom] })
	return needed
}

// enter finds the places in b, and reports whether every path has one or is waiting.
func (p *postponement) enter(b *core.Block) bool {
	passable := all(b.Steps, func(step core.Step) bool { return p.isTotal(step) && !p.isNeededBy(step) })
	if branches(b) {
		return passable && p.passBranches(b)
	}
	if jump, ok := b.End.(*core.Jump); ok && passable && !p.isNeededIn(b) {
		p.waiting[jump.Label]++
		return true
	}
	if mayFinish(b) {
		s, isSite := p.findSite(&core.Block{Steps: slices.Concat(p.pending, b.Steps), End: b.End})
		if !isSite || s.call != 0 {
			return false
		}
	}
	p.places = append(p.places, b)
	return len(p.places) <= p.maxPlaces
}

// passBranches is enter for the end of a block that branches.
func (p *postponement) passBranches(b *core.Block) bool {
	switch end := b.End.(type) {
	case *core.Case:
		possible := !p.results[end.Subject]
		for child := range b.Children() {
			possible = possible && p.enter(child)
		}
		return possible
	case *core.Join:
		possible := p.enter(end.In)
		waiting := p.waiting[end.Label]
		delete(p.waiting, end.Label)
		if waiting == 0 { // the paths to it have made the call
			return possible && !p.isNeededIn(end.Label.Body)
		}
		return possible && waiting == p.jumps[end.Label] && p.enter(end.Label.Body)
	default:
		panic(core.Unexpected(end))
	}
}
