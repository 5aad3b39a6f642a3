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
	useResolution   = time.Minute      // fine enough to tell the units of a program from those that its edits have replaced
	trimStamp       = "scotch-trimmed" // an empty file, whose time is that of the last Trim

	// The tally is a file with a byte for each tallyUnit that has been written since the last Trim. Builds can
	// append to it without a lock. Once it stands for trimBytes, a Trim is due.
	tallyName = "scotch-written"
	tallyUnit = 16 << 10
	trimBytes = maxBytes / 8
)

// markUsed records a use in a file's modification time, as access times are often not kept.
func markUsed(path string) {
	if !changedWithin(path, useResolution) {
		_ = os.Chtimes(path, time.Time{}, time.Now())
	}
}

func changedWithin(path string, period time.Duration) bool {
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()).Abs() < period
}

// tally counts bytes that have been written.
func (c *Cache) tally(bytes int) {
	file, err := os.OpenFile(filepath.Join(c.folder, tallyName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return
	}
	defer file.Close()
	_, _ = file.Write(make([]byte, 1+bytes/tallyUnit))
}

// Trim removes what has not been used for long, and then the least recently used entries
// until the rest fit in maxBytes. It does nothing if it has run lately, and little has been written since.
func (c *Cache) Trim() {
	tally := filepath.Join(c.folder, tallyName)
	written, err := os.Stat(tally)
	hasGrown := err == nil && written.Size()*tallyUnit >= trimBytes
	if !hasGrown && changedWithin(filepath.Join(c.folder, trimStamp), trimInterval) {
		return
	}
	if stamp := c.write(trimStamp, nil, 0o644); stamp == "" {
		return
	}
	_ = os.Remove(tally)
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
