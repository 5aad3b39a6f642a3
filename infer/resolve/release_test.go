package resolve_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

// TestFreezeRelease writes the table of a new release from the library as it is.
func TestFreezeRelease(t *testing.T) {
	version := os.Getenv("FREEZE_RELEASE")
	if version == "" {
		t.Skip("FREEZE_RELEASE names no release")
	}
	path := filepath.Join("releases", version+".txt")
	if info, err := os.Stat(path); err == nil && info.Size() > 0 {
		t.Fatalf("%s is frozen already", path)
	}
	if err := os.WriteFile(path, []byte(tableOf(t, standardLibrary(t))), 0o666); err != nil {
		t.Fatal(err)
	}
}

// A change to a published table would change what existing programs mean.
func TestPublishedTablesAreFrozen(t *testing.T) {
	want := map[string]string{
		"0.1.txt": "a70b04ca399d7af21c38390a7bf6256201a451c19ae3aaf648d440575e8a21f9",
	}
	got := map[string]string{}
	paths, _ := filepath.Glob("releases/*.txt")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		got[filepath.Base(path)] = fmt.Sprintf("%x", sha256.Sum256(text))
	}
	snapshot.Equal(t, "the SHA-256 of each table", got, want)
}

// The real library and its real table, with a name of the prelude added to another module.
func TestStandardLibraryCanGrow(t *testing.T) {
	library := standardLibrary(t)
	set := strings.Replace(library["scotch.data.set"], "module scotch.data.set (", "module scotch.data.set (gcd,", 1)
	w := newWorld(t, library.with(sources{
		"scotch.data.set": set + "\ngcd = 'x'\n",
		"whole":           "import scotch.data.set\nit = (size empty, gcd minInt 2)",
		"listed":          "import scotch.data.set (gcd)\nit = gcd",
	}))
	snapshot.Equal(t, "with a whole import", outcome(w.check("whole")), "(Int, Int)")
	snapshot.Equal(t, "with an import list", outcome(w.check("listed")), "Char")
}
