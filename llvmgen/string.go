package llvmgen

import (
	"slices"

	"scotch/llvmgen/ir"
)

// A text is the slots of a String.
type text struct{ owner, bytes, size ir.Value }

func texts(slots []ir.Value) (list []text) {
	for s := range slices.Chunk(slots, 3) {
		list = append(list, text{s[0], s[1], s[2]})
	}
	return list
}

func (e *emitter) stringPrimitive(name string, args []ir.Value) []ir.Value {
	if name == "string.append" {
		return e.appendAll(args)
	}
	// The other primitives take a string last.
	others, s := args[:len(args)-3], texts(args[len(args)-3:])[0]
	switch name {
	case "string.size":
		return []ir.Value{s.size}
	case "string.byte":
		return []ir.Value{e.byteAt(others[0], s)}
	case "string.slice":
		return []ir.Value{s.owner, e.Displace(s.bytes, others[0]), others[1]}
	case "string.eq":
		return []ir.Value{e.helper(name, ir.I8, (*emitter).defineEqual, args...)}
	}
	lead := e.byteAt(others[0], s)
	isBelow := func(limit int) ir.Value { return e.Compare(ir.Below, lead, word(limit)) }
	if name == "string.charAt" {
		return []ir.Value{e.either(isBelow(0x80), ir.Likely,
			func() ir.Value { return e.Reinterpret(lead, ir.I32) },
			func() ir.Value { return e.external("scotch_string_decode_at", ir.I32, args...) })}
	}
	return []ir.Value{e.either(isBelow(0x80), ir.Likely,
		func() ir.Value { return word(1) },
		func() ir.Value { return e.external("scotch_string_width_at", ir.I64, args...) })}
}

func (e *emitter) byteAt(offset ir.Value, s text) ir.Value {
	return e.Reinterpret(e.Load(ir.I8, e.Displace(s.bytes, offset), 0, e.elements), ir.I64)
}

// defineEqual settles without a call all strings but those that start alike in different places.
func (e *emitter) defineEqual() {
	a, b := texts(e.Args)[0], texts(e.Args)[1]
	settle := func(condition ir.Value, answer int64) {
		yes, no := e.Branch(condition, ir.Unknown)
		e.Enter(yes)
		e.Return(ir.Int(ir.I8, answer))
		e.Enter(no)
	}
	settle(e.Compare(ir.NotEqual, a.size, b.size), 0)
	settle(e.Binary(ir.Or, e.Compare(ir.Equal, a.bytes, b.bytes), e.Compare(ir.Equal, a.size, word(0))), 1)
	settle(e.Compare(ir.NotEqual, e.byteAt(word(0), a), e.byteAt(word(0), b)), 0)
	e.Return(e.external("scotch_bytes_equal", ir.I8, a.bytes, b.bytes, a.size))
}

// appendAll makes room in the first string once, and copies the others into it.
func (e *emitter) appendAll(args []ir.Value) []ir.Value {
	first, pieces := args[:3:3], texts(args[3:])
	if len(pieces) == 1 && (!pieces[0].size.IsConstant() || !e.Optimise) {
		return e.callC("scotch_string_append", e.types.String, args)
	}
	extra := word(0)
	for _, piece := range pieces {
		extra = e.Binary(ir.Add, extra, piece.size)
	}
	result := e.callC("scotch_string_extend", e.types.String, append(first, extra))
	end := e.Displace(texts(result)[0].bytes, texts(first)[0].size)
	for _, piece := range pieces {
		if piece.size.IsConstant() {
			e.external("llvm.memcpy.p0i8.p0i8.i64", ir.Void, end, piece.bytes, piece.size, ir.Int(ir.I1, 0))
		} else {
			e.external("scotch_copy_bytes", ir.Void, end, piece.bytes, piece.size)
		}
		end = e.Displace(end, piece.size)
	}
	return result
}
