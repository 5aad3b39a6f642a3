package llvmgen

// Building data and reading its fields, in each of the forms that package layout gives it: flat,
// an immediate, or a cell. A value is its slots, and fields are the slots of each field.

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// construct builds a variant, in a dead cell if it is given one.
func (e *emitter) construct(t *core.Type, op core.Construct, fields [][]ir.Value) []ir.Value {
	if op.Reuse == nil {
		return e.assemble(t, op.Variant, fields)
	}
	memory, cell := e.values[op.Reuse][0], e.layouts.Cell(t, op.Variant)
	built := e.either(e.Compare(ir.NotEqual, memory, null), ir.Unknown,
		func() ir.Value { return e.overwrite(memory, e.tokens[op.Reuse], cell, fields) },
		func() ir.Value { return e.newCell(cell, fields) })
	return []ir.Value{built}
}

// assemble builds a variant that has fields, and takes over their references.
func (e *emitter) assemble(t *core.Type, variant int, fields [][]ir.Value) []ir.Value {
	l := e.layouts.Of(t)
	switch {
	case !l.Boxed:
		return e.flat(t, variant, fields, e.Reinterpret)
	case l.Packs(variant):
		return []ir.Value{e.pack(t, variant, fields)}
	default:
		return []ir.Value{e.newCell(e.layouts.Cell(t, variant), fields)}
	}
}

// A converter gives the bits of a scalar another type: at compile time, or by an instruction.
type converter func(ir.Value, ir.Type) ir.Value

// flat returns the slots of a variant of a flat type.
func (g *generator) flat(t *core.Type, variant int, fields [][]ir.Value, convert converter) []ir.Value {
	l := g.layouts.Of(t)
	slots := make([]ir.Value, len(l.Slots))
	for i, slot := range l.Slots { // for those that the variant does not use
		if slot.IsRef() {
			slots[i] = noCell
		} else {
			slots[i] = ir.Undefined(slotType(slot))
		}
	}
	if l.Tagged {
		slots[0] = ir.Int(slots[0].Type, int64(variant))
	}
	for i, positions := range l.Fields[variant] {
		for j, position := range positions {
			slots[position] = convert(fields[i][j], slots[position].Type)
		}
	}
	return slots
}

// pack builds a packed variant: an immediate if its one number fits, and otherwise a cell.
func (e *emitter) pack(t *core.Type, variant int, fields [][]ir.Value) ir.Value {
	n := e.Reinterpret(fields[0][0], ir.I64)
	payload := e.Binary(ir.Shl, n, word(layout.PayloadShift))
	fits := e.Compare(ir.Equal, e.Binary(ir.AShr, payload, word(layout.PayloadShift)), n)
	asImmediate := func() ir.Value {
		bits := e.Binary(ir.Or, payload, ir.Int(ir.I64, layout.Immediate(variant, 0)))
		return e.Reinterpret(bits, ir.Pointer)
	}
	asCell := func() ir.Value { return e.newCell(e.layouts.Cell(t, variant), fields) }
	return e.either(fits, ir.Likely, asImmediate, asCell)
}

// unpack reads the field of a packed variant, which is that member if the value is a cell after all.
func (e *emitter) unpack(reference ir.Value, member layout.Member) ir.Value {
	t := slotType(member.Slot)
	fromCell := func() ir.Value { return e.Load(t, reference, member.Offset, e.fields) }
	fromImmediate := func() ir.Value {
		payload := e.Binary(ir.AShr, e.Reinterpret(reference, ir.I64), word(layout.PayloadShift))
		return e.Reinterpret(payload, t)
	}
	return e.either(e.isCell(reference), ir.Unlikely, fromCell, fromImmediate)
}

// newCell returns a cell with those fields and a count of 1.
func (e *emitter) newCell(cell *layout.Cell, fields [][]ir.Value) ir.Value {
	if e.runsOnce() {
		return e.newCellByCall(cell, fields)
	}
	e.profileAllocation(cell)
	memory := e.allocate(cell)
	e.storeField(half(1), memory, abi.CellCount, e.counts)
	return e.overwrite(memory, token{}, cell, fields)
}

// newCellByCall does it in one instruction, through a helper that all cells of this layout share.
func (e *emitter) newCellByCall(cell *layout.Cell, fields [][]ir.Value) ir.Value {
	build := func(h *emitter) {
		received := make([][]ir.Value, len(fields))
		rest := h.Args
		for i, field := range fields {
			received[i] = rest[:len(field)]
			rest = rest[len(field):]
		}
		h.Return(h.newCell(cell, received))
	}
	name := fmt.Sprintf("new.%x%v", cell.Shape, cell.Fields)
	return e.helper(name, ir.Pointer, build, slices.Concat(fields...)...)
}

// A place is where in a cell a register was loaded from.
type place struct {
	cell   ir.Value
	offset int
}

// overwrite fills memory, all but its count, and returns it. It leaves out what the old cell, if
// there was one, is known to hold already, so updating one field of an unshared cell is one store.
func (e *emitter) overwrite(memory ir.Value, old token, cell *layout.Cell, fields [][]ir.Value) ir.Value {
	if old.cell == nil || old.cell.Shape != cell.Shape {
		e.storeField(half(int(cell.Shape)), memory, abi.CellShape, e.shapes)
	}
	for _, c := range contents(cell, fields) {
		alreadyThere := e.origins[c.value] == place{old.reference, c.offset}
		if !alreadyThere {
			e.Store(c.value, memory, c.offset, e.fields)
		}
	}
	return memory
}

// A content is a scalar and its offset in a cell.
type content struct {
	offset int
	value  ir.Value
}

// contents lists what follows the header of a cell with those fields, in order. There are no gaps.
func contents(cell *layout.Cell, fields [][]ir.Value) (list []content) {
	if cell.Wide {
		list = append(list, content{abi.WideCellCount.Offset, word(cell.References)})
	}
	for i, members := range cell.Fields {
		for j, member := range members {
			list = append(list, content{member.Offset, fields[i][j]})
		}
	}
	sortByOffset(list)
	return list
}

func sortByOffset(list []content) {
	slices.SortFunc(list, func(a, b content) int { return cmp.Compare(a.offset, b.offset) })
}

// field reads from a value that is of that variant. The slots are borrowed from the value.
func (e *emitter) field(of core.Atom, variant, index int) []ir.Value {
	t, whole := of.AtomType(), e.atom(of)
	l := e.layouts.Of(t)
	if l.Signed {
		return []ir.Value{e.SignExtend(whole[0])}
	}
	if !l.Boxed {
		slots := e.slotTypes(e.types.Variants(t)[variant].Fields[index])
		values := make([]ir.Value, len(slots))
		for i, position := range l.Fields[variant][index] {
			values[i] = e.Reinterpret(whole[position], slots[i])
		}
		return values
	}
	reference, members := whole[0], e.layouts.Cell(t, variant).Fields[index]
	if l.Packs(variant) {
		return []ir.Value{e.unpack(reference, members[0])}
	}
	values := e.load(members, reference, e.fields)
	for i, member := range members {
		e.origins[values[i]] = place{reference, member.Offset}
	}
	return values
}
