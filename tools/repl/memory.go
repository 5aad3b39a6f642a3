package repl

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/metrics"
	"strings"
	"syscall"
	"time"
)

var errOutOfMemory = errors.New("out of memory")

// watchMemory interrupts a program that takes half of the machine's memory, before the system ends the session.
func (r *runner) watchMemory(done <-chan struct{}) {
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return
	}
	available := min(system.Totalram*uint64(system.Unit), groupLimit(os.DirFS("/")))
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	tooMuch := func() bool {
		metrics.Read(sample)
		return sample[0].Value.Uint64() > available/2
	}
	for {
		select {
		case <-done:
			return
		case <-time.After(100 * time.Millisecond):
			if tooMuch() {
				r.interrupt(errOutOfMemory)
			}
		}
	}
}

// groupLimit gives the lowest limit on memory of this process's control group and those above it.
func groupLimit(system fs.FS) uint64 {
	lowest := uint64(math.MaxUint64)
	memberships, _ := fs.ReadFile(system, "proc/self/cgroup") // without it, no limit is known
	for line := range strings.Lines(string(memberships)) {
		_, membership, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(membership, ":")
		name, limitsMemory := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controller]
		for folder := path.Join("sys/fs/cgroup", controller, group); limitsMemory && strings.HasPrefix(folder, "sys/fs/cgroup"); folder = path.Dir(folder) {
			text, _ := fs.ReadFile(system, path.Join(folder, name))
			limit := lowest
			_, _ = fmt.Sscan(string(text), &limit) // or else it says "max"
			lowest = min(lowest, limit)
		}
	}
	return lowest
}
