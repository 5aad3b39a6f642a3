package llvmgen

// The primitives that make strings. Each consumes the strings that it is given, and works in place if it can.
// The slow paths are in runtime/c/string_build.c and buffer.c.

import (
	"slices"

	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// stringAppend joins as many pieces at a time as the runtime takes.
func (e *emitter) stringAppend(o operands) []ir.Value {
	whole := o.args[0]
	for rest := range slices.Chunk(o.args[1:], abi.MaxPieces-1) {
		slots := slices.Concat(whole, slices.Concat(rest...))
		if len(rest) == 1 {
			whole = e.callForText(abi.StringAppend, slots...)
			continue
		}
		e.storeWords(e.variable(abi.Pieces), slots)
		whole = e.callForText(abi.StringJoin, word(len(rest)+1))
	}
	return whole
}

// stringPush writes inline if the string ends at the end of what its buffer has used, where no other can see.
func (e *emitter) stringPush(o operands) []ir.Value {
	b, s := o.scalar(0), textOf(o.args[1])
	end := e.Displace(s.bytes, s.size)
	offset := func() ir.Value {
		start := e.Displace(s.owner, word(abi.BufferBytes.Offset))
		return e.Binary(ir.Sub, e.Reinterpret(end, ir.I64), e.Reinterpret(start, ir.I64))
	}
	fits := func() ir.Value {
		used := e.loadField(s.owner, abi.BufferUsed, e.lengths)
		hasRoom := e.Compare(ir.Below, used, e.loadField(s.owner, abi.BufferCapacity, e.lengths))
		claimsNothing := e.Compare(ir.Equal, e.textBits(s, abi.TextASCII), half(0))
		if e.threaded() { // another thread may be adding to the same string
			hasRoom = e.Binary(ir.And, hasRoom, e.Compare(ir.Less, half(0), e.count(s.owner)))
		}
		return e.Binary(ir.And, e.Binary(ir.And, e.Compare(ir.Equal, offset(), used), hasRoom), claimsNothing)
	}
	inPlace := func() text {
		e.storeField(e.Binary(ir.Add, offset(), word(1)), s.owner, abi.BufferUsed, e.lengths)
		e.Store(e.Reinterpret(b, ir.I8), end, 0, e.elements)
		return text{s.owner, s.bytes, e.Binary(ir.Add, s.size, word(1))}
	}
	return e.changeText(s, fits, inPlace, abi.StringPush, o.all())
}

// stringUnshare keeps the size in its register, so that LLVM knows it to be the same.
func (e *emitter) stringUnshare(o operands) []ir.Value {
	s := textOf(o.args[0])
	isPrivate := func() ir.Value {
		unshared := e.Compare(ir.Equal, e.count(s.owner), half(1))
		return e.Binary(ir.And, unshared, e.Compare(ir.Equal, e.textBits(s, abi.TextSurveyed), half(0)))
	}
	result := textOf(e.changeText(s, isPrivate, func() text { return s }, abi.StringUnshare, o.all()))
	return text{result.owner, result.bytes, s.size}.slots()
}

func (e *emitter) stringBlank(o operands) []ir.Value {
	size := o.scalar(0)
	result := textOf(e.callForText(abi.StringBlank, size))
	return text{result.owner, result.bytes, size}.slots()
}

func (e *emitter) stringPut(o operands) []ir.Value {
	offset, b, s := o.scalar(0), o.scalar(1), textOf(o.args[2])
	e.Store(e.Reinterpret(b, ir.I8), e.Displace(s.bytes, offset), 0, e.elements)
	return s.slots()
}

// changeText gives the result of inPlace if the owner of s is a cell that is fit, and otherwise that of a call.
func (e *emitter) changeText(s text, isFit func() ir.Value, inPlace func() text, general *abi.Function, args []ir.Value) []ir.Value {
	after := e.NewBlock(e.slotTypes(e.types.String)...)
	call := e.aside(nil, func([]ir.Value) { e.Jump(after, e.callForText(general, args...)...) })
	require := func(condition ir.Value) {
		next := e.NewBlock()
		e.BranchTo(condition, ir.Likely, next, call)
		e.Enter(next)
	}
	require(e.isCell(s.owner))
	require(isFit())
	e.Jump(after, inPlace().slots()...)
	return e.Enter(after)
}

// callForText calls a function that leaves a String in abi.Results.
func (e *emitter) callForText(f *abi.Function, args ...ir.Value) []ir.Value {
	e.callRuntime(f, args...)
	return e.loadWords(e.results, e.slotTypes(e.types.String))
}
