package layout

import (
	"cmp"
	"slices"

	"scotch/core"
)

// These mirror runtime/c/scotch.h and runtime/c/array.c.
const (
	CountOffset    = 0
	ShapeOffset    = 4
	HeaderBytes    = 8
	MaxPooledWords = 32
	TagShift       = 12

	ArrayLengthOffset   = 8
	ArrayCapacityOffset = 16
	ArrayElementsOffset = 32

	referencesShift = 6
	maxReferences   = 63
	kindLarge       = 61
	kindWide        = 62
	maxTag          = 1<<20 - 1
)

// A Member is a slot in memory.
type Member struct {
	Slot   Slot
	Offset int
}

// A Record is some fields packed into memory, references first.
type Record struct {
	Fields     [][]Member
	References int
	Bytes      int // from offset 0, rounded up to the alignment
}

// A Cell is a Record behind a header.
type Cell struct {
	Record
	Shape uint32 // the second half of the header
	Words int
	// Wide is set if there are too many references for the header, so that the first field counts them.
	Wide bool
}

// Pooled reports whether the cell comes from a free list.
func (c *Cell) Pooled() bool { return c.Words <= MaxPooledWords }

// Cell returns the cell for a variant of boxed type t, or for the content of a Ref.
func (table *Table) Cell(t *core.Type, variant int) *Cell {
	l := table.Of(t)
	if !l.Boxed {
		return table.newCell(t.Args, 0)
	}
	if l.cells[variant] == nil {
		l.cells[variant] = table.newCell(table.types.Variants(t)[variant].Fields, variant)
	}
	return l.cells[variant]
}

// Boxed reports whether a value of type t is a single reference.
func (table *Table) Boxed(t *core.Type) bool { return table.Of(t).Boxed }

// CellWords is the size of the cell for a variant, or 0 if it has none of its own.
func (table *Table) CellWords(t *core.Type, variant int) int {
	if l := table.Of(t); !l.Boxed || l.Packs(variant) || len(table.types.Variants(t)[variant].Fields) == 0 {
		return 0
	}
	return table.Cell(t, variant).Words
}

// Element returns the record for one element of an Array of t. Its size is the stride.
func (table *Table) Element(t *core.Type) Record { return table.pack([]*core.Type{t}, 0) }

func (table *Table) newCell(fields []*core.Type, tag int) *Cell {
	if tag > maxTag {
		panic("a type has more variants than a cell's header can tell apart")
	}
	c := &Cell{Record: table.pack(fields, HeaderBytes)}
	references := c.References
	if c.Wide = references > maxReferences; c.Wide {
		c.Record, references = table.pack(fields, HeaderBytes+8), 0
	}
	c.Words = max(2, (c.Bytes+7)/8) // a free cell keeps its link in its second word
	size := c.Words
	if c.Wide {
		size = kindWide
	} else if !c.Pooled() {
		size = kindLarge
	}
	c.Shape = uint32(tag<<TagShift | references<<referencesShift | size)
	return c
}

func (table *Table) pack(fields []*core.Type, start int) Record {
	r := Record{Fields: make([][]Member, len(fields)), Bytes: start}
	var members []*Member
	for i, field := range fields {
		slots := table.Of(field).Slots
		r.Fields[i] = make([]Member, len(slots))
		for j, slot := range slots {
			r.Fields[i][j].Slot = slot
			members = append(members, &r.Fields[i][j])
		}
	}
	slices.SortStableFunc(members, func(a, b *Member) int { return cmp.Compare(a.Slot, b.Slot) })
	for _, member := range members {
		member.Offset = r.Bytes
		r.Bytes += member.Slot.Bytes()
		if member.Slot.IsRef() {
			r.References++
		}
	}
	if len(members) > 0 {
		alignment := members[0].Slot.Bytes()
		r.Bytes = (r.Bytes + alignment - 1) / alignment * alignment
	}
	return r
}
