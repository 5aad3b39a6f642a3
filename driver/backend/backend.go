// Package backend takes checked modules through the Core passes, to LLVM IR or to the REPL's machine.
//
// passes.go is the table of passes, and testdata shows a program before and after each. schedule.go
// chooses a pipeline from the table and checks its order, lower.go runs it, and dump.go shows it to a developer.
//
// Every entry point takes the same program: modules that are free of errors, each after those that it
// imports, and the action to start at.
package backend

import (
	"math"
	"time"

	"scotch/core"
	"scotch/core/limits"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/llvmgen"
)

// Options selects passes and adjusts the generated code.
type Options struct {
	Optimise        bool
	Verify          bool // check the program after every pass
	Sanitize        bool
	SanitizeThreads bool // not with Sanitize
	Debug           bool
	Profile         bool // the program ends by reporting the costs of its lines
	// Limits holds the thresholds of the passes. The zero value stands for limits.Default.
	Limits limits.Limits

	// Observe, if set, is shown the program after each pass, before that is verified. It must not change it.
	Observe func(pass string, p *core.Program)
	// Timed, if set, is told how long each pass took, and last how long it took to generate LLVM IR.
	Timed func(pass string, elapsed time.Duration)
	// Report, if set, is filled in. The build then runs every stage, even if the cache has its result.
	Report *Report
}

// A ProgramError is a fault of the program that shows only once all of it is put together.
type ProgramError struct{ Diagnostic diag.Diagnostic }

func (e *ProgramError) Error() string { return e.Diagnostic.Message }

// Core returns the program, as it is after the last pass, as text.
func Core(modules []*typed.Module, main *typed.Value, options Options) (string, error) {
	u, err := lower(modules, main, native, options)
	if err != nil {
		return "", err
	}
	return u.program.Print(nil), nil
}

// Lifted returns the program for core/machine, with its functions not turned into data.
func Lifted(modules []*typed.Module, main *typed.Value, options Options) (*core.Program, error) {
	u, err := lower(modules, main, repl, options)
	if err != nil {
		return nil, err
	}
	return u.program, nil
}

// Code is what linking needs to know about a program, besides its units.
type Code struct {
	Externals []string  // the functions of the runtime that it calls
	Foreigns  []Foreign // the C functions that the program declares
	Threaded  bool      // it needs the runtime that has threads
}

// A Foreign is where a C function is declared.
type Foreign struct {
	Symbol string
	File   *diag.File
	Span   diag.Span
}

// generateLLVM names the step after the passes, for Options.Timed.
const generateLLVM = "generate-llvm"

// WholeLLVM returns the program as one text of LLVM IR.
func WholeLLVM(modules []*typed.Module, main *typed.Value, options Options) (whole string, err error) {
	options.Limits = options.Limits.WithUnitSize(math.MaxInt)
	_, err = LLVM(modules, main, options, func(_ int, text []byte) { whole = string(text) })
	return whole, err
}

// LLVM gives each unit of the program, as LLVM IR, to a receiver. It gives none if there is an error.
func LLVM(modules []*typed.Module, main *typed.Value, options Options, receive llvmgen.Receiver) (Code, error) {
	code := Code{Foreigns: foreignsOf(modules)}
	u, err := lower(modules, main, native, options)
	if err != nil {
		return Code{}, err
	}
	generation := llvmgen.Options{Optimise: options.Optimise, Sanitize: options.Sanitize, SanitizeThreads: options.SanitizeThreads, Debug: options.Debug, Limits: options.Limits}
	code.Threaded = u.program.Threaded()
	if options.Profile {
		generation.Profiled = ownFiles(modules)
	}
	options.time("generate LLVM IR", generateLLVM, func() {
		code.Externals = llvmgen.Generate(u.program, u.layouts(), generation, receive)
	})
	return code, nil
}

// ownFiles returns, by path, the sources that are not the library's.
func ownFiles(modules []*typed.Module) map[string]*diag.File {
	files := map[string]*diag.File{}
	for _, module := range modules {
		if !module.Library {
			files[module.File.Path] = module.File
		}
	}
	return files
}

func foreignsOf(modules []*typed.Module) (foreigns []Foreign) {
	for _, module := range modules {
		for _, value := range module.Foreigns {
			if value.C != nil {
				foreigns = append(foreigns, Foreign{Symbol: value.C.Symbol, File: module.File, Span: value.Span})
			}
		}
	}
	return foreigns
}
