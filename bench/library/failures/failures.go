// Command failures is the peer of failures.scotch, with panic and recover.
package main

import (
	"fmt"
	"log"
	"strconv"
)

func describe(depth, row int) string {
	if depth == 0 {
		panic("row " + strconv.Itoa(row) + " is bad")
	}
	label := "level " + strconv.Itoa(depth)
	return describe(depth-1, row) + label
}

func attempt(row int) (text string) {
	defer func() {
		if message, failed := recover().(string); failed {
			text = message
		}
	}()
	return describe(4, row)
}

func main() {
	var size, total int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	for row := 1; row <= size; row++ {
		total += len(attempt(row))
	}
	fmt.Println(total)
}
