package llvmgen

// Keeping clang's time in proportion to the program. LLVM's optimiser is far from linear in the size of
// a function, and it inlines a function that is called once however large that is. So a function that
// would grow too large is marked `noinline`, and a great deal of code that runs only once `optnone`.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/partition"
)

// The limits, in Core steps.
const (
	// maxInlinedSize bounds a function, with all that would be inlined into it, that may itself be inlined.
	maxInlinedSize = 400
	// loopSize is what a loop adds to that.
	loopSize = 40
	// maxRunOnceSize bounds the code that runs at most once and is optimised all the same, for the sake
	// of the loops that it calls. More than that is a long script or a table.
	maxRunOnceSize = 4000
)

// optimiserLimits returns the attributes for each function that LLVM must go easy on, and what it will then inline.
func optimiserLimits(p *core.Program, sizes partition.Sizes, cycles core.Cycles) (map[*core.Func][]ir.Attribute, partition.Inlining) {
	attributes := map[*core.Func][]ir.Attribute{}
	large, inlining := tooLargeToInline(p, sizes, cycles)
	for _, f := range large {
		attributes[f] = []ir.Attribute{ir.NoInline}
	}
	once, size := runOnce(p, sizes)
	if size > maxRunOnceSize {
		for _, f := range once {
			attributes[f] = []ir.Attribute{ir.NoOptimise}
			delete(inlining, f)
		}
	}
	return attributes, inlining
}

// tooLargeToInline predicts the size of each function after LLVM has inlined, callees first, and lists
// those that pass maxInlinedSize.
func tooLargeToInline(p *core.Program, sizes partition.Sizes, cycles core.Cycles) (large []*core.Func, addedToCaller partition.Inlining) {
	outsideCalls := map[*core.Func]int{}
	for _, f := range p.Funcs {
		for _, callee := range f.Callees() {
			if callee != f {
				outsideCalls[callee]++
			}
		}
	}
	addedToCaller = partition.Inlining{}
	for _, component := range p.Components() {
		for _, f := range component.Nodes {
			size := sizes[f]
			if cycles[f].Cyclic {
				size += loopSize
			}
			for _, callee := range f.Callees() {
				size += addedToCaller[callee]
			}
			if size > maxInlinedSize {
				large = append(large, f)
			} else if outsideCalls[f] == 1 {
				addedToCaller[f] = size
			}
		}
	}
	return large, addedToCaller
}

// runOnce lists functions that no run of the program enters twice, and gives their size. They are the
// entry, the constants, and whatever has its only call in one of them.
func runOnce(p *core.Program, sizes partition.Sizes) (once []*core.Func, size int) {
	calls := map[*core.Func]int{}
	for _, f := range p.Funcs {
		if f == p.Entry || f.IsConstant {
			once = append(once, f)
		}
		for _, callee := range f.Callees() {
			calls[callee]++
		}
	}
	for i := 0; i < len(once); i++ { // the list is its own worklist
		size += sizes[once[i]]
		for _, callee := range once[i].Callees() {
			if calls[callee] == 1 && !callee.IsConstant {
				once = append(once, callee)
			}
		}
	}
	return once, size
}
