package llvmgen

// Top-level constants, which are computed when first read. A read becomes
//
//	if c.state != evaluated { c.once() }
//	load c.value
//
// Where there are threads, the runtime lets one of them compute it: see runtime/c/threads/constant.c.

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// A constant is the storage for a top-level value, which keeps it for ever.
type constant struct {
	state, value ir.Value // the addresses of globals
	evaluate     *ir.Function
}

// readConstant returns slots that are borrowed from the constant.
func (e *emitter) readConstant(f *core.Func) []ir.Value {
	c := e.constantFor(f)
	e.when(e.Compare(ir.NotEqual, e.stageOf(c), word(abi.Evaluated)), ir.Unlikely, func() {
		e.locateCall(e.stepAt)
		e.Call(c.evaluate)
		e.checkFailing(nil)
	})
	return e.loadConstant(f)
}

// loadConstant is readConstant for one that has been computed.
func (e *emitter) loadConstant(f *core.Func) []ir.Value {
	return e.loadWords(e.constantFor(f).value, e.slotTypes(f.Result))
}

func (e *emitter) stageOf(c *constant) ir.Value {
	if e.threaded() {
		return e.Reinterpret(e.LoadAtomic(ir.I32, c.state, 0, ir.Acquire, e.globals), ir.I64)
	}
	return e.Load(ir.I64, c.state, 0, e.globals)
}

// constantFor returns the storage for f. On first use it declares that, and the function that fills it.
func (g *generator) constantFor(f *core.Func) *constant {
	if c, ok := g.constants[f]; ok {
		return c
	}
	stateWords := 1
	if g.threaded() {
		stateWords = abi.ConstantStateWords
	}
	c := &constant{
		evaluate: g.functionOf(f, ".once", ir.Signature{Convention: ir.Fast, Result: ir.Void}, ir.NoInline),
		value:    g.wordsOf(f, ".value", len(g.slotTypes(f.Result))),
		state:    g.wordsOf(f, ".state", stateWords),
	}
	g.constants[f] = c
	if g.defines[f] {
		g.defineEvaluation(f, c)
	}
	return c
}

func (g *generator) defineEvaluation(f *core.Func, c *constant) {
	e := g.emitterFor(c.evaluate)
	e.describeAt(f.Name, f.At)
	if g.Sanitize { // the leak checker must find the whole value, even the parts that the program never reads
		g.module.Keep(c.value)
	}

	// The reader tests for a failure, and knows whether it is caught. So this function always returns.
	e.cleanup = &core.Cleanup{}
	e.site = half(g.places.site(f.At))
	message := g.literal(g.types.StringLiteral(f.CycleMessage()))
	isCycle := e.Compare(ir.NotEqual, e.beginEvaluation(c), word(abi.Unevaluated))
	e.failIf(isCycle, abi.FailWithMessage, slices.Concat([]ir.Value{word(int(abi.OtherFailure))}, message)...)
	if !g.threaded() {
		e.setStage(c, abi.Evaluating)
	}
	value := e.call(f, nil)
	if f.Unwinds {
		// It is pure, so computing it again will fail in the same way.
		e.checkFailing(func() { e.setStage(c, abi.Unevaluated) })
	}
	if g.threaded() {
		e.markAll(abi.Freeze, f.Result, value)
	}
	e.storeWords(c.value, value)
	e.setStage(c, abi.Evaluated)
	e.ReturnVoid()
}

// beginEvaluation gives the stage that a constant was at. It leaves the function if another thread has computed it.
func (e *emitter) beginEvaluation(c *constant) ir.Value {
	if !e.threaded() {
		return e.stageOf(c)
	}
	stage := e.callRuntime(abi.ConstantBegin, c.state, e.site)
	done, rest := e.Branch(e.Compare(ir.Equal, stage, word(abi.Evaluated)), ir.Unlikely)
	e.Enter(done)
	e.ReturnVoid()
	e.Enter(rest)
	return stage
}

func (e *emitter) setStage(c *constant, stage int) {
	if e.threaded() {
		e.callRuntime(abi.ConstantEnd, c.state, word(stage))
	} else {
		e.Store(word(stage), c.state, 0, e.globals)
	}
}
