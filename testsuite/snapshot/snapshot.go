// Package snapshot compares what a test got with what it wants, and reports only the difference.
// Run the tests with UPDATE_SNAPSHOTS=1 to rewrite the golden files, then read what changed.
package snapshot

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"github.com/kr/pretty"
)

// Match fails the test unless the golden file at path holds exactly got.
func Match(t testing.TB, path, got string) {
	t.Helper()
	if os.Getenv("UPDATE_SNAPSHOTS") != "" {
		if err := write(path, got); err != nil {
			t.Fatal(err)
		}
		return
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v\nUPDATE_SNAPSHOTS=1 creates it", err)
	}
	if got != string(want) {
		t.Errorf("%s differs (UPDATE_SNAPSHOTS=1 rewrites it)\n%s", path, udiff.Unified("want", "got", string(want), got))
	}
}

// Equal fails the test unless got and want have the same structure, and names each field or
// element that differs. A nil slice or map equals an empty one.
func Equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if differences := pretty.Diff(got, want); len(differences) > 0 {
		t.Errorf("%s differs (got != want):\n  %s\ngot: %# v", what, strings.Join(differences, "\n  "), pretty.Formatter(got))
	}
}

func write(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}
