package repl

import (
	"errors"
	"fmt"
	"os"
	"runtime/metrics"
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
	available := system.Totalram * uint64(system.Unit)
	if text, err := os.ReadFile("/sys/fs/cgroup/memory.max"); err == nil {
		limit := available
		_, _ = fmt.Sscan(string(text), &limit) // or else it says "max"
		available = min(available, limit)
	}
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
