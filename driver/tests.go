package driver

import (
	"fmt"
	"maps"
	"os"
	"syscall"
	"time"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/driver/clang"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

const harnessModule = "scotch.internal.harness"

// A Suite is a set of files that are free of errors, checked along with the library's test harness.
type Suite struct {
	Warnings []diag.Diagnostic
	Tested   []*typed.Module // the named files that have tests, in the order given
	Modules  []*typed.Module // those, all that they import, and lastly the harness

	files *recorder
	paths []string
}

// CheckSuite checks source files for `scotch test`.
func CheckSuite(paths []string) (*Suite, error) {
	s := &Suite{files: newRecorder(), paths: paths}
	l := newLoader(s.files)
	p, err := l.check(paths)
	if err != nil {
		return nil, err
	}
	if s.Warnings = p.Diagnostics; diag.HasErrors(p.Diagnostics) {
		return nil, ProgramErrors(p.Diagnostics)
	}
	harness, err := l.libraryModule(harnessModule)
	if err != nil {
		return nil, err
	}
	bySource := map[*source]*module{}
	for _, m := range p.modules {
		if bySource[m.source] == nil && len(m.result.Module.Tests) > 0 {
			bySource[m.source] = m
		}
	}
	var roots []*module
	for _, path := range paths {
		if m := bySource[l.fromDisk(path)]; m != nil {
			if m.library {
				return nil, fmt.Errorf("cannot run the tests in %s, which has the name of a library module: move them to a file of their own", path)
			}
			delete(bySource, m.source)
			roots, s.Tested = append(roots, m), append(s.Tested, m.result.Module)
		}
	}
	s.Modules = l.typedModules(append(roots, harness)...)
	return s, nil
}

// libraryModule loads and checks a module of the embedded library, even an internal one.
func (l *loader) libraryModule(name string) (*module, error) {
	file := l.fromLibrary(name)
	if err := file.wait(); err != nil {
		return nil, err
	}
	m, err := l.moduleOf(file, name, "")
	if err != nil {
		return nil, err
	}
	for _, loaded := range l.order {
		loaded.startCheck(nil)
	}
	return m, m.waitChecked()
}

// typedModules lists checked modules and all that they import, dependencies first.
func (l *loader) typedModules(roots ...*module) (modules []*typed.Module) {
	needed := map[*module]bool{}
	for _, m := range roots {
		needed[m] = true
		maps.Copy(needed, m.dependencies())
	}
	for _, m := range l.order {
		if needed[m] {
			modules = append(modules, m.result.Module)
		}
	}
	return modules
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
	code, err := backend.LLVM(modules, main, options)
	if err != nil {
		return nil, blameBackEnd(err)
	}
	executable, err := b.link(code)
	if err != nil {
		return nil, err
	}
	return b.keep(executable, Warnings{}), nil
}

// newToolBuilder prepares to build an executable that is not the program in one file, and so is
// known to the cache by a description.
func newToolBuilder(description string, files *recorder, options Options, linking Linking) (*builder, error) {
	if err := linking.vet(); err != nil {
		return nil, err
	}
	compiler, err := clang.Find()
	name := string(cache.Key(description))
	return &builder{path: name, options: options, linking: linking, began: time.Now(), files: files, cache: cache.Open(), clang: compiler}, err
}

func blameBackEnd(err error) error {
	if mistake, ok := err.(*backend.ProgramError); ok {
		return ProgramErrors{mistake.Diagnostic}
	}
	return &Fault{Cause: err.Error()}
}

// Path gives a file from which the executable can be started for as long as this process lasts.
func (a *Artifact) Path() (string, error) {
	const executable = 1
	if a.cached != "" && syscall.Access(a.cached, executable) == nil {
		return a.cached, nil
	}
	file, err := a.unnamedCopy()
	if err != nil {
		return "", err
	}
	defer file.Close()
	descriptor, err := syscall.Dup(int(file.Fd()))
	syscall.CloseOnExec(descriptor)
	return fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), descriptor), err
}
