package driver

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"

	"scotch/parse/ast"
	"scotch/stdlib"
	"scotch/types/known"
)

// Loading turns files into a graph of parsed modules, by a depth-first search along their imports.
// If main imports cart and money, and cart imports money, the order that comes out is
//
//	the prelude's imports, the prelude, money, cart, main
//
// An import that cannot be followed, or that would close a cycle, becomes a diagnostic of the
// importing module and is left out. So the graph is always acyclic, and can always be checked.
// An error from here is a *Fault, or is about a file that the user has named.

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
	// defers leaves the bodies of the embedded library until a check asks for them, and so makes a program that
	// cannot be compiled. It excludes a session, which shares its modules with other loaders.
	defers bool

	sources map[place]*source // every file asked for, so that each is read and parsed once
	modules map[moduleKey]*module
	reached map[*source]bool // some module has been made of it, so it need not be an entry too
	order   []*module        // dependencies first
	trail   []step           // the imports from the entry down to the one being followed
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
		if err := file.waitAsEntry(); err != nil {
			return nil, err
		}
		m := &module{source: file, name: ownName(file.tree), root: rootOf(file.tree)}
		candidates = append(candidates, m)
		depth[m] = len(canonical(m.root))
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

// load adds a parsed module to the graph, after everything that it imports.
func (l *loader) load(m *module) error {
	m.library = isLibrary(m.name)
	m.imports = map[string]*module{}
	m.session = l.session
	m.defers = l.defers && m.id.embedded
	l.modules[m.key()] = m
	l.reached[m.source] = true

	// An import with no name is one that the parser has already reported.
	lines := slices.DeleteFunc(slices.Clone(m.tree.Imports), func(line *ast.Import) bool { return line.Module.Text == "" })
	// All the files are located before any is waited for, so that they are parsed in parallel.
	targets := make([]*source, len(lines))
	for i, line := range lines {
		targets[i] = l.locate(m, line.Module.Text)
	}
	if !m.library {
		prelude, err := l.prelude()
		if err != nil {
			return err
		}
		m.imports[preludeName] = prelude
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
	if loaded := l.modules[m.key()]; loaded != nil {
		return loaded, nil
	}
	return m, l.load(m)
}

const preludeName = string(known.Prelude)

func (l *loader) prelude() (*module, error) {
	file := l.fromLibrary(preludeName)
	if err := file.wait(); err != nil {
		return nil, err
	}
	return l.moduleOf(file, preludeName, "")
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
	cycleStart := slices.IndexFunc(l.trail, func(earlier step) bool { return earlier.from == m })
	if cycleStart >= 0 {
		s.from.problems = append(s.from.problems, importCycle(l.trail[cycleStart:]))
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

func (l *loader) fromDisk(path string) *source {
	return l.parseOnce(place{path: canonical(path)}, path, l.files)
}

func (l *loader) fromLibrary(name string) *source {
	return l.parseOnce(place{path: modulePath(name), embedded: true}, modulePath(name), stdlib.Sources)
}

// parseOnce reads a file and starts to parse it, unless it has been asked for before.
func (l *loader) parseOnce(id place, path string, files Files) *source {
	if file := l.sources[id]; file != nil {
		return file
	}
	raw, err := files.ReadFile(path)
	if err != nil {
		l.sources[id] = &source{id: id, path: path, wait: func() error { return err }}
	} else {
		l.sources[id] = l.session.parse(id, path, raw)
	}
	return l.sources[id]
}
