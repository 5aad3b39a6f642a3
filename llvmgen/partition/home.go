package partition

// Where a function belongs. One that the user wrote belongs to its file. But the library's functions, and any that
// the passes have made several copies of, change with the code that uses them. Those belong to their callers, as
// far as the callers agree:
//
//	function            called from         home
//	cart.total          anywhere            cart.scotch, cart.total, cart.total
//	foldl for `+`       cart.total          cart.scotch, cart.total, foldl
//	sortBy for Item     two in cart         cart.scotch, sortBy,     sortBy
//	insert for String   cart and stock      map.scotch,  insert,     insert

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
	"scotch/internal/parallel"
	"scotch/llvmgen/layout"
)

// A home has a fingerprint for each of the levels. No two clusters have the same.
type home [levels]core.Fingerprint

// The levels of a home.
const (
	fileLevel  = iota
	ownerLevel // the function that it serves
	ownLevel
	levels
)

// fingerprint sums up the whole home.
func (h home) fingerprint() core.Fingerprint { return h[fileLevel].And(h[ownerLevel]).And(h[ownLevel]) }

// findHomes sets the home of each cluster.
func (g *callGraph) findHomes(clusters []*cluster, layouts *layout.Table) {
	fingerprints := core.Fingerprinter{}
	callers := map[*cluster][]*cluster{}
	outlines := make([]core.Fingerprint, len(clusters))
	parallel.Each(len(clusters), func(i int) {
		if isInLibrary(clusters[i].root) {
			outlines[i] = outlineOf(clusters[i].root, layouts)
		}
	})
	for i, c := range clusters {
		own := outlines[i]
		if !isInLibrary(c.root) {
			own = fingerprints.OfFunc(c.root)
		}
		c.home = home{core.Fingerprint(0).With(c.root.Origin().At.Path), own, own}
		for _, callee := range c.callees {
			callers[callee] = append(callers[callee], c)
		}
	}

	follows := g.followers()
	followed := func(c *cluster) []*cluster {
		if follows(c.root) {
			return callers[c]
		}
		return nil
	}
	for _, component := range graph.Components(clusters, followed) { // callers first
		inherit(component.Nodes, followed)
	}

	taken := map[home]core.Fingerprint{} // how many clusters have had each
	for _, c := range clusters {
		shared := c.home
		c.home[ownLevel] = shared[ownLevel].And(taken[shared])
		taken[shared]++
	}
}

func isInLibrary(f *core.Func) bool { return f.At != nil && f.At.Library }

// outlineOf tells apart the copies of a library function by their code, which nobody edits. Their types would not
// do: many have the same, and one that stands for several merged copies has the type of just one of them.
func outlineOf(f *core.Func, layouts *layout.Table) core.Fingerprint {
	sum := core.Fingerprint(0).With(f.Name)
	f.EachBinder(func(v *core.Var) {
		for _, slot := range layouts.Of(v.Type).Slots {
			sum = sum.And(core.Fingerprint(slot))
		}
	})
	f.Body.EachStep(func(step *core.Step) {
		if prim, ok := step.Op.(*core.Prim); ok {
			sum = sum.With(prim.Name)
		} else if target := step.Target(); target != nil {
			sum = sum.With(target.Name)
		}
	})
	return sum
}

// inherit gives the members of a cycle as much of a home as all its callers from outside have in common.
func inherit(cycle []*cluster, callers func(*cluster) []*cluster) {
	inside := map[*cluster]bool{}
	for _, c := range cycle {
		inside[c] = true
	}
	var homes []home
	for _, c := range cycle {
		for _, caller := range callers(c) {
			if !inside[caller] {
				homes = append(homes, caller.home)
			}
		}
	}
	for level := range ownLevel {
		differs := func(h home) bool { return h[level] != homes[0][level] }
		if len(homes) == 0 || slices.ContainsFunc(homes, differs) {
			return
		}
		for _, c := range cycle {
			c.home[level] = homes[0][level]
		}
	}
}

// followers returns a test for the functions that belong to their callers.
func (g *callGraph) followers() func(*core.Func) bool {
	copies := map[core.Origin]int{}
	for _, f := range g.funcs {
		copies[f.Origin()]++
	}
	return func(f *core.Func) bool { return f.At == nil || isInLibrary(f) || copies[f.Origin()] > 1 }
}
