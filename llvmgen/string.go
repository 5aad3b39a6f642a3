package llvmgen

// The primitives on strings. They check no offsets: the library has.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// asciiLimit is the least byte that is not a whole character in UTF-8.
const asciiLimit = 0x80

// A text is the slots of a String: size bytes, which owner keeps alive unless they are static.
type text struct{ owner, bytes, size ir.Value }

func textOf(slots []ir.Value) text { return text{slots[0], slots[1], slots[2]} }

func (s text) slots() []ir.Value { return []ir.Value{s.owner, s.bytes, s.size} }

func (e *emitter) byteAt(offset ir.Value, s text) ir.Value {
	b := e.Load(ir.I8, e.Displace(s.bytes, offset), 0, e.elements)
	return e.Reinterpret(b, ir.I64)
}

func (e *emitter) stringSize(o operands) []ir.Value {
	return []ir.Value{textOf(o.args[0]).size}
}

func (e *emitter) stringByte(o operands) []ir.Value {
	return []ir.Value{e.byteAt(o.scalar(0), textOf(o.args[1]))}
}

// stringSlice copies nothing: the part takes over the whole's reference to the owner.
func (e *emitter) stringSlice(o operands) []ir.Value {
	offset, size, whole := o.scalar(0), o.scalar(1), textOf(o.args[2])
	return text{whole.owner, e.Displace(whole.bytes, offset), size}.slots()
}

func (e *emitter) stringCharAt(o operands) []ir.Value {
	return e.readCharacter(o, abi.StringDecodeAt, func(lead ir.Value) ir.Value { return e.Reinterpret(lead, ir.I32) })
}

func (e *emitter) stringWidthAt(o operands) []ir.Value {
	return e.readCharacter(o, abi.StringWidthAt, func(ir.Value) ir.Value { return word(1) })
}

// readCharacter answers inline for an ASCII character at an offset in a string, and asks the runtime about any other.
func (e *emitter) readCharacter(o operands, general *abi.Function, ascii func(lead ir.Value) ir.Value) []ir.Value {
	lead := e.byteAt(o.scalar(0), textOf(o.args[1]))
	answer := e.either(e.Compare(ir.Below, lead, word(asciiLimit)), ir.Likely,
		func() ir.Value { return ascii(lead) },
		func() ir.Value { return e.callRuntime(general, o.all()...) })
	return []ir.Value{answer}
}

func (e *emitter) stringEqual(o operands) []ir.Value {
	return []ir.Value{e.helper(core.PrimStringEqual.Name, ir.I8, (*emitter).defineStringEqual, o.all()...)}
}

// defineStringEqual settles without a call all strings but those that start alike in different places.
func (e *emitter) defineStringEqual() {
	a, b := textOf(e.Args), textOf(e.Args[abi.StringWords:])
	returnIf := func(condition ir.Value, answer int64) {
		yes, no := e.Branch(condition, ir.Unknown)
		e.Enter(yes)
		e.Return(ir.Int(ir.I8, answer))
		e.Enter(no)
	}
	returnIf(e.Compare(ir.NotEqual, a.size, b.size), core.False)
	samePlace := e.Compare(ir.Equal, a.bytes, b.bytes)
	empty := e.Compare(ir.Equal, a.size, word(0))
	returnIf(e.Binary(ir.Or, samePlace, empty), core.True)
	returnIf(e.Compare(ir.NotEqual, e.byteAt(word(0), a), e.byteAt(word(0), b)), core.False)
	e.Return(e.callRuntime(abi.BytesEqual, a.bytes, b.bytes, a.size))
}

// stringAppend makes room in the first string once, and copies the others into it.
func (e *emitter) stringAppend(o operands) []ir.Value {
	first := textOf(o.args[0])
	var pieces []text
	for _, arg := range o.args[1:] {
		pieces = append(pieces, textOf(arg))
	}
	// A lone piece is worth copying here only if LLVM can turn the copy into a few moves.
	copiesInline := e.Optimise && pieces[0].size.IsConstant()
	if len(pieces) == 1 && !copiesInline {
		return e.callForText(abi.StringAppend, o.all()...).slots()
	}

	extra := word(0)
	for _, piece := range pieces {
		extra = e.Binary(ir.Add, extra, piece.size)
	}
	result := e.callForText(abi.StringExtend, first.owner, first.bytes, first.size, extra)
	end := e.Displace(result.bytes, first.size)
	for _, piece := range pieces {
		e.copyBytes(end, piece)
		end = e.Displace(end, piece.size)
	}
	return result.slots()
}

// callForText calls a function that leaves a String in abi.Results.
func (e *emitter) callForText(f *abi.Function, args ...ir.Value) text {
	e.callRuntime(f, args...)
	return textOf(e.loadWords(e.results, e.slotTypes(e.types.String)))
}

func (e *emitter) copyBytes(to ir.Value, from text) {
	if from.size.IsConstant() {
		notVolatile := ir.Int(ir.I1, 0)
		e.CallIntrinsic(ir.MemoryCopy, to, from.bytes, from.size, notVolatile)
	} else {
		e.callRuntime(abi.CopyBytes, to, from.bytes, from.size)
	}
}
