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
	// maxRunOnceSize bounds the code that runs at most once and is optimised all the same, for the sake
	// of the loops that it calls. More than that is a long script or a table.
	maxRunOnceSize = 4000
)

// restraints returns the attributes for each function that LLVM must go easy on.
func restraints(p *core.Program, cycles core.Cycles) map[*core.Func][]ir.Attribute {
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
			size := f.Body.Size()
			if cycles[f].Cyclic {
				size += loopSize
			}
			for _, callee := range callees[f] {
				size += inlinedSize[callee]
			}
			if size > maxInlinedSize {
				attributes[f] = []ir.Attribute{ir.NoInline}
			} else if callers[f] == 1 {
				inlinedSize[f] = size
			}
		}
	}
	if once, size := runOnce(p, callees); size > maxRunOnceSize {
		for _, f := range once {
			attributes[f] = []ir.Attribute{ir.NoOptimise}
		}
	}
	return attributes
}

// runOnce lists functions that no run of the program enters twice, and gives their size.
func runOnce(p *core.Program, callees map[*core.Func][]*core.Func) (once []*core.Func, size int) {
	sites := map[*core.Func]int{}
	for _, f := range p.Funcs {
		if f == p.Entry || f.IsConstant {
			once = append(once, f)
		}
		for _, callee := range callees[f] {
			sites[callee]++
		}
	}
	for i := 0; i < len(once); i++ {
		size += once[i].Body.Size()
		for _, callee := range callees[once[i]] {
			if sites[callee] == 1 && !callee.IsConstant {
				once = append(once, callee)
			}
		}
	}
	return once, size
}
