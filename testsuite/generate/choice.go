package generate

import (
	"strconv"
	"strings"
)

func (g *generator) chance(percent int) bool   { return g.IntN(100) < percent }
func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// An option is one way to make something. It gives the zero value if it does not apply.
type option[T any] struct {
	weight int
	make   func() T
}

// weighted tries options in a random order, heavier ones likely first, until one gives something.
func weighted[T comparable](g *generator, options []option[T]) (result T) {
	var nothing T
	total := 0
	for _, o := range options {
		total += o.weight
	}
	for result == nothing && total > 0 {
		i := 0
		for roll := g.IntN(total); roll >= options[i].weight; i++ {
			roll -= options[i].weight
		}
		total -= options[i].weight
		options[i].weight = 0
		result = options[i].make()
	}
	return result
}

// share gives one of several parts its portion of a size. At 0 and below, each level takes one off.
func (g *generator) share(size, parts int) int {
	if size <= 0 {
		return size - 1
	}
	return min(size-1, g.IntN(2*size/max(parts, 1)+1))
}

func (g *generator) fresh(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names)
}

func repeat[T any](count int, make func() T) (items []T) {
	for range count {
		items = append(items, make())
	}
	return items
}

func mapped[A, B any](items []A, f func(A) B) (results []B) {
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}

// All the code that is made can stand as an argument, and no block in it relies on layout.

func apply(function string, args ...string) string {
	if len(args) == 0 && !strings.Contains(function, " ") {
		return function
	}
	return "(" + strings.Join(append([]string{function}, args...), " ") + ")"
}

func annotate(code string, t *typ) string { return "(" + code + " :: " + t.String() + ")" }

func block(items ...string) string {
	return "{" + strings.ReplaceAll("\n"+strings.Join(items, ";\n"), "\n", "\n  ") + " }"
}
