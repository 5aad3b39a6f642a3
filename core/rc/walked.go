package rc

// A cycle of functions walks a tree if it recurses on the parts of one and gives back none, as an interpreter
// or a type checker does. Such a tree is nearly always shared, so owning it would gain no reuse, and cost
// a change of counts at every node. Lists are left out: their cells are often reused for a result.

import (
	"scotch/core"
	"scotch/types"
)

// findWalked returns the parameters that are trees which their functions walk.
func (b *borrowing) findWalked(p *core.Program) map[*core.Var]bool {
	walked := map[*core.Var]bool{}
	for _, component := range p.Components() {
		if !component.Cyclic {
			continue
		}
		trees := b.recursedOn(component.Nodes)
		for t := range trees {
			trees[t] = !b.produces(component.Nodes, t)
		}
		for _, f := range component.Nodes {
			for _, param := range f.Params {
				if trees[param.Type] {
					walked[param] = true
				}
			}
		}
	}
	return walked
}

// recursedOn returns the boxed types of which a cycle passes itself parts, other than in tail calls.
func (b *borrowing) recursedOn(cycle []*core.Func) typeSet {
	members := map[*core.Func]bool{}
	for _, f := range cycle {
		members[f] = true
	}
	found := typeSet{}
	for _, f := range cycle {
		f.Body.Walk(func(block *core.Block) {
			for i, step := range block.Steps {
				if !members[step.Target()] || &block.Steps[i] == block.TailStep() {
					continue
				}
				for _, arg := range step.Args {
					t := arg.AtomType()
					if from, _ := b.sources[f].of(arg); from.inCell && b.layouts.Boxed(t) && t.Con != types.List {
						found[t] = true
					}
				}
			}
		})
	}
	return found
}

// produces reports whether a function of a cycle gives a value of type t, as its result or through a hole.
func (b *borrowing) produces(cycle []*core.Func, t *core.Type) bool {
	isTree := func(other *core.Type) bool { return family(other) == family(t) }
	for _, f := range cycle {
		if b.holds(f.Result, isTree) {
			return true
		}
		for _, param := range f.Params {
			if param.Type.Con == core.HoleCon && b.holds(param.Type.Content(), isTree) {
				return true
			}
		}
	}
	return false
}
