package driver

import (
	"fmt"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types/known"
)

// A Suite is a set of files that are free of errors, checked along with the library's test harness.
type Suite struct {
	Warnings []diag.Diagnostic
	Tested   []*typed.Module // the named files that have tests, in the order given
	Harness  *typed.Module
	Modules  []*typed.Module // all of those and all that they import, dependencies first

	files *recorder // what was read, by which the cache knows the executable
	paths []string
}

// CheckSuite checks source files for `scotch test`.
func CheckSuite(paths []string) (*Suite, error) {
	s := &Suite{files: newRecorder(), paths: paths}
	l := newLoader(s.files)
	checked, err := l.check(paths)
	if err != nil {
		return nil, err
	}
	if diag.HasErrors(checked.Diagnostics) {
		return nil, ProgramErrors(checked.Diagnostics)
	}
	s.Warnings = checked.Diagnostics

	harness, err := l.libraryModule(known.Harness.String())
	if err != nil {
		return nil, err
	}
	tested, err := l.testedModules(paths, checked.modules)
	if err != nil {
		return nil, err
	}
	for _, m := range tested {
		s.Tested = append(s.Tested, m.result.Module)
	}
	s.Harness = harness.result.Module
	s.Modules = l.typedModules(append(tested, harness)...)
	return s, nil
}

// testedModules picks one module for each of the files at paths that has tests. A file may be named
// twice, or have been checked as two modules; its tests run once.
func (l *loader) testedModules(paths []string, checked []*module) (tested []*module, err error) {
	unclaimed := map[*source]*module{}
	for _, m := range checked {
		if unclaimed[m.source] == nil && len(m.result.Module.Tests) > 0 {
			unclaimed[m.source] = m
		}
	}
	for _, path := range paths {
		m := unclaimed[l.fromDisk(path)]
		if m == nil {
			continue
		}
		if m.library {
			return nil, fmt.Errorf(
				"cannot run the tests in %s, which has the name of a library module: move them to a file of their own", path)
		}
		delete(unclaimed, m.source)
		tested = append(tested, m)
	}
	return tested, nil
}

// Build gives the executable that runs the tests. Unless the cache has it, program is asked to
// make the suite's modules into a program.
func (s *Suite) Build(program func() ([]*typed.Module, *typed.Value), options Options, linking Linking) (*Artifact, error) {
	b, err := newToolBuilder(fmt.Sprintf("tests of %q", s.paths), s.files, options, linking)
	if err != nil {
		return nil, err
	}
	if artifact := b.reuse(); artifact != nil {
		return artifact, nil
	}
	modules, main := program()
	units := b.newUnitCompiler()
	code, err := units.backEnd(modules, main, options)
	if err != nil {
		return nil, blameBackEnd(err)
	}
	executable, err := b.link(code, units)
	if err != nil {
		return nil, err
	}
	return b.keep(executable, Warnings{}), nil
}
