package llvmgen

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/types"
)

// staticCount is what the count of a static cell starts at. It goes up and down like any other,
// which saves a test, and never gets near 1.
const staticCount = 1 << 30

func immediate(variant int64) ir.Value { return ir.Address(variant<<1 | 1) }

var noCell = immediate(0)

// constantSlots returns the slots of any atom but a variable.
func (g *generator) constantSlots(atom core.Atom) []ir.Value {
	switch atom := atom.(type) {
	case core.Literal:
		return g.literal(atom)
	case *core.Static:
		if _, ok := g.statics[atom]; !ok {
			g.statics[atom] = g.static(atom)
		}
		return g.statics[atom]
	}
	return []ir.Value{noCell} // a Blank
}

func (g *generator) literal(l core.Literal) []ir.Value {
	switch l.Type.Con {
	case types.Int, types.Char:
		return []ir.Value{ir.Int(g.slotTypes(l.Type)[0], l.Bits)}
	case types.Double:
		return []ir.Value{ir.Float(l.Float())}
	case types.String:
		return []ir.Value{noCell, g.module.Text(l.Text), word(len(l.Text))}
	}
	if g.layouts.Of(l.Type).Boxed {
		return []ir.Value{immediate(l.Bits)}
	}
	return g.flat(l.Type, int(l.Bits), nil, ir.Reinterpret)
}

func (g *generator) static(s *core.Static) []ir.Value {
	fields := make([][]ir.Value, len(s.Fields))
	for i, field := range s.Fields {
		fields[i] = g.constantSlots(field)
	}
	if !g.layouts.Of(s.Type).Boxed {
		return g.flat(s.Type, s.Variant, fields, ir.Reinterpret)
	}
	if g.layouts.Of(s.Type).Packs(s.Variant) {
		if n := s.Fields[0].(core.Literal).Bits; n<<layout.PayloadShift>>layout.PayloadShift == n {
			return []ir.Value{immediate(n<<(layout.PayloadShift-1) | int64(s.Variant))}
		}
	}
	cell := g.layouts.Cell(s.Type, s.Variant)
	words := []ir.Value{half(staticCount), half(int(cell.Shape))}
	for _, member := range contents(cell, fields) {
		words = append(words, member.value)
	}
	return []ir.Value{g.module.Static(words...)}
}

// flat assembles the slots of a variant of a flat type.
func (g *generator) flat(t *core.Type, variant int, fields [][]ir.Value, reinterpret func(ir.Value, ir.Type) ir.Value) []ir.Value {
	l := g.layouts.Of(t)
	slots := make([]ir.Value, len(l.Slots))
	for i, slot := range l.Slots {
		if slots[i] = ir.Undefined(slotType(slot)); slot.IsRef() {
			slots[i] = noCell
		}
	}
	if l.Tagged {
		slots[0] = ir.Int(slots[0].Type, int64(variant))
	}
	for i, positions := range l.Fields[variant] {
		for j, position := range positions {
			slots[position] = reinterpret(fields[i][j], slots[position].Type)
		}
	}
	return slots
}

// A read is the place in a cell that a register was loaded from.
type read struct {
	cell   ir.Value
	offset int
}

type content struct {
	offset int
	value  ir.Value
}

// contents lists what follows the header of a cell with those fields, in order.
func contents(cell *layout.Cell, fields [][]ir.Value) (list []content) {
	if cell.Wide {
		list = append(list, content{layout.HeaderBytes, word(cell.References)})
	}
	for i, members := range cell.Fields {
		for j, member := range members {
			list = append(list, content{member.Offset, fields[i][j]})
		}
	}
	slices.SortFunc(list, func(a, b content) int { return cmp.Compare(a.offset, b.offset) })
	return list
}

func (e *emitter) construct(t *core.Type, op core.Construct, args []core.Atom) []ir.Value {
	fields := make([][]ir.Value, len(args))
	for i, arg := range args {
		fields[i] = e.atom(arg)
	}
	if op.Reuse == nil {
		return e.assemble(t, op.Variant, fields)
	}
	memory, cell := e.values[op.Reuse][0], e.layouts.Cell(t, op.Variant)
	return []ir.Value{e.either(e.Compare(ir.NotEqual, memory, ir.Address(0)), ir.Unknown,
		func() ir.Value { return e.overwrite(memory, e.tokens[op.Reuse], cell, fields) },
		func() ir.Value { return e.newCell(cell, fields) })}
}

func (e *emitter) assemble(t *core.Type, variant int, fields [][]ir.Value) []ir.Value {
	newCell := func() ir.Value { return e.newCell(e.layouts.Cell(t, variant), fields) }
	switch l := e.layouts.Of(t); {
	case !l.Boxed:
		return e.flat(t, variant, fields, e.Reinterpret)
	case !l.Packs(variant):
		return []ir.Value{newCell()}
	}
	n := e.Reinterpret(fields[0][0], ir.I64)
	shifted := e.Binary(ir.Shl, n, word(layout.PayloadShift))
	pack := func() ir.Value { return e.Reinterpret(e.Binary(ir.Or, shifted, word(variant<<1|1)), ir.Pointer) }
	fits := e.Compare(ir.Equal, e.Binary(ir.AShr, shifted, word(layout.PayloadShift)), n)
	return []ir.Value{e.either(fits, ir.Likely, pack, newCell)}
}

// unpack reads the field of a packed variant, which is that member if the value is a cell after all.
func (e *emitter) unpack(reference ir.Value, member layout.Member) ir.Value {
	t := slotType(member.Slot)
	return e.either(e.isCell(reference), ir.Unlikely,
		func() ir.Value { return e.Load(t, reference, member.Offset, e.fields) },
		func() ir.Value {
			return e.Reinterpret(e.Binary(ir.AShr, e.Reinterpret(reference, ir.I64), word(layout.PayloadShift)), t)
		})
}

func (e *emitter) newCell(cell *layout.Cell, fields [][]ir.Value) ir.Value {
	if e.runsOnce() {
		return e.helper(fmt.Sprintf("new.%x%v", cell.Shape, cell.Fields), ir.Pointer, func(h *emitter) {
			slots, received := h.Args, make([][]ir.Value, len(fields))
			for i, field := range fields {
				received[i], slots = slots[:len(field)], slots[len(field):]
			}
			h.Return(h.newCell(cell, received))
		}, slices.Concat(fields...)...)
	}
	memory := e.allocate(cell)
	e.Store(half(1), memory, layout.CountOffset, e.counts)
	return e.overwrite(memory, token{}, cell, fields)
}

// overwrite fills memory, leaving out what the old cell is known to hold already.
func (e *emitter) overwrite(memory ir.Value, old token, cell *layout.Cell, fields [][]ir.Value) ir.Value {
	if old.cell == nil || old.cell.Shape != cell.Shape {
		e.Store(half(int(cell.Shape)), memory, layout.ShapeOffset, e.shapes)
	}
	for _, member := range contents(cell, fields) {
		if e.reads[member.value] != (read{old.origin, member.offset}) {
			e.Store(member.value, memory, member.offset, e.fields)
		}
	}
	return memory
}

func (e *emitter) field(of core.Atom, variant, index int) []ir.Value {
	t, whole := of.AtomType(), e.atom(of)
	if e.layouts.Of(t).Boxed {
		members := e.layouts.Cell(t, variant).Fields[index]
		if e.layouts.Of(t).Packs(variant) {
			return []ir.Value{e.unpack(whole[0], members[0])}
		}
		values := e.load(members, whole[0], e.fields)
		for i, member := range members {
			e.reads[values[i]] = read{whole[0], member.Offset}
		}
		return values
	}
	values := make([]ir.Value, 0, len(whole))
	for i, slot := range e.slotTypes(e.types.Variants(t)[variant].Fields[index]) {
		values = append(values, e.Reinterpret(whole[e.layouts.Of(t).Fields[variant][index][i]], slot))
	}
	return values
}

func (e *emitter) load(members []layout.Member, base ir.Value, region ir.Region) []ir.Value {
	values := make([]ir.Value, len(members))
	for i, member := range members {
		values[i] = e.Load(slotType(member.Slot), base, member.Offset, region)
	}
	return values
}

func (e *emitter) store(values []ir.Value, members []layout.Member, base ir.Value, region ir.Region) {
	for i, member := range members {
		e.Store(values[i], base, member.Offset, region)
	}
}
