package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
)

// firstCollectionBytes is more than most runs ever allocate.
const firstCollectionBytes = 256 << 20

// tuneMemory allows the deepest stack that Go does, and keeps the garbage collector off until the heap is
// large. Nearly all that the front end allocates stays in use, so the early collections would free nothing.
func tuneMemory(onlyChecks bool) {
	debug.SetMaxStack(math.MaxInt)
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || isScarce(syscall.RLIMIT_AS) || isScarce(syscall.RLIMIT_DATA) {
		return
	}
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(firstCollectionBytes)
	if onlyChecks {
		preferHugePages() // before the cleanup is set, since it collects
	}
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}

// isScarce reports whether a limit on memory leaves little to spare, given what Go itself reserves.
func isScarce(resource int) bool {
	const plenty = 4 << 30
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) == nil && limit.Cur < plenty
}
