package driver

import (
	"bytes"
	"maps"
	"slices"
	"sync"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/parse/ast"
)

// A Session checks files again and again as they change, for an editor. It parses a file again only
// if its text is new, and checks a module again only if it or something that it imports was.
// The zero value is ready to use.
type Session struct {
	mutex  sync.Mutex
	parses map[place]parsed
	checks map[checkKey]checked
}

type parsed struct {
	raw    []byte
	source *source
}

// A checkKey keeps apart the advisor's copies of modules, whose messages suggest no imports.
type checkKey struct {
	moduleKey
	advised bool
}

type checked struct {
	source  *source
	name    string
	imports map[string]*infer.Interface
	outcome func() outcome
}

// Check is the package's Check. Calls must not overlap.
func (s *Session) Check(files Files, paths ...string) (*Program, error) {
	l := newLoader(files)
	l.session = s
	return l.check(paths)
}

// Fork gives a session that starts with all that s remembers, in which to try out an edit.
func (s *Session) Fork() *Session {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return &Session{parses: maps.Clone(s.parses), checks: maps.Clone(s.checks)}
}

// parse gives the remembered source if its text is still raw. A nil session remembers nothing.
func (s *Session) parse(id place, path string, raw []byte) *source {
	if s == nil {
		return startParse(id, path, raw)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if known, ok := s.parses[id]; ok && known.source.path == path && bytes.Equal(known.raw, raw) {
		return known.source
	}
	if s.parses == nil {
		s.parses = map[place]parsed{}
	}
	s.parses[id] = parsed{raw, startParse(id, path, raw)}
	return s.parses[id].source
}

// check gives the remembered outcome if the module's text and imports are what they were.
func (s *Session) check(m *module, config infer.Config) outcome {
	if s == nil {
		return m.analyse(config)
	}
	key, file := checkKey{m.key(), config.Importable != nil}, m.source
	s.mutex.Lock()
	known := s.checks[key]
	if known.source != file || known.name != m.name || !maps.Equal(known.imports, config.Imports) {
		config.Names = &resolve.Names{}
		known = checked{file, m.name, config.Imports, sync.OnceValue(func() outcome { return file.analyse(config) })}
		if s.checks == nil {
			s.checks = map[checkKey]checked{}
		}
		s.checks[key] = known
	}
	s.mutex.Unlock()
	return known.outcome()
}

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
func (p *Program) Dependants(paths ...string) []*Module {
	affected := map[*module]bool{}
	return slices.DeleteFunc(p.Modules(), func(m *Module) bool {
		is := slices.Contains(paths, m.Path)
		for _, imported := range m.module.imports {
			is = is || affected[imported]
		}
		affected[m.module] = is
		return !is
	})
}

// Importable lists the modules that m could import.
func (m *Module) Importable() []*infer.Interface { return m.program.advice.importable(m.module) }

// ImportableNames is a quicker and rougher Importable, which reads no file.
func (m *Module) ImportableNames() []string {
	names := slices.Concat(modulesBelow(m.module.root), publicLibraryNames())
	return slices.DeleteFunc(names, func(name string) bool { return name == m.module.name })
}

// Neighbours lists the files near m that could import it.
func (m *Module) Neighbours() (paths []string) {
	for _, name := range modulesBelow(m.module.root) {
		paths = append(paths, m.module.pathOf(name))
	}
	return paths
}

// Probe checks a variant of m's syntax tree against m's imports, to see what surrounds a cursor in it.
func (m *Module) Probe(tree *ast.Module, cursor int32) *resolve.Names {
	config := m.module.config()
	config.Names = &resolve.Names{Cursor: cursor}
	infer.Check(tree, config)
	return config.Names
}

// Canonical gives the one absolute path that all spellings of a file share, as far as it exists.
func Canonical(path string) string { return canonical(path) }
