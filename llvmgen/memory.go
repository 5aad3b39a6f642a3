package llvmgen

// Allocating and freeing cells. A small cell is popped from the free list for its size and pushed back
// on it, inline; runtime/c/pool.c refills the lists. Any other is a block: see runtime/c/block.c.

import (
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// usesPool is false under a sanitizer, which can only watch what comes from malloc.
func (e *emitter) usesPool(cell *layout.Cell) bool {
	return cell.Pooled() && !e.Sanitize && !e.SanitizeThreads
}

// freeList returns the address of the head of the list for cells of that size.
func (e *emitter) freeList(cell *layout.Cell) ir.Value {
	return ir.Displaced(e.freeLists, cell.Words*e.target.PointerBytes)
}

// allocate returns memory for a cell, with nothing written in it.
func (e *emitter) allocate(cell *layout.Cell) ir.Value {
	if !e.usesPool(cell) {
		return e.callRuntime(abi.AllocateLarge, word(cell.Words*abi.WordBytes))
	}
	return e.helper("allocate", ir.Pointer, (*emitter).definePop, e.freeList(cell), word(cell.Words))
}

func (e *emitter) definePop() {
	list, words := e.Args[0], e.Args[1]
	first := e.Load(ir.Pointer, list, 0, e.globals)
	memory := e.either(e.Compare(ir.Equal, first, null), ir.Unlikely,
		func() ir.Value { return e.callRuntime(abi.Refill, words) },
		func() ir.Value { return first })
	next := e.loadField(memory, abi.FreeCellNext, e.fields)
	e.Store(next, list, 0, e.globals)
	e.Return(memory)
}

// free gives back the memory of a cell whose fields have been dealt with.
func (e *emitter) free(memory ir.Value, cell *layout.Cell) {
	if !e.usesPool(cell) {
		e.callRuntime(abi.Free, memory)
		return
	}
	e.helper("free", ir.Void, (*emitter).definePush, memory, e.freeList(cell))
}

func (e *emitter) definePush() {
	memory, list := e.Args[0], e.Args[1]
	first := e.Load(ir.Pointer, list, 0, e.globals)
	e.storeField(first, memory, abi.FreeCellNext, e.fields)
	e.Store(memory, list, 0, e.globals)
	e.ReturnVoid()
}
