// Command paths is the peer of paths.scotch.
// It reads a graph, and finds the distance of each vertex from vertex 0 by Dijkstra's algorithm.
package main

import (
	"bufio"
	"container/heap"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
	"unicode"
)

// A step is an edge to a vertex, or in the queue a whole path to it.
type step struct{ vertex, length int }

// A queue is a binary heap, with the shortest step first.
type queue []step

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].length < q[j].length }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(step)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

func number(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		log.Fatal(err)
	}
	return n
}

func main() {
	edges := map[int][]step{}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		fields := strings.FieldsFunc(lines.Text(), func(c rune) bool { return !unicode.IsDigit(c) })
		from := number(fields[0])
		edges[from] = append(edges[from], step{number(fields[1]), number(fields[2])})
	}
	reached := map[int]bool{}
	total := 0
	for waiting := (queue{{0, 0}}); len(waiting) > 0; {
		nearest := heap.Pop(&waiting).(step)
		if reached[nearest.vertex] {
			continue
		}
		reached[nearest.vertex] = true
		total += nearest.length
		for _, edge := range edges[nearest.vertex] {
			if !reached[edge.vertex] {
				heap.Push(&waiting, step{edge.vertex, nearest.length + edge.length})
			}
		}
	}
	fmt.Println(len(reached), total)
}
