package stdlib_test

import (
	"io/fs"
	"path/filepath"
	"slices"
	"testing"

	"scotch/parse"
	"scotch/parse/ast"
	"scotch/stdlib"
	"scotch/testsuite/snapshot"
)

func TestValuesHaveSignaturesAndExportsHaveComments(t *testing.T) {
	for _, path := range modulePaths(t) {
		source, err := stdlib.Sources.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		module, problems := parse.File(path, source)
		if len(problems) > 0 {
			t.Errorf("%s does not parse: %s", path, problems[0].Message)
		}
		requireSignatures(t, path, module)
		for _, decl := range module.Decls {
			if name := introducedName(decl); name != "" && exports(module, name) {
				requireComments(t, path, decl)
			}
		}
	}
}

// The test above sees what modulePaths finds in the embedded copy. That must be the whole folder,
// though go:embed leaves out names that start with `_` or a dot.
func TestEveryModuleIsCovered(t *testing.T) {
	var onDisk []string
	err := filepath.WalkDir("scotch", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			onDisk = append(onDisk, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	snapshot.Equal(t, "the list of modules", modulePaths(t), onDisk)
}

// modulePaths lists the modules at every depth.
func modulePaths(t *testing.T) (paths []string) {
	t.Helper()
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".scotch" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func requireSignatures(t *testing.T, path string, module *ast.Module) {
	signed := map[string]bool{}
	for _, decl := range module.Decls {
		switch decl := decl.(type) {
		case *ast.Signature:
			for _, name := range decl.Names {
				signed[name.Text] = true
			}
		case *ast.Function:
			if !signed[decl.Name.Text] {
				t.Errorf("%s: %s has no signature above it", path, decl.Name)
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
