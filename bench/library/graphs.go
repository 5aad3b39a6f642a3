package library

import (
	"fmt"
	"io"
	"math/rand/v2"
)

// writeEdges writes a random graph of size edges, as weighted facts.
func writeEdges(out io.Writer, size int) {
	const edgesPerVertex, heaviest = 5, 1000
	random := rand.New(rand.NewPCG(3, 4))
	vertices := size / edgesPerVertex
	for edge := range size {
		fmt.Fprintf(out, "edge(%d, %d) min= %d.\n", edge%vertices, random.IntN(vertices), 1+random.IntN(heaviest))
	}
}

// writeTriples writes N-Triples, five for each subject: a class, a tagged name, a number and two random links.
func writeTriples(out io.Writer, size int) {
	const triplesPerSubject = 5
	random := rand.New(rand.NewPCG(5, 6))
	subjects := size / triplesPerSubject
	for subject := range subjects {
		for _, rest := range []string{
			fmt.Sprintf("class> <http://example.org/class/%d>", random.IntN(20)),
			fmt.Sprintf(`name> "thing \"%d\""@en`, subject),
			fmt.Sprintf(`rank> "%d"^^<http://www.w3.org/2001/XMLSchema#integer>`, random.IntN(1000)),
			fmt.Sprintf("link> <http://example.org/thing/%d>", random.IntN(subjects)),
			fmt.Sprintf("link> _:n%d", random.IntN(subjects)),
		} {
			fmt.Fprintf(out, "<http://example.org/thing/%d> <http://example.org/%s .\n", subject, rest)
		}
	}
}
