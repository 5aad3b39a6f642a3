package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	maxBytes        = 512 << 20           // of all blobs and records together
	entryLifetime   = 30 * 24 * time.Hour // since it was last used
	scratchLifetime = 24 * time.Hour      // far longer than any build that may still be using it
	trimInterval    = time.Hour
	trimStamp       = "scotch-trimmed" // an empty file, whose time is that of the last Trim
)

// markUsed records a use in a file's modification time, as access times are often not kept.
func markUsed(path string) {
	if !changedWithin(path, trimInterval) {
		_ = os.Chtimes(path, time.Time{}, time.Now())
	}
}

func changedWithin(path string, period time.Duration) bool {
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()).Abs() < period
}

// Trim removes what has not been used for long, and then the least recently used entries
// until the rest fit in maxBytes. It does nothing if it has run lately.
func (c *Cache) Trim() {
	if changedWithin(filepath.Join(c.folder, trimStamp), trimInterval) {
		return
	}
	if stamp := c.write(trimStamp, nil, 0o644); stamp == "" {
		return
	}
	var total int64
	for _, entry := range c.newestFirst() {
		age := time.Since(entry.ModTime())
		expired := age > scratchLifetime
		if !strings.HasPrefix(entry.Name(), scratchPrefix) {
			total += entry.Size()
			expired = age > entryLifetime || total > maxBytes
		}
		if expired {
			_ = os.RemoveAll(filepath.Join(c.folder, entry.Name()))
		}
	}
}

// newestFirst lists only what this package has named, since the folder may be shared with anything.
func (c *Cache) newestFirst() (entries []fs.FileInfo) {
	ours := regexp.MustCompile("^((" + blobPrefix + "|" + recordPrefix + ")[0-9a-f]{64}|" + scratchPrefix + "[0-9]+)$")
	listing, _ := os.ReadDir(c.folder)
	for _, entry := range listing {
		if info, err := entry.Info(); err == nil && ours.MatchString(entry.Name()) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return entries
}
