package testrun

import (
	"math/rand/v2"

	"scotch/infer/domain"
	"scotch/tools/internal/worker"
)

// A value is a generated input, or a part of one. It is never modified.
type value struct {
	domain *domain.Domain
	number int64    // an Int, a Char, the index of a constructor, or a Double in units of 1/doubleScale
	parts  []*value // the elements, the fields, or what it is converted from
}

const (
	largestSize = 100
	// largestInt keeps a product of five inputs from overflowing.
	largestInt  = 5000
	doubleScale = 1_000_000
)

// encode writes a value for the reader that the linker makes.
func (v *value) encode(request *worker.Request) {
	switch v.domain.Form {
	case domain.Converted:
	case domain.List:
		request.Word(int64(len(v.parts)))
	case domain.Double:
		request.Word(v.number)
		request.Word(doubleScale)
	default:
		request.Word(v.number)
	}
	for _, part := range v.parts {
		part.encode(request)
	}
}

// A generator makes the inputs for one run.
type generator struct {
	*rand.Rand
	size    int
	numbers []int64 // the Ints so far: many faults need two equal ones
}

// value spends about that much fuel on lists and recursion.
func (g *generator) value(d *domain.Domain, fuel int) *value {
	v := &value{domain: d}
	switch d.Form {
	case domain.Int:
		v.number = g.integer()
	case domain.Double:
		v.number = g.integer()*doubleScale + []int64{0, doubleScale / 2, g.within(9) * doubleScale / 10, g.within(doubleScale)}[g.IntN(4)]
	case domain.Char:
		v.number = g.character()
	case domain.Converted:
		v.parts = []*value{g.value(d.Element, fuel)}
	case domain.List:
		length := g.IntN(fuel + 1)
		if d.Element.Height == domain.Endless {
			length = 0
		}
		for range length {
			v.parts = append(v.parts, g.value(d.Element, min(fuel-1, 2*fuel/(length+1)+1)))
		}
	case domain.Data:
		v.number = g.constructor(d, fuel)
		v.parts = g.fields(d.Fields[v.number], fuel)
	}
	return v
}

func (g *generator) fields(fields []*domain.Domain, fuel int) (parts []*value) {
	sharers := 0
	for _, field := range fields {
		if field.Form >= domain.List {
			sharers++
		}
	}
	for _, field := range fields {
		parts = append(parts, g.value(field, max(fuel-1, 0)/max(sharers, 1)))
	}
	return parts
}

// constructor favours the larger constructors while there is fuel, and then allows only the smallest.
func (g *generator) constructor(d *domain.Domain, fuel int) int64 {
	var tickets []int64
	for i, fields := range d.Fields {
		switch height, i := domain.FieldsHeight(fields), int64(i); {
		case height == d.Height:
			tickets = append(tickets, i)
		case fuel > 0 && height < domain.Endless:
			tickets = append(tickets, i, i, i)
		}
	}
	return tickets[g.IntN(len(tickets))]
}

func (g *generator) within(bound int64) int64 { return g.Int64N(2*bound+1) - bound }

func (g *generator) integer() (n int64) {
	switch roll := g.IntN(20); {
	case roll < 3 && len(g.numbers) > 0:
		n = g.numbers[g.IntN(len(g.numbers))]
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

// awkward has a character of each width and case, and those that need escapes.
var awkward = []rune(" \n\t\r\x00\"'\\$,éßİΣя\u0301\u00a0世🍞\U0010FFFF")

func (g *generator) character() int64 {
	switch roll := g.IntN(10); {
	case roll < 4:
		return 'a' + g.Int64N(4)
	case roll < 8:
		return ' ' + g.Int64N('~'-' '+1)
	}
	return int64(awkward[g.IntN(len(awkward))])
}
