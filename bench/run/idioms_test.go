package main

import (
	"math"
	"testing"

	"scotch/bench/internal/measure"
)

func TestIdiomTarget(t *testing.T) {
	growths := []growth{{"push", 1, 9}, {"grid", 2, 24}, {"ref", 3, 30}}
	expectTargets(t, []measure.Target{idiomTarget(growths)}, map[string]float64{
		"growth in time for ten times the input, worst of 3 idioms (grid)": 12,
	})
	stopped := append(growths, growth{"stopped", math.Inf(1), math.Inf(1)})
	if target := idiomTarget(stopped); measure.AllMet([]measure.Target{target}) {
		t.Errorf("an idiom that never finished meets %v", target)
	}
}
