// Package layout decides how the values of a FirstOrder program are stored.
//
// A value is a list of scalar slots, and data takes one of two forms:
//
//   - Flat, if it is small and does not contain itself: a tag, if it has several variants, and then
//     its fields' slots, which the variants share. `Maybe Double` is [Byte, Float].
//   - Boxed otherwise: one reference, either to a cell or an immediate. An immediate is a variant with
//     no fields, or with one small number. `[Double]` is [AnyRef]: `[]` is an immediate, and `x : xs`
//     a cell that holds xs and then x.
//
// A narrow integer, such as `UInt8`, is flat data whose one slot is smaller than its field, an Int.
//
// What the runtime knows of cells is in package abi.
package layout

import (
	"slices"
	"sync"
	"sync/atomic"

	"scotch/core"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
	"scotch/types"
	"scotch/types/known"
)

// The most slots that flat data may have. Each copy of a flat value moves and counts all of them.
const (
	maxRecordSlots  = 8
	maxSumSlots     = 6
	maxClosureSlots = 4
)

// This does not compile unless any value fits in abi.Results.
const _ = uint(abi.ResultWords - max(maxRecordSlots, maxSumSlots, maxClosureSlots))

// maxByteVariants is how many variants a tag of one byte tells apart.
const maxByteVariants = 1 << 8

// A Slot is the kind of one scalar.
type Slot int

// The slots, in the order in which they are stored: references first, and then the widest, so that
// nothing needs padding.
const (
	CellRef Slot = iota // a counted reference to a cell
	AnyRef              // the same, or an immediate
	Address             // a pointer that is not counted
	Word                // 64 bits
	Float               // a double
	Half                // 32 bits
	Quarter             // 16 bits
	Byte                // 8 bits
)

// IsRef reports whether the slot is counted.
func (s Slot) IsRef() bool { return s <= AnyRef }

// integerSlots has the slot of each width below a word.
var integerSlots = map[int]Slot{8: Byte, 16: Quarter, 32: Half}

// A Layout describes the values of one type.
type Layout struct {
	Slots  []Slot
	Boxed  bool // one reference, to a cell of the type's own or an immediate
	Tagged bool // flat, with the variant in slot 0
	Signed bool // a narrow integer, whose field is its slot with the sign extended
	// Fields gives, for flat data, the positions in Slots that hold each field of each variant.
	Fields [][][]int
	// Packed says, for boxed data, which variants Packs holds for. It is nil if there are none.
	Packed []bool

	of      *core.Type
	counted bool                   // some slot is a reference
	cells   []atomic.Pointer[Cell] // of boxed data, by variant; Table.Cell fills it on demand
}

// A Table computes each layout once. But for Class and ContentClass, any number of goroutines may use it at once.
type Table struct {
	Target *target.Target
	// BoxesClosures makes every closure one reference. That is slower, but a new closure then changes no code
	// that only passes others on. It must be set before any layout is asked for.
	BoxesClosures bool
	// Crossing is core.Program.CrossingTypes. It must be set before any class is asked for.
	Crossing map[*core.Type]bool

	types     *core.Types
	recent    [1 << 16]atomic.Pointer[Layout] // the latest for each remainder of a Serial, which is far quicker to find
	layouts   sync.Map                        // from *core.Type to *Layout
	computing sync.Mutex                      // held while any layout is computed, and so over entered and hasBegun
	hasBegun  bool
	// entered holds the closure types whose layout compute has begun. A closure type that captures
	// itself has no declaration to show that, so it is found by coming to it again.
	entered map[*core.Type]bool
	classes classes
}

// NewTable returns the layouts, on that machine, for a program with these types.
func NewTable(ts *core.Types, machine *target.Target) *Table {
	return &Table{
		Target:  machine,
		types:   ts,
		entered: map[*core.Type]bool{},
		classes: classes{numbers: map[string]int{}, outside: map[*core.Type]int{}, whole: map[*core.Type]int{}},
	}
}

// Counted reports whether a value of type t may refer to a cell.
func (table *Table) Counted(t *core.Type) bool { return table.Of(t).counted }

// Boxed reports whether a value of type t is a single reference.
func (table *Table) Boxed(t *core.Type) bool { return table.Of(t).Boxed }

// Comparable reports whether every slot of every value of type t has defined bits. A variant of flat data
// leaves those that it does not use undefined, unless they are references.
func (table *Table) Comparable(t *core.Type) bool {
	l := table.Of(t)
	if l.Boxed {
		return true
	}
	if l.Tagged && slices.ContainsFunc(l.Slots[1:], func(s Slot) bool { return !s.IsRef() }) {
		return false
	}
	isPartlyDefined := func(field *core.Type) bool { return !table.Comparable(field) }
	return !slices.ContainsFunc(table.types.Variants(t), func(v core.Variant) bool {
		return slices.ContainsFunc(v.Fields, isPartlyDefined)
	})
}

// Of returns the layout of t.
func (table *Table) Of(t *core.Type) *Layout {
	if l := table.known(t); l != nil {
		return l
	}
	table.computing.Lock()
	defer table.computing.Unlock()
	if !table.hasBegun { // only the layouts of closures depend on the order in which they are asked for
		table.hasBegun = true
		for _, closure := range table.types.ClosureTypes() {
			table.of(closure)
		}
	}
	return table.of(t)
}

func (table *Table) known(t *core.Type) *Layout {
	recent := &table.recent[int(t.Serial)%len(table.recent)]
	if l := recent.Load(); l != nil && l.of == t {
		return l
	}
	stored, _ := table.layouts.Load(t)
	l, _ := stored.(*Layout)
	recent.Store(l)
	return l
}

// of is Of for a goroutine that holds the lock.
func (table *Table) of(t *core.Type) *Layout {
	if l := table.known(t); l != nil {
		return l
	}
	l := table.compute(t)
	if inner := table.known(t); inner != nil {
		return inner // t turned up among its own fields, and they rely on its being boxed
	}
	l.of = t
	l.counted = slices.ContainsFunc(l.Slots, Slot.IsRef)
	table.layouts.Store(t, l)
	return l
}

func (table *Table) compute(t *core.Type) *Layout {
	if slots := builtInSlots(t.Con); slots != nil {
		return &Layout{Slots: slots}
	}
	if t.Con == core.HoleCon { // the slots of one field need not be next to each other
		return &Layout{Slots: slices.Repeat([]Slot{Address}, len(table.of(t.Content()).Slots))}
	}
	if known.IsNarrow(t.Con) {
		width, _ := known.WidthOf(t.Con)
		return &Layout{Slots: []Slot{integerSlots[width.Bits]}, Signed: width.Signed, Fields: [][][]int{{{0}}}}
	}
	variants := table.types.Variants(t)
	if t.IsFunc() && table.BoxesClosures {
		return &Layout{Slots: []Slot{AnyRef}, Boxed: true, cells: make([]atomic.Pointer[Cell], len(variants))}
	}
	if table.entered[t] || table.types.ContainsItself(t.Con) {
		return boxed(variants)
	}
	limit := maxRecordSlots
	switch {
	case t.IsFunc():
		limit = maxClosureSlots
		table.entered[t] = true
	case len(variants) > 1:
		limit = maxSumSlots
	}
	l := table.flat(variants)
	if len(l.Slots) > limit {
		return boxed(variants)
	}
	return l
}

// builtInSlots returns the slots of a type that is not data, and otherwise nil.
func builtInSlots(con *types.Con) []Slot {
	switch con {
	case types.Int:
		return []Slot{Word}
	case types.Double:
		return []Slot{Float}
	case types.Char, core.SiteCon:
		return []Slot{Half}
	case types.String:
		return []Slot{AnyRef, Address, Word} // owner, bytes, size
	case types.Array:
		return []Slot{CellRef, Word} // cell, length
	case types.Ref:
		return []Slot{CellRef}
	case core.TokenCon:
		return []Slot{Address}
	}
	return nil
}

// flat overlays the variants. References share slots only with references, and one that a variant
// does not use holds an immediate, so flat data can be counted without looking at its tag.
//
//	data Shape = Circle Double | Label Char String
//
//	slots    Byte  Word    AnyRef  Address  Word
//	Circle   0     Double  -       -        -
//	Label    1     Char    owner   bytes    size
func (table *Table) flat(variants []core.Variant) *Layout {
	l := &Layout{Tagged: len(variants) > 1, Fields: make([][][]int, len(variants))}
	switch {
	case len(variants) > maxByteVariants:
		l.Slots = []Slot{Half}
	case l.Tagged:
		l.Slots = []Slot{Byte}
	}
	var references, others slotClass
	for v, variant := range variants {
		references.taken, others.taken = 0, 0
		for _, field := range variant.Fields {
			var positions []int
			for _, slot := range table.of(field).Slots {
				class := &others
				if slot.IsRef() {
					class = &references
				}
				positions = append(positions, l.place(slot, class))
			}
			l.Fields[v] = append(l.Fields[v], positions)
		}
	}
	return l
}

// A slotClass is the slots of a flat layout that can stand in for each other.
type slotClass struct {
	positions []int // in Layout.Slots
	taken     int   // how many of them the variant at hand has used
}

// place returns the position for the next slot of the variant at hand, adding one if the class has none left.
func (l *Layout) place(slot Slot, class *slotClass) (position int) {
	if l.Tagged && slot.IsRef() {
		slot = AnyRef
	}
	if class.taken == len(class.positions) {
		class.positions = append(class.positions, len(l.Slots))
		l.Slots = append(l.Slots, slot)
	}
	position = class.positions[class.taken]
	class.taken++
	l.Slots[position] = holderOf(l.Slots[position], slot)
	return position
}

// holderOf returns the smallest slot that can hold the bits of either.
func holderOf(a, b Slot) Slot {
	if a == b || min(a, b) >= Half {
		return min(a, b)
	}
	return Word
}
