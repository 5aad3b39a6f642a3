package llvmgen

// The primitives on arrays. One that changes an array consumes it, and works in place if nothing else
// holds the cell. The slow paths, which copy or grow it, are in runtime/c/array.c.

import (
	"fmt"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// An array is a cell and a copy of its length, so that checking an index reads no memory.
// Its methods emit code, and keep those two current.
type array struct {
	*emitter
	cell, length ir.Value
	stride       int             // the bytes from one element to the next
	members      []layout.Member // the slots of an element
	contents     ir.Region       // where its elements are
	proved       core.Checks     // those that the current step need not make
	element      *core.Type
	// mayStayMarked says that the cell may be marked as shared between threads even after a change: see runtime/c/array.c.
	mayStayMarked bool
}

// arrayArg returns an argument that is an array.
func (e *emitter) arrayArg(o operands, i int) *array {
	element := e.elementOf(o.argType(i))
	return &array{
		emitter:  e,
		cell:     o.args[i][0],
		length:   o.args[i][1],
		stride:   element.Bytes,
		members:  element.Fields[0],
		contents: e.contentsOf(o.argType(i)),
		proved:   o.step.Proved,
		element:  o.argType(i).Args[0],

		mayStayMarked: element.References > 0 && e.layouts.Crosses(o.argType(i), 0),
	}
}

// contentsOf gives arrays a region for each layout of their elements. So LLVM knows that writing to the
// row of a grid does not change the grid, and can keep the row in registers.
func (e *emitter) contentsOf(arrayType *core.Type) ir.Region {
	return e.module.Region(fmt.Sprint("elements ", e.layouts.Of(arrayType.Args[0]).Slots))
}

func (e *emitter) elementOf(arrayType *core.Type) layout.Record {
	return e.layouts.Element(arrayType.Args[0])
}

func (a *array) slots() []ir.Value { return []ir.Value{a.cell, a.length} }

// arrayNew makes an empty array with room for some elements.
func (e *emitter) arrayNew(o operands) []ir.Value {
	return []ir.Value{e.allocateArray(o.resultType(), o.scalar(0)), word(0)}
}

// arrayBlank makes an array of that length, each of whose elements arrayPut must write before any other use.
// Where a failure may drop it before that, its cell counts only the elements that have been written.
func (e *emitter) arrayBlank(o operands) []ir.Value {
	length := o.scalar(0)
	cell := e.allocateArray(o.resultType(), length)
	if !e.countsAsItFills(o.resultType()) {
		e.storeField(length, cell, abi.ArrayLength, e.lengths)
	}
	return []ir.Value{cell, length}
}

func (e *emitter) countsAsItFills(arrayType *core.Type) bool {
	return e.catches && e.elementOf(arrayType).References > 0
}

func (e *emitter) allocateArray(t *core.Type, capacity ir.Value) ir.Value {
	element := e.elementOf(t)
	return e.callRuntime(abi.ArrayNew, capacity, word(element.Bytes), word(element.References))
}

func (e *emitter) arrayLength(o operands) []ir.Value {
	return []ir.Value{e.arrayArg(o, 0).length}
}

func (e *emitter) arrayGet(o operands) []ir.Value {
	index, a := o.scalar(0), e.arrayArg(o, 1)
	a.checkIndex(index)
	return e.load(a.members, a.address(index), a.contents)
}

// arrayCheck has only the length of the array, which may be gone by now.
func (e *emitter) arrayCheck(o operands) []ir.Value {
	a := &array{emitter: e, length: o.scalar(1), proved: o.step.Proved}
	a.checkIndex(o.scalar(0))
	return nil
}

func (e *emitter) arraySet(o operands) []ir.Value {
	index, value, a := o.scalar(0), o.args[1], e.arrayArg(o, 2)
	a.checkIndex(index)
	a.replaceUnless(a.isUnshared(), abi.ArrayUnshare, value)
	e.replace(a.element, value, a.members, a.address(index), a.contents)
	return a.slots()
}

// arrayPut writes the next element of a blank array, so it checks nothing and drops nothing.
func (e *emitter) arrayPut(o operands) []ir.Value {
	index, value, a := o.scalar(0), o.args[1], e.arrayArg(o, 2)
	e.store(value, a.members, a.address(index), a.contents)
	if e.countsAsItFills(o.resultType()) {
		e.storeField(e.Binary(ir.Add, index, word(1)), a.cell, abi.ArrayLength, e.lengths)
	}
	return a.slots()
}

// arrayTake moves an element out, so that it can be updated in place before arraySet puts it back.
func (e *emitter) arrayTake(o operands) []ir.Value {
	index, a := o.scalar(0), e.arrayArg(o, 1)
	a.checkIndex(index)
	a.unshare()
	taken := e.moveOut(a.members, a.address(index), a.contents)
	return e.assemble(o.resultType(), 0, [][]ir.Value{taken, a.slots()})
}

func (e *emitter) arrayPush(o operands) []ir.Value {
	value, a := o.args[0], e.arrayArg(o, 1)
	capacity := e.loadField(a.cell, abi.ArrayCapacity, e.lengths)
	hasRoom := e.Compare(ir.Below, a.length, capacity)
	a.replaceUnless(e.Binary(ir.And, a.isUnshared(), hasRoom), abi.ArrayGrow, value)
	e.store(value, a.members, a.address(a.length), a.contents)
	a.length = e.Binary(ir.Add, a.length, word(1))
	e.storeField(a.length, a.cell, abi.ArrayLength, e.lengths)
	return a.slots()
}

func (e *emitter) arrayUnshare(o operands) []ir.Value {
	a := e.arrayArg(o, 0)
	a.unshare()
	return a.slots()
}

func (e *emitter) arrayTruncate(o operands) []ir.Value {
	length, a := o.scalar(0), e.arrayArg(o, 1)
	return []ir.Value{e.callRuntime(abi.ArrayTruncate, a.cell, length), length}
}

// checkIndex needs one comparison, since a negative index is a very large one without its sign.
func (a *array) checkIndex(index ir.Value) {
	if a.proved.Has(core.IndexCheck) {
		return
	}
	inside := a.Compare(ir.Below, index, a.length)
	outside := a.Binary(ir.Xor, inside, ir.Int(ir.I1, 1))
	a.failIf(outside, abi.FailIndex, index, a.length)
}

func (a *array) address(index ir.Value) ir.Value {
	first := a.Displace(a.cell, word(abi.ArrayElements.Offset))
	return a.Displace(first, a.Binary(ir.Mul, index, word(a.stride)))
}

// isUnshared reads the count unless that has been proved needless. Under the sanitizer it tests the proof.
func (a *array) isUnshared() ir.Value {
	isProved := a.proved.Has(core.SharingCheck) && !a.mayStayMarked
	if isProved && !a.Sanitize {
		return ir.Int(ir.I1, 1)
	}
	count := a.count(a.cell)
	if isProved {
		a.when(a.Compare(ir.NotEqual, count, half(1)), ir.Unlikely, func() { a.CallIntrinsic(ir.Trap) })
	}
	return a.Compare(ir.Equal, count, half(1))
}

// unshare copies the cell if anything else holds it.
func (a *array) unshare() { a.replaceUnless(a.isUnshared(), abi.ArrayUnshare, nil) }

// replaceUnless swaps the cell for the one that a runtime function makes from it, if it is not fit.
// The newcomer, unless it is nil, is about to become an element.
func (a *array) replaceUnless(fit ir.Value, remake *abi.Function, newcomer []ir.Value) {
	if fit.IsConstant() { // and so true
		return
	}
	remade := func() ir.Value {
		cell := a.callRuntime(remake, a.cell)
		if a.mayStayMarked && newcomer != nil {
			a.when(a.isMarked(a.count(cell)), ir.Unknown, func() { a.markAll(abi.Share, a.element, newcomer) })
		}
		return cell
	}
	a.cell = a.either(fit, ir.Likely, func() ir.Value { return a.cell }, remade)
}
