package testsuite

import "testing"

// A frame or a tree for each of five million rounds would not fit in 100 MB.
func TestTailCallsOnBorrowedTrees(t *testing.T) {
	buildProbe(t, "walked_trees", "-O2").script(`ulimit -v 100000; ./probe`).succeeds("42\n")
}
