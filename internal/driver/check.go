// Package driver runs the passes: it finds and loads modules, checks them in parallel, and
// builds executables with clang through a cache. All of the compiler's I/O is here.
package driver

import (
	"cmp"
	"slices"
	"sync"

	"scotch/infer"
	"scotch/infer/coverage"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A Program is a set of checked files, with all that they import.
type Program struct {
	Diagnostics []diag.Diagnostic // in order of file and position
	entries     []*module
	modules     []*module // dependencies first
}

// Check loads and checks source files. Mistakes in them are Diagnostics, not errors.
func Check(files Files, paths ...string) (*Program, error) {
	l := newLoader(files)
	entries, err := l.loadEntries(paths)
	if err != nil {
		return nil, err
	}
	p := &Program{entries: entries, modules: slices.Clone(l.order)}
	c := checker{loader: l}
	c.publicLibrary = sync.OnceValue(c.checkPublicLibrary)
	c.start(p.modules)
	for _, m := range p.modules {
		if err := m.waitChecked(); err != nil {
			return nil, err
		}
		p.Diagnostics = append(p.Diagnostics, m.problems...)
	}
	diag.Sort(p.Diagnostics)
	p.Diagnostics = withoutRepeats(p.Diagnostics)
	return p, nil
}

// Signatures gives `name :: type` for each top-level value of a program checked from one file.
func (p *Program) Signatures() []string { return p.entries[0].result.Signatures() }

type checker struct {
	loader        *loader
	publicLibrary func() []*module
}

// start checks each module on its own goroutine, as soon as its imports are done.
func (c *checker) start(modules []*module) {
	allStarted := make(chan struct{})
	defer close(allStarted)
	for _, m := range modules {
		m.waitChecked = inBackground(func() error {
			<-allStarted
			return c.check(m)
		})
	}
}

func (c *checker) check(m *module) error {
	config := infer.Config{Name: m.name, Library: m.library, Imports: map[string]*infer.Interface{}}
	for name, imported := range m.imports {
		if err := imported.waitChecked(); err != nil {
			return err
		}
		config.Imports[name] = imported.result.Interface
	}
	if !m.library {
		config.Importable = sync.OnceValue(func() []*infer.Interface { return c.importable(m) })
	}
	m.result = infer.Check(m.tree, config)
	m.problems = slices.Concat(m.diagnostics, m.problems, m.result.Diagnostics)
	if m.id.embedded {
		return m.vetEmbedded()
	}
	m.problems = append(m.problems, coverage.Check(m.result.Module)...)
	m.problems = withoutAllowed(m.problems, m.tree.Allows)
	return nil
}

// vetEmbedded drops the library's warnings, which no user can act on. An error in it is a fault.
func (m *module) vetEmbedded() error {
	m.problems = slices.DeleteFunc(m.problems, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	if len(m.problems) > 0 {
		return &Fault{Cause: "the standard library has errors\n" + diag.Human(m.problems, false)}
	}
	return nil
}

// importable gives the modules whose names a message may suggest: the program's own that
// are sure to have been checked before m, and the whole library.
func (c *checker) importable(m *module) (interfaces []*infer.Interface) {
	own := slices.DeleteFunc(m.dependencies(), func(other *module) bool { return other.library })
	slices.SortFunc(own, func(a, b *module) int { return cmp.Compare(a.name, b.name) })
	for _, other := range slices.Concat(own, c.publicLibrary()) {
		interfaces = append(interfaces, other.result.Interface)
	}
	return interfaces
}

// checkPublicLibrary checks the library modules that the program has not needed. By now nothing
// else uses the loader. A module that fails only costs a suggestion.
func (c *checker) checkPublicLibrary() (modules []*module) {
	started := len(c.loader.order)
	for _, name := range publicLibraryNames() {
		m, err := c.loader.loadEmbedded(name)
		if err != nil {
			return nil
		}
		modules = append(modules, m)
	}
	c.start(c.loader.order[started:])
	return slices.DeleteFunc(modules, func(m *module) bool { return m.waitChecked() != nil })
}

// withoutAllowed drops the warnings that a `// scotch:allow` comment covers.
func withoutAllowed(diagnostics []diag.Diagnostic, allows []ast.Allow) []diag.Diagnostic {
	return slices.DeleteFunc(diagnostics, func(d diag.Diagnostic) bool {
		return d.Code.IsWarning() && slices.ContainsFunc(allows, func(allow ast.Allow) bool {
			return allow.Scope.Start <= d.Span.Start && d.Span.Start < allow.Scope.End && allow.Code == d.Code
		})
	})
}

// withoutRepeats drops what is said twice about a file that two programs import by different roots.
func withoutRepeats(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	type identity struct {
		file    *diag.File
		span    diag.Span
		message string
	}
	seen := map[identity]bool{}
	return slices.DeleteFunc(diagnostics, func(d diag.Diagnostic) bool {
		id := identity{d.File, d.Span, d.Message}
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
}
