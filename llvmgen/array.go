package llvmgen

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/types"
)

// An array is a cell and a copy of its length, so that checking an index reads no memory.
type array struct {
	*emitter
	cell, length ir.Value
	elementType  *core.Type
	element      layout.Record
}

func (e *emitter) arrayPrimitive(name string, step core.Step, args []ir.Value) []ir.Value {
	if name == "array.new" || name == "array.blank" {
		element, length := e.layouts.Element(step.Result.Type.Args[0]), word(0)
		cell := e.external("scotch_array_new", ir.Pointer, args[0], word(element.Bytes), word(element.References))
		if name == "array.blank" {
			length = args[0]
			e.Store(length, cell, layout.ArrayLengthOffset, e.lengths)
		}
		return []ir.Value{cell, length}
	}
	// The array is always the last argument.
	t, others := step.Args[len(step.Args)-1].AtomType().Args[0], args[:len(args)-2]
	a := &array{e, args[len(args)-2], args[len(args)-1], t, e.layouts.Element(t)}
	switch name {
	case "array.length":
		return []ir.Value{a.length}
	case "array.get":
		a.check(others[0])
		return e.load(a.element.Fields[0], a.address(others[0]), e.elements)
	case "array.set":
		e.replace(others[1:], a.element.Fields[0], a.open(others[0]), e.elements)
	case "array.put":
		e.store(others[1:], a.element.Fields[0], a.address(others[0]), e.elements)
	case "array.take":
		return a.take(others[0])
	case "array.push":
		a.push(others)
	case "array.truncate":
		a.cell, a.length = e.external("scotch_array_truncate", ir.Pointer, a.cell, others[0]), others[0]
	}
	return []ir.Value{a.cell, a.length}
}

func (a *array) check(index ir.Value) {
	a.abortIf(a.Binary(ir.Xor, a.Compare(ir.Below, index, a.length), ir.Int(ir.I1, 1)), "scotch_fail_index", index, a.length)
}

func (a *array) address(index ir.Value) ir.Value {
	return a.Displace(a.Displace(a.cell, word(layout.ArrayElementsOffset)), a.Binary(ir.Mul, index, word(a.element.Bytes)))
}

// replaceUnless swaps the cell for the one that a runtime function makes from it, if it is not fit.
func (a *array) replaceUnless(fit ir.Value, function string) {
	a.cell = a.either(fit, ir.Likely,
		func() ir.Value { return a.cell },
		func() ir.Value { return a.external(function, ir.Pointer, a.cell) })
}

func (a *array) isUnshared() ir.Value { return a.Compare(ir.Equal, a.count(a.cell), half(1)) }

// open returns the address of an element that may be changed.
func (a *array) open(index ir.Value) ir.Value {
	a.check(index)
	a.replaceUnless(a.isUnshared(), "scotch_array_unshare")
	return a.address(index)
}

func (a *array) take(index ir.Value) []ir.Value {
	address, members := a.open(index), a.element.Fields[0]
	taken := a.load(members, address, a.elements)
	a.vacate(members, address, a.elements)
	pair := a.types.Named(types.Tuple(2), a.elementType, a.types.Named(types.Array, a.elementType))
	return a.assemble(pair, 0, [][]ir.Value{taken, {a.cell, a.length}})
}

func (a *array) push(value []ir.Value) {
	hasRoom := a.Compare(ir.Below, a.length, a.Load(ir.I64, a.cell, layout.ArrayCapacityOffset, a.lengths))
	a.replaceUnless(a.Binary(ir.And, a.isUnshared(), hasRoom), "scotch_array_grow")
	a.store(value, a.element.Fields[0], a.address(a.length), a.elements)
	a.length = a.Binary(ir.Add, a.length, word(1))
	a.Store(a.length, a.cell, layout.ArrayLengthOffset, a.lengths)
}

// vacate marks a place whose references have moved out, so that the next write drops nothing.
func (e *emitter) vacate(members []layout.Member, base ir.Value, region ir.Region) {
	for _, member := range members {
		if member.Slot.IsRef() {
			e.Store(noCell, base, member.Offset, region)
		}
	}
}

// replace writes to a place that may have been vacated, and drops what it held.
func (e *emitter) replace(value []ir.Value, members []layout.Member, base ir.Value, region ir.Region) {
	var old []ir.Value
	for _, member := range members {
		if member.Slot.IsRef() {
			old = append(old, e.Load(ir.Pointer, base, member.Offset, region))
		}
	}
	e.store(value, members, base, region)
	for _, reference := range old {
		e.drop(layout.AnyRef, reference)
	}
}
