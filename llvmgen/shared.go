package llvmgen

// What threads add. A reference of a type that may cross between threads is counted in the usual way only if its count
// is positive, and otherwise by the runtime: see runtime/c/threads/count.c.
//
//	dup    if count >= 0 { count++ } else if count > abi.LastTakenCount { scotch_dup_shared(cell) }

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// defineJobEntry defines the function through which the runtime calls core.Program.JobEntry.
func (g *generator) defineJobEntry() {
	e := g.newFunction(abi.JobEntry, ir.Signature{Convention: ir.C, Params: []ir.Type{ir.Pointer, ir.I64}, Result: ir.Void})
	e.Linkage = ir.Public
	e.describeAt(abi.JobEntry, nil)
	e.call(g.jobEntry, e.Args)
	e.ReturnVoid()
}

// spillArea returns the address of the words that f's further arguments pass through.
func (g *generator) spillArea(f *core.Func, words int) ir.Value {
	const suffix = ".arguments"
	switch {
	case !g.threaded():
		return g.wordsOf(f, suffix, words)
	case g.defines[f]:
		return g.module.ZeroedPerThread(g.symbolOf(f, suffix), words, g.linkageOf(f))
	default:
		return g.module.ImportPerThread(g.symbolOf(f, suffix))
	}
}

// loadHeader reads a half of the header of a cell that other threads may be changing.
func (e *emitter) loadHeader(cell ir.Value, field *abi.Field, region ir.Region) ir.Value {
	return e.LoadAtomic(ir.I32, cell, field.Offset, ir.Unordered, region)
}

// isMarked gives whether a count is that of a cell that threads share.
func (e *emitter) isMarked(count ir.Value) ir.Value { return e.Compare(ir.Less, count, half(0)) }

func (e *emitter) dupCrossing(slot layout.Slot, reference ir.Value) {
	e.onCell("dup.crossing", slot, reference, func(h *emitter, cell ir.Value) {
		count := h.count(cell)
		h.whenElse(h.isMarked(count), ir.Unlikely,
			func() { h.callIfAbove(abi.LastTakenCount, count, abi.DupShared, cell) },
			func() { h.changeCount(cell, count, +1) })
	})
}

// callIfAbove calls the runtime about a cell, unless its count says that it is not counted.
func (e *emitter) callIfAbove(limit int, count ir.Value, f *abi.Function, cell ir.Value) {
	e.when(e.Compare(ir.Less, half(limit), count), ir.Unknown, func() { e.callRuntime(f, cell) })
}

// dropCrossing drops a cell whose count has been read.
func (e *emitter) dropCrossing(cell, count ir.Value) {
	e.whenElse(e.Compare(ir.Less, count, half(2)), ir.Unlikely,
		func() { e.callIfAbove(abi.LastDroppedCount, count, abi.DropLast, cell) },
		func() { e.changeCount(cell, count, -1) })
}

// releaseCrossing runs one of the two ways of a release. A marked cell with no other reference is this thread's again.
// The fields of any other get their references first, since it may die as soon as this one is given up.
func (e *emitter) releaseCrossing(cell ir.Value, unshared, keepFields func()) (token ir.Value) {
	count := e.count(cell)
	alone, held, after := e.NewBlock(), e.NewBlock(), e.NewBlock(ir.Pointer)
	marked := e.aside(nil, func([]ir.Value) {
		e.BranchTo(e.Compare(ir.NotEqual, e.callRuntime(abi.Regain, cell), ir.Int(ir.I8, 0)), ir.Unknown, alone, held)
	})
	other := e.aside(nil, func([]ir.Value) { // without signs, the marked counts that are still counted are the highest
		e.BranchTo(e.Compare(ir.Below, half(abi.LastDroppedCount), count), ir.Unlikely, marked, held)
	})
	e.BranchTo(e.Compare(ir.Equal, count, half(1)), ir.Unknown, alone, other)

	e.Enter(alone)
	unshared()
	e.Jump(after, cell)

	e.Enter(held)
	keepFields()
	e.dropCrossing(cell, count)
	e.Jump(after, null)
	return e.Enter(after)[0]
}

// markAll calls abi.Share or abi.Freeze for each counted slot of a value.
func (e *emitter) markAll(mark *abi.Function, t *core.Type, value []ir.Value) {
	for i, slot := range e.layouts.Of(t).Slots {
		if slot.IsRef() && value[i] != noCell {
			e.callRuntime(mark, value[i])
		}
	}
}

func (e *emitter) share(o operands) []ir.Value {
	e.markAll(abi.Share, o.argType(0), o.args[0])
	return nil
}

// whenElse runs one of two pieces of code.
func (e *emitter) whenElse(condition ir.Value, odds ir.Odds, ifYes, ifNo func()) {
	yes, no := e.Branch(condition, odds)
	after := e.NewBlock()
	e.Enter(yes)
	ifYes()
	e.Jump(after)
	e.Enter(no)
	ifNo()
	e.Jump(after)
	e.Enter(after)
}
