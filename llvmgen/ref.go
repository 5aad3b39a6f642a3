package llvmgen

// The primitives on a Ref, which is a cell with one field.
//
// In a program that catches, it has a second field, its mark. While its new content is being computed, the
// mark is abi.NextFailure, and otherwise an immediate. So if that computation fails, the mark is left
// holding the failure, and each read raises it again until the next write.

import (
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// A ref is the cell of a Ref, and where its fields are.
type ref struct {
	*emitter
	cell          ir.Value
	content, mark []layout.Member // mark is empty unless the program catches
}

// refArg returns the first argument.
func (e *emitter) refArg(o operands) ref {
	fields := e.layouts.RefCell(o.argType(0), e.catches).Fields
	r := ref{emitter: e, cell: o.scalar(0), content: fields[0]}
	if e.catches {
		r.mark = fields[1]
	}
	return r
}

func (e *emitter) refNew(o operands) []ir.Value {
	fields := [][]ir.Value{o.args[0]}
	if e.catches {
		fields = append(fields, []ir.Value{noCell})
	}
	return []ir.Value{e.newCell(e.layouts.RefCell(o.resultType(), e.catches), fields)}
}

func (e *emitter) refRead(o operands) []ir.Value {
	r := e.refArg(o)
	r.checkMark()
	value := e.load(r.content, r.cell, e.fields)
	e.dupAll(o.resultType(), value)
	return value
}

// refTake moves the content out, so that it can be updated in place before refWrite puts it back.
func (e *emitter) refTake(o operands) []ir.Value {
	r := e.refArg(o)
	r.checkMark()
	r.setMark()
	return e.moveOut(r.content, r.cell, e.fields)
}

func (e *emitter) refWrite(o operands) []ir.Value {
	r := e.refArg(o)
	e.replace([]ir.Value{noCell}, r.mark, r.cell, e.fields)
	e.replace(o.args[1], r.content, r.cell, e.fields)
	return nil
}

// refSuspend writes what stands in for the content while the real one is being computed.
func (e *emitter) refSuspend(o operands) []ir.Value {
	r := e.refArg(o)
	r.setMark()
	e.replace(o.args[1], r.content, r.cell, e.fields)
	return nil
}

func (r ref) setMark() {
	if !r.catches {
		return
	}
	next := r.Load(ir.Pointer, r.variable(abi.NextFailure), 0, r.globals)
	r.dup(layout.CellRef, next)
	r.replace([]ir.Value{next}, r.mark, r.cell, r.fields)
}

func (r ref) checkMark() {
	if !r.catches {
		return
	}
	mark := r.load(r.mark, r.cell, r.fields)[0]
	r.when(r.isCell(mark), ir.Unlikely, func() {
		r.locateCall(r.stepAt)
		r.callRuntime(abi.CheckMark, mark)
		r.checkFailing(nil)
	})
}
