package driver

// What `scotch test` and `scotch repl` share. Each puts together a program that is in no file, from the
// user's modules and an internal module of the library, and starts executables of its own.

import (
	"fmt"
	"maps"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/driver/clang"
	"scotch/infer/typed"
)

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

// newToolBuilder prepares to build an executable that is not the program in one file, and so is
// known to the cache by a description.
func newToolBuilder(description string, files *recorder, options Options, linking Linking) (*builder, error) {
	if err := linking.vet(); err != nil {
		return nil, err
	}
	compiler, err := clang.Find()
	if err != nil {
		return nil, err
	}
	return &builder{
		path:    string(cache.Key(description)),
		options: options,
		linking: linking,
		began:   time.Now(),
		files:   files,
		cache:   cache.Open(),
		clang:   compiler,
	}, nil
}

// blameBackEnd sorts an error of the back end into the program's mistakes and the compiler's faults.
func blameBackEnd(err error) error {
	if mistake, ok := err.(*backend.ProgramError); ok {
		return ProgramErrors{mistake.Diagnostic}
	}
	return &Fault{Cause: err.Error()}
}

// Path gives a file from which the executable can be started for as long as this process lasts.
func (a *Artifact) Path() (string, error) {
	if a.cached != "" && unix.Access(a.cached, unix.X_OK) == nil {
		return a.cached, nil
	}
	file, err := a.unnamedCopy()
	if err != nil {
		return "", err
	}
	defer file.Close()
	// The copy lives while a descriptor does. A bare one is never closed by the garbage collector.
	descriptor, err := syscall.Dup(int(file.Fd()))
	if err != nil {
		return "", err
	}
	syscall.CloseOnExec(descriptor)
	return fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), descriptor), nil
}
