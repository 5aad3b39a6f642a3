// Package layout decides how the values of a FirstOrder program are stored.
//
// A value is a list of scalar slots. Small data that does not contain itself is flat: its slots are
// a tag, if it has several variants, and then its fields' slots, which variants share. Other data is
// boxed: one reference, either to a cell or an odd immediate. An immediate is a variant with no
// fields, or with one small number (see Packs).
package layout

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/target"
	"scotch/types"
)

// The most slots that flat data may have.
const (
	maxRecordSlots  = 8
	maxSumSlots     = 6
	maxClosureSlots = 4
)

// A Slot is the kind of one scalar.
type Slot int

// The slots, in the order in which they are stored.
const (
	CellRef Slot = iota // a counted reference to a cell
	AnyRef              // the same, or an immediate
	Address             // a pointer that is not counted
	Word
	Float
	Half // 32 bits
	Byte
)

// IsRef reports whether the slot is counted.
func (s Slot) IsRef() bool { return s <= AnyRef }

// Bytes is the size of the slot, and its alignment.
func (s Slot) Bytes() int {
	switch s {
	case Byte:
		return 1
	case Half:
		return 4
	}
	return 8
}

// A Layout describes the values of one type.
type Layout struct {
	Slots  []Slot
	Boxed  bool
	Tagged bool // flat, with the variant in slot 0
	// Fields gives, for flat data, the slots that hold each field of each variant.
	Fields [][][]int
	Packed []bool // by variant; nil if none is

	counted bool
	cells   map[int]*Cell
}

// Table computes each layout once.
type Table struct {
	Target *target.Target

	types   *core.Types
	layouts map[*core.Type]*Layout
	trying  map[*core.Type]bool // closure types that are flat unless they turn out to contain themselves
}

// NewTable returns the layouts for a program with these types.
func NewTable(ts *core.Types, machine *target.Target) *Table {
	return &Table{machine, ts, map[*core.Type]*Layout{}, map[*core.Type]bool{}}
}

// Counted reports whether a value of type t may refer to a cell.
func (table *Table) Counted(t *core.Type) bool { return table.Of(t).counted }

// Of returns the layout of t.
func (table *Table) Of(t *core.Type) *Layout {
	if l, ok := table.layouts[t]; ok {
		return l
	}
	l := table.compute(t)
	if decided, ok := table.layouts[t]; ok {
		return decided // while computing its fields
	}
	l.counted = slices.ContainsFunc(l.Slots, Slot.IsRef)
	table.layouts[t] = l
	return l
}

func (table *Table) compute(t *core.Type) *Layout {
	switch t.Con {
	case types.Int:
		return &Layout{Slots: []Slot{Word}}
	case types.Double:
		return &Layout{Slots: []Slot{Float}}
	case types.Char:
		return &Layout{Slots: []Slot{Half}}
	case types.String: // owner, bytes, size
		return &Layout{Slots: []Slot{AnyRef, Address, Word}}
	case types.Array: // cell, length
		return &Layout{Slots: []Slot{CellRef, Word}}
	case types.Ref:
		return &Layout{Slots: []Slot{CellRef}}
	case core.HoleCon, core.TokenCon:
		return &Layout{Slots: []Slot{Address}}
	}
	variants := table.types.Variants(t)
	if table.trying[t] || table.types.ContainsItself(t.Con) {
		return boxed(variants)
	}
	limit := maxRecordSlots
	if len(variants) > 1 {
		limit = maxSumSlots
	}
	if t.IsFunc() {
		limit, table.trying[t] = maxClosureSlots, true
	}
	if l := table.flat(variants); len(l.Slots) <= limit {
		return l
	}
	return boxed(variants)
}

// PayloadShift is the position of the number in an immediate. Below it are the variant and a set bit.
const PayloadShift = 8

// Packs reports whether a variant of a boxed type is an immediate whenever its one field fits above
// PayloadShift, and a cell only otherwise. That makes `Number 3` in an interpreter free.
func (l *Layout) Packs(variant int) bool { return l.Packed != nil && l.Packed[variant] }

func boxed(variants []core.Variant) *Layout {
	l := &Layout{Slots: []Slot{CellRef}, Boxed: true, cells: map[int]*Cell{}}
	for i, variant := range variants {
		if len(variants) <= 1<<(PayloadShift-1) && len(variant.Fields) == 1 && isSmallNumber(variant.Fields[0]) {
			if l.Packed == nil {
				l.Packed = make([]bool, len(variants))
			}
			l.Packed[i] = true
		}
		if len(variant.Fields) == 0 || l.Packs(i) {
			l.Slots[0] = AnyRef
		}
	}
	return l
}

func isSmallNumber(t *core.Type) bool {
	return t.Con == types.Int || t.Con == types.Char || t.Con == types.Bool
}

// flat overlays the variants. References share slots only with references, and one that a variant
// does not use holds an immediate, so flat data can be counted without looking at its tag.
func (table *Table) flat(variants []core.Variant) *Layout {
	l := &Layout{Tagged: len(variants) > 1, Fields: make([][][]int, len(variants))}
	if l.Tagged && len(variants) <= 256 {
		l.Slots = []Slot{Byte}
	} else if l.Tagged {
		l.Slots = []Slot{Half}
	}
	shared := map[bool][]int{} // the slots so far, by whether they are references
	for v, variant := range variants {
		taken := map[bool]int{}
		for _, field := range variant.Fields {
			var positions []int
			for _, slot := range table.Of(field).Slots {
				isRef := slot.IsRef()
				if l.Tagged && isRef {
					slot = AnyRef
				}
				if taken[isRef] == len(shared[isRef]) {
					shared[isRef], l.Slots = append(shared[isRef], len(l.Slots)), append(l.Slots, slot)
				}
				position := shared[isRef][taken[isRef]]
				if taken[isRef]++; l.Slots[position] != slot {
					l.Slots[position] = Word
				}
				positions = append(positions, position)
			}
			l.Fields[v] = append(l.Fields[v], positions)
		}
	}
	return l
}
