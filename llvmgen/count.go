package llvmgen

// The code for reference counting. core/rc has decided where it goes. `release` is the specialised drop
// of Reinking, Xie, de Moura and Leijen, "Perceus: Garbage Free Reference Counting with Reuse" (2021):
//
//	token = release list keeping (tail)   =>   if list.count == 1 { drop head; token = list }
//	                                           else { list.count--; dup tail; token = null }

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// isCell gives whether a reference is not an immediate.
func (e *emitter) isCell(reference ir.Value) ir.Value {
	lowBit := e.Binary(ir.And, e.Reinterpret(reference, ir.I64), word(abi.ImmediateBit))
	return e.Compare(ir.Equal, lowBit, word(0))
}

// count reads the count of any cell.
func (e *emitter) count(cell ir.Value) ir.Value {
	if e.threaded() {
		return e.loadHeader(cell, abi.CellCount, e.counts)
	}
	return e.localCount(cell)
}

// localCount reads that of a cell that no other thread can reach.
func (e *emitter) localCount(cell ir.Value) ir.Value {
	return e.loadField(cell, abi.CellCount, e.counts)
}

// changeCount adds to the count of a cell, which the caller has read, and gives the sum.
func (e *emitter) changeCount(cell, count ir.Value, change int) ir.Value {
	sum := e.Binary(ir.Add, count, half(change))
	e.storeField(sum, cell, abi.CellCount, e.counts)
	return sum
}

// onCell runs code, in a helper of that name, on the cell that a slot refers to, if it refers to one.
func (e *emitter) onCell(name string, slot layout.Slot, reference ir.Value, code func(h *emitter, cell ir.Value)) {
	if !slot.IsRef() || reference == noCell {
		return
	}
	alwaysCell := slot == layout.CellRef
	if alwaysCell {
		name += ".cell"
	}
	build := func(h *emitter) {
		reference := h.Args[0]
		if alwaysCell {
			code(h, reference)
		} else {
			h.when(h.isCell(reference), ir.Unknown, func() { code(h, reference) })
		}
		h.ReturnVoid()
	}
	e.helper(name, ir.Void, build, reference)
}

// dup takes a reference. Crosses says whether threads may share the cell.
func (e *emitter) dup(slot layout.Slot, crosses bool, reference ir.Value) {
	if crosses {
		e.dupCrossing(slot, reference)
		return
	}
	e.onCell("dup", slot, reference, func(h *emitter, cell ir.Value) {
		sum := h.changeCount(cell, h.localCount(cell), +1)
		// Unless this store is volatile, LLVM merges it with the other, and can no longer add in memory.
		stick := func() { h.StoreVolatile(half(abi.Uncounted), h.Displace(cell, word(abi.CellCount.Offset)), h.counts) }
		h.when(h.Compare(ir.Less, sum, half(0)), ir.Unlikely, stick)
	})
}

// drop gives up a reference. One comparison finds the last, and a count that is stuck.
func (e *emitter) drop(slot layout.Slot, crosses bool, reference ir.Value) {
	if crosses {
		e.onCell("drop.crossing", slot, reference, func(h *emitter, cell ir.Value) { h.dropCrossing(cell, h.count(cell)) })
		return
	}
	e.onCell("drop", slot, reference, func(h *emitter, cell ir.Value) {
		count := h.localCount(cell)
		h.whenElse(h.Compare(ir.Less, count, half(2)), ir.Unlikely,
			func() { h.callRuntime(abi.DropLast, cell) },
			func() { h.changeCount(cell, count, -1) })
	})
}

// dupAll takes a reference for each counted slot of a value.
func (e *emitter) dupAll(t *core.Type, value []ir.Value) {
	for i, slot := range e.layouts.Of(t).Slots {
		e.dup(slot, e.layouts.Crosses(t, i), value[i])
	}
}

// dropAll gives up a reference for each counted slot of a value.
func (e *emitter) dropAll(t *core.Type, value []ir.Value) {
	for i, slot := range e.layouts.Of(t).Slots {
		e.drop(slot, e.layouts.Crosses(t, i), value[i])
	}
}

// A token is what is known at compile time of the dead cell that a Core token may hold.
type token struct {
	reference ir.Value // the register that pointed to it while it lived
	cell      *layout.Cell
}

// release emits a core.Release, and returns its token if it has one.
func (e *emitter) release(op core.Release, step *core.Step) []ir.Value {
	whole := step.Args[0]
	t := whole.AtomType()
	if e.layouts.Of(t).Packs(op.Variant) { // its one field is not counted
		e.dropAll(t, e.atom(whole))
		return nil
	}
	if e.layouts.CellWords(t, op.Variant) == 0 { // it owns its fields directly
		e.dropUnkept(whole, op)
		return nil
	}
	memory, cell := e.atom(whole)[0], e.layouts.Cell(t, op.Variant)
	yieldsToken := step.Result != nil
	if !yieldsToken && len(op.Kept) == 0 && cell.References > 0 { // nothing is saved, and a plain drop is shorter
		e.drop(layout.CellRef, e.layouts.Crosses(t, 0), memory)
		return nil
	}
	if yieldsToken {
		e.tokens[step.Result] = token{memory, cell}
	}

	dismantle := func() {
		e.dropUnkept(whole, op)
		if !yieldsToken {
			e.free(memory, cell)
		}
	}
	keepFields := func() {
		for _, kept := range step.Args[1:] {
			e.dupAll(kept.AtomType(), e.atom(kept))
		}
	}
	if e.layouts.Crosses(t, 0) {
		return []ir.Value{e.releaseCrossing(memory, dismantle, keepFields)}
	}
	count := e.localCount(memory)
	unshared := func() ir.Value {
		dismantle()
		return memory
	}
	shared := func() ir.Value {
		e.when(e.Compare(ir.Less, half(0), count), ir.Likely, func() { e.changeCount(memory, count, -1) }) // or it is stuck
		keepFields()
		return null
	}
	return []ir.Value{e.either(e.Compare(ir.Equal, count, half(1)), ir.Unknown, unshared, shared)}
}

// dropUnkept drops the fields of a dying value whose references a release does not hand on.
func (e *emitter) dropUnkept(whole core.Atom, op core.Release) {
	for i, field := range e.types.Variants(whole.AtomType())[op.Variant].Fields {
		if e.layouts.Counted(field) && !slices.Contains(op.Kept, i) {
			e.dropAll(field, e.field(whole, op.Variant, i))
		}
	}
}

// freeToken frees the cell, if there is one, of a token that nothing is built in.
func (e *emitter) freeToken(v *core.Var) {
	memory := e.values[v][0]
	e.when(e.Compare(ir.NotEqual, memory, null), ir.Unknown, func() { e.free(memory, e.tokens[v].cell) })
}

// moveOut reads a value from a Ref or an array together with its references. It leaves immediates in
// their place, so that the next write there drops nothing.
func (e *emitter) moveOut(members []layout.Member, base ir.Value, region ir.Region) []ir.Value {
	value := e.load(members, base, region)
	for _, member := range members {
		if member.Slot.IsRef() {
			e.Store(noCell, base, member.Offset, region)
		}
	}
	return value
}

// replace writes a value of type t to a Ref or an array, and drops what was there.
func (e *emitter) replace(t *core.Type, value []ir.Value, members []layout.Member, base ir.Value, region ir.Region) {
	e.dropReplaced(t, e.exchange(value, members, base, region))
}

// exchange writes a value, and returns the counted slots of what was there, with noCell for the others.
func (e *emitter) exchange(value []ir.Value, members []layout.Member, base ir.Value, region ir.Region) []ir.Value {
	old := slices.Repeat([]ir.Value{noCell}, len(members))
	for i, member := range members {
		if member.Slot.IsRef() {
			old[i] = e.Load(ir.Pointer, base, member.Offset, region)
		}
	}
	e.store(value, members, base, region)
	return old
}

// dropReplaced drops what exchange gave. After moveOut, that is immediates even in slots that otherwise always hold cells.
func (e *emitter) dropReplaced(t *core.Type, old []ir.Value) {
	for i, reference := range old {
		e.drop(layout.AnyRef, e.layouts.Crosses(t, i), reference)
	}
}
