package repl

import (
	"errors"
	"os"
	"slices"
	"strings"

	"scotch/driver"
	"scotch/infer"
)

// A loadedFile is one that `:load` has been given, and that `:reload` reads again.
type loadedFile struct {
	path  string
	layer *infer.Interface // its place in the session's scope; nil if it has never been free of errors
}

// load puts a file in scope, in place of any earlier version of it. If it has errors, that version stays.
func (s *session) load(path string) error {
	path = strings.Trim(path, `"`)
	if _, err := os.Stat(path); err != nil && exists(path+".scotch") {
		path += ".scotch"
	}
	file := s.remember(path)
	unit, err := withoutErrors(s.workspace.Load(path))
	if err != nil || file == nil {
		return err
	}
	s.replaceLayer(file.layer, unit.Interface)
	file.layer = unit.Interface
	s.warn(unit)
	return nil
}

// remember returns the entry for a file, which it adds if need be. A new path at which there is no file gets none.
func (s *session) remember(path string) *loadedFile {
	isSame := func(file loadedFile) bool { return driver.Canonical(file.path) == driver.Canonical(path) }
	if i := slices.IndexFunc(s.loaded, isSame); i >= 0 {
		return &s.loaded[i]
	}
	if !exists(path) {
		return nil
	}
	s.loaded = append(s.loaded, loadedFile{path: path})
	return &s.loaded[len(s.loaded)-1]
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func (s *session) reload(string) error {
	if len(s.loaded) == 0 {
		return errors.New("no file has been loaded: use `:load FILE`")
	}
	for _, file := range s.loaded {
		s.report(s.load(file.path))
	}
	return nil
}
