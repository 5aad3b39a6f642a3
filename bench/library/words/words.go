// Command words is the peer of words.scotch.
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
)

func main() {
	counts := map[string]*int{} // through a pointer, a known word is counted without making a string
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		for word := range bytes.FieldsSeq(lines.Bytes()) {
			count := counts[string(word)]
			if count == nil {
				count = new(int)
				counts[string(word)] = count
			}
			*count++
		}
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
	ranking := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(*counts[b], *counts[a]), cmp.Compare(a, b))
	})
	fmt.Print(len(counts))
	for _, word := range ranking[:min(3, len(ranking))] {
		fmt.Printf(" %s:%d", word, *counts[word])
	}
	fmt.Println()
}
