package llvmgen

// Failures. In a step with no core.Cleanup, a failure is a call that ends the program. In one that has
// it, the failure is raised, and the step's failure edge gives up what the function holds and returns:
//
//	call @callee(...)                       drop.ys:  call @scotch.drop(%ys)
//	%f = load @scotch_failing                         br %unwind
//	br %f != 0, %drop.ys, %next             unwind:   ret undef
//
// runtime/c/failure.h has the other side.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
	"scotch/types/known"
)

// A failureKey is what the failures that share one block have in common.
type failureKey struct {
	failure *abi.Failure
	cleanup *core.Cleanup
	at      *core.Place // of its call
}

// fail ends the block with a failure of the current step. The arguments include the site, if it takes one.
func (e *emitter) fail(failure *abi.Failure, args ...ir.Value) {
	e.Jump(e.failureBlock(failure, ir.TypesOf(args)), args...)
}

// failIf continues where condition is false. It adds the site of the current step to the arguments.
func (e *emitter) failIf(condition ir.Value, failure *abi.Failure, args ...ir.Value) {
	failed, rest := e.Branch(condition, ir.Unlikely)
	e.Enter(failed)
	e.fail(failure, append(args, e.site)...)
	e.Enter(rest)
}

// failureBlock returns the block that makes the call for a failure, from its parameters. Sharing it keeps
// a function as small, in the eyes of LLVM's inliner, as it would be without sites.
func (e *emitter) failureBlock(failure *abi.Failure, params []ir.Type) *ir.Block {
	key := failureKey{failure: failure, cleanup: e.cleanup}
	if !e.siteHasCallers {
		key.at = e.contexts[e.source]
	}
	if e.failures[key] == nil {
		e.failures[key] = e.aside(params, func(args []ir.Value) {
			e.locateCall(key.at)
			if e.cleanup == nil {
				e.callRuntime(failure.Fail, args...)
				e.Unreachable()
			} else {
				e.callRuntime(failure.Raise, args...)
				e.Jump(e.cleanupBlock(e.cleanup))
			}
		})
	}
	return e.failures[key]
}

// checkFailing follows a call that may have raised a failure. If it has, discard runs, unless it is nil.
func (e *emitter) checkFailing(discard func()) {
	failing := e.Compare(ir.NotEqual, e.Load(ir.I64, e.variable(abi.Failing), 0, e.globals), word(0))
	failed, rest := e.Branch(failing, ir.Unlikely)
	e.Enter(failed)
	if e.cleanup == nil {
		e.Jump(e.reportBlock())
	} else {
		if discard != nil {
			discard()
		}
		e.Jump(e.cleanupBlock(e.cleanup))
	}
	e.Enter(rest)
}

// reportBlock returns the block that ends the program with the failure that has been raised.
func (e *emitter) reportBlock() *ir.Block {
	if e.report == nil {
		e.report = e.aside(nil, func([]ir.Value) {
			e.locateCall(nil)
			e.callRuntime(abi.Report)
			e.Unreachable()
		})
	}
	return e.report
}

// cleanupBlock returns the block that gives up the references in a list, and then leaves the function.
func (e *emitter) cleanupBlock(list *core.Cleanup) *ir.Block {
	var missing []*core.Cleanup // a list may be too long to recurse along
	for node := list; node != nil && e.cleanups[node] == nil; node = node.Rest {
		missing = append(missing, node)
	}
	for i := len(missing) - 1; i >= 0; i-- {
		node := missing[i]
		e.cleanups[node] = e.aside(nil, func([]ir.Value) {
			if node.Held == nil {
				e.leaveFailing()
				return
			}
			e.giveUp(node.Held)
			e.Jump(e.cleanups[node.Rest])
		})
	}
	return e.cleanups[list]
}

// giveUp drops by calls that LLVM does not inline, since size is all that matters here.
func (e *emitter) giveUp(held core.Atom) {
	t := held.AtomType()
	if t.Con == core.TokenCon {
		e.freeToken(held.(*core.Var))
		return
	}
	for i, slot := range e.layouts.Of(t).Slots {
		if slot.IsRef() {
			e.callRuntime(abi.Drop, e.atom(held)[i])
		}
	}
}

// leaveFailing ends a failure edge. The caller of a function that unwinds does not look at its result.
func (e *emitter) leaveFailing() {
	switch f := e.source; {
	case f == nil: // the function that evaluates a constant
		e.ReturnVoid()
	case f.Catches:
		e.leave(e.literal(core.Literal{Type: f.Result, Bits: int64(known.Nothing.Index)}))
	default:
		e.leave(e.undefined(f.Result))
	}
}

// undefined returns slots for a value that will never be used.
func (e *emitter) undefined(t *core.Type) (slots []ir.Value) {
	for _, slot := range e.slotTypes(t) {
		slots = append(slots, ir.Undefined(slot))
	}
	return slots
}

// failWithMessage and failAgain go on in a block that nothing reaches, since Core may have steps after a failure.
func (e *emitter) failWithMessage(o operands) []ir.Value {
	e.fail(abi.FailWithMessage, append(o.all(), e.site)...)
	e.Enter(e.NewBlock())
	return e.undefined(o.resultType())
}

func (e *emitter) failAgain(o operands) []ir.Value {
	e.fail(abi.FailAgain, o.scalar(0))
	e.Enter(e.NewBlock())
	return e.undefined(o.resultType())
}
