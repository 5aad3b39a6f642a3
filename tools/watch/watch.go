// Package watch repeats some work whenever the sources that it read have changed.
//
// It polls. That also sees a file which an editor replaces by renaming, an import from outside the
// watched folders, one that does not exist yet, and changes on a network or container mount.
package watch

import (
	"context"
	"os"
	"slices"
	"sync"
	"time"

	"scotch/driver"
)

const (
	interval = 150 * time.Millisecond // the least time between two looks at the files
	settling = 40 * time.Millisecond  // lets an editor finish saving
	idleness = 20                     // times as long as a look takes, so that a huge folder costs little
)

// Work is one round. Its context ends at the next change, or when watching does.
type Work func(round context.Context, files driver.Files) error

// Run calls work now, and again after each change, until ctx ends or work fails. A change is one
// to a file that work read through files, or to the set of sources that paths stand for.
func Run(ctx context.Context, paths []string, work Work) error {
	for ctx.Err() == nil {
		if err := runRound(ctx, paths, work); err != nil {
			return err
		}
		sleep(ctx, settling)
	}
	return nil
}

// runRound returns once work is done and, unless that failed, something has changed.
func runRound(ctx context.Context, paths []string, work Work) error {
	seen := &snapshot{paths: paths, sources: sourcesOf(paths), files: map[string]os.FileInfo{}}
	round, end := context.WithCancel(ctx)
	defer end()
	go func() {
		seen.awaitChange(round)
		end()
	}()
	if err := work(round, seen); err != nil {
		return err
	}
	<-round.Done()
	return nil
}

// awaitChange returns once the snapshot is stale, or ctx has ended.
func (s *snapshot) awaitChange(ctx context.Context) {
	pause := interval
	for {
		sleep(ctx, pause)
		began := time.Now()
		if ctx.Err() != nil || s.isStale() {
			return
		}
		pause = max(interval, idleness*time.Since(began))
	}
}

// sleep ends early if ctx does.
func sleep(ctx context.Context, duration time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(duration):
	}
}

// A snapshot is the state of the sources that one run saw.
type snapshot struct {
	paths   []string // as the user gave them
	sources []string // what they stood for when the run began
	mutex   sync.Mutex
	files   map[string]os.FileInfo // each file that the run asked for; nil for a missing one
}

// ReadFile notes a file's state before reading it, so that a save during the run is not missed.
func (s *snapshot) ReadFile(path string) ([]byte, error) {
	s.mutex.Lock()
	if _, noted := s.files[path]; !noted {
		s.files[path], _ = os.Stat(path)
	}
	s.mutex.Unlock()
	return driver.Disk{}.ReadFile(path)
}

func (s *snapshot) isStale() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for path, before := range s.files {
		if now, _ := os.Stat(path); !sameState(before, now) {
			return true
		}
	}
	return !slices.Equal(s.sources, sourcesOf(s.paths))
}

func sameState(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size() && a.Mode() == b.Mode()
}

// sourcesOf leaves errors for the work to report.
func sourcesOf(paths []string) []string {
	sources, _ := driver.FindSources(paths)
	return sources
}
