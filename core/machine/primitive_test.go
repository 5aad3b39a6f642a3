package machine

import (
	"slices"
	"testing"

	"scotch/core"
	"scotch/types"
)

// The machine has arrays of its own, on which a primitive of the reference interpreter would panic.
func TestEveryPrimitiveOnArraysIsReplaced(t *testing.T) {
	isArray := func(t types.Type) bool { return types.Head(t) == types.Array }
	for _, prim := range core.Prims() {
		onArrays := isArray(prim.Result) || slices.ContainsFunc(prim.Params, isArray)
		if prim.Threads || prim == core.PrimScratchRead || prim == core.PrimScratchWrite {
			continue // here these only pass an array on, or are never reached
		}
		if replaced := arrays[prim] != nil; replaced != onArrays {
			t.Errorf("%s: works on arrays: %t, but is in the table `arrays`: %t", prim.Name, onArrays, replaced)
		}
	}
}
