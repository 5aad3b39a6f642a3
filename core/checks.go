package core

import "strings"

// Checks is a set of the tests that a step makes at run time. A late pass that shows one to be needless
// adds it to the step's Proved, and the code generator leaves it out. A proof holds only where the step
// stands, so no pass that moves steps may follow.
type Checks uint8

const (
	// OverflowCheck is that a sum, a difference or a product fits in an Int.
	OverflowCheck Checks = 1 << iota
	// IndexCheck is that an index is inside its array.
	IndexCheck
	// SharingCheck is that nothing else holds an array that is about to change.
	SharingCheck
	// EvaluatedCheck is that a constant has been computed.
	EvaluatedCheck
)

// checkNames is in the order of the bits.
var checkNames = []string{"fits", "inside", "unshared", "evaluated"}

// Has reports whether the set holds any of those checks.
func (c Checks) Has(those Checks) bool { return c&those != 0 }

// RulesOutFailure reports whether a step with these checks proved can no longer fail.
func (c Checks) RulesOutFailure() bool { return c.Has(OverflowCheck | IndexCheck) }

func (c Checks) String() string {
	var names []string
	for i, name := range checkNames {
		if c.Has(1 << i) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// ChecksSharing reports whether p changes an array, its last operand, and first copies it if it is shared.
func (p *Prim) ChecksSharing() bool {
	return p == PrimArraySet || p == PrimArrayTake || p == PrimArrayPush || p == PrimArrayUnshare
}
