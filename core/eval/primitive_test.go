package eval

import (
	"math"
	"slices"
	"testing"

	"scotch/core"
	"scotch/runtime/abi"
	"scotch/types"
)

func TestEveryPrimitiveHasAMeaning(t *testing.T) {
	meanings := Primitives(Options{}, &Failures{})
	for _, prim := range core.Prims() {
		modelled := prim.Kind == core.Inline || prim.Kind == core.Runtime
		switch has := meanings[prim] != nil; {
		case modelled && !has:
			t.Errorf("the reference interpreter lacks %s", prim.Name)
		case has && !modelled:
			t.Errorf("the reference interpreter has %s, whose row says that it does not", prim.Name)
		}
	}
}

// The optimiser trusts the rows, so each must list exactly the failures that its edge cases give.
func TestRowsListTheFailuresOfArithmetic(t *testing.T) {
	edges := []int64{math.MinInt64, -1, 0, 1, math.MaxInt64}
	for prim, perform := range numbers {
		onTwoInts := slices.Equal(prim.Params, []types.Type{types.Int, types.Int})
		if !onTwoInts || prim == core.PrimUnsignedQuot { // whose caller has checked the divisor
			continue
		}
		var seen core.Failures
		for _, a := range edges {
			for _, b := range edges {
				seen |= failureOf(t, func() { perform([]Value{a, b}) })
			}
		}
		if seen != prim.Fails {
			t.Errorf("%s fails in the ways %b, but its row says %b", prim.Name, seen, prim.Fails)
		}
	}
}

func failureOf(t *testing.T, work func()) core.Failures {
	switch failure, _ := Catch(work).(*Failure); {
	case failure == nil:
		return 0
	case failure.Kind == abi.Overflow:
		return core.Overflow
	case failure.Kind == abi.DivisionByZero:
		return core.DivisionByZero
	default:
		t.Errorf("an unknown failure: %v", failure)
		return 0
	}
}

func TestBytesThatAreNotUTF8(t *testing.T) {
	for _, c := range []struct {
		bytes, repaired string
		valid           int
	}{
		{"é\uFFFD", "é\uFFFD", 5},
		{"a\xE2\x82b", "a\uFFFDb", 1},             // a character cut short is one error
		{"\xED\xA0\x80", "\uFFFD\uFFFD\uFFFD", 0}, // a surrogate never starts one
		{"\uFEFFa\xF0\x9F", "\uFEFFa\uFFFD", 4},
	} {
		if valid, repaired := validSize(c.bytes), repair(c.bytes); valid != c.valid || repaired != c.repaired {
			t.Errorf("%q: got %d and %q, want %d and %q", c.bytes, valid, repaired, c.valid, c.repaired)
		}
	}
}
