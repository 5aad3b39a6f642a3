package llvmgen

// Top-level constants, which are computed when first read. A read becomes
//
//	if c.state != evaluated { c.once() }
//	load c.value

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// The states of a constant.
const (
	unevaluated = iota // zero, as its global starts
	evaluating         // a read in this state is a cycle
	evaluated
)

// A constant is the storage for a top-level value, which keeps it for ever.
type constant struct {
	state, value ir.Value // the addresses of globals
	evaluate     *ir.Function
}

// readConstant returns slots that are borrowed from the constant.
func (e *emitter) readConstant(f *core.Func) []ir.Value {
	c := e.constantFor(f)
	e.when(e.stateIsNot(c, evaluated), ir.Unlikely, func() {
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

func (e *emitter) stateIsNot(c *constant, state int) ir.Value {
	return e.Compare(ir.NotEqual, e.Load(ir.I64, c.state, 0, e.globals), word(state))
}

// constantFor returns the storage for f. On first use it declares that, and the function that fills it.
func (g *generator) constantFor(f *core.Func) *constant {
	if c, ok := g.constants[f]; ok {
		return c
	}
	c := &constant{
		evaluate: g.functionOf(f, ".once", ir.Signature{Convention: ir.Fast, Result: ir.Void}, ir.NoInline),
		value:    g.wordsOf(f, ".value", len(g.slotTypes(f.Result))),
		state:    g.wordsOf(f, ".state", 1),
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
	e.failIf(e.stateIsNot(c, unevaluated), abi.FailWithMessage, slices.Concat([]ir.Value{word(int(abi.OtherFailure))}, message)...)
	e.Store(word(evaluating), c.state, 0, g.globals)
	value := e.call(f, nil)
	if f.Unwinds {
		// It is pure, so computing it again will fail in the same way.
		e.checkFailing(func() { e.Store(word(unevaluated), c.state, 0, g.globals) })
	}
	e.storeWords(c.value, value)
	e.Store(word(evaluated), c.state, 0, g.globals)
	e.ReturnVoid()
}
