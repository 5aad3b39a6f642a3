// Package infertest gives tests typed modules without the driver, so that they can add to the standard
// library or replace a part of it.
package infertest

import (
	"strings"
	"testing"

	"scotch/infer"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/stdlib"
	"scotch/types/known"
)

// A Set is the modules that a test has checked. An error in any of them fails the test.
type Set struct {
	Modules []*typed.Module // dependencies first

	t          *testing.T
	interfaces map[string]*infer.Interface
}

// NewSet returns a set of no modules.
func NewSet(t *testing.T) *Set { return &Set{t: t, interfaces: map[string]*infer.Interface{}} }

// Load adds a module of the real library, unless the set has one of that name.
func (s *Set) Load(name string) *infer.Interface {
	s.t.Helper()
	if s.interfaces[name] == nil {
		source, err := stdlib.Sources.ReadFile(strings.ReplaceAll(name, ".", "/") + ".scotch")
		if err != nil {
			s.t.Fatal(err)
		}
		s.AddLibrary(name, string(source))
	}
	return s.interfaces[name]
}

// AddLibrary adds source as the library module of that name, after the modules that it imports.
func (s *Set) AddLibrary(name, source string) *typed.Module {
	s.t.Helper()
	return s.add(source, infer.Config{Name: name, Library: true, Imports: map[string]*infer.Interface{}}).Module
}

// AddProgram adds source as the module `main`, and returns its `main`.
func (s *Set) AddProgram(source string) *typed.Value {
	s.t.Helper()
	prelude := known.Prelude.String()
	result := s.add(source, infer.Config{Name: "main", Imports: map[string]*infer.Interface{prelude: s.Load(prelude)}})
	main, problem := result.Main()
	if problem != nil {
		s.t.Fatal(problem.Message)
	}
	return main
}

func (s *Set) add(source string, config infer.Config) *infer.Result {
	s.t.Helper()
	tree, problems := parse.File(config.Name+".scotch", []byte(source))
	for _, imported := range tree.Imports {
		config.Imports[imported.Module.Text] = s.Load(imported.Module.Text)
	}
	result := infer.Check(tree, config)
	problems = append(problems, result.Diagnostics...)
	if diag.HasErrors(problems) {
		s.t.Fatal(diag.Human(problems, false))
	}
	s.interfaces[config.Name] = result.Interface
	s.Modules = append(s.Modules, result.Module)
	return result
}
