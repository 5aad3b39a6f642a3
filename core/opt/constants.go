package opt

// A constant keeps its value for the rest of the run. If just one step reads it, and that step runs at
// most once, nothing is gained by that, and the constant may be demoted to a function:
//
//	const table                         fun table()
//	  ...                                 ...
//	fun entry()                 =>      fun entry()
//	  t = constant table                  t = call table()
//
// Its value is then freed after its last use, and its body can be inlined like any other.

import "scotch/core"

// DemoteEntryConstants demotes the constants that only the entry reads, starting with `main`. Inlining
// those brings further reads into the entry, so it is worth running before each Simplify.
func DemoteEntryConstants(p *core.Program) {
	demoteConstants(p, []*core.Func{p.Entry}, func(*core.Func) bool { return true })
}

// DemoteStreamConstants demotes the constants that may hold a stream, and that only the entry or one
// other constant reads. Each would keep every element that the program ever computes. It reports whether there were any.
func DemoteStreamConstants(p *core.Program, holdsStream map[*core.Type]bool) bool {
	var readers []*core.Func
	for _, f := range p.Funcs {
		if f.IsConstant || f == p.Entry {
			readers = append(readers, f)
		}
	}
	return demoteConstants(p, readers, func(constant *core.Func) bool { return holdsStream[constant.Result] })
}

// demoteConstants demotes each wanted constant whose only read is in one of the readers. Those must run
// at most once. Core has no loops but calls, so each of their steps does too.
func demoteConstants(p *core.Program, readers []*core.Func, wanted func(constant *core.Func) bool) (demoted bool) {
	candidates := map[*core.Func]*core.Step{} // each with a step that reads it
	for _, reader := range readers {
		reader.Body.EachStep(func(step *core.Step) {
			if read, ok := step.Op.(core.Constant); ok && wanted(read.Func) {
				candidates[read.Func] = step
			}
		})
	}
	if len(candidates) == 0 {
		return false
	}
	reads := map[*core.Func]int{}
	for _, f := range p.Funcs {
		for _, callee := range f.Callees() {
			if callee.IsConstant {
				reads[callee]++
			}
		}
	}
	for constant, read := range candidates {
		if reads[constant] == 1 {
			constant.IsConstant = false
			read.Op = core.Call{Func: constant}
			demoted = true
		}
	}
	return demoted
}
