// Package infer checks one module: it resolves names, infers kinds and types, and builds the typed tree.
package infer

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Prelude is the module that every module outside the library imports without saying so.
const Prelude = "scotch.prelude"

// A Config is what the checker needs to know beyond the text of a module.
type Config struct {
	// Name is the module's name. No two modules of a program share one, and it is not empty.
	Name string
	// Library is set for a module of the standard library.
	Library bool
	// Imports holds the interface of each imported module by name, and of the Prelude unless
	// Library is set. An import with no entry could not be loaded: the caller reports that, and
	// the checker stays silent about every name that might have come from it.
	Imports map[string]*Interface
	// Importable lists the modules that this one could import, so that a message about an unknown
	// name can say which import to add. It is called only for such a message, and may be nil.
	Importable func() []*Interface
}

// A Result is a checked module. Even after errors all of it is there, with typed.Invalid in place
// of the faulty parts, and modules that import it can be checked without follow-on messages.
type Result struct {
	Module      *typed.Module
	Interface   *Interface
	Diagnostics []diag.Diagnostic // in order of position
}

// An Interface is what a module offers to those that import it. It is never modified, so any
// number of modules may be checked against it at once.
type Interface struct {
	Name string
}

// Check checks a module, which may have syntax errors, against the interfaces of its imports.
func Check(module *ast.Module, config Config) *Result {
	panic("infer: the checker is not written yet")
}

// Main returns the value that a program starts from, or else says why the module is no program.
// It is meant for a module without errors.
func (r *Result) Main() (*typed.Value, *diag.Diagnostic) {
	panic("infer: the checker is not written yet")
}

// Signatures returns a line `name :: type` for each top-level value, in source order.
func (r *Result) Signatures() []string {
	panic("infer: the checker is not written yet")
}
