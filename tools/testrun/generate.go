package testrun

// Random inputs, which grow with a size that rises from run to run, as in Claessen and Hughes,
// "QuickCheck" (2000). Numbers stay within the size, mostly. Lists and recursive data share out fuel,
// so that a nested value is about as large as a flat one.
//
// A seed must go on giving the same inputs, so the order of the random draws here is part of the contract.

import (
	"math/rand/v2"

	"scotch/infer/domain"
)

const (
	// largestSize is the size of a property's last run.
	largestSize = 100
	// largestInt keeps a product of five inputs from overflowing.
	largestInt = 5000
	// growthWeight is how much likelier a larger constructor is than one of the smallest, while there is fuel.
	growthWeight = 3
)

// A generator makes the inputs for one run.
type generator struct {
	*rand.Rand
	size    int
	numbers []int64 // the Ints so far: many faults need two equal ones
}

// inputs makes a value of each domain.
func (g *generator) inputs(domains []*domain.Domain) (inputs []*value) {
	for _, d := range domains {
		inputs = append(inputs, g.value(d, g.size/2))
	}
	return inputs
}

// value spends about that much fuel on lists and recursion.
func (g *generator) value(d *domain.Domain, fuel int) *value {
	v := &value{domain: d}
	switch d.Form {
	case domain.Int:
		v.number = g.integer()
	case domain.Double:
		v.number = g.double()
	case domain.Char:
		v.number = g.character()
	case domain.Converted:
		v.parts = []*value{g.value(d.Element, fuel)}
	case domain.List:
		v.parts = g.elements(d.Element, fuel)
	case domain.Data:
		v.number = g.constructor(d, fuel)
		v.parts = g.fields(d.Fields[v.number], fuel)
	default:
		panic(unknownForm(d))
	}
	return v
}

// elements gives each element about twice its share of the fuel, but less than all of it, so that recursion ends.
func (g *generator) elements(element *domain.Domain, fuel int) (parts []*value) {
	length := g.IntN(fuel + 1)
	if element.Height == domain.Endless {
		return nil
	}
	share := min(2*fuel/(length+1)+1, fuel-1)
	for range length {
		parts = append(parts, g.value(element, share))
	}
	return parts
}

// fields spends one unit of fuel, and divides the rest among the fields that can use any.
func (g *generator) fields(fields []*domain.Domain, fuel int) (parts []*value) {
	sharers := 0
	for _, field := range fields {
		if !isScalar(field) {
			sharers++
		}
	}
	share := max(fuel-1, 0) / max(sharers, 1)
	for _, field := range fields {
		parts = append(parts, g.value(field, share))
	}
	return parts
}

// constructor favours the larger constructors while there is fuel, and then allows only the smallest.
func (g *generator) constructor(d *domain.Domain, fuel int) int64 {
	var tickets []int64
	for i, fields := range d.Fields {
		weight := 0
		switch height := domain.FieldsHeight(fields); {
		case height == d.Height:
			weight = 1
		case fuel > 0 && height < domain.Endless:
			weight = growthWeight
		}
		for range weight {
			tickets = append(tickets, int64(i))
		}
	}
	return pick(g, tickets)
}

func pick[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

// within draws from -bound to bound.
func (g *generator) within(bound int64) int64 { return g.Int64N(2*bound+1) - bound }

// integer is, 3 times in 20 each, an earlier number, a tiny one or a large one; and otherwise within the size.
func (g *generator) integer() (n int64) {
	roll := g.IntN(20)
	switch {
	case roll < 3 && len(g.numbers) > 0:
		n = pick(g, g.numbers)
	case roll < 6:
		n = g.within(2)
	case roll < 9:
		n = g.within(int64(largestInt * g.size / largestSize))
	default:
		n = g.within(int64(g.size))
	}
	g.numbers = append(g.numbers, n)
	return n
}

// double is a whole number plus, with equal chances, nothing, a half, some tenths or any fraction.
func (g *generator) double() int64 {
	whole := g.integer() * doubleScale
	tenths := g.within(9) * doubleScale / 10
	anyFraction := g.within(doubleScale)
	return whole + pick(g, []int64{0, doubleScale / 2, tenths, anyFraction})
}

// awkward has a character of each width and case, and those that need escapes.
var awkward = []rune(" \n\t\r\x00\"'\\$,éßİΣя\u0301\u00a0世🍞\U0010FFFF")

// character is, 4 times in 10 each, one of a few letters (so that texts have parts in common) or
// printable ASCII; and otherwise awkward.
func (g *generator) character() int64 {
	roll := g.IntN(10)
	switch {
	case roll < 4:
		return g.between('a', 'd')
	case roll < 8:
		return g.between(' ', '~')
	default:
		return int64(pick(g, awkward))
	}
}

func (g *generator) between(first, last int64) int64 { return first + g.Int64N(last-first+1) }
