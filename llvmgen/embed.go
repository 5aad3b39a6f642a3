package llvmgen

// A function that is called from one place is written there, with its returns as jumps. LLVM would inline it
// anyway, but only after optimising it by itself, and would then optimise it again with each caller in the
// chain. The simplifier cannot do this for a loop, since Core has no loops but calls.
//
//	                                                     br %round
//	fun sum(xs, n)                             round:    %xs, %n = phi ...
//	  ... return call sum(rest, n + x)                   ... br %round
//	  ... return n                        =>             ... br %after
//	total = call sum(list, 0)                  after:    %total = phi ...

import (
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/partition"
)

// findEmbedded picks the functions that LLVM would inline into their one caller, and whose places already name it.
// It leaves out the innermost loops, which are small, and come out better for being optimised by themselves first.
func (whole *program) findEmbedded(p *core.Program, inlining partition.Inlining) map[*core.Func]bool {
	callsOthers := func(f *core.Func) bool {
		return slices.ContainsFunc(f.Callees(), func(callee *core.Func) bool { return callee != f })
	}
	embedded := map[*core.Func]bool{}
	for _, caller := range p.Funcs {
		if slices.Contains(whole.attributes[caller], ir.NoOptimise) {
			continue
		}
		for _, callee := range caller.Callees() {
			_, knowsCaller := whole.contexts[callee]
			isInlined := callee != caller && inlining[callee] > 0 && whole.linkageOf(callee) == ir.Private
			if isInlined && knowsCaller && callsOthers(callee) {
				embedded[callee] = true
			}
		}
	}
	return embedded
}

// embed emits the body of f in place of a call, and returns the slots of its result.
func (e *emitter) embed(f *core.Func, args []ir.Value) []ir.Value {
	inner := e.emitterFor(e.Function)
	inner.at = e.at
	inner.after = e.NewBlock(e.slotTypes(f.Result)...)
	inner.begin(f)
	inner.body(args)
	return e.Enter(inner.after)
}
