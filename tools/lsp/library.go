package lsp

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"scotch/driver"
	"scotch/driver/cache"
	"scotch/stdlib"
)

// A libraryCopy is the embedded library as read-only files, so that any editor can open them.
type libraryCopy struct {
	mutex  sync.Mutex // diagnostics may point into it while a request does
	folder string
}

// pathOf gives the copy of an embedded file. It writes the whole library if that file is not there.
func (c *libraryCopy) pathOf(embedded string) string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if _, err := os.Stat(filepath.Join(c.folder, embedded)); c.folder == "" || err != nil {
		c.write()
	}
	return filepath.Join(c.folder, embedded)
}

// write puts the copy in the cache, under a digest of its content so that several versions of
// the compiler can share that. Failing that, it uses a temporary folder.
func (c *libraryCopy) write() {
	const digestLength = 12
	files := map[string][]byte{}
	var parts []string
	for _, path := range driver.LibraryPaths() {
		files[path], _ = stdlib.Sources.ReadFile(path) // an embedded file cannot fail
		parts = append(parts, path, string(files[path]))
	}
	if shared := cache.Open().Folder(); shared != "" {
		c.folder = filepath.Join(shared, "library-"+string(cache.Key(parts...))[:digestLength])
		if err := writeFiles(c.folder, files); err == nil {
			return
		}
	}
	if private, err := os.MkdirTemp("", "scotch-library-"); err == nil {
		c.folder = private
		_ = writeFiles(private, files) // the editor will say that it finds no file
	}
}

// writeFiles leaves alone the files that are right already, which an editor may have open.
func writeFiles(folder string, files map[string][]byte) error {
	for name, content := range files {
		path := filepath.Join(folder, name)
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
			continue
		}
		if err := replaceFile(path, content); err != nil {
			return err
		}
	}
	return nil
}

// replaceFile is atomic, but does not wait for the disk: each server compares the files anyway.
func replaceFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	draft := fmt.Sprintf("%s.%d", path, os.Getpid())
	defer os.Remove(draft)
	if err := os.WriteFile(draft, content, 0o444); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
