// Package stack spares a short run the growth of its stacks. Each doubling looks every frame up in the executable's
// tables, and so touches pages that nothing else would.
//
// It imports nothing, so that it can be used before other packages are initialised.
package stack

// usualBytes makes Go take a stack of 16 KiB, which few declarations exceed.
const usualBytes = 12 << 10

// first is a variable so that the frame below cannot be optimised away.
var first int

// Reserve grows the stack of a goroutine that has just started, in one step.
//
//go:noinline
func Reserve() byte {
	var frame [usualBytes]byte
	return frame[first]
}
