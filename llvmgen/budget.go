package llvmgen

import (
	"scotch/core"
	"scotch/internal/graph"
	"scotch/llvmgen/ir"
)

// LLVM's optimiser is far from linear in the size of a function, and it inlines a function that is
// called once however large that is. These limits, in Core steps, keep build time in proportion.
const (
	// maxInlinedSize bounds a function, with all that would be inlined into it, that may itself be inlined.
	maxInlinedSize = 400
	loopSize       = 40 // what a loop adds to that
	// maxOptimisedSize is only reached by a table, or a script that runs once.
	maxOptimisedSize = 8000
)

// restraints returns the attributes for each function that LLVM must go easy on.
func restraints(p *core.Program, cycles core.TailCycles) map[*core.Func][]ir.Attribute {
	callees, callers := map[*core.Func][]*core.Func{}, map[*core.Func]int{}
	for _, f := range p.Funcs {
		callees[f] = f.Targets()
		for _, callee := range callees[f] {
			if callee != f {
				callers[callee]++
			}
		}
	}
	attributes, inlinedSize := map[*core.Func][]ir.Attribute{}, map[*core.Func]int{}
	for _, component := range graph.Components(p.Funcs, func(f *core.Func) []*core.Func { return callees[f] }) {
		for _, f := range component.Nodes {
			own := f.Body.Size()
			size := own
			if cycles[f].Cyclic {
				size += loopSize
			}
			for _, callee := range callees[f] {
				size += inlinedSize[callee]
			}
			switch {
			case own > maxOptimisedSize:
				attributes[f] = []ir.Attribute{ir.NoOptimise}
			case size > maxInlinedSize:
				attributes[f] = []ir.Attribute{ir.NoInline}
			case callers[f] == 1:
				inlinedSize[f] = size
			}
		}
	}
	return attributes
}
