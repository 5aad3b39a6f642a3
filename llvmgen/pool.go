package llvmgen

// The primitives of scotch.parallel that are not calls. runtime/c/threads/steal.c has the rest of the pool.

import (
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// poolHasRoom reads a word of this thread's, which a thief may change at any time.
func (e *emitter) poolHasRoom(operands) []ir.Value {
	isFull := e.LoadAtomic(ir.I64, e.variable(abi.PoolFull), 0, ir.Relaxed, e.globals)
	hasRoom := e.Compare(ir.Equal, isFull, word(0))
	return []ir.Value{e.either(hasRoom, ir.Unlikely, func() ir.Value { return ir.Int(ir.I8, 1) }, func() ir.Value { return ir.Int(ir.I8, 0) })}
}

// scratchRead and scratchWrite check nothing, and change no count.
func (e *emitter) scratchRead(o operands) []ir.Value {
	a := e.arrayArg(o, 1)
	return e.load(a.members, a.address(o.scalar(0)), a.contents)
}

func (e *emitter) scratchWrite(o operands) []ir.Value {
	a := e.arrayArg(o, 2)
	e.store(o.args[1], a.members, a.address(o.scalar(0)), a.contents)
	return nil
}

// oneShot only tells the optimiser something.
func (e *emitter) oneShot(o operands) []ir.Value { return o.args[0] }
