// Package parse turns the bytes of a source file into a syntax tree.
package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// File decodes and parses a source file. The module is never nil: it has placeholders for
// whatever the diagnostics complain about.
func File(path string, raw []byte) (*ast.Module, []diag.Diagnostic) {
	file := diag.NewFile(path, string(raw))
	return &ast.Module{File: file, Broken: true},
		[]diag.Diagnostic{{Code: diag.Unsupported, File: file, Message: "parsing is not implemented"}}
}
