package driver

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"scotch/parse"
)

// Extension ends the name of every source file.
const Extension = ".scotch"

func isSourcePath(path string) bool { return filepath.Ext(path) == Extension }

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

// Canonical gives the one absolute path that all spellings of a file share, as far as it exists.
func Canonical(path string) string { return canonical(path) }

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
