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
	path        string       // as shown to the user
	wait        func() error // the fields below are set once it returns nil
	tree        *ast.Module
	diagnostics []diag.Diagnostic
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

	continues []*infer.Interface // only in a Workspace

	waitChecked func() error
	session     *Session
	outcome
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
	session *Session // may be nil
	sources map[place]*source
	modules map[moduleKey]*module
	reached map[*source]bool // some module has been made of it
	order   []*module        // dependencies first
	trail   []step
}

func newLoader(files Files) *loader {
	return &loader{files: files, sources: map[place]*source{}, modules: map[moduleKey]*module{}, reached: map[*source]bool{}}
}

// loadEntries loads files and all that they import, and gives the modules made for the files
// themselves. Outer roots go first, so that a file which a program imports is seen as that program sees it.
func (l *loader) loadEntries(files []*source) ([]*module, error) {
	var candidates []*module
	depth := map[*module]int{}
	for _, file := range files {
		if err := file.wait(); isFault(err) {
			return nil, err
		} else if err != nil {
			return nil, cannot("read", file.path, err)
		}
		m := &module{source: file, name: ownName(file.tree), root: rootOf(file.tree)}
		candidates, depth[m] = append(candidates, m), len(canonical(m.root))
	}
	slices.SortStableFunc(candidates, func(a, b *module) int { return cmp.Compare(depth[a], depth[b]) })
	var entries []*module
	for _, m := range candidates {
		if l.reached[m.source] {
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
	for other := range m.dependencies() {
		if other.name == m.name {
			m.name += "'"
		}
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
	m.library, m.imports, m.session = isLibrary(m.name), map[string]*module{}, l.session
	l.modules[m.key()], l.reached[m.source] = m, true
	// An import with no name is one that the parser has already reported.
	lines := slices.DeleteFunc(slices.Clone(m.tree.Imports), func(line *ast.Import) bool { return line.Module.Text == "" })
	targets := make([]*source, len(lines))
	for i, line := range lines {
		targets[i] = l.locate(m, line.Module.Text)
	}
	if !m.library {
		prelude, err := l.prelude()
		if err != nil {
			return err
		}
		m.imports[infer.Prelude] = prelude
	}
	for i, line := range lines {
		if err := l.follow(step{m, line}, targets[i]); err != nil {
			return err
		}
	}
	l.order = append(l.order, m)
	return nil
}

// moduleOf gives the module that a parsed file is when seen from a root, and loads it if it is new.
func (l *loader) moduleOf(file *source, name, root string) (*module, error) {
	m := &module{source: file, name: name, root: root}
	if known := l.modules[m.key()]; known != nil {
		return known, nil
	}
	return m, l.load(m)
}

func (l *loader) prelude() (*module, error) {
	file := l.fromLibrary(infer.Prelude)
	if err := file.wait(); err != nil {
		return nil, err
	}
	return l.moduleOf(file, infer.Prelude, "")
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
	m, err := l.moduleOf(target, name, s.from.root)
	if err != nil {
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
	if raw, err := files.ReadFile(path); err != nil {
		l.sources[id] = &source{id: id, path: path, wait: func() error { return err }}
	} else {
		l.sources[id] = l.session.parse(id, path, raw)
	}
	return l.sources[id]
}

func startParse(id place, path string, raw []byte) *source {
	s := &source{id: id, path: path}
	s.wait = inBackground(func() error {
		s.tree, s.diagnostics = parse.File(path, raw)
		return nil
	})
	return s
}

// dependencies gives the set of modules that m imports, directly or not.
func (m *module) dependencies() map[*module]bool {
	found := map[*module]bool{}
	for queue := []*module{m}; len(queue) > 0; queue = queue[1:] {
		for _, next := range queue[0].imports {
			if !found[next] {
				found[next] = true
				queue = append(queue, next)
			}
		}
	}
	return found
}
