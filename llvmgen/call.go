package llvmgen

import (
	"scotch/core"
	"scotch/llvmgen/ir"
)

// Functions that tail-call each other in a cycle use LLVM's `tailcc` and `musttail`. Its back end
// aborts if such a function returns more than fits in registers, so the rest of a result goes through
// the runtime's scotch_results. On ARM it garbles their arguments on the stack, so those that do not fit
// in registers go through a global too. All other functions are `fastcc`, and return everything as a struct.
const (
	maxTailResults        = 3
	maxTailFloatResults   = 2
	maxTailArguments      = 6
	maxTailFloatArguments = 8
)

// maxArguments does the same for other functions, since LLVM's time grows with the square of their number.
const maxArguments = 64

// A passing says how a function takes the slots of its parameters.
type passing struct {
	spills []bool   // for each slot
	area   ir.Value // the global for those that do
}

// planPassing decides that for f, and returns the slots that are left for LLVM's parameters.
func (g *generator) planPassing(f *core.Func) (direct []ir.Type) {
	var p passing
	room := map[bool]int{false: maxArguments, true: maxArguments} // by whether they are doubles
	if g.cycles.Mutual(f) {
		room = map[bool]int{false: maxTailArguments, true: maxTailFloatArguments}
	}
	for _, slot := range g.slotTypes(core.TypesOf(f.Params)...) {
		room[slot == ir.Double]--
		spills := room[slot == ir.Double] < 0
		if p.spills = append(p.spills, spills); !spills {
			direct = append(direct, slot)
		}
	}
	if spilled := len(p.spills) - len(direct); spilled > 0 {
		p.area = g.module.Zeroed(f.Name+".arguments", spilled, false)
	}
	g.passings[f] = p
	return direct
}

// pass stores the arguments for f that spill, and returns the others.
func (e *emitter) pass(f *core.Func, args []ir.Value) (direct []ir.Value) {
	p := e.passings[f]
	for i, arg := range args {
		if p.spills[i] {
			e.Store(arg, p.area, 8*(i-len(direct)), e.globals)
		} else {
			direct = append(direct, arg)
		}
	}
	return direct
}

// receive returns the slots of all the function's parameters.
func (e *emitter) receive() (args []ir.Value) {
	p, direct := e.passings[e.source], 0
	for i, slot := range e.slotTypes(core.TypesOf(e.source.Params)...) {
		if p.spills[i] {
			args = append(args, e.Load(slot, p.area, 8*(i-direct), e.globals))
		} else {
			args, direct = append(args, e.Args[direct]), direct+1
		}
	}
	return args
}

// returned says how many of the slots of f's result are in its LLVM result.
func (g *generator) returned(f *core.Func) (count int) {
	slots := g.slotTypes(f.Result)
	if !g.cycles.Mutual(f) {
		return len(slots)
	}
	for floats := 0; count < min(len(slots), maxTailResults); count++ {
		if slots[count] == ir.Double {
			if floats++; floats > maxTailFloatResults {
				break
			}
		}
	}
	return count
}

func bundleType(slots []ir.Type) ir.Type {
	switch len(slots) {
	case 0:
		return ir.Void
	case 1:
		return slots[0]
	}
	return ir.Struct(slots...)
}

func (g *generator) declare(f *core.Func, attributes ...ir.Attribute) {
	signature := ir.Signature{
		Convention: ir.Fast,
		Params:     g.planPassing(f),
		Result:     bundleType(g.slotTypes(f.Result)[:g.returned(f)]),
	}
	if g.cycles.Mutual(f) {
		// When LLVM 14 turns other recursion into a loop, it may put code after a `musttail` call.
		signature.Convention, attributes = ir.Tail, append(attributes, ir.NoNewTailCalls)
	}
	g.functions[f] = g.newFunction(f.Name, signature, attributes...).Function
}

func (e *emitter) call(callee *core.Func, args []ir.Value) []ir.Value {
	bundle, slots := e.Call(e.functions[callee], e.pass(callee, args)...), e.slotTypes(callee.Result)
	switch count := e.returned(callee); count {
	case 0:
		return nil
	case 1:
		return append([]ir.Value{bundle}, e.loadWords(e.results, slots[1:])...)
	default:
		values := make([]ir.Value, count)
		for i := range values {
			values[i] = e.Extract(bundle, i)
		}
		return append(values, e.loadWords(e.results, slots[count:])...)
	}
}

func (e *emitter) leave(values []ir.Value) {
	count := e.returned(e.source)
	e.storeWords(e.results, values[count:])
	switch count {
	case 0:
		e.Return(ir.Undefined(ir.Void))
	case 1:
		e.Return(values[0])
	default:
		e.Return(e.Aggregate(values[:count]...))
	}
}

// tailCall ends the block with a call that reuses the frame.
func (e *emitter) tailCall(callee *core.Func, args []ir.Value) {
	if callee == e.source {
		e.Jump(e.restart, args...)
	} else {
		e.TailCall(e.functions[callee], e.pass(callee, args)...)
	}
}

// loadWords reads global slots that have a word each.
func (e *emitter) loadWords(base ir.Value, types []ir.Type) (values []ir.Value) {
	for i, t := range types {
		values = append(values, e.Load(t, base, 8*i, e.globals))
	}
	return values
}

func (e *emitter) storeWords(base ir.Value, values []ir.Value) {
	for i, v := range values {
		e.Store(v, base, 8*i, e.globals)
	}
}

// callC follows the convention in runtime/c/scotch.h.
func (e *emitter) callC(name string, result *core.Type, args []ir.Value) []ir.Value {
	slots := e.slotTypes(result)
	if len(slots) == 1 {
		return []ir.Value{e.external(name, slots[0], args...)}
	}
	e.external(name, ir.Void, args...)
	return e.loadWords(e.results, slots)
}

// The states of a constant.
const (
	unevaluated = iota
	evaluating
	evaluated
)

// A constant is the storage for a top-level value, which keeps it for ever.
type constant struct {
	state, slots ir.Value
	evaluate     *ir.Function
}

func (e *emitter) readConstant(f *core.Func) []ir.Value {
	c := e.constantFor(f)
	e.when(e.Compare(ir.NotEqual, e.Load(ir.I64, c.state, 0, e.globals), word(evaluated)), ir.Unlikely, func() { e.Call(c.evaluate) })
	return e.loadWords(c.slots, e.slotTypes(f.Result))
}

func (g *generator) constantFor(f *core.Func) *constant {
	if c, ok := g.constants[f]; ok {
		return c
	}
	e := g.newFunction(f.Name+".once", ir.Signature{Convention: ir.Fast, Result: ir.Void}, ir.NoInline)
	// The leak checker must be able to find the whole value, even the parts that the program never reads.
	slots := g.module.Zeroed(f.Name+".value", len(g.slotTypes(f.Result)), g.Sanitize)
	c := &constant{g.module.Zeroed(f.Name+".state", 1, false), slots, e.Function}
	g.constants[f] = c
	cyclic := e.Compare(ir.NotEqual, e.Load(ir.I64, c.state, 0, g.globals), word(unevaluated))
	e.abortIf(cyclic, "scotch_fail", g.literal(g.types.StringLiteral(f.CycleMessage()))...)
	e.Store(word(evaluating), c.state, 0, g.globals)
	e.storeWords(c.slots, e.call(f, nil))
	e.Store(word(evaluated), c.state, 0, g.globals)
	e.Return(ir.Undefined(ir.Void))
	return c
}
