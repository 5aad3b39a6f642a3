// Command lookups is the peer of lookups.scotch. Go's library has no ordered map, so the tree is written here.
package main

import (
	"fmt"
	"log"
	"strconv"
	"sync"
)

const keys = 100_000

type tree struct {
	key         int
	value       string
	left, right *tree
}

func build(from, to, size int) *tree {
	if from == to {
		return nil
	}
	middle := (from + to) / 2
	return &tree{2 * middle, strconv.Itoa(middle + size), build(from, middle, size), build(middle+1, to, size)}
}

func (t *tree) lookup(key int) string {
	for t != nil {
		switch {
		case key < t.key:
			t = t.left
		case key > t.key:
			t = t.right
		default:
			return t.value
		}
	}
	return ""
}

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	table, batches := build(0, keys, size), make([]int, size)
	var group sync.WaitGroup
	for number := range batches {
		group.Go(func() {
			total := 0
			for i := range 1000 {
				total += len(table.lookup((number*1000 + i) * 48271 % (2 * keys)))
			}
			batches[number] = total
		})
	}
	group.Wait()
	total := 0
	for _, batch := range batches {
		total += batch
	}
	fmt.Println(total)
}
