// Package llvmgen selects LLVM instructions for a Counted program. A Core value becomes one LLVM value
// for each slot of its layout, a join point a block with parameters, and a step a few instructions:
//
//	fun twice(x : Int) : Int          define fastcc i64 @twice(i64 %x) {
//	  y = #int.wrapAdd(x, x)    =>      %y = add i64 %x, %x
//	  return y                          ret i64 %y
//	                                  }
//
// block.go walks the program, and primitive.go has the table of primitives. Every C function is called
// from a declared signature: see runtime.go. The program has been verified, so whatever cannot be
// compiled is a fault of the compiler, and panics.
package llvmgen

import (
	"fmt"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
)

// Options adjusts the generated code.
type Options struct {
	Optimise bool // LLVM's optimiser will run on it
	Sanitize bool // allocate with malloc, and let AddressSanitizer watch every access
	Debug    bool // record names, and the line of every instruction
}

// Generate returns the IR for p on the target of the layouts, and the names of the external functions
// that it calls, other than the program's own `foreign` ones.
func Generate(p *core.Program, layouts *layout.Table, options Options) (text string, externals []string) {
	g := newGenerator(p, layouts, options)
	if options.Optimise {
		g.contexts = findContexts(p)
	}
	limits := optimiserLimits(p, g.cycles)
	for _, f := range p.Funcs {
		g.declare(f, limits[f]...)
	}
	for _, f := range p.Funcs {
		g.define(f)
	}
	main := g.newFunction(abi.Main, ir.Signature{Convention: ir.C, Result: ir.Void})
	main.Exported = true
	main.describeAt(abi.Main, nil)
	main.locateCall(nil)
	main.Return(main.Call(g.functions[p.Entry]))
	g.places.export(g.module)
	return g.module.String(), g.module.Declared()
}

// A generator holds what the functions of one module share.
type generator struct {
	Options
	target   *target.Target
	types    *core.Types
	layouts  *layout.Table
	cycles   core.Cycles // of tail calls
	module   *ir.Module
	contexts contexts // empty unless LLVM will inline
	catches  bool     // see core.Program

	// declare fills these for every function before any is defined.
	functions map[*core.Func]*ir.Function
	passings  map[*core.Func]passing

	// These gain an entry when it is first needed.
	helpers   map[string]*ir.Function
	constants map[*core.Func]*constant
	statics   map[*core.Static][]ir.Value
	variables map[*abi.Global]ir.Value
	places    *placeTable

	results, freeLists ir.Value // the addresses of abi.Results and abi.FreeLists
	regions
}

// regions are the kinds of memory that never overlap. They let LLVM keep a field in a register while
// counts change, for example.
type regions struct {
	counts, shapes ir.Region // the halves of a header
	fields         ir.Region // the rest of a cell
	lengths        ir.Region // the length and capacity of an array
	elements       ir.Region // the contents of arrays and strings
	globals        ir.Region
}

func newGenerator(p *core.Program, layouts *layout.Table, options Options) *generator {
	module := ir.NewModule(layouts.Target.PointerBytes)
	if options.Debug {
		module.ServeDebuggers()
	}
	return &generator{
		Options: options,
		target:  layouts.Target,
		types:   p.Types,
		layouts: layouts,
		cycles:  core.FindTailCycles(p),
		module:  module,
		catches: p.Catches,

		functions: map[*core.Func]*ir.Function{},
		passings:  map[*core.Func]passing{},
		helpers:   map[string]*ir.Function{},
		constants: map[*core.Func]*constant{},
		statics:   map[*core.Static][]ir.Value{},
		variables: map[*abi.Global]ir.Value{},
		places:    newPlaceTable(),

		results:   module.External(abi.Results.Name, 0), // package layout holds every value within its length
		freeLists: module.External(abi.FreeLists.Name, abi.FreeLists.Length),
		regions: regions{
			counts:   module.Region("counts"),
			shapes:   module.Region("shapes"),
			fields:   module.Region("fields"),
			lengths:  module.Region("lengths"),
			elements: module.Region("elements"),
			globals:  module.Region("globals"),
		},
	}
}

// newFunction starts a definition, with the attributes that the options call for.
func (g *generator) newFunction(name string, signature ir.Signature, attributes ...ir.Attribute) *emitter {
	if g.Sanitize {
		attributes = append(attributes, ir.SanitizeAddress)
	}
	if g.Debug {
		attributes = append(attributes, ir.FramePointer)
	}
	return g.emitterFor(g.module.Define(name, signature, attributes...))
}

func slotType(slot layout.Slot) ir.Type {
	switch slot {
	case layout.CellRef, layout.AnyRef, layout.Address:
		return ir.Pointer
	case layout.Word:
		return ir.I64
	case layout.Float:
		return ir.Double
	case layout.Half:
		return ir.I32
	case layout.Byte:
		return ir.I8
	default:
		panic(fmt.Sprintf("slot %d has no LLVM type", slot))
	}
}

// slotTypes returns the types of the slots of some values, one value after another.
func (g *generator) slotTypes(of ...*core.Type) (types []ir.Type) {
	for _, t := range of {
		for _, slot := range g.layouts.Of(t).Slots {
			types = append(types, slotType(slot))
		}
	}
	return types
}

func word(n int) ir.Value { return ir.Int(ir.I64, int64(n)) }
func half(n int) ir.Value { return ir.Int(ir.I32, int64(n)) }

var null = ir.Address(0)
