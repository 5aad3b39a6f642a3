package format

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/aymanbagabas/go-udiff"
	"github.com/google/renameio/v2"
	"golang.org/x/sys/unix"
)

// Diff shows what formatting changes in a file, in the unified form that `patch` reads.
func Diff(path string, before, after []byte) string {
	return udiff.Unified(path, path, string(before), string(after))
}

// Rewrite replaces a file's content all at once. It keeps the permissions, writes through a
// symbolic link, and refuses a file that is read-only. If a new file could not stand in for the old one,
// it writes in place.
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
	case !isReplaceable(target, info):
		return os.WriteFile(target, content, 0)
	}
	return renameio.WriteFile(target, content, info.Mode().Perm(), renameio.WithTempDir(filepath.Dir(target)))
}

// isReplaceable is false for a file with hard links, with another owner or group, or with an access control list.
func isReplaceable(path string, info fs.FileInfo) bool {
	stat := info.Sys().(*syscall.Stat_t)
	size, err := unix.Getxattr(path, "system.posix_acl_access", nil)
	hasList := err == nil && size > 0
	return stat.Nlink == 1 && int(stat.Uid) == os.Geteuid() && int(stat.Gid) == os.Getegid() && !hasList
}
