// Command trees is the peer of trees.scotch.
package main

import (
	"fmt"
	"log"
	"sync"
)

type tree struct {
	left, right *tree
	label       int
}

func build(label, depth int) *tree {
	if depth == 0 {
		return nil
	}
	return &tree{build(2*label, depth-1), build(2*label+1, depth-1), label}
}

func (t *tree) total() int {
	if t == nil {
		return 0
	}
	return t.left.total() + t.label + t.right.total()
}

func churn(count, depth int) (total int) {
	var batches [16]int
	var group sync.WaitGroup
	for first := range batches {
		group.Go(func() {
			sofar := 0
			for label := first + 1; label <= count; label += len(batches) {
				sofar += build(label, depth).total()
			}
			batches[first] = sofar
		})
	}
	group.Wait()
	for _, batch := range batches {
		total += batch
	}
	return total
}

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	longLived, churned := build(1, size), 0
	for depth := 4; depth <= size; depth += 4 {
		churned += churn(1<<(size-depth+6), depth)
	}
	fmt.Println(churned + longLived.total())
}
