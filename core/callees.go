package core

// The call graph. A walk over a whole program misses the processor's cache at nearly every block, and most passes
// begin by asking who calls whom. So from the stage Lifted on, each function keeps the answer between passes.
// A pass that changes calls ends with Prune, or if it changes few functions, with UpdateCallees on each of
// those and then DropUnreached. The verifier holds it to that.

import (
	"slices"

	"scotch/internal/graph"
)

// Targets lists the Target of each step in f that has one, as f is now.
func (f *Func) Targets() []*Func { return f.appendTargets(nil) }

func (f *Func) appendTargets(targets []*Func) []*Func {
	f.Body.EachStep(func(step *Step) {
		if target := step.Target(); target != nil {
			targets = append(targets, target)
		}
	})
	return targets
}

// Callees is Targets as of the last update. The list must not be changed.
func (f *Func) Callees() []*Func {
	if f.callees == nil {
		return f.Targets()
	}
	return f.callees
}

// UpdateCallees must follow a change to the targets of f or to their order, before the end of the pass.
func (f *Func) UpdateCallees() {
	targets := f.appendTargets(make([]*Func, 0, 64)) // on the stack
	if f.callees == nil || !slices.Equal(targets, f.callees) {
		f.callees = append([]*Func{}, targets...)
	}
}

// DropUnreached sets Funcs to those that a Lifted program can reach, starting with its Roots. A new one needs no update.
func (p *Program) DropUnreached() {
	reached := make([]*Func, 0, len(p.Funcs))
	reach := func(funcs []*Func) {
		for _, f := range funcs {
			if !f.isReached {
				f.isReached = true
				reached = append(reached, f)
			}
		}
	}
	reach(p.Roots())
	for i := 0; i < len(reached); i++ { // the list is its own queue
		if reached[i].callees == nil {
			reached[i].UpdateCallees()
		}
		reach(reached[i].callees)
	}
	for _, f := range reached {
		f.isReached = false
	}
	p.Funcs = reached
}

// Prune is DropUnreached for a program in which any function may have changed.
func (p *Program) Prune() {
	p.InParallel((*Func).UpdateCallees)
	p.DropUnreached()
}

// Components lists the cycles of Callees, each after those that it leads to.
func (p *Program) Components() []graph.Component[*Func] {
	return graph.Components(p.Funcs, (*Func).Callees)
}
