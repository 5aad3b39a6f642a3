package graph

// Reachable returns the roots and all the nodes that can be reached from them, each once, breadth first.
// It asks for the edges of each node once, in that order.
func Reachable[N comparable](roots []N, edges func(N) []N) (reached []N) {
	seen := map[N]bool{}
	add := func(nodes []N) {
		for _, node := range nodes {
			if !seen[node] {
				seen[node] = true
				reached = append(reached, node)
			}
		}
	}
	add(roots)
	for i := 0; i < len(reached); i++ { // the list is its own queue
		add(edges(reached[i]))
	}
	return reached
}
