package measure

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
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

// AtMost makes a target, which the format and its arguments describe.
func AtMost(limit, measured float64, format string, arguments ...any) Target {
	return Target{What: fmt.Sprintf(format, arguments...), Measured: measured, Limit: limit}
}

// isMissed is also true of a figure that is not a number.
func (t Target) isMissed() bool { return !(t.Measured <= t.Limit) }

// AllMet reports whether every figure is within its limit.
func AllMet(targets []Target) bool { return !slices.ContainsFunc(targets, Target.isMissed) }

// PrintTargets writes a Markdown table, after a blank line.
func PrintTargets(out io.Writer, targets []Target) {
	fmt.Fprintln(out, "\n| target | measured | at most | |\n|---|--:|--:|---|")
	for _, t := range targets {
		verdict := "met"
		if t.isMissed() {
			verdict = "MISSED"
		}
		fmt.Fprintf(out, "| %s | %.3g | %g | %s |\n", t.What, t.Measured, t.Limit, verdict)
	}
}

// Count writes a number that is not negative as the manual does, with commas between thousands.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}
