package layout

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/core"
	"scotch/runtime/abi"
	"scotch/types"
)

// A Member is a slot in memory.
type Member struct {
	Slot   Slot
	Offset int
}

// A Record is some fields in memory, with their slots sorted so that references come first.
type Record struct {
	Fields     [][]Member // for each field, in the order of its layout's slots
	References int
	Bytes      int // from offset 0, rounded up to the alignment
}

// A Cell is a Record behind a header.
type Cell struct {
	Record
	Shape uint32 // the second half of the header
	Words int    // header included
	// Wide is set if there are too many references for the shape, so that abi.WideCellCount counts them.
	Wide bool
}

// Pooled reports whether the cell comes from a free list.
func (c *Cell) Pooled() bool { return c.Words <= abi.MaxPooledWords }

// Cell returns the cell for a variant of boxed type t.
func (table *Table) Cell(t *core.Type, variant int) *Cell {
	cell := &table.Of(t).cells[variant]
	if variant >= abi.MutableTag {
		panic("a type has more variants than a cell's header can tell apart")
	}
	if cell.Load() == nil {
		cell.CompareAndSwap(nil, table.newCell(table.types.Variants(t)[variant].Fields, variant))
	}
	return cell.Load()
}

// RefCell returns the cell for a Ref of type t: its content and, if it is marked, one more reference.
func (table *Table) RefCell(t *core.Type, marked bool) *Cell {
	fields := []*core.Type{t.Args[0]}
	if marked {
		fields = append(fields, table.types.Named(types.List, table.types.Unit)) // any type that is one AnyRef
	}
	return table.newCell(fields, abi.MutableTag)
}

// CellWords is the size of the cell for a variant, or 0 unless every value of that variant has one.
func (table *Table) CellWords(t *core.Type, variant int) int {
	l := table.Of(t)
	if !l.Boxed || l.Packs(variant) || len(table.types.Variants(t)[variant].Fields) == 0 {
		return 0
	}
	return table.Cell(t, variant).Words
}

// Element returns the record for one element of an Array of t. Its size is the stride.
func (table *Table) Element(t *core.Type) Record { return table.record([]*core.Type{t}, 0) }

func (table *Table) newCell(fields []*core.Type, tag int) *Cell {
	c := &Cell{Record: table.record(fields, abi.HeaderBytes)}
	if c.References > abi.MaxReferences {
		c.Wide = true
		c.Record = table.record(fields, abi.WideCellReferences.Offset)
	}
	c.Words = max(abi.MinWords, roundUp(c.Bytes, abi.WordBytes)/abi.WordBytes)
	switch {
	case c.Wide:
		c.Shape = abi.Shape(tag, 0, abi.KindWide)
	case c.Pooled():
		c.Shape = abi.Shape(tag, c.References, c.Words)
	default:
		c.Shape = abi.Shape(tag, c.References, abi.KindLarge)
	}
	return c
}

// record gives each slot of the fields an offset, from start on.
func (table *Table) record(fields []*core.Type, start int) Record {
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
	alignment := 1
	for _, member := range members {
		size := table.bytes(member.Slot)
		member.Offset = r.Bytes
		r.Bytes += size
		alignment = max(alignment, size)
		if member.Slot.IsRef() {
			r.References++
		}
	}
	r.Bytes = roundUp(r.Bytes, alignment)
	return r
}

// bytes is the size of a slot, and its alignment.
func (table *Table) bytes(slot Slot) int {
	switch slot {
	case CellRef, AnyRef, Address:
		return table.Target.PointerBytes
	case Word, Float:
		return 8
	case Half:
		return 4
	case Quarter:
		return 2
	case Byte:
		return 1
	default:
		panic(fmt.Sprintf("slot %d has no size", slot))
	}
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
