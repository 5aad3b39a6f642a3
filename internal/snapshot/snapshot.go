// Package snapshot compares a test's output with a golden file.
// Run the tests with UPDATE_SNAPSHOTS=1 to rewrite the files, then read the difference.
package snapshot

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Match fails the test unless the file at path holds exactly got.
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
		t.Errorf("%s differs from line %d (UPDATE_SNAPSHOTS=1 rewrites it)\n--- got\n%s\n--- want\n%s",
			path, firstDifferentLine(got, string(want)), got, want)
	}
}

func write(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}

func firstDifferentLine(a, b string) int {
	same := 0
	for same < len(a) && same < len(b) && a[same] == b[same] {
		same++
	}
	return strings.Count(a[:same], "\n") + 1
}
