package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/bench/programs"
)

// The targets for bench/programs, each a limit on Scotch's cost over a peer's.
const (
	meanTimeLimit       = 0.55
	worstTimeLimit      = 1.0
	meanTimeOverCLimit  = 1.05
	worstTimeOverCLimit = 1.2
	meanMemoryLimit     = 0.8 // over the programs that have a heap
)

// heapMegabytes divides the programs in two. A program that does next to nothing peaks at 2 to 5 MB in these languages,
// so a ratio of figures below this compares the footprints of their runtimes more than how they store data.
const heapMegabytes = 20

// A result is what one program cost in each language. Without a C version, c is zero.
type result struct {
	name       string
	scotch, c  cost
	ocaml, ghc standing
	attempting cost // Scotch inside `attempt`
}

func (r *runner) measurePrograms(chosen []programs.Program) ([]result, error) {
	var results []result
	for _, p := range chosen {
		standings, err := r.raceProgram(p)
		if err != nil {
			return nil, err
		}
		t := r.tools
		results = append(results, result{
			name: p.Name, scotch: standings[t.scotch].best(), c: standings[t.c].best(),
			ocaml: standings[t.ocaml], ghc: standings[t.ghc], attempting: standings[t.attempting].best(),
		})
	}
	return results, nil
}

func (r *runner) raceProgram(p programs.Program) (map[*compiler]standing, error) {
	entrants, err := r.tools.enter(p.Name, p.Source)
	if err != nil {
		return nil, err
	}
	if r.baseline == "" {
		source, _ := p.Source(r.tools.scotch.extension)
		executable, err := r.tools.build(r.tools.attempting, p.Name, insideAttempt(source))
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, entrant{compiler: r.tools.attempting, executable: executable})
	}
	return r.race(entrants, r.size(p.Size, p.TinySize), library.WriteSize)
}

func (r result) label() string { return r.name }

func (r result) isRealistic() bool {
	return slices.ContainsFunc(programs.Realistic, func(p programs.Program) bool { return p.Name == r.name })
}

func (r result) hasC() bool { return r.c != cost{} }

// hasHeap reports whether either of the figures that memoryOverPeer divides is more than a footprint.
func (r result) hasHeap() bool { return max(r.scotch.megabytes, r.smallerPeer()) > heapMegabytes }

func (r result) smallerPeer() float64 { return min(r.ocaml.best().megabytes, r.ghc.best().megabytes) }

func (r result) timeOverPeer() float64 {
	return r.scotch.seconds / min(r.ocaml.best().seconds, r.ghc.best().seconds)
}

func (r result) timeOverC() float64 { return r.scotch.seconds / r.c.seconds }

func (r result) memoryOverPeer() float64 { return r.scotch.megabytes / r.smallerPeer() }

// partition gives the results that pass a test, and the others.
func partition(results []result, test func(result) bool) (passed, others []result) {
	for _, r := range results {
		if test(r) {
			passed = append(passed, r)
		} else {
			others = append(others, r)
		}
	}
	return passed, others
}

// mean is the geometric mean of a ratio over rows, of which there must be at least one.
func mean[Row any](rows []Row, ratio func(Row) float64) float64 {
	var ratios []float64
	for _, row := range rows {
		ratios = append(ratios, ratio(row))
	}
	return measure.GeometricMean(ratios)
}

func highest[Row any](rows []Row, ratio func(Row) float64) Row {
	return slices.MaxFunc(rows, func(a, b Row) int { return cmp.Compare(ratio(a), ratio(b)) })
}

// worst is a target that every row must meet, shown by the one with the highest ratio.
func worst[Row interface{ label() string }](what string, rows []Row, ratio func(Row) float64, limit float64) measure.Target {
	row := highest(rows, ratio)
	return measure.AtMost(limit, ratio(row), "%s, worst (%s)", what, row.label())
}

// A group is some of the results, over which means are taken.
type group struct {
	name    string
	results []result
}

// groups gives the realistic programs, if there are others too, and then all of them.
func groups(results []result) []group {
	all := group{"all", results}
	realistic, kernels := partition(results, result.isRealistic)
	if len(realistic) == 0 || len(kernels) == 0 {
		return []group{all}
	}
	return []group{{"the realistic", realistic}, all}
}

func runTargets(results []result) []measure.Target {
	var targets []measure.Target
	for _, g := range groups(results) {
		targets = append(targets,
			measure.AtMost(meanTimeLimit, mean(g.results, result.timeOverPeer), "time over the faster peer, geometric mean of %s", g.name))
	}
	targets = append(targets, worst("time over the faster peer", results, result.timeOverPeer, worstTimeLimit))
	if numeric, _ := partition(results, result.hasC); len(numeric) > 0 {
		targets = append(targets,
			measure.AtMost(meanTimeOverCLimit, mean(numeric, result.timeOverC), "time over C, geometric mean"),
			worst("time over C", numeric, result.timeOverC, worstTimeOverCLimit))
	}
	if heaps, _ := partition(results, result.hasHeap); len(heaps) > 0 {
		for _, g := range groups(heaps) {
			targets = append(targets, measure.AtMost(meanMemoryLimit, mean(g.results, result.memoryOverPeer),
				"memory over the smaller peer, geometric mean of %s with a heap", g.name))
		}
	}
	return targets
}

// printResults gives each peer's best figures, and no mean for memory, which printMemory takes apart.
func printResults(out io.Writer, results []result) {
	fmt.Fprintln(out, "\n| program | Scotch s | OCaml s | GHC s | over faster | C s | over C |"+
		" Scotch MB | OCaml MB | GHC MB | over smaller |")
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, r := range results {
		againstC := "|"
		if r.hasC() {
			againstC = fmt.Sprintf("%.3f | **%.2f**", r.c.seconds, r.timeOverC())
		}
		ocaml, ghc := r.ocaml.best(), r.ghc.best()
		fmt.Fprintf(out, "| %s | %.3f | %.3f | %.3f | **%.2f** | %s | %.1f | %.1f | %.1f | **%.2f** |\n", r.name,
			r.scotch.seconds, ocaml.seconds, ghc.seconds, r.timeOverPeer(), againstC,
			r.scotch.megabytes, ocaml.megabytes, ghc.megabytes, r.memoryOverPeer())
	}
	for _, g := range groups(results) {
		overC := ""
		if numeric, _ := partition(g.results, result.hasC); len(numeric) > 0 {
			overC = fmt.Sprintf("**%.2f**", mean(numeric, result.timeOverC))
		}
		fmt.Fprintf(out, "| geometric mean of %s | | | | **%.2f** | | %s | | | | |\n", g.name, mean(g.results, result.timeOverPeer), overC)
	}
}

// printMemory averages memory apart for the programs that have a heap and for those that do not.
func printMemory(out io.Writer, results []result) {
	row := func(what string, members []result) {
		if len(members) > 0 {
			fmt.Fprintf(out, "| %s | %d | **%.2f** |\n", what, len(members), mean(members, result.memoryOverPeer))
		}
	}
	heaps, footprints := partition(results, result.hasHeap)
	var names []string
	for _, r := range heaps {
		names = append(names, r.name)
	}
	fmt.Fprintln(out, "\n| memory over the smaller peer | programs | geometric mean |\n|---|--:|--:|")
	row(fmt.Sprintf("with a heap of over %d MB: %s", heapMegabytes, strings.Join(names, ", ")), heaps)
	if len(heaps) > 1 {
		outlier := highest(heaps, result.memoryOverPeer)
		_, rest := partition(heaps, func(r result) bool { return r.name == outlier.name })
		row("the same without the worst, "+outlier.name, rest)
	}
	row("the others, which mostly compare start-up footprints", footprints)
}
