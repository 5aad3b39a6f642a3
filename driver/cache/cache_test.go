package cache

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestRecordsBelongToTheirKey(t *testing.T) {
	c := &Cache{folder: t.TempDir()}
	key, other := Key("a", "bc"), Key("ab", "c")
	c.Remember(key, "value")
	var got string
	if !c.Recall(key, &got) || got != "value" {
		t.Errorf("recalled %q", got)
	}
	must(t, os.Link(filepath.Join(c.folder, recordPrefix+string(key)), filepath.Join(c.folder, recordPrefix+string(other))))
	if c.Recall(other, &got) {
		t.Error("recalled another key's value")
	}
}

func TestNoFolderIsAlwaysAMiss(t *testing.T) {
	t.Chdir(t.TempDir())
	c := &Cache{}
	digest, path := c.Store([]byte("content"))
	c.Trim()
	_, _, found := c.Load(digest)
	if litter, _ := os.ReadDir("."); found || path != "" || len(litter) > 0 {
		t.Errorf("stored %q and left %v", path, litter)
	}
}

func TestTrim(t *testing.T) {
	const day = 24 * time.Hour
	c := &Cache{folder: t.TempDir()}
	kept := map[string]bool{}
	add := func(path string, age time.Duration, keep bool) {
		must(t, os.Chtimes(path, time.Time{}, time.Now().Add(-age)))
		kept[path] = keep
	}
	store := func(content string) string {
		_, path := c.Store([]byte(content))
		return path
	}
	add(store("recent"), 2*day, true)
	add(store("old"), 40*day, false)
	add(store("old but used"), 40*day, true)
	c.Load(Sum([]byte("old but used")))
	for age, keep := range map[time.Duration]bool{time.Minute: true, 2 * day: false} {
		scratch, err := c.Scratch()
		must(t, err)
		add(scratch, age, keep)
	}
	foreign := filepath.Join(c.folder, blobPrefix+"notes.txt")
	must(t, os.WriteFile(foreign, nil, 0o666))
	add(foreign, 400*day, true)
	trim := func() {
		c.Trim()
		for path, keep := range kept {
			if _, err := os.Stat(path); (err == nil) != keep {
				t.Errorf("%s: kept is %t, want %t", filepath.Base(path), err == nil, keep)
			}
		}
	}
	trim()

	for age, keep := range map[time.Duration]bool{3 * day: true, 4 * day: false} {
		large := store(age.String())
		must(t, os.Truncate(large, maxBytes*2/3))
		add(large, age, keep)
	}
	add(filepath.Join(c.folder, trimStamp), 2*trimInterval, true)
	trim()
}

func TestMuchWritingBringsOnATrim(t *testing.T) {
	c := &Cache{folder: t.TempDir()}
	c.Trim()
	_, large := c.Store([]byte("large"))
	must(t, os.Truncate(large, maxBytes+1))
	isKept := func() bool {
		c.Trim()
		_, err := os.Stat(large)
		return err == nil
	}
	if !isKept() {
		t.Fatal("the cache was trimmed again at once")
	}
	c.Store(make([]byte, trimBytes))
	if isKept() {
		t.Error("the cache was not trimmed")
	}
}
