package partial

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"scotch/infer/infertest"
	"scotch/stdlib"
	"scotch/testsuite/snapshot"
)

// The snapshot lists each value of the library whose uses may be reported. Its documentation must say that it fails.
func TestWhatTheLibraryMayFailBy(t *testing.T) {
	set := infertest.NewSet(t)
	err := fs.WalkDir(stdlib.Sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if name, isSource := strings.CutSuffix(path, ".scotch"); isSource {
			set.Load(strings.ReplaceAll(name, "/", "."))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var modules []Module
	for _, m := range set.Modules {
		modules = append(modules, Module{Module: m})
	}
	c := newChecker(modules)
	var lines []string
	for _, m := range set.Modules {
		for _, b := range m.Declarations() {
			if found := c.typical(c.nodes[b]); found != nil && b.Value != nil {
				line := m.Name + " " + b.Value.Name
				for ; found.next != nil; found = found.next {
					line += " -> " + found.callee
				}
				lines = append(lines, line+"\n")
			}
		}
	}
	slices.Sort(lines)
	snapshot.Match(t, "testdata/library.snap", strings.Join(lines, ""))
}
