package core

import (
	"fmt"
	"strings"

	"scotch/internal/graph"
)

// Cycles groups the functions of a program that can reach each other by some kind of call.
type Cycles map[*Func]*graph.Component[*Func]

// FindTailCycles groups the functions of a FirstOrder program by tail calls. Only a tail call within
// a group can repeat without bound, so only it must reuse its frame.
func FindTailCycles(p *Program) Cycles {
	callees := Tabulate(p, (*Func).TailCallees)
	return GroupBy(p, func(f *Func) []*Func { return callees[f] })
}

// GroupBy groups the functions of p by cycles of the given edges.
func GroupBy(p *Program, edges func(*Func) []*Func) Cycles {
	cycles := make(Cycles, len(p.Funcs))
	components := graph.Components(p.Funcs, edges)
	for i := range components {
		for _, f := range components[i].Nodes {
			cycles[f] = &components[i]
		}
	}
	return cycles
}

// Together reports whether two functions are in the same group.
func (c Cycles) Together(f, g *Func) bool { return c[f] == c[g] }

// Mutual reports whether f shares its group with another function.
func (c Cycles) Mutual(f *Func) bool { return len(c[f].Nodes) > 1 }

// TailCallees lists the functions that f calls in tail position.
func (f *Func) TailCallees() (callees []*Func) {
	f.Body.Walk(func(b *Block) {
		if _, callee := b.TailCall(); callee != nil {
			callees = append(callees, callee)
		}
	})
	return callees
}

// CycleMessage is the failure of a constant that is needed while it is being computed. Its place is At.
func (f *Func) CycleMessage() string {
	qualifier := strings.LastIndex(strings.TrimRight(f.Name, "."), ".") // an operator's name may end in dots
	name := f.Name[qualifier+1:]
	return fmt.Sprintf("the value of `%s` depends on itself", name)
}
