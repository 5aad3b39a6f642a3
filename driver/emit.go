package driver

import (
	"scotch/driver/backend"
	"scotch/driver/clang"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// `scotch build --emit`: the pipeline, stopped early and printed.

// A Stage is a form of a program that can be printed.
type Stage string

// The stages, in the order of the pipeline.
const (
	AST      Stage = "ast"
	Core     Stage = "core"
	LLVM     Stage = "llvm"
	Assembly Stage = "asm"
)

// Stages lists every stage.
var Stages = []Stage{AST, Core, LLVM, Assembly}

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
	case LLVM:
		return compile(files, path, backend.WholeLLVM, options)
	case Assembly:
		ir, warnings, err := emit(files, path, LLVM, options)
		if err != nil {
			return "", nil, err
		}
		assembly, err := assemble(ir, options)
		return assembly, warnings, err
	default:
		panic("there is no stage " + stage)
	}
}

// printTree only parses, so it also serves for a file whose imports or types are wrong.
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
