// Command triples is the peer of triples.scotch.
// It loads triples into an indexed set twice, and counts those with one predicate. It splits lines at spaces and checks nothing.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"
)

func load(text string) (size, links int) {
	numbers := map[string]int{}  // of the nodes, in the order that they are met
	triples := map[[3]int]bool{} // as the numbers of subject, predicate and object
	var uses [][3][]int          // for each node and each of those roles, the triples that have it there
	for _, line := range strings.Split(strings.TrimSuffix(text, " .\n"), " .\n") {
		var triple [3]int
		for role, node := range strings.SplitN(line, " ", 3) {
			number, known := numbers[node]
			if !known {
				number = len(uses)
				numbers[node] = number
				uses = append(uses, [3][]int{})
			}
			triple[role] = number
		}
		if !triples[triple] {
			for role, number := range triple {
				uses[number][role] = append(uses[number][role], len(triples))
			}
			triples[triple] = true
		}
	}
	return len(triples), len(uses[numbers["<http://example.org/link>"]][1])
}

func main() {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	for range 2 {
		size, links := load(string(input))
		fmt.Printf("%d %d;", size, links)
	}
	fmt.Println()
}
