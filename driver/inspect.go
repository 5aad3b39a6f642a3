package driver

import (
	"slices"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// What an editor or the documentation may ask about the modules that a Session has checked.

// A Module is a file that a Session has checked.
type Module struct {
	Path  string // canonical; empty for one of the embedded library
	Tree  *ast.Module
	Typed *typed.Module
	Names *resolve.Names

	module  *module
	program *Program
}

// Modules lists a program's modules, dependencies first. A file that is seen from two roots is two modules.
func (p *Program) Modules() []*Module {
	modules := make([]*Module, len(p.modules))
	for i, m := range p.modules {
		modules[i] = &Module{Tree: m.tree, Typed: m.result.Module, Names: m.names, module: m, program: p}
		if !m.id.embedded {
			modules[i].Path = m.id.path
		}
	}
	return modules
}

// Dependants lists the modules of some files, given by canonical path, and all that import them, directly or not.
func (p *Program) Dependants(paths ...string) (dependants []*Module) {
	affected := map[*module]bool{}
	isAffected := func(m *module) bool { return affected[m] }
	for _, m := range p.Modules() { // dependencies come first, so one pass is enough
		if slices.Contains(paths, m.Path) || m.module.importsAny(isAffected) {
			affected[m.module] = true
			dependants = append(dependants, m)
		}
	}
	return dependants
}

// Importable lists the modules that m could import.
func (m *Module) Importable() []*infer.Interface { return m.program.advice.importable(m.module) }

// ImportableNames is a quicker and rougher Importable, which reads no file.
func (m *Module) ImportableNames() []string {
	return slices.DeleteFunc(importableFrom(m.module.root), func(name string) bool { return name == m.module.name })
}

// Neighbours lists the files near m that could import it.
func (m *Module) Neighbours() (paths []string) {
	for _, name := range modulesBelow(m.module.root) {
		paths = append(paths, m.module.pathOf(name))
	}
	return paths
}

// Problems gives m's diagnostics, in no order.
func (m *Module) Problems() []diag.Diagnostic { return m.module.problems }

// SyntaxProblems counts those that the parser found.
func (m *Module) SyntaxProblems() int { return len(m.module.diagnostics) }

// PathOf gives the file in which m expects to find the module with a name.
func (m *Module) PathOf(name string) string { return m.module.pathOf(name) }

// Try checks a variant of m's syntax tree against m's imports.
func (m *Module) Try(tree *ast.Module) *infer.Result { return infer.Check(tree, m.module.config()) }

// Probe checks a variant of m's syntax tree against m's imports, to see what surrounds a cursor in it.
func (m *Module) Probe(tree *ast.Module, cursor int32) *resolve.Names {
	config := m.module.config()
	config.Names = &resolve.Names{Cursor: cursor}
	infer.Check(tree, config)
	return config.Names
}
