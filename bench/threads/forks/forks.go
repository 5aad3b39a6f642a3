// Command forks is the peer of forks.scotch. It has a cut-off, since a goroutine for each call would be far slower.
package main

import (
	"fmt"
	"log"
)

const cutOff = 25

func ways(steps int) int {
	if steps < 2 {
		return 1
	}
	return ways(steps-1) + ways(steps-2)
}

func forking(steps int) int {
	if steps < cutOff {
		return ways(steps)
	}
	long := make(chan int, 1)
	go func() { long <- forking(steps - 2) }()
	return forking(steps-1) + <-long
}

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	fmt.Println(forking(size))
}
