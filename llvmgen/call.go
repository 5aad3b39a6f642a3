package llvmgen

// The calling convention between Scotch functions. Each slot of an argument is an LLVM parameter, and
// the slots of a result are returned together. A tail call takes one of three forms:
//
//   - To the function itself, it is a jump.
//   - Within a cycle of functions that tail-call each other, it is `musttail`, and they are `tailcc`.
//     LLVM can be trusted with that only in registers (see target.Target), so further arguments spill to
//     a global of the callee's, and further results to abi.Results.
//   - Any other can happen only a bounded number of times in a row, and is an ordinary call.
//
// What spills is read before any other call is made, so recursion does not disturb it.

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
)

// maxArguments is how many slots of each class any other function takes before they spill, since
// LLVM's time grows with the square of their number.
const maxArguments = 64

// A passing says which slots of a function's parameters and result go through memory.
type passing struct {
	spills   []bool   // for each slot of the parameters
	area     ir.Value // the global for those that spill, with a word for each
	returned int      // how many slots of the result, from the first, do not spill
}

// declare decides how f is called, and starts or imports its LLVM function, unless it has already.
func (g *generator) declare(f *core.Func) {
	if g.functions[f] != nil {
		return
	}
	attributes := slices.Clone(g.attributes[f])
	result := g.slotTypes(f.Result)
	p := passing{returned: len(result)}
	convention := ir.Fast
	room := target.Registers{Integers: maxArguments, Floats: maxArguments}
	if g.cycles.Mutual(f) {
		convention = ir.Tail
		room = g.target.TailArguments
		p.returned = g.tailResults(result)
		// When LLVM 14 turns other recursion into a loop, it may put code after a `musttail` call.
		attributes = append(attributes, ir.NoNewTailCalls)
	}

	var direct []ir.Type
	for _, slot := range g.slotTypes(core.TypesOf(f.Params)...) {
		fits := takeRegister(&room, slot)
		p.spills = append(p.spills, !fits)
		if fits {
			direct = append(direct, slot)
		}
	}
	if spilled := len(p.spills) - len(direct); spilled > 0 {
		p.area = g.spillArea(f, spilled)
	}
	g.passings[f] = p

	signature := ir.Signature{Convention: convention, Params: direct, Result: bundleType(result[:p.returned])}
	g.functions[f] = g.functionOf(f, "", signature, attributes...)
}

// takeRegister takes one for a slot out of those that are left, and reports whether there was one.
func takeRegister(left *target.Registers, slot ir.Type) bool {
	class := &left.Integers
	if slot == ir.Double {
		class = &left.Floats
	}
	*class--
	return *class >= 0
}

// tailResults says how many slots of a result, from the first, `tailcc` returns in registers.
func (g *generator) tailResults(slots []ir.Type) int {
	count := min(len(slots), g.target.TailResults)
	room := target.Registers{Integers: g.target.TailResults, Floats: g.target.TailFloatResults}
	for i, slot := range slots[:count] {
		fits := takeRegister(&room, slot)
		if !fits {
			return i
		}
	}
	return count
}

// bundleType is the LLVM result that holds some slots.
func bundleType(slots []ir.Type) ir.Type {
	switch len(slots) {
	case 0:
		return ir.Void
	case 1:
		return slots[0]
	default:
		return ir.Struct(slots...)
	}
}

// pass stores the arguments for f that spill, and returns the others.
func (e *emitter) pass(f *core.Func, args []ir.Value) (direct []ir.Value) {
	e.declare(f)
	p := e.passings[f]
	var spilled []ir.Value
	for i, arg := range args {
		if p.spills[i] {
			spilled = append(spilled, arg)
		} else {
			direct = append(direct, arg)
		}
	}
	e.storeWords(p.area, spilled)
	return direct
}

// receive undoes pass, and returns the slots of all the function's parameters.
func (e *emitter) receive() (args []ir.Value) {
	p := e.passings[e.source]
	direct, offset := e.Args, 0
	for i, slot := range e.slotTypes(core.TypesOf(e.source.Params)...) {
		if p.spills[i] {
			args = append(args, e.Load(slot, p.area, offset, e.globals))
			offset += abi.WordBytes
		} else {
			args = append(args, direct[0])
			direct = direct[1:]
		}
	}
	return args
}

// leave ends the block by returning a value.
func (e *emitter) leave(value []ir.Value) {
	if e.after != nil {
		e.Jump(e.after, value...)
		return
	}
	returned := e.passings[e.source].returned
	e.storeWords(e.results, value[returned:])
	switch returned {
	case 0:
		e.ReturnVoid()
	case 1:
		e.Return(value[0])
	default:
		e.Return(e.Aggregate(value[:returned]...))
	}
}

// call makes an ordinary call, and undoes leave.
func (e *emitter) call(callee *core.Func, args []ir.Value) (value []ir.Value) {
	direct := e.pass(callee, args)
	if _, knowsCaller := e.contexts[callee]; knowsCaller {
		e.locateCall(nil)
	} else {
		e.locateCall(e.stepAt)
	}
	bundle := e.Call(e.functions[callee], direct...)
	returned := e.passings[callee].returned
	if returned == 1 {
		value = append(value, bundle)
	} else {
		for i := range returned {
			value = append(value, e.Extract(bundle, i))
		}
	}
	spilled := e.loadWords(e.results, e.slotTypes(callee.Result)[returned:])
	return append(value, spilled...)
}

// tailCall ends the block with a call that reuses the frame.
func (e *emitter) tailCall(callee *core.Func, args []ir.Value) {
	if callee == e.source {
		e.Jump(e.restart, args...)
	} else {
		direct := e.pass(callee, args)
		e.locateCall(nil)
		e.TailCall(e.functions[callee], direct...)
	}
}
