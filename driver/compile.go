package driver

import (
	"errors"

	"scotch/driver/backend"
	"scotch/driver/clang"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// Options say how a program is compiled.
type Options = backend.Options

// ProgramErrors is the error for a program that is wrong. It holds any warnings too.
type ProgramErrors []diag.Diagnostic

func (e ProgramErrors) Error() string { return diag.Human(e, false) }

// A Stage is a form of a program that can be printed.
type Stage string

// The stages, in the order of the pipeline.
const (
	AST      Stage = "ast"
	Core     Stage = "core"
	LLVM     Stage = "llvm"
	Assembly Stage = "asm"
)

// An Artifact is an executable or a printed stage.
type Artifact struct {
	Content  []byte
	Warnings Warnings
	sources  []string // the files it was made from
	cached   string   // a file that holds Content, if the cache has one
}

// Warnings are rendered both ways, so that a cached build can repeat them without checking.
type Warnings struct{ Plain, Coloured string }

func renderWarnings(warnings []diag.Diagnostic) Warnings {
	return Warnings{Plain: diag.Human(warnings, false), Coloured: diag.Human(warnings, true)}
}

// Emit compiles the program in a file as far as a stage, and prints that.
func Emit(path string, stage Stage, options Options) (*Artifact, error) {
	files := newRecorder()
	text, warnings, err := emit(files, path, stage, options)
	if err != nil {
		return nil, err
	}
	return &Artifact{Content: []byte(text), Warnings: renderWarnings(warnings), sources: files.paths()}, nil
}

func emit(files Files, path string, stage Stage, options Options) (text string, warnings []diag.Diagnostic, err error) {
	switch stage {
	case AST:
		return printTree(files, path)
	case Core:
		return compile(files, path, backend.Core, options)
	}
	code, warnings, err := compile(files, path, backend.LLVM, options)
	if text = code.IR; err == nil && stage == Assembly {
		text, err = assemble(text, options)
	}
	return text, warnings, err
}

func printTree(files Files, path string) (string, []diag.Diagnostic, error) {
	raw, err := files.ReadFile(path)
	if err != nil {
		return "", nil, cannot("read", path, err)
	}
	tree, diagnostics := parse.File(path, raw)
	if diag.HasErrors(diagnostics) {
		diag.Sort(diagnostics)
		return "", nil, ProgramErrors(diagnostics)
	}
	return ast.Dump(tree), diagnostics, nil
}

func assemble(ir string, options Options) (string, error) {
	compiler, err := clang.Find()
	if err != nil {
		return "", err
	}
	assembly, err := compiler.Assemble(ir, clangOptions(options))
	return assembly, blameRejection(err)
}

type backEnd[T any] func(modules []*typed.Module, main *typed.Value, options Options) (T, error)

// compile checks the program in a file and passes it through a back end.
func compile[T any](files Files, path string, run backEnd[T], options Options) (T, []diag.Diagnostic, error) {
	var none T
	p, err := Check(files, path)
	if err != nil {
		return none, nil, err
	}
	if diag.HasErrors(p.Diagnostics) {
		return none, nil, ProgramErrors(p.Diagnostics)
	}
	entry := p.entries[0]
	main, problem := entry.result.Main()
	if problem != nil {
		return none, nil, failure(p.Diagnostics, *problem)
	}
	var modules []*typed.Module
	needed := entry.dependencies()
	for _, m := range p.modules {
		if m == entry || needed[m] {
			modules = append(modules, m.result.Module)
		}
	}
	warnings := p.Diagnostics // p is not used again, so that the syntax trees can be freed
	result, err := run(modules, main, options)
	if mistake, ok := errors.AsType[*backend.ProgramError](err); ok {
		return none, nil, failure(warnings, mistake.Diagnostic)
	} else if err != nil {
		return none, nil, &Fault{Cause: err.Error()}
	}
	return result, warnings, nil
}

func failure(warnings []diag.Diagnostic, problem diag.Diagnostic) ProgramErrors {
	all := append(warnings, problem)
	diag.Sort(all)
	return all
}

func clangOptions(options Options) clang.Options {
	return clang.Options{Optimise: options.Optimise, Sanitize: options.Sanitize, Debug: options.Debug}
}

// blameRejection makes a fault of clang refusing what the compiler generated.
func blameRejection(err error) error {
	if errors.Is(err, clang.ErrRejected) {
		return &Fault{Cause: err.Error()}
	}
	return err
}
