package opt

// In the last round, code that may run many times takes in larger functions than usual, if they call nothing
// on their way to a result. That shows their checks to the loop around them, and their constructors to the
// case that follows.
//
//	fun sum(grid, i, total)                     fun sum(grid, i, total)
//	  ...                                         ...
//	  x = call around(grid, i)          =>        a = #array.get(i - 1, grid)
//	  return call sum(grid, i + 1, x)             b = #array.get(i + 1, grid)
//	                                              return call sum(grid, i + 1, a + b)
//
// It waits until then because the earlier rounds copy functions, and would copy all this with them.

import (
	"slices"

	"scotch/core"
)

// repeatedFuncs returns the functions that are in a cycle, or that one may call.
func repeatedFuncs(p *core.Program) map[*core.Func]bool {
	repeated := map[*core.Func]bool{}
	for _, component := range slices.Backward(p.Components()) { // callers first
		for _, f := range component.Nodes {
			repeated[f] = !f.IsConstant && (repeated[f] || component.Cyclic)
			for _, target := range f.Callees() {
				repeated[target] = repeated[target] || repeated[f]
			}
		}
	}
	return repeated
}

// isSmallLeaf accepts a function within the limit that calls others only where it is about to fail.
func (o *Optimiser) isSmallLeaf(f *core.Func) bool {
	if f.IsConstant || o.summary(f).size > o.limits.Inline.Leaf {
		return false
	}
	calls := false
	eachUnfailingStep(f, func(step *core.Step) { calls = calls || is[core.Call](*step) })
	return !calls
}
