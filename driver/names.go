package driver

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"scotch/parse/ast"
	"scotch/stdlib"
)

// modulePath gives the file of a module, relative to the root and with slashes.
func modulePath(name string) string { return strings.ReplaceAll(name, ".", "/") + extension }

// moduleName is the inverse of modulePath.
func moduleName(path string) string {
	return strings.ReplaceAll(strings.TrimSuffix(path, extension), "/", ".")
}

// ownName gives the name of a file that is not reached through an import.
func ownName(tree *ast.Module) string {
	if tree.Name != nil {
		return tree.Name.Text
	}
	if stem, _, _ := strings.Cut(filepath.Base(tree.File.Path), "."); stem != "" {
		return stem
	}
	return "main"
}

// rootOf gives the folder below which a file's imports are found: its own folder, less
// those that its `module` line names if they all match.
func rootOf(tree *ast.Module) string {
	folder := filepath.Dir(tree.File.Path)
	parts := strings.Split(ownName(tree), ".")
	root := folder
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		if folderName(root) != part {
			return folder
		}
		root = filepath.Join(root, "..")
	}
	return root
}

func folderName(folder string) string {
	name := filepath.Base(folder)
	if name == "." || name == ".." {
		name = filepath.Base(canonical(folder))
	}
	return norm.NFC.String(name)
}

// libraryNames lists the embedded modules.
var libraryNames = sync.OnceValue(func() (names []string) {
	_ = fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, extension) {
			names = append(names, moduleName(path))
		}
		return nil
	})
	return names
})

// publicLibraryNames lists the embedded modules that a program may import.
func publicLibraryNames() []string {
	return slices.DeleteFunc(slices.Clone(libraryNames()), isInternal)
}

// PublicLibrary lists the modules of the standard library that a program may import.
func PublicLibrary() []string { return publicLibraryNames() }

func isLibrary(name string) bool { return slices.Contains(libraryNames(), name) }

func isInternal(name string) bool {
	return strings.HasPrefix(name, "scotch.internal.") && isLibrary(name)
}
