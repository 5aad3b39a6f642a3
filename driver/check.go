package driver

import (
	"slices"

	"scotch/infer"
	"scotch/infer/coverage"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Each module is checked on a goroutine of its own, which first waits for those of its imports.
// A module with errors still has an interface, so its importers are checked too. Diagnostics are
// gathered in the loader's order and then sorted, so a report never depends on timing.

// A Program is a set of checked files, with all that they import.
type Program struct {
	Diagnostics []diag.Diagnostic // in order of file and position
	entries     []*module         // those of the named files that no other one imports
	modules     []*module         // dependencies first
	advice      *advisor
}

// Check loads and checks source files. Mistakes in them are Diagnostics, not errors.
func Check(files Files, paths ...string) (*Program, error) { return newLoader(files).check(paths) }

// Diagnose gives the Diagnostics of Check, sooner.
func Diagnose(files Files, paths ...string) ([]diag.Diagnostic, error) {
	l := newLoader(files)
	l.defers = true
	program, err := l.check(paths)
	if err != nil {
		return nil, err
	}
	return program.Diagnostics, nil
}

func (l *loader) check(paths []string) (*Program, error) {
	sources := make([]*source, len(paths))
	for i, path := range paths {
		sources[i] = l.fromDisk(path)
	}
	// Nearly every program needs the prelude, so it is checked while the files are parsed.
	if _, err := l.prelude(); err != nil {
		return nil, err
	}
	for _, m := range l.order {
		m.startCheck(nil)
	}

	entries, err := l.loadEntries(sources)
	if err != nil {
		return nil, err
	}
	advice := &advisor{program: l}
	for _, m := range l.order {
		m.startCheck(advice)
	}

	p := &Program{entries: entries, modules: l.order, advice: advice}
	for _, m := range l.order {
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

// startCheck checks a module on its own goroutine, unless that has begun. The checks of its
// imports must have been started. With no advisor, messages suggest no imports.
func (m *module) startCheck(advice *advisor) {
	if m.waitChecked == nil {
		m.waitChecked = inBackground(func() error { return m.check(advice) })
	}
}

// check sets the module's outcome, and completes its problems. Any error is a *Fault.
func (m *module) check(advice *advisor) error {
	for _, imported := range m.imports {
		if err := imported.waitChecked(); err != nil {
			return err
		}
	}
	config := m.config()
	if advice != nil && !m.library {
		config.Importable = func() []*infer.Interface { return advice.importable(m) }
	}
	m.outcome = m.session.check(m, config)
	m.problems = slices.Concat(m.diagnostics, m.problems, m.result.Diagnostics, m.result.Reviewed)
	if m.id.embedded {
		return m.vetEmbedded()
	}
	m.problems = withoutAllowed(m.problems, m.tree.Allows)
	return nil
}

// config describes a module whose imports have been checked.
func (m *module) config() infer.Config {
	config := infer.Config{Name: m.name, Library: m.library, Continues: m.continues, Defers: m.defers, Imports: map[string]*infer.Interface{}}
	for name, imported := range m.imports {
		config.Imports[name] = imported.result.Interface
	}
	return config
}

// An outcome is all that comes of checking a module.
type outcome struct {
	result *infer.Result
	names  *resolve.Names // only in a Session
}

// analyse runs the front end's passes on a parsed file. The embedded library gets only its types, since
// the other passes give nothing but diagnostics, and its own tests see to those.
func (s *source) analyse(config infer.Config) outcome {
	o := outcome{names: config.Names}
	options := infer.Options{Trusted: s.id.embedded}
	if !s.id.embedded {
		options.Reviewer = coverage.CheckDeclarations
	}
	o.result = options.Check(s.tree, config)
	return o
}

// vetEmbedded drops the library's warnings, which no user can act on. An error in it is a fault.
func (m *module) vetEmbedded() error {
	m.problems = slices.DeleteFunc(m.problems, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	if len(m.problems) > 0 {
		return &Fault{Cause: "the standard library has errors\n" + diag.Human(m.problems, false)}
	}
	return nil
}

// withoutAllowed drops the warnings that a `// scotch:allow` comment covers.
func withoutAllowed(diagnostics []diag.Diagnostic, allows []ast.Allow) []diag.Diagnostic {
	return slices.DeleteFunc(diagnostics, func(d diag.Diagnostic) bool {
		covers := func(allow ast.Allow) bool {
			return allow.Code == d.Code && allow.Scope.Start <= d.Span.Start && d.Span.Start < allow.Scope.End
		}
		return d.Code.IsWarning() && slices.ContainsFunc(allows, covers)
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
