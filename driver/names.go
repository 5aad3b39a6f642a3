package driver

import (
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"scotch/parse/ast"
)

// A module is named after its path below a root: with the root src, `shop.cart` is src/shop/cart.scotch.
// No project file says where the root is. It follows from the file that a command starts with.

// modulePath gives the file of a module, relative to the root and with slashes.
func modulePath(name string) string { return strings.ReplaceAll(name, ".", "/") + Extension }

// moduleName is the inverse of modulePath.
func moduleName(path string) string {
	return strings.ReplaceAll(strings.TrimSuffix(path, Extension), "/", ".")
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
	folders := parts[:len(parts)-1]
	for _, part := range slices.Backward(folders) {
		if folderName(root) != part {
			return folder
		}
		root = filepath.Join(root, "..")
	}
	return root
}

// folderName gives the last part of a folder's path, in the normal form that names in source have.
func folderName(folder string) string {
	name := filepath.Base(folder)
	if name == "." || name == ".." {
		name = filepath.Base(canonical(folder))
	}
	return norm.NFC.String(name)
}
