// Package llvmgen selects LLVM instructions for a Counted program. A Core value becomes one
// LLVM value for each slot of its layout.
package llvmgen

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
)

// Options adjusts the generated code.
type Options struct {
	Optimise bool
	Sanitize bool // allocate with malloc, and let AddressSanitizer watch every access
	Debug    bool // record names and lines
}

// Generate returns the IR for p, and the names of the runtime's functions that it calls.
func Generate(p *core.Program, layouts *layout.Table, options Options) (text string, externals []string) {
	module := ir.NewModule()
	g := &generator{
		Options:   options,
		types:     p.Types,
		layouts:   layouts,
		cycles:    core.FindTailCycles(p),
		module:    module,
		functions: map[*core.Func]*ir.Function{},
		passings:  map[*core.Func]passing{},
		helpers:   map[string]*ir.Function{},
		constants: map[*core.Func]*constant{},
		statics:   map[*core.Static][]ir.Value{},
		results:   module.External("scotch_results", 0),
		freeLists: module.External("scotch_free_lists", layout.MaxPooledWords+1),
		regions: regions{
			counts: module.Region("counts"), shapes: module.Region("shapes"), fields: module.Region("fields"),
			lengths: module.Region("lengths"), elements: module.Region("elements"), globals: module.Region("globals"),
		},
	}
	restrained := restraints(p, g.cycles)
	for _, f := range p.Funcs {
		g.declare(f, restrained[f]...)
	}
	for _, f := range p.Funcs {
		g.define(f)
	}
	main := g.newFunction("scotch_main", ir.Signature{Convention: ir.C, Result: ir.Void})
	main.Exported = true
	main.Return(main.Call(g.functions[p.Entry]))
	return module.String(), module.Declared()
}

type generator struct {
	Options
	types     *core.Types
	layouts   *layout.Table
	cycles    core.Cycles
	module    *ir.Module
	functions map[*core.Func]*ir.Function
	passings  map[*core.Func]passing
	helpers   map[string]*ir.Function
	constants map[*core.Func]*constant
	statics   map[*core.Static][]ir.Value

	results, freeLists ir.Value
	regions
}

type regions struct{ counts, shapes, fields, lengths, elements, globals ir.Region }

// An emitter adds code to one function.
type emitter struct {
	*generator
	*ir.Function

	source   *core.Func // nil in a helper
	values   map[*core.Var][]ir.Value
	labels   map[*core.Label]*ir.Block
	tokens   map[*core.Var]token
	reads    map[ir.Value]read
	restart  *ir.Block // where a tail call of the function itself goes
	failures map[string]*ir.Block
}

func (g *generator) emitterFor(f *ir.Function) *emitter {
	return &emitter{generator: g, Function: f, failures: map[string]*ir.Block{}}
}

func (g *generator) newFunction(name string, signature ir.Signature, attributes ...ir.Attribute) *emitter {
	if g.Sanitize {
		attributes = append(attributes, ir.SanitizeAddress)
	}
	if g.Debug {
		attributes = append(attributes, ir.FramePointer)
	}
	return g.emitterFor(g.module.Define(name, signature, attributes...))
}

// helper calls a function that build defines on first use. It keeps the IR short; LLVM inlines it,
// except into code that runs once.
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

// runsOnce reports whether the function is part of a long script or table, so that only its size matters.
func (e *emitter) runsOnce() bool { return slices.Contains(e.Attributes, ir.NoOptimise) }

// external calls a function of the runtime, of libc or of LLVM.
func (e *emitter) external(name string, result ir.Type, args ...ir.Value) ir.Value {
	return e.Call(e.module.Declare(name, ir.TypesOf(args), result), args...)
}

// abort ends the block with a call of one of the runtime's failures.
func (e *emitter) abort(name string, args ...ir.Value) {
	e.Call(e.module.Declare(name, ir.TypesOf(args), ir.Void, ir.NoReturn, ir.Cold), args...)
	e.Unreachable()
}

// abortIf continues where condition is false. Failures with no arguments share one block.
func (e *emitter) abortIf(condition ir.Value, name string, args ...ir.Value) {
	failure, exists := e.failures[name]
	if !exists {
		failure = e.NewBlock()
	}
	rest := e.NewBlock()
	e.BranchTo(condition, ir.Unlikely, failure, rest)
	if !exists {
		e.Enter(failure)
		if e.abort(name, args...); len(args) == 0 {
			e.failures[name] = failure
		}
	}
	e.Enter(rest)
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

func word(n int) ir.Value { return ir.Int(ir.I64, int64(n)) }
func half(n int) ir.Value { return ir.Int(ir.I32, int64(n)) }

func slotType(slot layout.Slot) ir.Type {
	switch slot {
	case layout.Word:
		return ir.I64
	case layout.Float:
		return ir.Double
	case layout.Half:
		return ir.I32
	case layout.Byte:
		return ir.I8
	}
	return ir.Pointer
}

func (g *generator) slotTypes(of ...*core.Type) (types []ir.Type) {
	for _, t := range of {
		for _, slot := range g.layouts.Of(t).Slots {
			types = append(types, slotType(slot))
		}
	}
	return types
}
