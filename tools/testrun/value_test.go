package testrun

import (
	"math/rand/v2"
	"slices"
	"testing"

	"scotch/infer/domain"
	"scotch/testsuite/snapshot"
)

var (
	ints  = &domain.Domain{Form: domain.Int}
	lists = &domain.Domain{Form: domain.List, Element: ints}
)

func intValues(numbers ...int64) (values []*value) {
	for _, n := range numbers {
		values = append(values, &value{domain: ints, number: n})
	}
	return values
}

func numbersOf(values []*value) (numbers []int64) {
	for _, v := range values {
		numbers = append(numbers, v.number)
	}
	return numbers
}

func never() bool { return false }

func TestShrinkingAList(t *testing.T) {
	var steps [][]int64
	fails := func(inputs []*value) bool {
		elements := numbersOf(inputs[0].parts)
		failed := slices.ContainsFunc(elements, func(n int64) bool { return n >= 7 })
		if failed {
			steps = append(steps, elements)
		}
		return failed
	}
	shrink([]*value{{domain: lists, parts: intValues(3, 41, -2, 9)}}, fails, never)
	snapshot.Equal(t, "the steps", steps, [][]int64{{-2, 9}, {9}, {7}})
}

func TestEqualNumbersShrinkTogether(t *testing.T) {
	fails := func(inputs []*value) bool { return inputs[0].number == inputs[1].number && inputs[0].number >= 10 }
	snapshot.Equal(t, "the inputs", numbersOf(shrink(intValues(83, 83), fails, never)), []int64{10, 10})
}

func TestSimplerNumbers(t *testing.T) {
	snapshot.Equal(t, "for -10", towardsZero(-10, 1), []int64{0, 10, -5, -8, -9})
	snapshot.Equal(t, "for 0", towardsZero(0, 1), []int64(nil))
	snapshot.Equal(t, "for 0.2", simplerDoubles(doubleScale/5), []int64{0, doubleScale, 0, doubleScale / 10})
}

// A seed that a report has printed must go on finding the same counterexample.
func TestASeedGivesTheSameInputs(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(1, 2)), size: largestSize}
	doubles, chars := &domain.Domain{Form: domain.Double}, &domain.Domain{Form: domain.Char}
	inputs := g.inputs([]*domain.Domain{lists, ints, doubles, chars, ints, doubles, chars})
	snapshot.Equal(t, "the scalars", numbersOf(inputs[1:]), []int64{-2, 1315 * doubleScale, 'd', -1, 21 * doubleScale, 'b'})
}
