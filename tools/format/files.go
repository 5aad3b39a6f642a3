package format

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/aymanbagabas/go-udiff"
	"github.com/google/renameio/v2"
)

// Diff shows what formatting changes in a file, in the unified form that `patch` reads.
func Diff(path string, before, after []byte) string {
	return udiff.Unified(path, path, string(before), string(after))
}

// Rewrite replaces a file's content all at once. It keeps the permissions, writes through a
// symbolic link, and refuses a file that is read-only.
func Rewrite(path string, content []byte) error {
	if err := rewrite(path, content); err != nil {
		if detailed, ok := errors.AsType[*fs.PathError](err); ok {
			err = detailed.Err
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func rewrite(path string, content []byte) error {
	const anyWritePermission = 0o222
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(target)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file (`scotch fmt -` reads standard input)")
	case info.Mode().Perm()&anyWritePermission == 0:
		return errors.New("it is read-only")
	}
	return renameio.WriteFile(target, content, info.Mode().Perm(), renameio.WithTempDir(filepath.Dir(target)))
}
