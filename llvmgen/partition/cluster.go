package partition

// Keeping together what LLVM would inline if it saw the whole program.

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

// A callGraph is the functions that a program can reach, with what is known so far of where they go.
type callGraph struct {
	funcs []*core.Func // each after at least one of its callers, and so the entry first
	sizes Sizes

	copySizes map[*core.Func]int // written by findCopied, for each function that is copied, with the copies that it needs
	clusters  map[*core.Func]*cluster
}

// A cluster is a function and those that will be inlined into it for being called once. It is never divided.
type cluster struct {
	root    *core.Func
	size    int // with the copies that it calls
	callees []*cluster
	home    home
}

func newCallGraph(p *core.Program, sizes Sizes) *callGraph {
	return &callGraph{
		funcs:     graph.Reachable(p.Roots(), (*core.Func).Callees),
		sizes:     sizes,
		copySizes: map[*core.Func]int{},
		clusters:  map[*core.Func]*cluster{},
	}
}

func (g *callGraph) isCopied(f *core.Func) bool { return g.copySizes[f] > 0 }

// findCopied picks the functions that will still be within the limit once LLVM has inlined into them.
// LLVM never inlines recursion, and a constant must be computed only once.
func (g *callGraph) findCopied(inlining Inlining, limit int) {
	for _, component := range graph.Components(g.funcs, (*core.Func).Callees) {
		f := component.Nodes[0]
		if len(component.Nodes) > 1 || f.IsConstant || f == g.funcs[0] || f.Role == core.RunsJob {
			continue
		}
		size := g.sizes[f]
		for _, callee := range f.Callees() {
			size += max(g.copySizes[callee], inlining[callee])
		}
		if size <= limit && (!component.Cyclic || isLoop(f)) {
			g.copySizes[f] = size
		}
	}
}

// isLoop reports whether f calls itself only in tail position.
func isLoop(f *core.Func) bool {
	count := func(funcs []*core.Func) int {
		return len(slices.DeleteFunc(slices.Clone(funcs), func(callee *core.Func) bool { return callee != f }))
	}
	return count(f.Callees()) == count(f.TailCallees())
}

// findClusters gives each function a cluster, and lists those. A function that would take in more than the
// limit, such as a dispatcher of closures or a `main` that calls every module, takes in nothing.
func (g *callGraph) findClusters(inlining Inlining, limit int) (clusters []*cluster) {
	for _, f := range g.funcs {
		if g.clusters[f] == nil {
			g.clusters[f] = &cluster{root: f}
			clusters = append(clusters, g.clusters[f])
		}
		g.takeIn(f, inlining, limit)
	}
	for _, f := range g.funcs {
		c := g.clusters[f]
		c.size += g.sizes[f]
		for _, callee := range f.Callees() {
			c.size += g.copySizes[callee]
			c.callees = append(c.callees, g.clusters[callee])
		}
	}
	return clusters
}

// takeIn adds to the cluster of f the functions that only f calls.
func (g *callGraph) takeIn(f *core.Func, inlining Inlining, limit int) {
	var inlined []*core.Func
	size := 0
	for _, callee := range f.Callees() {
		if inlining[callee] > 0 && callee != f && !callee.IsConstant && !g.isCopied(callee) {
			inlined = append(inlined, callee)
			size += inlining[callee]
		}
	}
	if size > limit || g.isCopied(f) {
		return
	}
	for _, callee := range inlined {
		g.clusters[callee] = g.clusters[f]
	}
}
