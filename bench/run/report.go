package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
)

// A cost is the median of several runs.
type cost struct{ seconds, megabytes float64 }

// A result is what one program cost in each language. Without a C version, c is zero.
type result struct {
	name                  string
	scotch, ocaml, ghc, c cost
}

func (r result) hasC() bool { return r.c != cost{} }

func (r result) timeOverPeer() float64 { return r.scotch.seconds / min(r.ocaml.seconds, r.ghc.seconds) }

func (r result) timeOverC() float64 { return r.scotch.seconds / r.c.seconds }

func (r result) memoryOverPeer() float64 {
	return r.scotch.megabytes / min(r.ocaml.megabytes, r.ghc.megabytes)
}

func withC(results []result) []result {
	return slices.DeleteFunc(slices.Clone(results), func(r result) bool { return !r.hasC() })
}

func mean(results []result, ratio func(result) float64) float64 {
	var ratios []float64
	for _, r := range results {
		ratios = append(ratios, ratio(r))
	}
	return measure.GeometricMean(ratios)
}

// worst is a target that every program must meet, shown by the one with the highest ratio.
func worst(what string, results []result, ratio func(result) float64, limit float64) measure.Target {
	r := slices.MaxFunc(results, func(a, b result) int { return cmp.Compare(ratio(a), ratio(b)) })
	return measure.Target{What: fmt.Sprintf("%s, worst (%s)", what, r.name), Measured: ratio(r), Limit: limit}
}

func runTargets(results []result) []measure.Target {
	targets := []measure.Target{
		{What: "time over the faster peer, geometric mean", Measured: mean(results, result.timeOverPeer), Limit: 0.8},
		worst("time over the faster peer", results, result.timeOverPeer, 1.25),
		{What: "memory over the smaller peer, geometric mean", Measured: mean(results, result.memoryOverPeer), Limit: 0.8},
	}
	if numeric := withC(results); len(numeric) > 0 {
		targets = append(targets, worst("time over C", numeric, result.timeOverC, 1.3))
	}
	return targets
}

func printCompilers(out io.Writer, tools *toolchain, runs int) {
	fmt.Fprintln(out, "| language | command | version |\n|---|---|---|")
	for _, c := range tools.compilers() {
		fmt.Fprintf(out, "| %s | `%s %s` | %s |\n", c.name, filepath.Base(c.program), strings.Join(c.flags, " "), c.version)
	}
	fmt.Fprintf(out, "\nRuns of each command, of which the median counts: %d.\n", runs)
}

func printResults(out io.Writer, results []result) {
	fmt.Fprintln(out, "\n| program | Scotch s | OCaml s | GHC s | over faster | C s | over C | Scotch MB | OCaml MB | GHC MB | over smaller |")
	fmt.Fprintln(out, "|---|"+strings.Repeat("--:|", 10))
	for _, r := range results {
		againstC := "|"
		if r.hasC() {
			againstC = fmt.Sprintf("%.3f | **%.2f**", r.c.seconds, r.timeOverC())
		}
		fmt.Fprintf(out, "| %s | %.3f | %.3f | %.3f | **%.2f** | %s | %.1f | %.1f | %.1f | **%.2f** |\n", r.name,
			r.scotch.seconds, r.ocaml.seconds, r.ghc.seconds, r.timeOverPeer(), againstC,
			r.scotch.megabytes, r.ocaml.megabytes, r.ghc.megabytes, r.memoryOverPeer())
	}
	overC := ""
	if numeric := withC(results); len(numeric) > 0 {
		overC = fmt.Sprintf("**%.2f**", mean(numeric, result.timeOverC))
	}
	fmt.Fprintf(out, "| geometric mean | | | | **%.2f** | | %s | | | | **%.2f** |\n",
		mean(results, result.timeOverPeer), overC, mean(results, result.memoryOverPeer))
}
