package llvmgen

// Sites. Each place that a failure or a trace may name gets a number, its site, which place_table.go gives its
// meaning. A failure is given its site as an argument, and a call has its own in the line table: see
// runtime/c/line_table.c.

import (
	"cmp"

	"scotch/core"
	"scotch/runtime/abi"
)

// A siteRange is the sites of one unit, in the order in which its code first needs them.
type siteRange struct {
	first  int
	places []*core.Place // of the sites from the first on

	// interned has one pointer for all equal places, whose Caller is interned too. So equal chains share their rows.
	interned map[core.Place]*core.Place
	sites    map[*core.Place]int // the inverse of places
}

func newSiteRange(first int) *siteRange {
	return &siteRange{first: first, interned: map[core.Place]*core.Place{}, sites: map[*core.Place]int{}}
}

// site returns the number of a place, or 0 for nil.
func (r *siteRange) site(at *core.Place) int {
	if at == nil {
		return 0
	}
	at = r.intern(at)
	if r.sites[at] == 0 {
		r.sites[at] = r.first + len(r.places)
		r.places = append(r.places, at)
	}
	return r.sites[at]
}

func (r *siteRange) intern(at *core.Place) *core.Place {
	if at == nil {
		return nil
	}
	key := *at
	key.Caller = r.intern(at.Caller)
	if r.interned[key] == nil {
		r.interned[key] = new(key)
	}
	return r.interned[key]
}

// setSite takes note of the site that the current step passes to its primitive. If that is the step's own
// position, the step's place is used, since it also knows the calls that led there.
func (e *emitter) setSite(site core.Atom) {
	literal, isLiteral := site.(core.Literal)
	e.siteHasCallers = isLiteral && e.stepAt != nil && e.stepAt.SamePosition(literal.Site)
	if e.siteHasCallers {
		e.site = half(e.places.site(e.stepAt))
	} else {
		e.site = e.atom(site)[0]
	}
}

// describe gives f a place in the line table. One that the compiler made is at the first source that was
// inlined into it, if there is any.
func (e *emitter) describe(f *core.Func) {
	at := f.At
	f.Body.EachStep(func(step *core.Step) { at = cmp.Or(at, step.At) })
	e.describeAt(f.Name, at)
}

// describeAt must be used on any function that one with places may be inlined into, or LLVM drops those.
func (e *emitter) describeAt(name string, at *core.Place) {
	e.at = at
	if at == nil || at.Path == "" || !e.Debug {
		e.at = withoutSource
	}
	e.Describe(name, e.at.Path, e.at.Line)
}

// withoutSource stands in for a place, since LLVM wants a file, and writes no discriminator for line 0.
// Only debuggers are told of real lines, since those change with every edit above them.
var withoutSource = &core.Place{Path: "<generated>", Line: 1}

// moveTo makes a step's place that of the code that follows. Only a debugger needs it on every instruction.
func (e *emitter) moveTo(at *core.Place) {
	e.stepAt = cmp.Or(at.InlinedInto(e.contexts[e.source]), e.unplaced)
	if e.Debug {
		e.at = cmp.Or(at, e.at)
		e.Locate(e.at.Path, e.at.Line)
	}
}

// locateCall makes a trace say that the next call is at a place, or with nil, leave it out.
func (e *emitter) locateCall(at *core.Place) {
	if e.at == nil { // in a helper
		return
	}
	discriminator := 0
	if at != nil {
		discriminator = abi.Discriminator(e.places.site(at))
	}
	e.LocateNextCall(e.at.Path, e.at.Line, discriminator)
}
