package release

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func forEachRelease(t *testing.T, test func(t *testing.T, r Release)) {
	t.Parallel()
	releases, err := All(".")
	must(t, err)
	for _, r := range releases {
		t.Run(r.Version, func(t *testing.T) { test(t, r) })
	}
}

func TestFrozenFilesAreUnchanged(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r Release) {
		changes, err := r.Changes()
		must(t, err)
		for _, change := range changes {
			t.Errorf("%s, but a release's files never change: restore it, and mend the compiler instead", change)
		}
	})
}

func TestNoFrozenFileIsASource(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r Release) {
		names, err := r.files()
		must(t, err)
		for _, name := range names {
			if filepath.Ext(name) == sourceExtension {
				t.Errorf("`scotch fmt` could rewrite %s: put it inside a case", name)
			}
		}
	})
}

func TestEveryCodeRemainsAndHasACase(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r Release) {
		codes, err := r.Lines(CodesFile)
		must(t, err)
		cases, err := r.Cases()
		must(t, err)
		var text strings.Builder
		for _, c := range cases {
			text.WriteString(c.String())
		}
		for _, code := range codes {
			if !slices.Contains(diag.Codes(), diag.Code(code)) {
				t.Errorf("the code %s is gone", code)
			}
			if !regexp.MustCompile(`: (error|warning)\[` + code + `\]: |"code": "` + code + `"`).MatchString(text.String()) {
				t.Errorf("no case reports %s", code)
			}
		}
	})
}

// sealed gives a release in a new folder, with the files a.case and b.txt.
func sealed(t *testing.T) Release {
	r := Release{t.TempDir(), first}
	write(t, r.Path("a.case"), "-- $ true --\n")
	write(t, r.Path("b.txt"), "b")
	must(t, r.Seal())
	return r
}

func write(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

func TestChangesAreNoticed(t *testing.T) {
	r := sealed(t)
	write(t, r.Path("a.case"), "-- $ false --\n")
	must(t, os.Remove(r.Path("b.txt")))
	write(t, r.Path("more/.c"), "")
	changes, err := r.Changes()
	must(t, err)
	snapshot.Equal(t, "the changes", changes, []string{"0.1/a.case was edited", "0.1/b.txt was removed", "0.1/more/.c was added"})
}

func TestHalfOfAReleaseIsStillFound(t *testing.T) {
	root := t.TempDir()
	write(t, filepath.Join(root, "0.2", "a.case"), "")
	write(t, filepath.Join(root, "0.3.sha256"), "")
	releases, err := All(root)
	must(t, err)
	snapshot.Equal(t, "the releases", releases, []Release{{root, "0.1"}, {root, "0.2"}, {root, "0.3"}})
	for _, r := range releases {
		if _, err := r.Changes(); err == nil {
			t.Errorf("%s passes without its folder or its manifest", r.Version)
		}
	}
}

func TestErratumStandsInForACase(t *testing.T) {
	r := sealed(t)
	write(t, filepath.Join(r.Root, "errata", r.Version, "a.case"), "Why.\n-- $ corrected --\n")
	cases, err := r.Cases()
	must(t, err)
	snapshot.Equal(t, "the cases", cases, []*Case{{Name: "a", Comment: "Why.\n", Steps: []*Step{{Command: "corrected"}}}})
}
