package llvmgen

// The primitives on a Ref, which is a cell with one field.
//
// In a program that catches, it has a second field, its mark. While its new content is being computed, the
// mark is abi.NextFailure, and otherwise an immediate. So if that computation fails, the mark is left
// holding the failure, and each read raises it again until the next write.
//
// One that threads share is locked around each step, and the runtime then keeps its mark: see runtime/c/threads/ref.c.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// A ref is the cell of a Ref, and where its fields are.
type ref struct {
	*emitter
	cell          ir.Value
	contentType   *core.Type
	content, mark []layout.Member // mark is empty unless the program catches
	isShared      ir.Value        // whether threads share the cell; the zero Value if its type rules that out
}

// refArg returns the first argument.
func (e *emitter) refArg(o operands) ref {
	t := o.argType(0)
	fields := e.layouts.RefCell(t, e.catches).Fields
	r := ref{emitter: e, cell: o.scalar(0), contentType: t.Args[0], content: fields[0]}
	if e.catches {
		r.mark = fields[1]
	}
	if e.layouts.Crosses(t, 0) {
		r.isShared = e.isMarked(e.count(r.cell))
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
	r.bySharing(r.enter, r.checkMark)
	value := r.copyContent()
	r.bySharing(func() { r.unlock(word(abi.LeaveUnchanged)) }, nil)
	return value
}

// refDemand reads the state of a lazy value. A shared one needs no lock once it is done, and is claimed if it is pending.
func (e *emitter) refDemand(o operands) []ir.Value {
	r := e.refArg(o)
	if r.mayBeShared() {
		r.isShared = e.either(r.isShared, ir.Unlikely, r.isUnsettled, func() ir.Value { return ir.Int(ir.I1, 0) })
	}
	r.bySharing(r.enter, r.checkMark)
	state := r.copyContent()
	r.bySharing(func() {
		variant := e.tag(r.contentType, state)
		how := e.Select(e.Compare(ir.Equal, variant, word(core.ThunkDone)), word(abi.LeaveSettled), word(abi.LeaveUnchanged))
		r.unlock(e.Select(e.Compare(ir.Equal, variant, word(core.ThunkPending)), word(abi.LeaveClaimed), how))
	}, nil)
	return state
}

// refTake moves the content out, so that it can be updated in place before refWrite puts it back.
func (e *emitter) refTake(o operands) []ir.Value {
	r := e.refArg(o)
	claimShared := func() {
		r.enter()
		r.unlock(word(abi.LeaveClaimed))
	}
	r.bySharing(claimShared, func() {
		r.checkMark()
		r.setMark()
	})
	return e.moveOut(r.content, r.cell, e.fields)
}

func (e *emitter) refWrite(o operands) []ir.Value {
	r, value := e.refArg(o), o.args[1]
	lock := func() {
		e.markAll(abi.Share, r.contentType, value)
		r.callShared(abi.RefEnterToWrite, r.waitingSite())
	}
	r.bySharing(lock, func() { r.replaceMark(noCell) })
	old := e.exchange(value, r.content, r.cell, e.fields)
	r.bySharing(func() { r.unlock(word(abi.LeaveWritten)) }, nil)
	e.dropReplaced(r.contentType, old)
	return nil
}

// refVacate writes a placeholder that a write is sure to replace, unless another thread could see it.
func (e *emitter) refVacate(o operands) []ir.Value {
	r, value := e.refArg(o), o.args[1]
	r.bySharing(func() { e.dropAll(r.contentType, value) }, func() {
		r.replaceMark(noCell)
		e.replace(r.contentType, value, r.content, r.cell, e.fields)
	})
	return nil
}

// refSuspend writes what stands in for the content while the real one is being computed. If the Ref is shared,
// refDemand has claimed it.
func (e *emitter) refSuspend(o operands) []ir.Value {
	r, value := e.refArg(o), o.args[1]
	r.bySharing(func() { e.markAll(abi.Share, r.contentType, value) }, r.setMark)
	e.replace(r.contentType, value, r.content, r.cell, e.fields)
	return nil
}

func (r ref) mayBeShared() bool { return r.isShared != ir.Value{} }

// bySharing runs one piece of code if threads share the Ref, and if not another, which may be nil.
func (r ref) bySharing(ifShared, ifLocal func()) {
	switch {
	case r.mayBeShared() && ifLocal != nil:
		r.whenElse(r.isShared, ir.Unlikely, ifShared, ifLocal)
	case r.mayBeShared():
		r.when(r.isShared, ir.Unlikely, ifShared)
	case ifLocal != nil:
		ifLocal()
	}
}

func (r ref) copyContent() []ir.Value {
	value := r.load(r.content, r.cell, r.fields)
	r.dupAll(r.contentType, value)
	return value
}

func (r ref) setMark() {
	if !r.catches {
		return
	}
	next := r.Load(ir.Pointer, r.variable(abi.NextFailure), 0, r.globals)
	r.dup(layout.CellRef, r.threaded(), next)
	r.replaceMark(next)
}

func (r ref) replaceMark(mark ir.Value) {
	for _, old := range r.exchange([]ir.Value{mark}, r.mark, r.cell, r.fields) {
		r.drop(layout.AnyRef, r.threaded(), old)
	}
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

// enter locks a shared Ref, and does what checkMark does.
func (r ref) enter() {
	r.locateCall(r.stepAt)
	r.callShared(abi.RefEnter, r.waitingSite())
	r.checkFailing(nil)
}

func (r ref) unlock(how ir.Value) { r.callShared(abi.RefLeave, how) }

func (r ref) callShared(f *abi.Function, last ir.Value) {
	r.callRuntime(f, r.cell, r.Displace(r.cell, word(r.mark[0].Offset)), last)
}

// waitingSite is what a report of a deadlock says of the current step.
func (r ref) waitingSite() ir.Value { return half(r.places.site(r.stepAt)) }

func (r ref) isUnsettled() ir.Value {
	shape := r.LoadAtomic(ir.I32, r.cell, abi.CellShape.Offset, ir.Acquire, r.shapes)
	return r.Compare(ir.Equal, r.Binary(ir.And, shape, half(abi.RefSettled)), half(0))
}
