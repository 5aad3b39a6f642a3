package driver

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"scotch/parse"
)

const extension = ".scotch"

// Files supplies the text of sources, so that an editor can put unsaved buffers in place of the disk.
type Files interface {
	ReadFile(path string) ([]byte, error)
}

// Disk reads files from the operating system.
type Disk struct{}

// ReadFile stops one byte past the size limit, which is enough for the parser to report it.
func (Disk) ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, parse.MaxFileSize+1))
}

// FindSources expands each folder among paths to the source files below it.
func FindSources(paths []string) ([]string, error) {
	var sources []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, cannot("read", path, err)
		}
		if !info.IsDir() {
			sources = append(sources, path)
			continue
		}
		found, err := sourcesBelow(path)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("no %s files in the folder %s", extension, path)
		}
		sources = append(sources, found...)
	}
	return sources, nil
}

func sourcesBelow(folder string) ([]string, error) {
	w := walk{visited: map[string]bool{}, links: []string{folder}}
	for i := 0; i < len(w.links); i++ {
		if err := w.follow(w.links[i]); err != nil {
			return nil, err
		}
	}
	return w.sources, nil
}

// A walk visits each folder once. Symbolic links wait until last, so files go by their direct paths.
type walk struct {
	visited map[string]bool
	links   []string
	sources []string
}

func (w *walk) follow(link string) error {
	info, err := os.Stat(link)
	switch {
	case err == nil:
		return w.visit(link, info.Mode())
	case filepath.Ext(link) == extension:
		return cannot("read", link, err)
	}
	return nil
}

func (w *walk) visit(path string, mode fs.FileMode) error {
	switch {
	case mode&fs.ModeSymlink != 0:
		w.links = append(w.links, path)
	case mode.IsRegular() && filepath.Ext(path) == extension:
		w.sources = append(w.sources, path)
	case mode.IsDir():
		return w.folder(path)
	}
	return nil
}

func (w *walk) folder(path string) error {
	identity := canonical(path)
	if w.visited[identity] {
		return nil
	}
	w.visited[identity] = true
	entries, err := os.ReadDir(path)
	if err != nil {
		return cannot("read", path, err)
	}
	for _, entry := range entries {
		if isHidden(entry.Name()) {
			continue
		}
		if err := w.visit(filepath.Join(path, entry.Name()), entry.Type()); err != nil {
			return err
		}
	}
	return nil
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

// canonical gives the one absolute path that all spellings of a file share, as far as it exists.
func canonical(path string) string {
	if !filepath.IsAbs(path) {
		// Not filepath.Abs, which would cancel a ".." against a symbolic link.
		if workingFolder, err := os.Getwd(); err == nil {
			path = workingFolder + string(filepath.Separator) + path
		}
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return filepath.Clean(path)
}

// cannot words a failed operation on a file without the name of the system call.
func cannot(action, path string, err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot %s %s: %w", action, path, err)
}
