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

// compilingPercent is the GOGC of a command that compiles. Each collection marks the whole program, and beyond
// this the faults on fresh pages cost more than fewer collections save.
const compilingPercent = 200

// tuneMemory allows the deepest stack that Go does, and keeps the garbage collector off until the heap is
// large. Nearly all that the front end allocates stays in use, so the early collections would free nothing.
// A command that compiles also gets huge pages, and collects less often from then on.
func tuneMemory(compiles bool) {
	debug.SetMaxStack(math.MaxInt)
	userHasTuned := os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != ""
	if userHasTuned || isScarce(syscall.RLIMIT_AS) || isScarce(syscall.RLIMIT_DATA) {
		return
	}
	percent := debug.SetGCPercent(-1)
	if compiles {
		percent = compilingPercent
		preferHugePages() // before the limit is set, since it takes that much for a moment
	}
	usualLimit := debug.SetMemoryLimit(firstCollectionBytes)
	afterNextCollection(func() {
		debug.SetGCPercent(percent)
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
