package driver

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// sameReports compares Diagnose, which takes every short cut, with a Session, which takes none.
func sameReports(t *testing.T, slow *Session, files Files, path string) string {
	t.Helper()
	quick, err := Diagnose(files, path)
	if err != nil {
		t.Fatal(err)
	}
	program, err := slow.Check(files, path)
	if err != nil {
		t.Fatal(err)
	}
	report := diag.Human(quick, false)
	snapshot.Equal(t, path, report, diag.Human(program.Diagnostics, false))
	return report
}

func TestDeferringTheLibraryChangesNoReport(t *testing.T) {
	const root = "../testsuite/check"
	session, reports := &Session{}, ""
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		if isSourcePath(path) {
			reports += sameReports(t, session, Disk{}, filepath.Join(root, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	const ownEq = "import scotch.data.list\ndata K = K Int\ninstance Eq K where _ == _ = True\nkeys = sort [K 1]\n"
	reports += sameReports(t, session, &buffers{text: map[string]string{"a.scotch": ownEq}}, "a.scotch")
	for _, code := range []diag.Code{diag.UnboundedSpecialization, diag.InconsistentInstances, diag.IncompletePatterns} {
		if !strings.Contains(reports, string(code)) {
			t.Errorf("no case has %s, which looks into the library", code)
		}
	}
}

func TestEveryDeferredBindingHasTheUsesOfACheckedOne(t *testing.T) {
	deferring, plain := newLoader(Disk{}), newLoader(Disk{})
	deferring.defers = true
	stubs := 0
	for _, name := range libraryNames() {
		var uses [2]map[diag.Span]int
		for i, l := range []*loader{deferring, plain} {
			m, err := l.libraryModule(name)
			if err != nil {
				t.Fatal(err)
			}
			uses[i] = map[diag.Span]int{}
			for _, b := range m.result.Module.Declarations() {
				uses[i][b.Span] = len(b.Defined().Uses)
				if b.Deferred != nil {
					stubs++
				}
			}
		}
		snapshot.Equal(t, name, uses[0], uses[1])
	}
	if stubs == 0 {
		t.Error("nothing was deferred")
	}
}

func TestResolvingInBatchesChangesNoReport(t *testing.T) {
	for code, middle := range map[diag.Code]string{
		diag.UnusedImport:   "a = 1",
		diag.UnusedVariable: "a x = Char.isUpper 'a'",
		diag.CyclicValue:    "a = z + Box { }.size\ndata Box { size Int = a }",
		diag.UnknownName:    "a = lenght\n" + numbered(100, "b%d = f%[1]dx\n"),
		diag.TypeMismatch:   "a = length [1]", // with a note on hiding
	} {
		text := "import scotch.data.char as Char\nimport scotch.data.string\n" +
			numbered(200, "f%d x = x + z\n") + middle + "\n" + numbered(200, "g%d x = f%[1]d x + length \"\"\n") + "z = 0\n"
		report := sameReports(t, &Session{}, &buffers{text: map[string]string{"a.scotch": text}}, "a.scotch")
		if !strings.Contains(report, string(code)) {
			t.Errorf("no %s in\n%.1000s", code, report)
		}
	}
}

func numbered(count int, format string) (text string) {
	for i := range count {
		text += fmt.Sprintf(format, i)
	}
	return text
}
