package agreement

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"scotch/core"
	"scotch/llvmgen"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/target"
	"scotch/runtime/abi"
	"scotch/types"
)

// compiledPrims lists the rows that native code can meet.
func compiledPrims() []*core.Prim {
	return slices.DeleteFunc(slices.Clone(core.Prims()), func(p *core.Prim) bool { return p.Kind == core.Prompt })
}

// instances returns types for the variable of a row, with every kind of layout among them.
func instances(ts *core.Types, prim *core.Prim) []*core.Type {
	list := ts.Named(types.List, ts.Int)
	if prim == core.PrimFill {
		return []*core.Type{list} // a hole is always for boxed data
	}
	pair := ts.Named(types.Tuple(2), ts.Char, list)
	return []*core.Type{ts.Unit, ts.Bool, ts.Int, ts.Double, ts.String, list, pair, ts.Named(types.Ref, ts.Int)}
}

// wrappers returns, for each type that a row is tried at, a function that only applies it to its
// parameters. The generator knows nothing of those, so it can leave out no check.
func wrappers(ts *core.Types, prim *core.Prim) (funcs []*core.Func) {
	params := prim.Params
	if prim.Variadic {
		params = append(slices.Clone(params), params[len(params)-1])
	}
	seen := map[*core.Type]bool{}
	for _, instance := range instances(ts, prim) {
		at := func(t types.Type) *core.Type {
			return ts.Instantiate(ts.Convert(t), []*types.Param{core.PrimParam}, []*core.Type{instance})
		}
		f := &core.Func{Name: "try." + prim.Name, Result: at(prim.Result)}
		for _, param := range params {
			f.Params = append(f.Params, &core.Var{Type: at(param)})
		}
		if prim.TakesSite() {
			f.Params = append(f.Params, &core.Var{Type: ts.Named(core.SiteCon)})
		}
		b := ts.Begin(f)
		b.Return(b.Emit(f.Result, prim, core.Atoms(f.Params)...))
		if !seen[ts.TypeOf(f)] {
			funcs = append(funcs, f)
		}
		seen[ts.TypeOf(f)] = true
	}
	return funcs
}

// generate returns the IR of a program that uses each of the rows, and what it calls. A fault is an error.
// With SanitizeThreads the program has threads, and they share values of every type.
func generate(options llvmgen.Options, prims ...*core.Prim) (text string, externals []string, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("compiler fault: %v", fault)
		}
	}()
	ts := core.NewUnwrappingTypes()
	main := &core.Func{Name: "try", Result: ts.Unit}
	ts.Begin(main).Return(core.Literal{Type: ts.Unit})
	p := &core.Program{Types: ts, Stage: core.Counted, Funcs: []*core.Func{main}, Entry: main, Located: true, Catches: true}
	for _, prim := range prims {
		p.Funcs = append(p.Funcs, wrappers(ts, prim)...)
	}
	layouts := layout.NewTable(ts, target.Native)
	if options.SanitizeThreads {
		p.SettleThreads()
		p.JobEntry.Body = &core.Block{End: &core.Return{Value: ts.BoolLiteral(true)}} // its own applies a closure
		layouts.Crossing = map[*core.Type]bool{}
		for _, f := range p.Funcs {
			f.EachBinder(func(v *core.Var) { layouts.Crossing[v.Type] = true })
		}
	}
	options.Limits = options.Limits.WithUnitSize(math.MaxInt)
	externals = llvmgen.Generate(p, layouts, options, func(_ int, unit []byte) { text = string(unit) })
	return text, externals, nil
}

func TestEveryRowCompiles(t *testing.T) {
	for _, options := range []llvmgen.Options{{}, {Optimise: true}, {Sanitize: true}, {SanitizeThreads: true}} {
		text, _, err := generate(options, compiledPrims()...)
		if err != nil {
			t.Fatalf("with %+v: %v", options, err)
		}
		for _, triple := range target.Native.Triples {
			// clang's driver turns LLVM's verifier off, and -cc1 goes round it. Nothing calls the
			// functions, so any pass would drop them before their instructions were selected.
			_, err := runClang(t, t.TempDir(), text, "-cc1", "-triple", triple, "-disable-llvm-passes",
				"-Werror", "-Wno-override-module", "-emit-obj", "-o", "program.o", "-x", "ir")
			if err != nil {
				t.Errorf("with %+v, on %s: %v", options, triple, err)
			}
		}
	}
}

// failureOf gives the way to fail that each of the runtime's failures stands for.
var failureOf = map[string]core.Failures{
	abi.FailWithMessage.Fail.Name:    core.Thrown,
	abi.FailWithMessage.Raise.Name:   core.Thrown,
	abi.FailOverflow.Fail.Name:       core.Overflow,
	abi.FailDivisionByZero.Fail.Name: core.DivisionByZero,
	abi.FailIndex.Fail.Name:          core.BadIndex,
	abi.FailAgain.Fail.Name:          core.Repeated,
	abi.CheckMark.Name:               core.Repeated,
	"scotch_raise_system":            core.SystemError,
	"scotch_raise_exit":              core.Exit,
	"copy_unless_null":               core.NullPointer,

	abi.Report.Name:       0, // it follows another
	"scotch_abort_system": 0, // which is no failure of the program's
	"_exit":               0, // nor is this, which the profiler defines
	// Any step may run out of memory. Whether an argument is to blame, as core.TooLarge says, does not show in a call.
	"scotch_fail_out_of_memory": 0,
}

// TestInlineRowsSayHowTheyFail guards the optimiser, which drops and moves a step that cannot fail.
func TestInlineRowsSayHowTheyFail(t *testing.T) {
	for _, f := range abi.Functions() {
		if _, listed := failureOf[f.Name]; f.NoReturn && !listed {
			t.Errorf("add %s to failureOf", f.Name)
		}
	}
	for _, prim := range compiledPrims() {
		if prim.Kind != core.Inline {
			continue
		}
		_, externals, err := generate(llvmgen.Options{}, prim)
		if err != nil {
			t.Errorf("%s: %v", prim.Name, err)
			continue
		}
		var found core.Failures
		for _, name := range externals {
			found |= failureOf[name]
		}
		if said := prim.Fails &^ core.TooLarge; found != said {
			t.Errorf("the row of %s has the failures %#b, but its code has %#b: it calls %v", prim.Name, said, found, externals)
		}
	}
}
