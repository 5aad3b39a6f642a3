package driver

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/stdlib"
)

// A source is a file that is being parsed in the background.
type source struct {
	id          place
	wait        func() error // the fields below are set once it returns nil
	tree        *ast.Module
	diagnostics []diag.Diagnostic
	reached     bool // some module has been made of it
}

// A place identifies a file: a canonical path on disk, or a path in the embedded library.
type place struct {
	path     string
	embedded bool
}

// A module is a source as seen from one root.
type module struct {
	*source
	name     string
	root     string
	library  bool
	imports  map[string]*module // by name; lacks those that could not be loaded
	problems []diag.Diagnostic  // about its imports, and later about its declarations

	waitChecked func() error
	result      *infer.Result
}

type moduleKey struct {
	root string // canonical; empty for the embedded library
	file place
}

// A step is an import that the loader is following.
type step struct {
	from *module
	line *ast.Import
}

// A loader builds the import graph. It walks on one goroutine, so that its results never
// depend on timing, while the files that it will need next are parsed on others.
type loader struct {
	files   Files
	sources map[place]*source
	modules map[moduleKey]*module
	order   []*module // dependencies first
	trail   []step
}

func newLoader(files Files) *loader {
	return &loader{files: files, sources: map[place]*source{}, modules: map[moduleKey]*module{}}
}

// loadEntries loads files and all that they import, and gives the modules made for the files
// themselves. Outer roots go first, so that a file which a program imports is seen as that program sees it.
func (l *loader) loadEntries(paths []string) ([]*module, error) {
	candidates := make([]*module, len(paths))
	for i, path := range paths {
		candidates[i] = &module{source: l.fromDisk(path)}
	}
	depth := map[*module]int{}
	for i, m := range candidates {
		if err := m.wait(); isFault(err) {
			return nil, err
		} else if err != nil {
			return nil, cannot("read", paths[i], err)
		}
		m.name, m.root = ownName(m.tree), rootOf(m.tree)
		depth[m] = len(canonical(m.root))
	}
	slices.SortStableFunc(candidates, func(a, b *module) int { return cmp.Compare(depth[a], depth[b]) })
	var entries []*module
	for _, m := range candidates {
		if m.reached {
			continue
		}
		if err := l.loadEntry(m); err != nil {
			return nil, err
		}
		entries = append(entries, m)
	}
	return entries, nil
}

// loadEntry renames an entry whose `module` line claims the name of something that it imports.
func (l *loader) loadEntry(m *module) error {
	if err := l.load(m); err != nil {
		return err
	}
	if slices.ContainsFunc(m.dependencies(), func(other *module) bool { return other.name == m.name }) {
		m.name += "'"
	}
	return nil
}

func (m *module) key() moduleKey {
	if m.id.embedded {
		return moduleKey{file: m.id}
	}
	return moduleKey{canonical(m.root), m.id}
}

// load adds a parsed module to the graph, after everything that it imports.
func (l *loader) load(m *module) error {
	m.reached, m.library, m.imports = true, isLibrary(m.name), map[string]*module{}
	l.modules[m.key()] = m
	targets := make([]*source, len(m.tree.Imports))
	for i, line := range m.tree.Imports {
		targets[i] = l.locate(m, line.Module.Text)
	}
	if !m.library {
		prelude, err := l.loadEmbedded(infer.Prelude)
		if err != nil {
			return err
		}
		m.imports[infer.Prelude] = prelude
	}
	for i, line := range m.tree.Imports {
		if err := l.follow(step{m, line}, targets[i]); err != nil {
			return err
		}
	}
	l.order = append(l.order, m)
	return nil
}

func (l *loader) loadEmbedded(name string) (*module, error) {
	m := &module{source: l.fromLibrary(name), name: name}
	if known := l.modules[m.key()]; known != nil {
		return known, nil
	}
	if err := m.wait(); err != nil {
		return nil, &Fault{Cause: "loading " + name + ": " + err.Error()}
	}
	return m, l.load(m)
}

// follow links an import to its module, or records why it cannot be.
func (l *loader) follow(s step, target *source) error {
	l.trail = append(l.trail, s)
	defer func() { l.trail = l.trail[:len(l.trail)-1] }()

	readError := target.wait()
	if isFault(readError) {
		return readError
	}
	if problem := importProblem(s, target, readError); problem != nil {
		s.from.problems = append(s.from.problems, *problem)
		return nil
	}
	name := s.line.Module.Text
	m := &module{source: target, name: name, root: s.from.root}
	if known := l.modules[m.key()]; known != nil {
		m = known
	} else if err := l.load(m); err != nil {
		return err
	}
	if start := slices.IndexFunc(l.trail, func(earlier step) bool { return earlier.from == m }); start >= 0 {
		s.from.problems = append(s.from.problems, importCycle(l.trail[start:]))
		return nil
	}
	s.from.imports[name] = m
	return nil
}

// locate starts to read the file that an import names. The library's names mean the embedded
// modules, except that a copy of the library on disk is checked against itself.
func (l *loader) locate(from *module, name string) *source {
	if from.id.embedded || isLibrary(name) && !from.library {
		return l.fromLibrary(name)
	}
	onDisk := l.fromDisk(from.pathOf(name))
	if isLibrary(name) && errors.Is(onDisk.wait(), fs.ErrNotExist) {
		return l.fromLibrary(name)
	}
	return onDisk
}

// pathOf gives the file in which m expects to find the module with this name.
func (m *module) pathOf(name string) string { return filepath.Join(m.root, modulePath(name)) }

func (l *loader) fromDisk(path string) *source {
	return l.parseOnce(place{path: canonical(path)}, path, l.files)
}

func (l *loader) fromLibrary(name string) *source {
	return l.parseOnce(place{path: modulePath(name), embedded: true}, modulePath(name), stdlib.Sources)
}

func (l *loader) parseOnce(id place, path string, files Files) *source {
	if known := l.sources[id]; known != nil {
		return known
	}
	s := &source{id: id}
	raw, err := files.ReadFile(path)
	s.wait = inBackground(func() error {
		if err == nil {
			s.tree, s.diagnostics = parse.File(path, raw)
		}
		return err
	})
	l.sources[id] = s
	return s
}

// dependencies lists what a module imports, directly or not, in no fixed order.
func (m *module) dependencies() []*module {
	found, seen := []*module{m}, map[*module]bool{}
	for i := 0; i < len(found); i++ {
		for _, next := range found[i].imports {
			if !seen[next] {
				seen[next] = true
				found = append(found, next)
			}
		}
	}
	return found[1:]
}

func isFault(err error) bool {
	_, is := errors.AsType[*Fault](err)
	return is
}
