package driver

import (
	"maps"
	"slices"

	"scotch/driver/cache"
)

// A recorder reads each file from disk once. So a build is keyed by the very bytes that it compiled,
// even if a file is saved meanwhile, and a source may be a pipe.
type recorder struct {
	readings map[string]reading // by the path as it was asked for
}

type reading struct {
	content []byte
	err     error
}

// An input is a file that a build read, or looked for and did not find.
type input struct {
	Path   string
	Digest cache.Digest // empty for a file that could not be read
}

func newRecorder() *recorder { return &recorder{readings: map[string]reading{}} }

func (r *recorder) ReadFile(path string) ([]byte, error) {
	found, ok := r.readings[path]
	if !ok {
		found.content, found.err = Disk{}.ReadFile(path)
		r.readings[path] = found
	}
	return found.content, found.err
}

// paths lists every file that was asked for, found or not.
func (r *recorder) paths() []string { return slices.Sorted(maps.Keys(r.readings)) }

func (r *recorder) input(path string) input {
	content, err := r.ReadFile(path)
	if err != nil {
		return input{Path: path}
	}
	return input{Path: path, Digest: cache.Sum(content)}
}

func (r *recorder) inputs() (all []input) {
	for _, path := range r.paths() {
		all = append(all, r.input(path))
	}
	return all
}

// unchanged reports whether every input still reads as it did.
func (r *recorder) unchanged(inputs []input) bool {
	return !slices.ContainsFunc(inputs, func(old input) bool { return r.input(old.Path) != old })
}
