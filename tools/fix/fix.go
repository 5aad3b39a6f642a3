// Package fix changes source text: it mends what diagnostics complain of, and refactors on request. Every
// change is a diag.Fix, which `scotch check --fix` applies, reports list, and the language server offers.
//
//	imports, unused, missing    the fixes for diagnostics
//	extract, inline, match      the refactorings, with what they know of evaluation in order.go
//	remove, move                text that goes or moves, with comments and layout kept
//	form                        the proof that a change has kept a program's meaning
//	apply, encoding             `--fix`
package fix

import (
	"sync"

	"scotch/driver"
	"scotch/infer"
	"scotch/internal/diag"
)

// An Editor proposes changes to one module.
type Editor struct {
	*driver.Module
	file       *diag.File
	importable func() []*infer.Interface
}

// NewEditor takes a module that a driver.Session has checked.
func NewEditor(m *driver.Module) *Editor {
	return &Editor{m, m.Tree.File, sync.OnceValue(m.Importable)}
}

// For gives the ways to mend one of the module's diagnostics, the likeliest first.
func (e *Editor) For(d diag.Diagnostic) []diag.Fix {
	switch d.Code {
	case diag.IncompletePatterns:
		return e.missingClauses(d)
	case diag.MissingProperty:
		return e.missingProperties(d)
	case diag.UnknownName:
		return append(e.missingImports(d), e.missingFunction(d)...)
	case diag.UnknownModule:
		return e.missingModule(d)
	case diag.UnusedImport:
		return e.unusedImport(d)
	case diag.UnusedVariable:
		return e.unusedVariable(d)
	case diag.RedundantPattern, diag.UnreachablePattern:
		return e.deadPattern(d)
	}
	return nil
}

// Attach fills in the Fixes of some diagnostics of a program that a driver.Session has checked.
func Attach(program *driver.Program, diagnostics []diag.Diagnostic) {
	editors := map[*diag.File]*Editor{}
	for _, m := range program.Modules() {
		editors[m.Tree.File] = NewEditor(m)
	}
	for i, d := range diagnostics {
		diagnostics[i].Fixes = editors[d.File].For(d)
	}
}

func (e *Editor) fix(title string, edits ...diag.Edit) diag.Fix {
	return diag.Fix{Title: title, File: e.file, Edits: edits}
}

// offer is fix for where there is only one.
func (e *Editor) offer(title string, edits ...diag.Edit) []diag.Fix {
	return []diag.Fix{e.fix(title, edits...)}
}

func safe(fix diag.Fix) diag.Fix {
	fix.Safe = true
	return fix
}
