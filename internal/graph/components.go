// Package graph finds what can be reached in a directed graph, and its strongly connected components.
package graph

import (
	"slices"

	"scotch/internal/deep"
)

// A Component is a largest set of nodes that can all reach each other.
type Component[N comparable] struct {
	Nodes  []N
	Cyclic bool // it has several nodes, or one with an edge to itself
}

// Components returns the components that can be reached from roots, each after those that it
// has edges to. It asks for the edges of each node once. The algorithm is Tarjan's.
func Components[N comparable](roots []N, edges func(N) []N) []Component[N] {
	const finished = -1
	var components []Component[N]
	var stack []N           // the visited nodes that are in no component yet
	position := map[N]int{} // each visited node's index in the stack, or finished

	var path deep.Recursion
	// visit returns the node's low-link: the least position that it can reach.
	var visit func(N) int
	visit = func(node N) (lowest int) {
		own := len(stack)
		position[node] = own
		stack = append(stack, node)
		lowest = own
		successors := edges(node)
		for _, next := range successors {
			reached, seen := position[next]
			if !seen {
				path.Descend(func() { reached = visit(next) })
			}
			if reached != finished {
				lowest = min(lowest, reached)
			}
		}
		if lowest < own {
			return lowest
		}
		// The node is the root of a component, which is all that lies above it on the stack.
		nodes := slices.Clone(stack[own:])
		stack = stack[:own]
		for _, member := range nodes {
			position[member] = finished
		}
		cyclic := len(nodes) > 1 || slices.Contains(successors, node)
		components = append(components, Component[N]{Nodes: nodes, Cyclic: cyclic})
		return finished
	}
	for _, root := range roots {
		if _, seen := position[root]; !seen {
			visit(root)
		}
	}
	return components
}
