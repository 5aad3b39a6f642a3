package rc

// A failure that is caught returns through every call between it and the function that catches. Each of
// those gives up what it holds on the way, as Swift's `throws` and Koka's exceptions do:
//
//	fun both(xs, ys)
//	  n = call sum(xs)            on failure drop ys
//	  m = call sum(ys)            on failure
//	  return #int.add(n, m, @2:9) on failure
//
// Only a function that can run below one that catches gets these edges. Anywhere else a failure ends the
// program at once, so a program that catches nothing has none.

import (
	"cmp"
	"maps"
	"slices"

	"scotch/core"
	"scotch/internal/graph"
	"scotch/internal/parallel"
)

// AddFailureEdges sets Cleanup on the steps of a Counted program that a caught failure may come from,
// and Unwinds on the functions that it may come out of.
func AddFailureEdges(p *core.Program, layouts Layouts) {
	if !p.Catches {
		return
	}
	guarded := findGuarded(p)
	markUnwinding(guarded)
	parallel.Each(len(guarded), func(i int) {
		f := guarded[i]
		lists := newCleanups(f)
		v := newVerifier(layouts)
		v.atFailure = func(step *core.Step, held ledger) { step.Cleanup = lists.of(held) }
		v.function(f)
	})
}

// findGuarded lists the functions that catch, and all that they may run.
func findGuarded(p *core.Program) []*core.Func {
	catchers := slices.DeleteFunc(slices.Clone(p.Funcs), func(f *core.Func) bool { return !f.Catches })
	return graph.Reachable(catchers, (*core.Func).Callees)
}

// markUnwinding finds the least set of functions that agrees with mayRaise.
func markUnwinding(guarded []*core.Func) {
	callers := map[*core.Func][]*core.Func{}
	var raising []*core.Func
	for _, f := range guarded {
		if f.Catches { // no failure comes out of it
			continue
		}
		f.Body.EachStep(func(step *core.Step) {
			if mayRaise(step) {
				raising = append(raising, f)
			}
			if callee := step.Target(); callee != nil {
				callers[callee] = append(callers[callee], f)
			}
		})
	}
	for _, f := range graph.Reachable(raising, func(f *core.Func) []*core.Func { return callers[f] }) {
		f.Unwinds = true
	}
}

// mayRaise reports whether a failure that can be caught may come out of a step.
func mayRaise(step *core.Step) bool {
	switch op := step.Op.(type) {
	case *core.Prim:
		return op.Fails.Has(^core.TooLarge)
	case core.Call:
		return op.Func.Unwinds
	case core.Constant:
		return true // it may be read while it is being computed
	}
	return false
}

// cleanups makes the lists of one function. Equal lists are the same one, and the references that were
// bound first come last, where they are most likely to be shared.
type cleanups struct {
	ranks    map[core.Atom]int // the order of binding; static data gets a rank when it is first used
	interned map[core.Cleanup]*core.Cleanup
	empty    *core.Cleanup
}

func newCleanups(f *core.Func) *cleanups {
	c := &cleanups{ranks: map[core.Atom]int{}, interned: map[core.Cleanup]*core.Cleanup{}, empty: &core.Cleanup{}}
	f.EachBinder(func(v *core.Var) { c.ranks[v] = len(c.ranks) })
	f.Body.EachOperand(func(atom *core.Atom) {
		if _, ranked := c.ranks[*atom]; !ranked {
			c.ranks[*atom] = len(c.ranks)
		}
	})
	return c
}

// of returns the list that gives up each reference in a ledger.
func (c *cleanups) of(held ledger) *core.Cleanup {
	byRank := func(a, b core.Atom) int { return cmp.Compare(c.ranks[a], c.ranks[b]) }
	list := c.empty
	for _, atom := range slices.SortedFunc(maps.Keys(held), byRank) {
		for range held[atom] {
			list = c.prepend(atom, list)
		}
	}
	return list
}

func (c *cleanups) prepend(atom core.Atom, rest *core.Cleanup) *core.Cleanup {
	node := core.Cleanup{Held: atom, Rest: rest}
	if c.interned[node] == nil {
		c.interned[node] = &node
	}
	return c.interned[node]
}
