package driver

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

// buffers are files that exist only in memory. They count their reads.
type buffers struct {
	text  map[string]string
	reads []string
}

func (b *buffers) ReadFile(path string) ([]byte, error) {
	b.reads = append(b.reads, path)
	if text, ok := b.text[path]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

func TestEachModuleIsReadAndCheckedOnce(t *testing.T) {
	files := &buffers{text: map[string]string{
		"p/top.scotch": "import a\nimport b\ntop = a + b\n", "p/base.scotch": "base = 1\n",
		"p/a.scotch": "import base\na = base\n", "p/b.scotch": "import base\nb = base\n",
	}}
	program, err := Check(files, "p/top.scotch", "p/a.scotch", "p/base.scotch")
	if err != nil || len(program.Diagnostics) > 0 {
		t.Fatal(err, program)
	}
	var names []string
	for _, m := range program.modules {
		if !m.library {
			names = append(names, m.name)
		}
	}
	snapshot.Equal(t, "the modules", names, []string{"base", "a", "b", "top"})
	if len(files.reads) != len(names) {
		t.Errorf("read %v", files.reads)
	}
}

func TestInternalModulesArePrivate(t *testing.T) {
	internal := libraryNames()[slices.IndexFunc(libraryNames(), IsInternal)]
	program, err := Check(&buffers{text: map[string]string{"a.scotch": "import " + internal}}, "a.scotch")
	if err != nil {
		t.Fatal(err)
	}
	if got := diag.Human(program.Diagnostics, false); len(program.Diagnostics) != 1 || !strings.Contains(got, "private") {
		t.Errorf("got\n%s", got)
	}
}

func TestClosestModule(t *testing.T) {
	candidates := []string{"ui", "shop.cart", "scotch.data.list", "scotch.data.int"}
	for name, want := range map[string]string{
		"shop.crat": "shop.cart", "cart": "shop.cart", "Data.List": "scotch.data.list",
		"scotch.list": "scotch.data.list", "scotch.data.lists": "scotch.data.list", "db": "", "network": "",
		"scotch.data.last": "scotch.data.list", "scotch.data.ring": "", "scoth.dat.list": "scotch.data.list",
	} {
		if got := closestModule(name, candidates); got != want {
			t.Errorf("%s suggests %q, want %q", name, got, want)
		}
	}
}

func TestAPanicInTheBackgroundIsAFault(t *testing.T) {
	wait := inBackground(func() error { panic("broken invariant") })
	fault, ok := errors.AsType[*Fault](wait())
	if !ok || fault.Cause != "broken invariant" || !strings.Contains(string(fault.Stack), t.Name()) {
		t.Errorf("got %v", wait())
	}
}
