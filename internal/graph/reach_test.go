package graph_test

import (
	"slices"
	"testing"

	"scotch/internal/graph"
)

func TestReachableIsBreadthFirst(t *testing.T) {
	edges := map[int][]int{1: {3, 4}, 2: {4, 5}, 3: {6, 1}, 6: {6}, 7: {1}}
	var asked []int
	reached := graph.Reachable([]int{1, 2, 1}, func(node int) []int {
		asked = append(asked, node)
		return edges[node]
	})
	want := []int{1, 2, 3, 4, 5, 6}
	if !slices.Equal(reached, want) || !slices.Equal(asked, want) {
		t.Errorf("reached %v and asked about %v, want %v for both", reached, asked, want)
	}
}
