package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/aymanbagabas/go-udiff"
	"github.com/google/renameio/v2"
	"golang.org/x/sys/unix"
)

// Diff shows what formatting changes in a file, in the unified form that `patch` reads.
func Diff(path string, before, after []byte) string {
	return udiff.Unified(path, path, string(before), string(after))
}

// Rewrite replaces a file's content all at once. It keeps the access, owner and links, writes through a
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
	}
	replaced, err := replace(target, info, content)
	if replaced || err != nil {
		return err
	}
	return overwrite(target, content)
}

// replace renames a new file over an old one, unless that would change more than the content.
func replace(path string, old fs.FileInfo, content []byte) (replaced bool, err error) {
	file, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)), renameio.WithStaticPermissions(old.Mode().Perm()))
	if err != nil {
		return false, nil // the folder may be read-only
	}
	defer file.Cleanup()
	fresh, err := file.Stat()
	if err != nil || accessTo(file.Name(), fresh) != accessTo(path, old) {
		return false, err
	}
	if _, err := file.Write(content); err != nil {
		return false, err
	}
	err = file.CloseAtomicallyReplace()
	if errors.Is(err, unix.EBUSY) { // it is a mount point
		return false, nil
	}
	return err == nil, err
}

// access is what a file has besides its content.
type access struct {
	mode         fs.FileMode
	owner, group uint32
	links        uint64
	attributes   string // the extended ones, which hold its access control list
}

func accessTo(path string, info fs.FileInfo) access {
	const attributeLimit = 64 << 10 // Linux allows no more for one value, nor for the list of names
	stat := info.Sys().(*syscall.Stat_t)
	result := access{mode: info.Mode(), owner: stat.Uid, group: stat.Gid, links: uint64(stat.Nlink)}
	buffer := make([]byte, attributeLimit)
	size, _ := unix.Listxattr(path, buffer)
	for name := range strings.SplitSeq(string(buffer[:max(size, 0)]), "\x00") {
		size, _ := unix.Getxattr(path, name, buffer)
		result.attributes += fmt.Sprintf("%q=%q ", name, buffer[:max(size, 0)])
	}
	return result
}

// overwrite first adds whatever reaches past the old end, so that a full disk leaves the old content.
func overwrite(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	oldSize, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	overlap := min(oldSize, int64(len(content)))
	if _, err := file.Write(content[overlap:]); err != nil {
		_ = file.Truncate(oldSize)
		return err
	}
	if _, err := file.WriteAt(content[:overlap], 0); err != nil {
		return err
	}
	if err := file.Truncate(int64(len(content))); err != nil {
		return err
	}
	return file.Sync()
}
