package rc

// A stream is data that holds more of its own type behind a Lazy, as `data S = S Int (Lazy S)` does.
// While anything refers to one element, all the later ones that have been computed stay too. So holding
// a stream for longer than is needed, as a borrowed argument or a constant would, can cost any amount
// of memory. This file finds, from types alone, the values that may hold one.
//
// The action `step >> loop` is a stream too: its delayed argument remembers the action for the next round.

import (
	"maps"

	"scotch/core"
	"scotch/types/known"
)

// StreamHolders returns the types of a FirstOrder program that can reach a lazy value or shared thunk whose result holds another like it.
func StreamHolders(p *core.Program) map[*core.Type]bool {
	holders := findHolders(p)
	found := typeSet{}
	for thunk := range holders {
		if !known.Thunk.Is(thunk.Con) || found[thunk] {
			continue
		}
		// Closures do not count here: a function type has the parts of every closure of that type in the program.
		inData := typeSet{}
		holders.collect(inData, thunk, isData)
		if result := thunk.Args[0]; inData[result] {
			holders.collect(found, thunk, isAnyType)
		}
	}
	for thunk := range sharedThunks(p) {
		inAny := typeSet{}
		holders.collect(inAny, thunk, isAnyType)
		if inAny[thunk.After(1)] {
			maps.Copy(found, inAny)
		}
	}
	return found
}

// sharedThunks returns the types of the shared thunks that the program may make any number of. Those that
// only constants make, as in a grammar, are too few for a long chain.
func sharedThunks(p *core.Program) typeSet {
	thunks := typeSet{}
	for _, f := range p.Funcs {
		for _, callee := range f.Callees() {
			if callee.Role == core.Share && !f.IsConstant {
				thunks[callee.Result] = true
			}
		}
	}
	return thunks
}

type typeSet = map[*core.Type]bool

// A holderGraph leads from a type to those of the program's values that have it as a direct part.
type holderGraph map[*core.Type][]*core.Type

func findHolders(p *core.Program) holderGraph {
	holders, seen := holderGraph{}, typeSet{}
	for _, f := range p.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			if step.Result == nil || seen[step.Result.Type] {
				return
			}
			whole := step.Result.Type
			seen[whole] = true
			for _, part := range p.Types.Parts(whole) {
				holders[part] = append(holders[part], whole)
			}
		})
	}
	return holders
}

// collect adds to set t and all that hold it at any depth, going only through the types that follows accepts.
func (g holderGraph) collect(set typeSet, t *core.Type, follows func(*core.Type) bool) {
	if set[t] || !follows(t) {
		return
	}
	set[t] = true
	for _, holder := range g[t] {
		g.collect(set, holder, follows)
	}
}

func isData(t *core.Type) bool  { return !t.IsFunc() }
func isAnyType(*core.Type) bool { return true }
