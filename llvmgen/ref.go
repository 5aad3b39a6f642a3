package llvmgen

// The primitives on a Ref, which is a cell with one field.

import (
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
)

// refArg returns the cell of the first argument, and where its content is.
func (e *emitter) refArg(o operands) (cell ir.Value, content []layout.Member) {
	return o.scalar(0), e.layouts.Cell(o.argType(0), 0).Fields[0]
}

func (e *emitter) refNew(o operands) []ir.Value {
	return []ir.Value{e.newCell(e.layouts.Cell(o.resultType(), 0), o.args)}
}

func (e *emitter) refRead(o operands) []ir.Value {
	cell, content := e.refArg(o)
	value := e.load(content, cell, e.fields)
	e.dupAll(o.resultType(), value)
	return value
}

// refTake moves the content out, so that it can be updated in place before refWrite puts it back.
func (e *emitter) refTake(o operands) []ir.Value {
	cell, content := e.refArg(o)
	return e.moveOut(content, cell, e.fields)
}

func (e *emitter) refWrite(o operands) []ir.Value {
	cell, content := e.refArg(o)
	e.replace(o.args[1], content, cell, e.fields)
	return nil
}
