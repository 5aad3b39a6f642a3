// Command facts is the peer of facts.scotch.
// It fills a map, and then makes as many look-ups in a scattered order.
package main

import (
	"fmt"
	"log"
	"strconv"
)

func part(n int) string { return "part" + strconv.Itoa(n) }

func main() {
	var size, total int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	weights := map[string][]int{}
	for n := range size {
		name := part(n)
		weights[name] = append(weights[name], n*n%1009)
	}
	for n := 1; n <= size; n++ {
		total *= 31
		for _, grams := range weights[part(n*48271%size)] {
			total += grams
		}
		total %= 1000000007
	}
	fmt.Println(total)
}
