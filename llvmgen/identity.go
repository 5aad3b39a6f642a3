package llvmgen

// The primitives that look at how a value is stored, and not at what it means.

import (
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/types"
)

// isShared tests the count of an array's cell or of boxed data. An immediate is not shared, and neither is flat data.
func (e *emitter) isShared(o operands) []ir.Value {
	l, no := e.layouts.Of(o.argType(0)), ir.Int(ir.I8, 0)
	if !l.Boxed && o.argType(0).Con != types.Array {
		return []ir.Value{no}
	}
	reference := o.scalar(0)
	ofCell := func() ir.Value {
		count := e.count(reference)
		isHeld := e.Compare(ir.NotEqual, count, half(1))
		if l.Boxed && e.layouts.Crosses(o.argType(0), 0) { // a release will take its mark off, but a loop over an array will not
			isHeld = e.Binary(ir.And, isHeld, e.Compare(ir.NotEqual, count, half(-1)))
		}
		return e.toBool(isHeld)
	}
	if l.Slots[0] == layout.CellRef {
		return []ir.Value{ofCell()}
	}
	return []ir.Value{e.either(e.isCell(reference), ir.Unknown, ofCell, func() ir.Value { return no })}
}

// isSame compares every slot. Values that may have undefined slots are never the same.
func (e *emitter) isSame(o operands) []ir.Value {
	if !e.layouts.Comparable(o.argType(0)) {
		return []ir.Value{ir.Int(ir.I8, 0)}
	}
	same := ir.Int(ir.I1, 1)
	for i, slot := range o.args[0] {
		a, b := e.Reinterpret(slot, ir.I64), e.Reinterpret(o.args[1][i], ir.I64)
		same = e.Binary(ir.And, same, e.Compare(ir.Equal, a, b))
	}
	return []ir.Value{e.toBool(same)}
}
