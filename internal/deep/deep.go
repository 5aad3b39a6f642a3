// Package deep lets a pass recurse as far as its input nests. Go ends the whole process if one goroutine's
// stack passes about a gigabyte, so a recursion goes on in a new goroutine every so many levels.
package deep

import (
	"fmt"
	"runtime/debug"

	"scotch/internal/stack"
)

// levelsPerStack leaves each level about 100 kB of stack.
const levelsPerStack = 10_000

// A Recursion counts the levels of one recursion. The zero value is at the top.
type Recursion struct{ depth int }

// Descend runs work one level down, and returns or panics when it does.
func (r *Recursion) Descend(work func()) {
	hasRoom := r.Enter()
	if hasRoom {
		work()
	} else {
		wait := Start(work)
		wait()
	}
	r.Leave()
}

// Enter and Leave are the two ends of Descend, for a recursion that cannot afford a closure at each level.
// If there is no room, the work must go through Start.
func (r *Recursion) Enter() (hasRoom bool) {
	r.depth++
	return r.depth%levelsPerStack != 0
}

// Leave undoes Enter.
func (r *Recursion) Leave() { r.depth-- }

// A carriedPanic keeps the stack on which a panic began.
type carriedPanic struct {
	cause any
	stack []byte
}

func (p carriedPanic) String() string { return fmt.Sprint(p.cause) }

// Origin returns the stack on which a recovered panic began. Call it from the deferred function.
func Origin(cause any) []byte {
	if carried, ok := cause.(carriedPanic); ok {
		return carried.stack
	}
	return debug.Stack()
}

// Start runs work in a new goroutine. A panic in it goes on in the caller of wait.
func Start(work func()) (wait func()) {
	done := make(chan *carriedPanic)
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				done <- &carriedPanic{cause, Origin(cause)}
			}
		}()
		stack.Reserve()
		work()
	}()
	return func() {
		if carried := <-done; carried != nil {
			panic(*carried)
		}
	}
}
