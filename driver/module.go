package driver

import (
	"path/filepath"

	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// A place identifies a file: a canonical path on disk, or a path in the embedded library.
type place struct {
	path     string
	embedded bool
}

// A source is a file that is being parsed in the background.
type source struct {
	id   place
	path string // as shown to the user
	// wait gives the error of reading the file, or a *Fault. The fields below are set once it returns nil.
	wait        func() error
	tree        *ast.Module
	diagnostics []diag.Diagnostic
}

func startParse(id place, path string, raw []byte) *source {
	s := &source{id: id, path: path}
	s.wait = inBackground(func() error {
		s.tree, s.diagnostics = parse.File(path, raw)
		return nil
	})
	return s
}

// waitAsEntry is wait for a file that the user has named. With no import to point at, a file that
// cannot be read is an error and not a diagnostic.
func (s *source) waitAsEntry() error {
	err := s.wait()
	if err == nil || isFault(err) {
		return err
	}
	return cannot("read", s.path, err)
}

// A module is a source as seen from one root. The root decides which files its imports name, so
// one file may be several modules when a command is given several programs.
type module struct {
	*source
	name      string
	root      string
	continues []*infer.Interface // the earlier inputs whose names are in scope; only in a Workspace

	// The loader sets these.
	library  bool               // it has the name of a library module, and so gets no prelude
	imports  map[string]*module // by name; lacks those that could not be loaded
	session  *Session           // remembers its outcome; may be nil
	defers   bool               // see loader.defers
	problems []diag.Diagnostic  // about its imports; checking adds all the others

	// startCheck sets waitChecked. The outcome may be read once that returns nil.
	waitChecked func() error
	outcome
}

// A moduleKey identifies a module.
type moduleKey struct {
	root string // canonical; empty for the embedded library, which is the same from every root
	file place
}

func (m *module) key() moduleKey {
	if m.id.embedded {
		return moduleKey{file: m.id}
	}
	return moduleKey{canonical(m.root), m.id}
}

// pathOf gives the file in which m expects to find the module with this name.
func (m *module) pathOf(name string) string { return filepath.Join(m.root, modulePath(name)) }

// importsAny reports whether one of m's direct imports passes a test.
func (m *module) importsAny(test func(*module) bool) bool {
	for _, imported := range m.imports {
		if test(imported) {
			return true
		}
	}
	return false
}

// dependencies gives the set of modules that m imports, directly or not.
func (m *module) dependencies() map[*module]bool {
	found := map[*module]bool{}
	for worklist := []*module{m}; len(worklist) > 0; worklist = worklist[1:] {
		for _, next := range worklist[0].imports {
			if !found[next] {
				found[next] = true
				worklist = append(worklist, next)
			}
		}
	}
	return found
}
