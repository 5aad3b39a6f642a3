// Package cache keeps build results between runs. It can only save time: every entry is checked
// against its digest when read, and whatever cannot be read or written is simply a miss.
// Entries appear by renaming, so any number of processes may share a cache without locks.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// The names of the files in a cache start with one of these. Nothing else in its folder is touched.
const (
	blobPrefix    = "scotch-blob-"
	recordPrefix  = "scotch-record-"
	scratchPrefix = "scotch-scratch-"
)

// A Digest is a SHA-256 sum in hexadecimal.
type Digest string

// Sum gives the digest of some content.
func Sum(content []byte) Digest {
	sum := sha256.Sum256(content)
	return Digest(hex.EncodeToString(sum[:]))
}

// Key gives a digest that depends on each part, and on where one ends and the next begins.
func Key(parts ...string) Digest { return Sum(fmt.Appendf(nil, "%q", parts)) }

// A Cache is a folder of blobs, found by their content, and records, found by a key.
type Cache struct {
	folder string // empty if there is nowhere to keep anything
}

// Open gives the cache in SCOTCH_CACHE, or else in the user's cache folder.
func Open() *Cache {
	folder := os.Getenv("SCOTCH_CACHE")
	if folder == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return &Cache{}
		}
		folder = filepath.Join(user, "scotch")
	}
	folder, _ = filepath.Abs(folder)
	return &Cache{folder: folder}
}

// Store keeps content as an executable file. The path is empty if it could not.
func (c *Cache) Store(content []byte) (digest Digest, path string) {
	digest = Sum(content)
	return digest, c.write(blobPrefix+string(digest), content, 0o755)
}

// Load gives the content with this digest, and the file that holds it.
func (c *Cache) Load(digest Digest) (content []byte, path string, ok bool) {
	content, path = c.read(blobPrefix + string(digest))
	return content, path, Sum(content) == digest
}

// Remember keeps a value, which gob must be able to encode, under a key.
func (c *Cache) Remember(key Digest, value any) {
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(value); err != nil {
		panic(err)
	}
	record := fmt.Appendf(nil, "%s\n%s", seal(key, encoded.Bytes()), encoded.Bytes())
	c.write(recordPrefix+string(key), record, 0o644)
}

// Recall reads the value kept under a key, and reports whether there was a sound one.
func (c *Cache) Recall(key Digest, value any) bool {
	content, _ := c.read(recordPrefix + string(key))
	sealed, encoded, _ := bytes.Cut(content, []byte("\n"))
	if Digest(sealed) != seal(key, encoded) {
		return false
	}
	err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(value)
	return err == nil
}

// seal gives the checksum on the first line of a record. It covers the key, so that a record
// which is found under another name is a miss too.
func seal(key Digest, content []byte) Digest { return Key(string(key), string(Sum(content))) }

// Scratch makes a folder for temporary files, which the caller removes. It is in the cache
// if possible, so that Trim clears up after a build that was killed.
func (c *Cache) Scratch() (string, error) {
	exists := c.create()
	if exists && hasRoom(c.folder) {
		if folder, err := os.MkdirTemp(c.folder, scratchPrefix); err == nil {
			return folder, nil
		}
	}
	folder, err := os.MkdirTemp("", scratchPrefix)
	if err != nil {
		return "", fmt.Errorf("nowhere to put temporary files: %w\n"+
			"set SCOTCH_CACHE or TMPDIR to a folder that you can write to", err)
	}
	return filepath.Abs(folder)
}

// hasRoom reports whether the disk that holds folder is far enough from full for a build.
func hasRoom(folder string) bool {
	const needed = 128 << 20
	var disk syscall.Statfs_t
	if err := syscall.Statfs(folder, &disk); err != nil {
		return true
	}
	return uint64(disk.Bavail)*uint64(disk.Bsize) >= needed
}

// create makes the cache's folder if it must, and reports whether there is one.
func (c *Cache) create() bool {
	if c.folder == "" {
		return false
	}
	err := os.MkdirAll(c.folder, 0o700)
	return err == nil
}

// read gives an entry and its file, or nothing, and counts that as a use.
func (c *Cache) read(name string) (content []byte, path string) {
	if c.folder == "" {
		return nil, ""
	}
	path = filepath.Join(c.folder, name)
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, ""
	}
	markUsed(path)
	return content, path
}

// write gives the file of a new entry, or "" if it could not be written. It does not wait for
// the disk: a file that a crash cuts short fails its digest.
func (c *Cache) write(name string, content []byte, permissions os.FileMode) (path string) {
	if exists := c.create(); !exists {
		return ""
	}
	file, err := os.CreateTemp(c.folder, scratchPrefix)
	if err != nil {
		return ""
	}
	defer os.Remove(file.Name())
	_, writeError := file.Write(content)
	modeError := file.Chmod(permissions)
	closeError := file.Close()
	if errors.Join(writeError, modeError, closeError) != nil {
		return ""
	}
	path = filepath.Join(c.folder, name)
	if err := os.Rename(file.Name(), path); err != nil {
		return ""
	}
	c.tally(len(content))
	return path
}

// Folder gives the place of the cache, or "" if there is none. Trim leaves other files in it alone.
func (c *Cache) Folder() string { return c.folder }
