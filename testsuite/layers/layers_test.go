// Package layers tests that imports between the top-level folders run one way.
package layers

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"scotch/testsuite/snapshot"
)

// A layer is a top-level folder. It may import itself and the layers before it, except those that
// it must not know of.
type layer struct {
	folder string
	never  []string
}

// layers is the order of the folders, from the ground up. The exceptions make desugar the only
// pass that sees both the typed tree and Core.
var layers = []layer{
	{folder: "internal"},
	{folder: "types"},
	{folder: "runtime"},
	{folder: "parse", never: []string{"runtime"}},
	{folder: "stdlib"},
	{folder: "infer", never: []string{"runtime"}},
	{folder: "core", never: []string{"parse", "infer"}},
	{folder: "desugar", never: []string{"parse"}},
	{folder: "llvmgen", never: []string{"parse", "infer", "desugar"}},
	{folder: "driver"},
	{folder: "tools"},
	{folder: "cmd"},
	{folder: "testsuite"},
	{folder: "bench"},
}

const modulePrefix = "scotch/"

func TestImportsRunOneWay(t *testing.T) {
	files := readImports(t, os.DirFS("../.."))
	for _, problem := range problems(files) {
		t.Error(problem)
	}
	for _, l := range layers {
		if !slices.ContainsFunc(files, func(f goFile) bool { return topFolder(f.path) == l.folder }) {
			t.Errorf("the layer %s has no Go files", l.folder)
		}
	}
}

func TestAPlantedImportIsCaught(t *testing.T) {
	for _, c := range []struct{ file, imports, want string }{
		{"driver/a.go", "infer/typed", ""},
		{"core/opt/a.go", "core/rc", ""},
		{"parse/a_test.go", "testsuite/helper", ""},
		{"parse/testdata/a.go", "driver", ""},
		{"internal/a.go", "types", "internal/a.go imports types, but types is above internal"},
		{"core/eval/a_test.go", "driver", "core/eval/a_test.go imports driver, but driver is above core"},
		{"core/a.go", "parse/ast", "core/a.go imports parse/ast, but core must not know of parse"},
		{"parse/a.go", "testsuite/helper", "parse/a.go imports testsuite/helper, but testsuite is above parse"},
		{"parse/a_test.go", "testsuite/soak", "parse/a_test.go imports testsuite/soak, but testsuite is above parse"},
		{"cmd/a.go", "extras", "cmd/a.go imports extras, but extras has no place among the layers"},
		{"extras/a.go", "types", "extras/a.go is in no layer: give its folder a place"},
	} {
		tree := fstest.MapFS{
			"testsuite/helper/helper.go":      importing("fmt"),
			"testsuite/helper/helper_test.go": importing("scotch/driver"),
			"testsuite/soak/soak.go":          importing("scotch/driver"),
			c.file:                            importing(modulePrefix + c.imports),
		}
		snapshot.Equal(t, "the verdict on "+c.file, strings.Join(problems(readImports(t, tree)), "\n"), c.want)
	}
}

// importing gives a file that no build includes, as the rules hold for every platform.
func importing(pkg string) *fstest.MapFile {
	return &fstest.MapFile{Data: fmt.Appendf(nil, "//go:build never\n\npackage p\n\nimport _ %q\n", pkg)}
}

// A goFile is a file and the packages of this module that it imports, as paths from the module's root.
type goFile struct {
	path    string
	imports []string
}

func (f goFile) isTest() bool { return strings.HasSuffix(f.path, "_test.go") }

func topFolder(path string) string {
	folder, _, _ := strings.Cut(path, "/")
	return folder
}

// readImports reads every Go file of a tree, except in the folders that the go command leaves out too.
func readImports(t *testing.T, tree fs.FS) (files []goFile) {
	t.Helper()
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		isIgnored := entry.Name() == "testdata" || strings.ContainsAny(entry.Name()[:1], "._")
		if entry.IsDir() && isIgnored {
			return fs.SkipDir
		}
		if isIgnored || path.Ext(name) != ".go" {
			return nil
		}
		file, err := readGoFile(tree, name)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func readGoFile(tree fs.FS, name string) (goFile, error) {
	source, err := fs.ReadFile(tree, name)
	if err != nil {
		return goFile{}, err
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		return goFile{}, err
	}
	file := goFile{path: name}
	for _, spec := range parsed.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		if pkg, isOurs := strings.CutPrefix(imported, modulePrefix); isOurs {
			file.imports = append(file.imports, pkg)
		}
	}
	return file, nil
}

// problems lists the files that are in no layer, and the imports that break the rules.
func problems(files []goFile) (found []string) {
	helpers := testHelpers(files)
	for _, file := range files {
		if rank(topFolder(file.path)) < 0 {
			found = append(found, file.path+" is in no layer: give its folder a place")
			continue
		}
		for _, pkg := range file.imports {
			if file.isTest() && helpers[pkg] {
				continue
			}
			if reason := objection(topFolder(file.path), topFolder(pkg)); reason != "" {
				found = append(found, fmt.Sprintf("%s imports %s, but %s", file.path, pkg, reason))
			}
		}
	}
	return found
}

// rank gives the index of a folder's layer, or -1.
func rank(folder string) int {
	return slices.IndexFunc(layers, func(l layer) bool { return l.folder == folder })
}

// objection says why one folder may not import another, or gives "" if it may.
func objection(from, to string) string {
	switch {
	case rank(to) < 0:
		return to + " has no place among the layers"
	case rank(to) > rank(from):
		return to + " is above " + from
	case slices.Contains(layers[rank(from)].never, to):
		return from + " must not know of " + to
	}
	return ""
}

// testHelpers gives the set of packages that any test may import: those below testsuite/ that
// import nothing of this module, and so can be part of no cycle.
func testHelpers(files []goFile) map[string]bool {
	helpers, importers := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		if topFolder(file.path) != "testsuite" || file.isTest() {
			continue
		}
		helpers[path.Dir(file.path)] = true
		if len(file.imports) > 0 {
			importers[path.Dir(file.path)] = true
		}
	}
	maps.DeleteFunc(helpers, func(pkg string, _ bool) bool { return importers[pkg] })
	return helpers
}
