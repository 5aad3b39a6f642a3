package driver

import (
	"bytes"
	"maps"
	"sync"

	"scotch/infer"
	"scotch/infer/resolve"
)

// A Session checks files again and again as they change, for an editor. It parses a file again only
// if its text is new, and checks a module again only if it or something that it imports was.
// The zero value is ready to use.
type Session struct {
	mutex  sync.Mutex           // guards the maps, as modules are checked in parallel
	parses map[place]parsed     // the latest parse of each file
	checks map[checkKey]checked // the latest check of each module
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

// A checked is the outcome of checking a module, and all that it depends on. Sources and interfaces
// are compared by identity: each is made anew only when it has changed.
type checked struct {
	source  *source
	name    string
	imports map[string]*infer.Interface
	outcome func() outcome // checks on its first call, so that no check runs under the mutex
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
	if last, ok := s.parses[id]; ok && last.source.path == path && bytes.Equal(last.raw, raw) {
		return last.source
	}
	if s.parses == nil {
		s.parses = map[place]parsed{}
	}
	s.parses[id] = parsed{raw, startParse(id, path, raw)}
	return s.parses[id].source
}

// check gives the remembered outcome if the module's text and imports are what they were.
// A nil session remembers nothing.
func (s *Session) check(m *module, config infer.Config) outcome {
	if s == nil {
		return m.analyse(config)
	}
	return s.checkOf(m, config).outcome()
}

// checkOf gives the entry for a module, which it replaces if that is out of date.
func (s *Session) checkOf(m *module, config infer.Config) checked {
	key := checkKey{moduleKey: m.key(), advised: config.Importable != nil}
	file := m.source
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if last := s.checks[key]; last.source == file && last.name == m.name && maps.Equal(last.imports, config.Imports) {
		return last
	}
	if s.checks == nil {
		s.checks = map[checkKey]checked{}
	}
	config.Names = &resolve.Names{}
	s.checks[key] = checked{
		source: file, name: m.name, imports: config.Imports,
		outcome: sync.OnceValue(func() outcome { return file.analyse(config) }),
	}
	return s.checks[key]
}
