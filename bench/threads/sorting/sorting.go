// Command sorting is the peer of sorting.scotch: a merge sort written for ints, between two buffers.
package main

import (
	"fmt"
	"log"
	"slices"
	"sync"
)

const cutOff = 1 << 16

func scramble(n int) int {
	mixed := n * 0x5851F42D4C957F2D
	return (mixed ^ mixed>>29) * 0x2545F4914F6CDD1D >> 24 & 0xFFFFFFFF
}

// sortInto leaves the numbers sorted in target. Both slices hold them at first.
func sortInto(target, spare []int) {
	middle := len(target) / 2
	switch {
	case len(target) < 2:
		return
	case len(target) < cutOff:
		sortInto(spare[:middle], target[:middle])
		sortInto(spare[middle:], target[middle:])
	default:
		var group sync.WaitGroup
		group.Go(func() { sortInto(spare[:middle], target[:middle]) })
		sortInto(spare[middle:], target[middle:])
		group.Wait()
	}
	merge(target, spare[:middle], spare[middle:])
}

func merge(target, left, right []int) {
	i, j := 0, 0
	for i < len(left) && j < len(right) {
		if left[i] > right[j] {
			target[i+j] = right[j]
			j++
		} else {
			target[i+j] = left[i]
			i++
		}
	}
	copy(target[i+j:], left[i:])
	copy(target[len(left)+j:], right[j:])
}

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	numbers := make([]int, size)
	for i := range numbers {
		numbers[i] = scramble(i)
	}
	sortInto(numbers, slices.Clone(numbers))
	total := 0
	for _, x := range numbers {
		total = (total*31 + x) & 0xFFFFFFFF
	}
	fmt.Println(total)
}
