package llvmgen

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
)

// linkOffset is where a free cell points to the next one of its size.
const linkOffset = layout.HeaderBytes

func (e *emitter) usesPool(cell *layout.Cell) bool { return cell.Pooled() && !e.Sanitize }

func (e *emitter) allocate(cell *layout.Cell) ir.Value {
	if !e.usesPool(cell) {
		return e.external("scotch_allocate_large", ir.Pointer, word(8*cell.Words))
	}
	return e.helper("allocate", ir.Pointer, func(h *emitter) {
		list, words := h.Args[0], h.Args[1]
		first := h.Load(ir.Pointer, list, 0, h.globals)
		memory := h.either(h.Compare(ir.Equal, first, ir.Address(0)), ir.Unlikely,
			func() ir.Value { return h.external("scotch_refill", ir.Pointer, words) },
			func() ir.Value { return first })
		h.Store(h.Load(ir.Pointer, memory, linkOffset, h.fields), list, 0, h.globals)
		h.Return(memory)
	}, e.freeList(cell), word(cell.Words))
}

func (e *emitter) freeList(cell *layout.Cell) ir.Value {
	return ir.Displaced(e.freeLists, 8*cell.Words)
}

// free returns the memory of a cell whose fields have been dealt with.
func (e *emitter) free(memory ir.Value, cell *layout.Cell) {
	if !e.usesPool(cell) {
		e.external("free", ir.Void, memory)
		return
	}
	e.helper("free", ir.Void, func(h *emitter) {
		memory, list := h.Args[0], h.Args[1]
		h.Store(h.Load(ir.Pointer, list, 0, h.globals), memory, linkOffset, h.fields)
		h.Store(memory, list, 0, h.globals)
		h.Return(ir.Undefined(ir.Void))
	}, memory, e.freeList(cell))
}

func (e *emitter) isCell(reference ir.Value) ir.Value {
	return e.Compare(ir.Equal, e.Binary(ir.And, e.Reinterpret(reference, ir.I64), word(1)), word(0))
}

func (e *emitter) count(cell ir.Value) ir.Value {
	return e.Load(ir.I32, cell, layout.CountOffset, e.counts)
}

func (e *emitter) setCount(cell, old ir.Value, change int) {
	e.Store(e.Binary(ir.Add, old, half(change)), cell, layout.CountOffset, e.counts)
}

// onCell runs a helper on the cell that a slot refers to, if it refers to one.
func (e *emitter) onCell(name string, slot layout.Slot, reference ir.Value, code func(h *emitter, cell ir.Value)) {
	if !slot.IsRef() || reference == noCell {
		return
	}
	if slot == layout.CellRef {
		name += ".cell"
	}
	e.helper(name, ir.Void, func(h *emitter) {
		if slot == layout.CellRef {
			code(h, h.Args[0])
		} else {
			h.when(h.isCell(h.Args[0]), ir.Unknown, func() { code(h, h.Args[0]) })
		}
		h.Return(ir.Undefined(ir.Void))
	}, reference)
}

func (e *emitter) dup(slot layout.Slot, reference ir.Value) {
	e.onCell("dup", slot, reference, func(h *emitter, cell ir.Value) { h.setCount(cell, h.count(cell), +1) })
}

func (e *emitter) drop(slot layout.Slot, reference ir.Value) {
	e.onCell("drop", slot, reference, func(h *emitter, cell ir.Value) {
		count := h.count(cell)
		h.setCount(cell, count, -1)
		h.when(h.Compare(ir.Equal, count, half(1)), ir.Unlikely, func() { h.external("scotch_destroy", ir.Void, cell) })
	})
}

func (e *emitter) dupAll(t *core.Type, value []ir.Value) {
	for i, slot := range e.layouts.Of(t).Slots {
		e.dup(slot, value[i])
	}
}

func (e *emitter) dropAll(t *core.Type, value []ir.Value) {
	for i, slot := range e.layouts.Of(t).Slots {
		e.drop(slot, value[i])
	}
}

// A token remembers the cell that its memory comes from.
type token struct {
	origin ir.Value
	cell   *layout.Cell
}

func (e *emitter) release(op core.Release, step core.Step) []ir.Value {
	whole := step.Args[0]
	t := whole.AtomType()
	dropUnkept := func() {
		for i, field := range e.types.Variants(t)[op.Variant].Fields {
			if e.layouts.Counted(field) && !slices.Contains(op.Kept, i) {
				e.dropAll(field, e.field(whole, op.Variant, i))
			}
		}
	}
	if e.layouts.Of(t).Packs(op.Variant) {
		e.dropAll(t, e.atom(whole))
		return nil
	}
	if e.layouts.CellWords(t, op.Variant) == 0 {
		dropUnkept()
		return nil
	}
	memory, cell := e.atom(whole)[0], e.layouts.Cell(t, op.Variant)
	if step.Result == nil && len(op.Kept) == 0 && cell.References > 0 {
		e.drop(layout.CellRef, memory)
		return nil
	}
	count := e.count(memory)
	unshared := func() ir.Value {
		if dropUnkept(); step.Result == nil {
			e.free(memory, cell)
		}
		return memory
	}
	shared := func() ir.Value {
		e.setCount(memory, count, -1)
		for _, kept := range step.Args[1:] {
			e.dupAll(kept.AtomType(), e.atom(kept))
		}
		return ir.Address(0)
	}
	e.tokens[step.Result] = token{memory, cell}
	return []ir.Value{e.either(e.Compare(ir.Equal, count, half(1)), ir.Unknown, unshared, shared)}
}

func (e *emitter) freeToken(v *core.Var) {
	memory := e.values[v][0]
	e.when(e.Compare(ir.NotEqual, memory, ir.Address(0)), ir.Unknown, func() { e.free(memory, e.tokens[v].cell) })
}
