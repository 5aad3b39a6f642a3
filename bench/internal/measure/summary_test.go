package measure

import (
	"math"
	"strings"
	"testing"
)

func TestAverages(t *testing.T) {
	for _, c := range []struct {
		samples      []float64
		median, mean float64
	}{
		{[]float64{3}, 3, 3},
		{[]float64{2, 0.5}, 1.25, 1},
		{[]float64{32, 1, 2}, 2, 4},
		{[]float64{9, 1, 3, 3}, 3, 3},
	} {
		if got := Median(c.samples); got != c.median {
			t.Errorf("Median(%v) = %v, want %v", c.samples, got, c.median)
		}
		if got := GeometricMean(c.samples); math.Abs(got-c.mean) > 1e-12 {
			t.Errorf("GeometricMean(%v) = %v, want %v", c.samples, got, c.mean)
		}
	}
}

func TestATargetIsMetUpToItsLimit(t *testing.T) {
	for measured, want := range map[float64]bool{0.5: true, 0.8: true, 0.81: false, math.NaN(): false} {
		var table strings.Builder
		targets := []Target{{"first", measured, 0.8}, {"second", 0, 0}}
		PrintTargets(&table, targets)
		met := AllMet(targets)
		if met != want || strings.Contains(table.String(), "MISSED") == want {
			t.Errorf("%v against 0.8: met is %v, with%s", measured, met, &table)
		}
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1059: "1,059", 3_000_000: "3,000,000"} {
		if got := Count(n); got != want {
			t.Errorf("Count(%d) = %q, want %q", n, got, want)
		}
	}
}
