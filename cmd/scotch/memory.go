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
// Huge pages are only for a command that does no more than check.
func tuneMemory(onlyChecks bool) {
	debug.SetMaxStack(math.MaxInt)
	userHasTuned := os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != ""
	if userHasTuned || isScarce(syscall.RLIMIT_AS) || isScarce(syscall.RLIMIT_DATA) {
		return
	}
	usualPercent := debug.SetGCPercent(-1)
	usualLimit := debug.SetMemoryLimit(firstCollectionBytes)
	if onlyChecks {
		preferHugePages() // before the cleanup is set, since it collects
	}
	afterNextCollection(func() {
		debug.SetGCPercent(usualPercent)
		debug.SetMemoryLimit(usualLimit)
	})
}

// afterNextCollection attaches work to an object that is garbage from the start.
func afterNextCollection(work func()) {
	const size = 64 // Go batches tiny objects, and may never clean one up
	runtime.AddCleanup(new([size]byte), func(struct{}) { work() }, struct{}{})
}

// isScarce reports whether a limit on memory leaves little to spare, given what Go itself reserves.
func isScarce(resource int) bool {
	const plenty = 4 << 30
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	return err == nil && limit.Cur < plenty
}
