// Package release holds what each release of Scotch promised, frozen as it was on the day, and the
// code that judges whether the promises still hold. ../README.md describes the files.
//
// This package tests the library's exports. The cases need an installed compiler, so
// ../release_test.go runs them.
package release

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The files that every release has, beside its cases.
const (
	CodesFile   = "codes.txt"
	ExportsFile = "exports.jsonl"
	HistoryFile = "history.txt"
)

const (
	caseExtension     = ".case"
	manifestExtension = ".sha256"
	// first is the oldest release. Naming it means that no test can pass by finding nothing.
	first = "0.1"
)

// A Release is a folder of frozen files, and the manifest of their checksums beside it.
type Release struct {
	Root    string // the folder of this package
	Version string
}

// All lists the releases below root that have a folder, a manifest or both.
func All(root string) (releases []Release, err error) {
	paths, err := fs.Glob(os.DirFS(root), "[0-9]*")
	versions := []string{first}
	for _, path := range paths {
		versions = append(versions, strings.TrimSuffix(path, manifestExtension))
	}
	slices.Sort(versions)
	for _, version := range slices.Compact(versions) {
		releases = append(releases, Release{root, version})
	}
	return releases, err
}

// Path gives the place of one of the release's files.
func (r Release) Path(name string) string { return filepath.Join(r.Root, r.Version, name) }

func (r Release) manifestPath() string { return filepath.Join(r.Root, r.Version+manifestExtension) }

// Lines gives the lines of one of the release's files.
func (r Release) Lines(name string) ([]string, error) {
	content, err := os.ReadFile(r.Path(name))
	return linesOf(string(content)), err
}

func linesOf(text string) (lines []string) {
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines
}

// files lists all that the release's folder holds, relative to it.
func (r Release) files() (names []string, err error) {
	err = fs.WalkDir(os.DirFS(r.Path("")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	return names, err
}

// Cases reads the release's cases. A file at the same path below errata/ stands in for a case that
// froze a wrong result.
func (r Release) Cases() (cases []*Case, err error) {
	names, err := r.files()
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		stem, isCase := strings.CutSuffix(name, caseExtension)
		if !isCase {
			continue
		}
		text, err := os.ReadFile(filepath.Join(r.Root, "errata", r.Version, name))
		if errors.Is(err, fs.ErrNotExist) {
			text, err = os.ReadFile(r.Path(name))
		}
		if err != nil {
			return nil, err
		}
		c, err := parseCase(stem, string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Path(name), err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// Save writes a case of a release that is not yet sealed.
func (r Release) Save(c *Case) error {
	return os.WriteFile(r.Path(c.Name+caseExtension), []byte(c.String()), 0o666)
}

// checksums maps each file, by its path from Root, to its SHA-256 in hexadecimal.
func (r Release) checksums() (map[string]string, error) {
	names, err := r.files()
	if err != nil {
		return nil, err
	}
	sums := map[string]string{}
	for _, name := range names {
		content, err := os.ReadFile(r.Path(name))
		if err != nil {
			return nil, err
		}
		sums[r.Version+"/"+name] = fmt.Sprintf("%x", sha256.Sum256(content))
	}
	return sums, nil
}

// Sealed reports whether the release has its manifest, after which nothing may write to it.
func (r Release) Sealed() bool {
	_, err := os.Stat(r.manifestPath())
	return err == nil
}

// Seal writes the manifest, in the format of `sha256sum`.
func (r Release) Seal() error {
	sums, err := r.checksums()
	if err != nil {
		return err
	}
	var manifest []byte
	for _, path := range slices.Sorted(maps.Keys(sums)) {
		manifest = fmt.Appendf(manifest, "%s  %s\n", sums[path], path)
	}
	return os.WriteFile(r.manifestPath(), manifest, 0o666)
}

// Changes lists the files that have been edited, removed or added since the release was sealed.
func (r Release) Changes() (changes []string, err error) {
	manifest, err := os.ReadFile(r.manifestPath())
	if err != nil {
		return nil, err
	}
	unlisted, err := r.checksums()
	if err != nil {
		return nil, err
	}
	for _, line := range linesOf(string(manifest)) {
		sealed, path, _ := strings.Cut(line, "  ")
		switch sum, exists := unlisted[path]; {
		case !exists:
			changes = append(changes, path+" was removed")
		case sum != sealed:
			changes = append(changes, path+" was edited")
		}
		delete(unlisted, path)
	}
	for _, path := range slices.Sorted(maps.Keys(unlisted)) {
		changes = append(changes, path+" was added")
	}
	return changes, nil
}
