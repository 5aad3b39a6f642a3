package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
)

// firstCollectionBytes is more than most runs ever allocate.
const firstCollectionBytes = 256 << 20

// postponeCollection keeps the garbage collector off until the heap is large. Nearly all that the
// front end allocates stays in use, so the early collections would cost time and free nothing.
func postponeCollection() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(firstCollectionBytes)
	if slices.Contains(os.Args, "check") {
		preferHugePages() // before the cleanup is set, since it collects
	}
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
