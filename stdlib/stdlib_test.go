package stdlib_test

import (
	"io/fs"
	"slices"
	"testing"

	"scotch/parse"
	"scotch/parse/ast"
	"scotch/stdlib"
)

func TestValuesHaveSignaturesAndExportsHaveComments(t *testing.T) {
	paths, err := fs.Glob(stdlib.Sources, "scotch/*/*.scotch")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no modules (%v)", err)
	}
	for _, path := range paths {
		source, err := stdlib.Sources.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		module, _ := parse.File(path, source)
		var signed []string
		for _, decl := range module.Decls {
			if function, ok := decl.(*ast.Function); ok && !slices.Contains(signed, function.Name.Text) {
				t.Errorf("%s: %s has no signature above it", path, function.Name)
			}
			if signature, ok := decl.(*ast.Signature); ok {
				for _, name := range signature.Names {
					signed = append(signed, name.Text)
				}
			}
			if name := introducedName(decl); name != "" && exports(module, name) {
				requireComments(t, path, decl)
			}
		}
	}
}

// introducedName returns the name that a comment above the declaration would describe, if any.
func introducedName(decl ast.Decl) string {
	switch decl := decl.(type) {
	case *ast.Signature:
		return decl.Names[0].Text
	case *ast.Foreign:
		return decl.Name.Text
	case *ast.Data:
		return decl.Name.Text
	case *ast.Alias:
		return decl.Name.Text
	case *ast.Class:
		return decl.Name.Text
	}
	return ""
}

func exports(module *ast.Module, name string) bool {
	return module.Exports == nil ||
		slices.ContainsFunc(module.Exports.Items, func(item ast.Item) bool { return item.Name.Text == name })
}

func requireComments(t *testing.T, path string, decl ast.Decl) {
	if name := introducedName(decl); name != "" && decl.Header().Doc == "" {
		t.Errorf("%s: %s has no /// comment", path, name)
	}
	if class, ok := decl.(*ast.Class); ok {
		for _, member := range class.Decls {
			requireComments(t, path, member)
		}
	}
}
