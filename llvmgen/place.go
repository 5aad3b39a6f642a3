package llvmgen

// The table of places. Each place that a failure or a trace may name gets a number, its site. A failure is
// given its site as an argument, and a call has its own in the line table: see runtime/c/line_table.c.

import (
	"cmp"
	endian "encoding/binary"
	"strings"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// A placeTable is the content of abi.Places and abi.PlaceNames, as far as it is known.
type placeTable struct {
	rows  []byte
	names []byte

	sites   map[placeKey]int
	offsets map[string]int // in names
}

// A placeKey is a place with its Caller replaced by that one's site, so that equal chains share their rows.
type placeKey struct {
	core.Place
	caller int
}

// newPlaceTable starts with site 0, which is no place, and the empty name.
func newPlaceTable() *placeTable {
	return &placeTable{
		rows:    make([]byte, abi.PlaceBytes),
		names:   []byte{0},
		sites:   map[placeKey]int{},
		offsets: map[string]int{"": 0},
	}
}

// site returns the number of a place, which may be nil.
func (t *placeTable) site(at *core.Place) int {
	if at == nil {
		return 0
	}
	key := placeKey{*at, t.site(at.Caller)}
	key.Caller = nil
	if _, ok := t.sites[key]; !ok {
		t.sites[key] = len(t.rows) / abi.PlaceBytes
		t.rows = append(t.rows, t.row(key)...)
	}
	return t.sites[key]
}

func (t *placeTable) row(at placeKey) []byte {
	flags := 0
	if at.Library {
		flags |= abi.PlaceInLibrary
	}
	if at.Anonymous {
		flags |= abi.PlaceAnonymous
	}
	row := make([]byte, abi.PlaceBytes)
	put := func(field *abi.Field, n int) { endian.LittleEndian.PutUint32(row[field.Offset:], uint32(n)) }
	put(abi.PlaceName, t.name(at.In))
	put(abi.PlacePath, t.name(at.Path))
	put(abi.PlaceLine, at.Line)
	put(abi.PlaceColumn, at.Column)
	put(abi.PlaceCaller, at.caller)
	put(abi.PlaceFlags, flags)
	return row
}

// name returns the offset of a text. A path need not be UTF-8, but a program may get it as a String.
func (t *placeTable) name(text string) int {
	if _, ok := t.offsets[text]; !ok {
		t.offsets[text] = len(t.names)
		t.names = append(t.names, strings.ToValidUTF8(text, "\uFFFD")...)
		t.names = append(t.names, 0)
	}
	return t.offsets[text]
}

func (t *placeTable) export(module *ir.Module) {
	module.ExportBytes(abi.Places, t.rows)
	module.ExportBytes(abi.PlaceNames, t.names)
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

	// Only a full stack names a function of the library, or a derived method.
	if f.At != nil && f.At.Library {
		e.unplaced = f.At
	}
}

// describeAt must be used on any function that one with places may be inlined into, or LLVM drops those.
func (e *emitter) describeAt(name string, at *core.Place) {
	e.at = at
	if at == nil || at.Path == "" {
		e.at = withoutSource
	}
	e.Describe(name, e.at.Path, e.at.Line)
}

// withoutSource stands in for a place, since LLVM wants a file, and writes no discriminator for line 0.
var withoutSource = &core.Place{Path: "<generated>", Line: 1}

// moveTo makes a step's place that of the code that follows. Only a debugger needs it on every instruction.
func (e *emitter) moveTo(at *core.Place) {
	e.stepAt = cmp.Or(at.InlinedInto(e.contexts[e.source]), e.unplaced)
	e.at = cmp.Or(at, e.at)
	if e.Debug {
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
