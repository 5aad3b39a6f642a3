package llvmgen

// LLVM inlines a function that is called only once, and the line table then says nothing of that call.
// But such a call is in progress whenever the function runs, so it can be added to the function's places
// at compile time, as if it had been inlined already. Its own frame is then left out of a trace.

import (
	"slices"

	"scotch/core"
)

// contexts has each function whose every run comes from one call, with the place of that call, which may
// be nil. The place includes the context of the caller.
type contexts map[*core.Func]*core.Place

// A callSite is a step and the function that it is in.
type callSite struct {
	caller *core.Func
	step   *core.Step
}

func findContexts(p *core.Program) contexts {
	calls := map[*core.Func][]callSite{} // but for the jumps of a function to its own start
	for _, f := range p.Funcs {
		f.Body.Walk(func(b *core.Block) {
			tail, tailCallee := b.TailCall()
			for i := range b.Steps {
				step := &b.Steps[i]
				call, isCall := step.Op.(core.Call)
				if isJump := step == tail && tailCallee == f; isCall && !isJump {
					calls[call.Func] = append(calls[call.Func], callSite{f, step})
				}
			}
		})
	}
	found := contexts{}
	for _, component := range slices.Backward(p.Components()) { // callers first
		f := component.Nodes[0]
		if len(component.Nodes) == 1 && len(calls[f]) == 1 {
			only := calls[f][0]
			found[f] = only.step.At.InlinedInto(found[only.caller])
		}
	}
	return found
}
