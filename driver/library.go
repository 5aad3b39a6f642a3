package driver

import (
	"io/fs"
	"slices"
	"sync"

	"scotch/stdlib"
	"scotch/types/known"
)

// libraryNames is the one listing of the embedded modules. Callers must not modify it.
var libraryNames = sync.OnceValue(func() (names []string) {
	_ = fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, _ error) error { // embedded files cannot fail
		if isSourcePath(path) {
			names = append(names, moduleName(path))
		}
		return nil
	})
	return names
})

// PublicLibrary lists the modules of the standard library that a program may import.
func PublicLibrary() []string { return slices.DeleteFunc(slices.Clone(libraryNames()), IsInternal) }

// LibraryPaths lists the file of every module in stdlib.Sources.
func LibraryPaths() (paths []string) {
	for _, name := range libraryNames() {
		paths = append(paths, modulePath(name))
	}
	return paths
}

func isLibrary(name string) bool { return slices.Contains(libraryNames(), name) }

// IsInternal reports whether a module is one that only the standard library may import.
func IsInternal(name string) bool { return known.IsInternal(name) && isLibrary(name) }

// importableFrom lists the modules that a file with this root could import, the program's own first.
func importableFrom(root string) []string { return slices.Concat(modulesBelow(root), PublicLibrary()) }
