// Package llvmgen selects LLVM instructions for a Counted program. A Core value becomes one LLVM value
// for each slot of its layout, a join point a block with parameters, and a step a few instructions:
//
//	fun twice(x : Int) : Int          define fastcc i64 @twice(i64 %x) {
//	  y = #int.wrapAdd(x, x)    =>      %y = add i64 %x, %x
//	  return y                          ret i64 %y
//	                                  }
//
// A large program becomes several units of IR: see package partition, and unit.go.
// block.go walks the program, and primitive.go has the table of primitives. Every C function is called
// from a declared signature: see runtime.go. The program has been verified, so whatever cannot be
// compiled is a fault of the compiler, and panics.
package llvmgen

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"scotch/core"
	"scotch/core/limits"
	"scotch/internal/diag"
	"scotch/internal/parallel"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/partition"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
)

// Options adjusts the generated code.
type Options struct {
	Optimise        bool // LLVM's optimiser will run on it
	Sanitize        bool // allocate with malloc, and let AddressSanitizer watch every access
	SanitizeThreads bool // the same for ThreadSanitizer
	Debug           bool // record names, and the line of every instruction
	// Profiled, unless it is nil, has the files whose lines the program reports its costs by. See profile.go.
	Profiled map[string]*diag.File
	// Limits has the sizes of units. The zero value stands for limits.Default.
	Limits limits.Limits
}

// A Receiver takes the text of each unit, with its position in the link. It is called from several goroutines,
// and must copy the text to keep it.
type Receiver func(number int, text []byte)

// Generate makes the IR for p on the target of the layouts, as units to be linked together. The largest come first,
// so that all cores end together. It returns the names of the external functions that they call, other than
// the program's own `foreign` ones.
func Generate(p *core.Program, layouts *layout.Table, options Options, receive Receiver) (externals []string) {
	whole := analyse(p, layouts, options)
	units := whole.plan.Units
	count := len(units)
	places, declared := make([]*siteRange, count), make([][]string, count)
	largestFirst := slices.SortedFunc(slices.Values(units), func(a, b *partition.Unit) int { return cmp.Compare(b.Size, a.Size) })
	parallel.Each(count, func(turn int) {
		i := largestFirst[turn].Number
		g := whole.newGenerator(units[i])
		g.defineUnit()
		places[i] = g.places
		if count == 1 { // a table of its own would save nothing, and take a call of clang
			exportPlaces(g.module, places)
		}
		declared[i] = g.module.Declared()
		g.module.Finish(func(text []byte) { receive(i, text) })
	})
	if count > 1 {
		table := ir.NewModule(whole.target.PointerBytes)
		exportPlaces(table, places)
		table.Finish(func(text []byte) { receive(count, text) })
	}
	externals = slices.Concat(declared...)
	slices.Sort(externals)
	return slices.Compact(externals)
}

// A program holds what is known of the whole, which the units must agree on. They only read it.
type program struct {
	Options
	target     *target.Target
	types      *core.Types
	layouts    *layout.Table
	entry      *core.Func
	jobEntry   *core.Func  // nil unless there are threads
	cycles     core.Cycles // of tail calls
	contexts   contexts    // empty unless LLVM will inline
	catches    bool        // see core.Program
	attributes map[*core.Func][]ir.Attribute
	plan       *partition.Plan
	embedded   map[*core.Func]bool // those that are written in place of their one call: see embed.go
}

func (whole *program) threaded() bool { return whole.jobEntry != nil }

func analyse(p *core.Program, layouts *layout.Table, options Options) *program {
	whole := &program{
		Options:  options,
		target:   layouts.Target,
		types:    p.Types,
		layouts:  layouts,
		entry:    p.Entry,
		jobEntry: p.JobEntry,
		cycles:   core.FindTailCycles(p),
		catches:  p.Catches,
	}
	sizes := core.Tabulate(p, func(f *core.Func) int { return f.Body.Size() })
	attributes, inlining := optimiserLimits(p, sizes, whole.cycles)
	whole.attributes = attributes
	bounds := cmp.Or(options.Limits, limits.Default())
	if options.Profiled != nil { // which numbers its lines as it goes, and so must be one unit
		bounds = bounds.WithUnitSize(math.MaxInt)
	}
	if options.Optimise {
		whole.contexts = findContexts(p)
	} else {
		inlining = nil
	}
	whole.plan = partition.Split(p, layouts, sizes, inlining, bounds.UnitAt(options.Optimise))
	if !options.Debug && options.Profiled == nil { // both tell one function from another
		whole.embedded = whole.findEmbedded(p, inlining)
	}
	return whole
}

// A generator holds what the functions of one unit share.
type generator struct {
	*program
	unit   *partition.Unit
	module *ir.Module

	// declare fills these: for the unit's own functions before any is defined, and for others when they are first called.
	functions map[*core.Func]*ir.Function
	passings  map[*core.Func]passing
	defines   map[*core.Func]bool // the unit's own

	// These gain an entry when it is first needed.
	helpers   map[string]*ir.Function
	constants map[*core.Func]*constant
	statics   map[*core.Static][]ir.Value
	variables map[*abi.Global]ir.Value
	places    *siteRange
	profile   *profileTable // nil in an ordinary build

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

func (whole *program) newGenerator(unit *partition.Unit) *generator {
	module := ir.NewModule(whole.target.PointerBytes)
	if whole.Debug {
		module.ServeDebuggers()
	}
	return &generator{
		program: whole,
		unit:    unit,
		module:  module,

		defines:   map[*core.Func]bool{},
		functions: map[*core.Func]*ir.Function{},
		passings:  map[*core.Func]passing{},
		helpers:   map[string]*ir.Function{},
		constants: map[*core.Func]*constant{},
		statics:   map[*core.Static][]ir.Value{},
		variables: map[*abi.Global]ir.Value{},
		places:    newSiteRange(unit.FirstSite),
		profile:   newProfileTable(whole.Profiled),

		results:   whole.external(module, abi.Results, 0), // package layout holds every value within its length
		freeLists: whole.external(module, abi.FreeLists, abi.FreeLists.Length),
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
	if g.SanitizeThreads {
		attributes = append(attributes, ir.SanitizeThread)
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
	case layout.Quarter:
		return ir.I16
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
