// Package graph finds the strongly connected components of a directed graph.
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
	var stack []N
	position := map[N]int{}

	var path deep.Recursion
	var visit func(N) int
	visit = func(node N) (lowest int) {
		own := len(stack)
		position[node], stack, lowest = own, append(stack, node), own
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
		nodes := slices.Clone(stack[own:])
		stack = stack[:own]
		for _, member := range nodes {
			position[member] = finished
		}
		components = append(components, Component[N]{nodes, len(nodes) > 1 || slices.Contains(successors, node)})
		return finished
	}
	for _, root := range roots {
		if _, seen := position[root]; !seen {
			visit(root)
		}
	}
	return components
}
