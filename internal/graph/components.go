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
	s := &search[N]{
		edges:      edges,
		components: make([]Component[N], 0, len(roots)),
		members:    make([]N, 0, len(roots)),
		position:   make(map[N]int, len(roots)),
	}
	for _, root := range roots {
		if _, seen := s.position[root]; !seen {
			s.visit(root)
		}
	}
	return s.components
}

type search[N comparable] struct {
	edges      func(N) []N
	components []Component[N]
	members    []N       // the memory for their nodes
	stack      []N       // the visited nodes that are in no component yet
	position   map[N]int // each visited node's index in the stack, or finished
	path       deep.Recursion
}

const finished = -1

// visit returns the node's low-link: the least position that it can reach.
func (s *search[N]) visit(node N) (lowest int) {
	own := len(s.stack)
	s.position[node] = own
	s.stack = append(s.stack, node)

	lowest = own
	successors := s.edges(node)
	for _, next := range successors {
		reached, seen := s.position[next]
		if !seen {
			reached = s.descend(next)
		}
		if reached != finished {
			lowest = min(lowest, reached)
		}
	}
	if lowest < own {
		return lowest
	}

	// The node is the root of a component, which is all that lies above it on the stack.
	start := len(s.members)
	s.members = append(s.members, s.stack[own:]...)
	s.stack = s.stack[:own]
	nodes := slices.Clip(s.members[start:])
	for _, member := range nodes {
		s.position[member] = finished
	}
	cyclic := len(nodes) > 1 || slices.Contains(successors, node)
	s.components = append(s.components, Component[N]{Nodes: nodes, Cyclic: cyclic})
	return finished
}

func (s *search[N]) descend(node N) (lowest int) {
	s.path.Descend(func() { lowest = s.visit(node) })
	return lowest
}
