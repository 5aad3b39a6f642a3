// Command messages is the peer of messages.scotch.
package main

import (
	"fmt"
	"log"
)

func main() {
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		log.Fatal(err)
	}
	channel := make(chan int, 128)
	go func() {
		for n := 1; n <= size; n++ {
			channel <- n
		}
		close(channel)
	}()
	total := 0
	for n := range channel {
		total += n
	}
	fmt.Println(total)
}
