// Package partition divides a Counted program into units, which LLVM compiles one by one. Its aim is that an
// edit leaves nearly every unit as it was, so that its object can come from the cache.
//
// Each function has a home: a list of fingerprints that starts with that of its source file (home.go). The
// units are the leaves of a binary trie of the homes, which is only as deep as it must be for each to fit:
//
//	        a, b, c, d (7,000 steps)
//	     0 /                       \ 1
//	a, c (2,500)               b, d (4,500)
//	                          0 /        \ 1
//	                      d (1,500)    b (3,000)
//
// So small modules share a unit and a large one is cut up. A leaf depends only on what is in it, whereas
// with units that are filled in turn, an edit would move every later boundary.
//
// LLVM can inline only within a unit. A function that it would inline for being called once goes with its
// caller, and a small one is copied into every unit that calls it (cluster.go). What is left crosses
// between units by symbols (export.go). rustc's codegen units make the same trade.
package partition

import (
	"math/bits"
	"slices"
	"sort"

	"scotch/core"
	"scotch/core/limits"
	"scotch/internal/graph"
	"scotch/llvmgen/layout"
)

// A Plan says what each unit defines, and by what symbols the others reach that.
type Plan struct {
	Units []*Unit

	// These have each thing that is used outside the unit that defines it. Any other is private to each unit that has it.
	Symbols       map[*core.Func]string
	StaticSymbols map[*core.Static]string
}

// A Unit is what becomes one object file.
type Unit struct {
	Number  int            // its index in the plan
	Size    int            // of its functions together
	Funcs   []*core.Func   // in an order that depends on nothing outside the unit
	Statics []*core.Static // the keys of StaticSymbols that it defines
	// FirstSite starts a range of sites that is its own, and is long enough for all its places.
	FirstSite int

	home  home // the least of its functions'
	sites int  // the length of that range
}

// Sizes has that of the body of each function.
type Sizes map[*core.Func]int

// Inlining has each function that LLVM is expected to inline because it is called once, with the size that it
// will add to its caller.
type Inlining map[*core.Func]int

// Split plans the units of p. One that is no larger than a unit stays whole.
func Split(p *core.Program, layouts *layout.Table, sizes Sizes, inlining Inlining, limit limits.Unit) *Plan {
	size := 0
	for _, f := range p.Funcs {
		size += sizes[f]
	}
	if size <= limit.Size {
		return &Plan{Units: []*Unit{{Size: size, Funcs: p.Funcs, FirstSite: 1}}}
	}

	g := newCallGraph(p, sizes)
	g.findCopied(inlining, limit.Copied)
	clusters := g.findClusters(inlining, limit.Size)
	g.findHomes(clusters, layouts)
	clusters = slices.DeleteFunc(clusters, func(c *cluster) bool { return g.isCopied(c.root) })
	slices.SortFunc(clusters, func(a, b *cluster) int { return slices.Compare(a.home[:], b.home[:]) })

	plan := &Plan{}
	for number, leaf := range leaves(clusters, limit.Size) {
		plan.Units = append(plan.Units, g.unitOf(number, leaf))
	}
	plan.exportFuncs(g)
	plan.exportStatics(layouts, sizes, limit.CopiedStatic)
	plan.allotSites()
	return plan
}

// leaves groups clusters that are sorted by their homes, which all differ.
func leaves(clusters []*cluster, limit int) [][]*cluster {
	size := 0
	for _, c := range clusters {
		size += c.size
	}
	if size <= limit || len(clusters) == 1 {
		return [][]*cluster{clusters}
	}
	first, last := clusters[0].home, clusters[len(clusters)-1].home
	level := 0
	for first[level] == last[level] {
		level++
	}
	bit := core.Fingerprint(1) << (bits.Len64(uint64(first[level]^last[level])) - 1)
	middle := sort.Search(len(clusters), func(i int) bool { return clusters[i].home[level]&bit != 0 })
	return append(leaves(clusters[:middle], limit), leaves(clusters[middle:], limit)...)
}

// unitOf lists the functions of some clusters, and the copies that they need.
func (g *callGraph) unitOf(number int, clusters []*cluster) *Unit {
	var roots []*core.Func
	size := 0
	for _, c := range clusters {
		size += c.size
		roots = append(roots, c.root)
	}
	private := func(f *core.Func) []*core.Func {
		return slices.DeleteFunc(slices.Clone(f.Callees()), func(callee *core.Func) bool {
			return !g.isCopied(callee) && g.clusters[callee].root == callee
		})
	}
	return &Unit{Number: number, Size: size, Funcs: graph.Reachable(roots, private), home: clusters[0].home}
}
