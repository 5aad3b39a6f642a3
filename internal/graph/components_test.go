package graph

import (
	"testing"

	"scotch/testsuite/snapshot"
)

func TestComponentsComeAfterTheirDependencies(t *testing.T) {
	edges := map[string][]string{"main": {"even", "loop"}, "even": {"odd"}, "odd": {"even", "leaf"}, "loop": {"loop", "leaf"}}
	got := Components([]string{"main"}, func(node string) []string { return edges[node] })
	want := []Component[string]{
		{[]string{"leaf"}, false}, {[]string{"even", "odd"}, true}, {[]string{"loop"}, true}, {[]string{"main"}, false},
	}
	snapshot.Equal(t, "the components", got, want)
}
