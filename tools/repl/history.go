package repl

// The history is a file of UTF-8 text with one entry on each line, the oldest first. It holds whatever was
// typed, passwords too, so only its owner may read it.

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2"
	"github.com/peterh/liner"
	"golang.org/x/sys/unix"
)

// historyPath follows the XDG convention. It is empty if there is no home folder.
func historyPath() string {
	folder := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(folder, "scotch", "history")
}

// readHistory gives the entries, of any length. There are none if there is no file yet. It fails for
// anything but a regular file, so a link to /dev/null keeps the history off the disk.
func readHistory(path string) (entries []string, err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("the history is not a regular file")
	}
	content, err := os.ReadFile(path)
	for line := range strings.Lines(string(content)) {
		entries = append(entries, strings.TrimRight(line, "\r\n"))
	}
	return entries, err
}

// addToHistory adds to the file as it is now, since another prompt may have added to it too.
func addToHistory(path, entry string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	folder, err := os.Open(filepath.Dir(path)) // the file itself is replaced, and so cannot hold a lock
	if err != nil {
		return err
	}
	defer folder.Close()
	_ = unix.Flock(int(folder.Fd()), unix.LOCK_EX) // where there are no locks, the entry is still worth saving

	entries, err := readHistory(path)
	if err != nil {
		return err
	}
	if len(entries) == 0 || entries[len(entries)-1] != entry {
		entries = append(entries, entry)
	}
	entries = entries[max(len(entries)-liner.HistoryLimit, 0):]
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	file, err := renameio.NewPendingFile(path, renameio.WithStaticPermissions(0o600), renameio.WithTempDir(filepath.Dir(path)))
	if err != nil {
		return err
	}
	defer file.Cleanup()
	if _, err := file.WriteString(strings.Join(entries, "\n") + "\n"); err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}
