package measure

import (
	"fmt"
	"io"
	"math"
	"slices"
)

// Median is the middle sample, or halfway between the middle two. There must be at least one.
func Median(samples []float64) float64 {
	sorted := slices.Sorted(slices.Values(samples))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// GeometricMean averages ratios so that twice and half cancel.
func GeometricMean(ratios []float64) float64 {
	var sum float64
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}

// A Target is a measured figure and the most that it may be.
type Target struct {
	What            string
	Measured, Limit float64
}

// PrintTargets writes a Markdown table, after a blank line.
func PrintTargets(out io.Writer, targets []Target) (allMet bool) {
	allMet = true
	fmt.Fprintln(out, "\n| target | measured | at most | |\n|---|--:|--:|---|")
	for _, t := range targets {
		met, verdict := t.Measured <= t.Limit, "met"
		if !met {
			allMet, verdict = false, "MISSED"
		}
		fmt.Fprintf(out, "| %s | %.3g | %g | %s |\n", t.What, t.Measured, t.Limit, verdict)
	}
	return allMet
}
