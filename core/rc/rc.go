// Package rc makes memory management explicit, after Perceus (Reinking, Xie, de Moura and Leijen,
// 2021) and "Counting Immutable Beans" (Ullrich and de Moura, 2019). It has these passes over a
// FirstOrder program, and a verifier for what they leave:
//
//	InferBorrowing  decides which parameters the caller keeps ownership of
//	Count           inserts Dup, Drop and Release
//	Reuse           lets new cells take the memory of dead ones
//	ProveUnshared   finds the updates of arrays that need not test a count
//
// A variable is owned where it holds a reference, which must be given up exactly once: to a step that
// consumes it, or to a Drop or a Release. It is borrowed where something else keeps its value alive.
// ownership.go says which of the two each step needs and gives.
package rc

import "scotch/core"

// Layouts is what counting needs to know about how values are stored.
type Layouts interface {
	// Counted reports whether a value of the type may refer to a cell.
	Counted(*core.Type) bool
	// Boxed reports whether a value of the type is a reference to its fields, rather than the fields themselves.
	Boxed(*core.Type) bool
	// CellWords is the size of the cell for that variant, or 0 if it has none of its own.
	CellWords(t *core.Type, variant int) int
}
