package driver

import (
	"errors"

	"scotch/core"
	"scotch/desugar"
	"scotch/driver/backend"
	"scotch/driver/clang"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// Options say how a program is compiled.
type Options = backend.Options

// A Report says where the time of a build went.
type Report = backend.Report

// The stages of a Report that are not the back end's.
const (
	CheckStage   = "parse and check"
	CompileStage = "compile with clang"
	linkStage    = "link"
)

// ProgramErrors is the error for a program that is wrong. It holds any warnings too.
type ProgramErrors []diag.Diagnostic

func (e ProgramErrors) Error() string { return diag.Human(e, false) }

// A backEnd takes the modules of a sound program, dependencies first, to some form such as LLVM IR.
// Its error is a *backend.ProgramError if the program is to blame.
type backEnd[T any] func(modules []*typed.Module, main *typed.Value, options Options) (T, error)

// compile checks the program in a file and passes it through a back end. It also gives the warnings.
func compile[T any](files Files, path string, run backEnd[T], options Options) (T, []diag.Diagnostic, error) {
	var none T
	checked := options.Report.Begin(CheckStage)
	modules, main, warnings, err := frontEnd(files, path)
	checked()
	if err != nil {
		return none, nil, err
	}
	result, err := run(modules, main, options)
	if mistake, ok := errors.AsType[*backend.ProgramError](err); ok {
		return none, nil, failure(warnings, mistake.Diagnostic)
	}
	if err != nil {
		return none, nil, &Fault{Cause: err.Error()}
	}
	return result, warnings, nil
}

// frontEnd checks the program in a file, and gives what a back end needs. None of that refers to
// the loader, so the syntax trees can be freed while the back end runs.
func frontEnd(files Files, path string) (modules []*typed.Module, main *typed.Value, warnings []diag.Diagnostic, err error) {
	l := newLoader(files)
	p, err := l.check([]string{path})
	if err != nil {
		return nil, nil, nil, err
	}
	if diag.HasErrors(p.Diagnostics) {
		return nil, nil, nil, ProgramErrors(p.Diagnostics)
	}
	entry := p.entries[0]
	main, problem := entry.result.Main()
	if problem != nil {
		return nil, nil, nil, failure(p.Diagnostics, *problem)
	}
	return l.typedModules(entry), main, p.Diagnostics, nil
}

// Desugar checks the program in a file and gives it as polymorphic Core, for the interpreter.
func Desugar(files Files, path string) (*core.Program, error) {
	modules, main, _, err := frontEnd(files, path)
	if err != nil {
		return nil, err
	}
	return desugar.Program(modules, main), nil
}

// failure reports an error that was found after checking, among the warnings from that.
func failure(warnings []diag.Diagnostic, problem diag.Diagnostic) ProgramErrors {
	all := append(warnings, problem)
	diag.Sort(all)
	return all
}

func clangOptions(options Options) clang.Options {
	return clang.Options{Optimise: options.Optimise, Sanitize: options.Sanitize, SanitizeThreads: options.SanitizeThreads, Debug: options.Debug, Profile: options.Profile}
}

// blameRejection makes a fault of clang refusing what the compiler generated.
func blameRejection(err error) error {
	if errors.Is(err, clang.ErrRejected) {
		return &Fault{Cause: err.Error()}
	}
	return err
}
