package llvmgen

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// An emitter adds code to one function.
type emitter struct {
	*generator
	*ir.Function

	// The step that is being emitted: where its primitive reports a failure, and its failure edge.
	site           ir.Value
	siteHasCallers bool // so that a trace needs nothing from this frame
	cleanup        *core.Cleanup

	// The blocks that failures share. failure.go makes each when it is first needed.
	failures map[failureKey]*ir.Block
	cleanups map[*core.Cleanup]*ir.Block
	report   *ir.Block

	// The rest is set by begin, and so is empty in a function that has no source in Core.
	source  *core.Func
	restart *ir.Block                 // where a tail call of the function itself goes
	after   *ir.Block                 // where it returns to, if it is embedded
	values  map[*core.Var][]ir.Value  // the slots of each variable that has been bound
	labels  map[*core.Label]*ir.Block // the block of each join point that has been opened
	tokens  map[*core.Var]token       // what release knew of each dead cell, for construct and freeToken
	origins map[ir.Value]place        // where field loaded each register from, for overwrite

	profiled functionProfile // empty in an ordinary build

	at       *core.Place // for debuggers, the latest place that is known; nil in a helper
	stepAt   *core.Place // what a trace says of the current step, or nil
	unplaced *core.Place // that, for a step with no place
}

func (g *generator) emitterFor(f *ir.Function) *emitter {
	return &emitter{generator: g, Function: f, failures: map[failureKey]*ir.Block{}, cleanups: map[*core.Cleanup]*ir.Block{}}
}

// runsOnce reports whether the function is part of a long script or table, so that only its size matters.
func (e *emitter) runsOnce() bool { return slices.Contains(e.Attributes, ir.NoOptimise) }

// helper calls a function that build defines on first use, so the name must determine the code.
// It keeps the IR short; LLVM inlines it, except into code that runs once.
func (e *emitter) helper(name string, result ir.Type, build func(*emitter), args ...ir.Value) ir.Value {
	inlined := e.Optimise && !e.runsOnce()
	if e.Optimise && !inlined {
		name += ".called"
	}
	if e.helpers[name] == nil {
		h := e.newFunction("scotch."+name, ir.Signature{Convention: ir.Fast, Params: ir.TypesOf(args), Result: result})
		if inlined {
			h.Attributes = append(h.Attributes, ir.AlwaysInline)
		}
		e.helpers[name] = h.Function
		build(h)
	}
	return e.Call(e.helpers[name], args...)
}

// aside builds a block with parameters of those types, and then carries on where it was. Code must end it.
func (e *emitter) aside(params []ir.Type, code func(args []ir.Value)) *ir.Block {
	current := e.Current()
	block := e.NewBlock(params...)
	code(e.Enter(block))
	e.Enter(current)
	return block
}

// when runs code if condition holds.
func (e *emitter) when(condition ir.Value, odds ir.Odds, code func()) {
	yes, rest := e.Branch(condition, odds)
	e.Enter(yes)
	code()
	e.Jump(rest)
	e.Enter(rest)
}

// either computes a value in one of two ways.
func (e *emitter) either(condition ir.Value, odds ir.Odds, ifYes, ifNo func() ir.Value) ir.Value {
	yes, no := e.Branch(condition, odds)
	e.Enter(yes)
	first := ifYes()
	after := e.NewBlock(first.Type)
	e.Jump(after, first)
	e.Enter(no)
	e.Jump(after, ifNo())
	return e.Enter(after)[0]
}

// load reads the slots of one field of a record that is at base.
func (e *emitter) load(members []layout.Member, base ir.Value, region ir.Region) []ir.Value {
	values := make([]ir.Value, len(members))
	for i, member := range members {
		values[i] = e.Load(slotType(member.Slot), base, member.Offset, region)
	}
	return values
}

// store writes the slots of one field of a record that is at base. It changes no counts.
func (e *emitter) store(values []ir.Value, members []layout.Member, base ir.Value, region ir.Region) {
	for i, member := range members {
		e.Store(values[i], base, member.Offset, region)
	}
}

// loadWords reads slots from a global that has a word for each.
func (e *emitter) loadWords(global ir.Value, types []ir.Type) (values []ir.Value) {
	for i, t := range types {
		values = append(values, e.Load(t, global, i*abi.WordBytes, e.globals))
	}
	return values
}

// storeWords writes what loadWords reads.
func (e *emitter) storeWords(global ir.Value, values []ir.Value) {
	for i, v := range values {
		e.Store(v, global, i*abi.WordBytes, e.globals)
	}
}
