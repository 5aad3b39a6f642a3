package llvmgen

// The primitives that read strings. They check no offsets: the library has.

import (
	"strings"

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

// stringLiteral gives text that is not ASCII an owner in which the runtime can keep an index of its characters.
func (g *generator) stringLiteral(content string) text {
	s := text{noCell, g.module.Text(content), word(len(content))}
	if strings.ContainsFunc(content, func(c rune) bool { return c >= asciiLimit }) {
		words := []ir.Value{s.bytes, s.size}
		for len(words) < abi.StaticTextWords {
			words = append(words, word(0))
		}
		s.owner = ir.Displaced(g.module.Static(words...), abi.ImmediateBit)
	}
	return s
}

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

// stringLength and stringOffset answer inline for text that is known to be ASCII.
func (e *emitter) stringLength(o operands) []ir.Value {
	return []ir.Value{e.helper(core.PrimStringLength.Name, ir.I64, (*emitter).defineStringLength, o.all()...)}
}

func (e *emitter) defineStringLength() {
	s := textOf(e.Args)
	e.Return(e.either(e.isKnownASCII(s), ir.Likely,
		func() ir.Value { return s.size },
		func() ir.Value { return e.callRuntime(abi.StringLength, e.Args...) }))
}

func (e *emitter) stringOffset(o operands) []ir.Value {
	return []ir.Value{e.helper(core.PrimStringOffset.Name, ir.I64, (*emitter).defineStringOffset, o.all()...)}
}

func (e *emitter) defineStringOffset() {
	index, s := e.Args[0], textOf(e.Args[1:])
	inside := e.Compare(ir.Below, index, s.size)
	e.Return(e.either(e.Binary(ir.And, e.isKnownASCII(s), inside), ir.Likely,
		func() ir.Value { return index },
		func() ir.Value { return e.callRuntime(abi.StringOffset, e.Args...) }))
}

func (e *emitter) isKnownASCII(s text) ir.Value {
	return e.either(e.isCell(s.owner), ir.Unknown,
		func() ir.Value { return e.Compare(ir.NotEqual, e.textBits(s, abi.TextASCII), half(0)) },
		func() ir.Value { return e.Compare(ir.Equal, s.owner, noCell) })
}

// textBits reads some bits of the shape of an owner that is a cell.
func (e *emitter) textBits(s text, bits int) ir.Value {
	if e.threaded() {
		return e.Binary(ir.And, e.loadHeader(s.owner, abi.CellShape, e.shapes), half(bits))
	}
	return e.Binary(ir.And, e.loadField(s.owner, abi.CellShape, e.shapes), half(bits))
}
