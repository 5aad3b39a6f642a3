// Package backend takes checked modules through the Core passes to LLVM IR.
package backend

import (
	"errors"
	"fmt"

	"scotch/core"
	"scotch/core/closure"
	"scotch/core/mono"
	"scotch/core/opt"
	"scotch/core/rc"
	"scotch/desugar"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/llvmgen"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/target"
)

// Options selects passes and adjusts the generated code.
type Options struct {
	Optimise bool
	Verify   bool // check the program after every pass
	Sanitize bool
	Debug    bool
	// Cramped lowers the sizes at which functions are bundled and split, so that small programs test that.
	Cramped bool
	// Observe, if set, is shown the program after each pass.
	Observe func(pass string, p *core.Program)

	stopBefore string // the name of a pass
}

// A ProgramError is a fault of the program that shows only once all of it is put together.
type ProgramError struct{ Diagnostic diag.Diagnostic }

func (e *ProgramError) Error() string { return e.Diagnostic.Message }

// A unit is a program on its way through the passes.
type unit struct {
	*core.Program
	sizes
	optimiser *opt.Optimiser
	layouts   *layout.Table // valid once the program is FirstOrder
	err       error
}

// sizes say how very large functions are taken apart.
type sizes struct{ bundleWidth, pieceSize int }

var roomy, cramped = sizes{bundleWidth: 16, pieceSize: 1000}, sizes{bundleWidth: 2, pieceSize: 6}

// passes is the whole back end, in order.
var passes = []struct {
	name     string
	optional bool // left out at -O0
	run      func(*unit)
}{
	{name: "desugar", run: func(*unit) {}},
	{name: "specialise-types", run: func(u *unit) { u.err = mono.Specialise(u.Program) }},
	{name: "untie", run: plain(closure.UntieKnots)},
	{name: "bundle", run: func(u *unit) { closure.BundleCaptures(u.Program, u.bundleWidth) }},
	{name: "lift", run: plain(closure.Lift)},
	{name: "inline", optional: true, run: simplify(opt.Rules{})},
	{name: "specialise-calls", optional: true, run: simplify(opt.Rules{Specialise: true})},
	{name: "raise-arity", optional: true, run: simplify(opt.Rules{Specialise: true, RaiseArity: true})},
	{name: "fuse-lists", optional: true, run: simplify(opt.Rules{Specialise: true, RaiseArity: true, FuseLists: true})},
	{name: "specialise-closures", optional: true, run: simplify(opt.Rules{Specialise: true, RaiseArity: true, SpecialiseClosures: true})},
	{name: "defunctionalise", run: plain(closure.Defunctionalise)},
	{name: "peel", optional: true, run: func(u *unit) { u.optimiser.PeelBaseCases() }},
	{name: "polish", optional: true, run: simplify(opt.Rules{})},
	{name: "join-strings", optional: true, run: plain(opt.JoinStrings)},
	{name: "statics", run: plain(opt.BuildStatics)},
	{name: "trmc", run: plain(opt.LoopUnderConstructors)},
	{name: "split", run: func(u *unit) { closure.Split(u.Program, u.pieceSize) }},
	{name: "borrow", run: withLayouts(rc.InferBorrowing)},
	{name: "count", run: withLayouts(rc.Count)},
	{name: "reuse", optional: true, run: withLayouts(rc.Reuse)},
}

func plain(pass func(*core.Program)) func(*unit) {
	return func(u *unit) { pass(u.Program) }
}

func simplify(rules opt.Rules) func(*unit) {
	return func(u *unit) {
		if u.optimiser == nil {
			u.optimiser = opt.New(u.Program)
		}
		u.optimiser.Simplify(rules)
	}
}

func withLayouts(pass func(*core.Program, rc.Layouts)) func(*unit) {
	return func(u *unit) {
		if u.layouts == nil {
			u.layouts = layout.NewTable(u.Types, target.Native)
		}
		pass(u.Program, u.layouts)
	}
}

// Core returns the program, as it is after the last pass, as text. The modules must be free of
// errors, and each must come after those that it imports.
func Core(modules []*typed.Module, main *typed.Value, options Options) (string, error) {
	u, err := lower(modules, main, options)
	if err != nil {
		return "", err
	}
	return u.Print(nil), nil
}

// Code is a program as LLVM IR, with what linking needs to know about it.
type Code struct {
	IR        string
	Externals []string  // the functions of the runtime that it calls
	Foreigns  []Foreign // the C functions that the program declares
}

// A Foreign is where a C function is declared.
type Foreign struct {
	Symbol string
	File   *diag.File
	Span   diag.Span
}

// LLVM returns the program as LLVM IR. It takes the same as Core.
func LLVM(modules []*typed.Module, main *typed.Value, options Options) (code Code, err error) {
	for _, module := range modules {
		for _, value := range module.Foreigns {
			if value.C != nil {
				code.Foreigns = append(code.Foreigns, Foreign{value.C.Symbol, module.File, value.Span})
			}
		}
	}
	u, err := lower(modules, main, options)
	if err != nil {
		return Code{}, err
	}
	code.IR, code.Externals = llvmgen.Generate(u.Program, u.layouts, llvmgen.Options{Optimise: options.Optimise, Sanitize: options.Sanitize, Debug: options.Debug})
	return code, nil
}

func lower(modules []*typed.Module, main *typed.Value, options Options) (*unit, error) {
	u := &unit{Program: desugar.Program(modules, main), sizes: roomy}
	if options.Cramped {
		u.sizes = cramped
	}
	for _, pass := range passes {
		if pass.name == options.stopBefore {
			break
		}
		if pass.optional && !options.Optimise {
			continue
		}
		if pass.run(u); u.err != nil {
			return nil, blame(u.err, modules, main)
		}
		if options.Observe != nil {
			options.Observe(pass.name, u.Program)
		}
		if options.Verify {
			if err := u.verify(); err != nil {
				return nil, fmt.Errorf("after the pass %q: %w", pass.name, err)
			}
		}
	}
	return u, nil
}

func (u *unit) verify() error {
	if err := u.Verify(); err != nil || u.Stage != core.Counted {
		return err
	}
	return rc.Verify(u.Program, u.layouts)
}

// blame turns an error that is the program's fault into a diagnostic at `main`.
func blame(err error, modules []*typed.Module, main *typed.Value) error {
	var unbounded *mono.UnboundedError
	for _, module := range modules {
		if module.Name == main.Module && errors.As(err, &unbounded) {
			return &ProgramError{diag.Diagnostic{Code: diag.UnboundedSpecialization, File: module.File, Span: main.Span, Message: err.Error()}}
		}
	}
	return err
}
