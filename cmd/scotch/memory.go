package main

import (
	"math"
	"runtime"
	"runtime/debug"

	"scotch/cmd/scotch/internal/heap"
)

// compilingPercent is the GOGC of a command that compiles. Each collection marks the whole program, and beyond
// this the faults on fresh pages cost more than fewer collections save.
const compilingPercent = 250

// tuneMemory allows the deepest stack that Go does, and keeps the garbage collector off until the heap is
// large. Nearly all that the front end allocates stays in use, so the early collections would free nothing.
// A command that compiles also collects less often from then on.
func tuneMemory(compiles bool) {
	debug.SetMaxStack(math.MaxInt)
	if !heap.MayTune() {
		return
	}
	const firstCollectionBytes = 4 << 20      // at a GOGC of 100, and in proportion at any other
	const firstGoal = heap.UsualBytes * 4 / 5 // the heap goes on growing during a collection
	percent := debug.SetGCPercent(100 * firstGoal / firstCollectionBytes)
	if compiles {
		percent = compilingPercent
	}
	afterNextCollection(func() { debug.SetGCPercent(percent) })
}

// afterNextCollection attaches work to an object that is garbage from the start.
func afterNextCollection(work func()) {
	const size = 64 // Go batches tiny objects, and may never clean one up
	runtime.AddCleanup(new([size]byte), func(struct{}) { work() }, struct{}{})
}
