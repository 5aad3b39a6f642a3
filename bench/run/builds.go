package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
)

// The targets for build times.
const (
	buildOverGHCLimit = 0.5
	buildGrowthLimit  = 12 // for ten times the code
)

// A buildCase is a generated program, and how it is built.
type buildCase struct {
	copies  int // of the unit in bench/internal/generate
	level   string
	withGHC bool // GHC builds its twin in Haskell; at the greatest length that would take minutes a run
}

// buildCases has three lengths that are ten times apart, to show growth, and one of a few thousand lines for GHC,
// at which neither compiler's fixed costs decide the ratio.
var buildCases = []buildCase{
	{copies: 3, level: optimised, withGHC: true},
	{copies: 30, level: optimised},
	{copies: 90, level: optimised, withGHC: true},
	{copies: 300, level: optimised},
	{copies: 90, level: unoptimised, withGHC: true},
}

func (c buildCase) lines() string { return measure.Count(generate.Lines(c.copies)) }

// A buildResult is what a case cost Scotch, and what it cost GHC or the baseline. If neither built it, peer is zero.
type buildResult struct {
	buildCase
	scotch, peer cost
}

// buildTimes is what Scotch's builds cost beside GHC's.
type buildTimes struct {
	results    []buildResult
	clangCalls int // by `scotch run` of an unchanged program
}

func (r *runner) measureBuilds() (buildTimes, error) {
	results, err := r.raceBuilds(r.tools.ghc, func(c buildCase) bool { return c.withGHC })
	if err != nil {
		return buildTimes{}, err
	}
	calls, err := r.clangCallsOnRerun()
	return buildTimes{results, calls}, err
}

// raceBuilds edits and builds each case with Scotch, and with the peer those that it takes part in.
// Each round goes through all the cases, so that a change in the machine's load falls on all of them.
func (r *runner) raceBuilds(peer *compiler, takesPart func(buildCase) bool) ([]buildResult, error) {
	if err := r.warmUp(r.tools.scotch, peer); err != nil {
		return nil, err
	}
	samples := make([]struct{ scotch, peer measure.Samples }, len(buildCases))
	for round := range r.runs {
		edition := round + 1
		for i, c := range buildCases {
			if err := r.editAndBuild(&samples[i].scotch, r.tools.scotch, c, edition); err != nil {
				return nil, err
			}
			if !takesPart(c) {
				continue
			}
			if err := r.editAndBuild(&samples[i].peer, peer, c, edition); err != nil {
				return nil, err
			}
		}
	}
	var results []buildResult
	for i, c := range buildCases {
		measured := buildResult{buildCase: c, scotch: r.costOf(samples[i].scotch)}
		if takesPart(c) {
			measured.peer = r.costOf(samples[i].peer)
		}
		results = append(results, measured)
	}
	return results, nil
}

// warmUp builds once at each level. Scotch's first build also compiles the runtime, which a build after an edit does not.
func (r *runner) warmUp(compilers ...*compiler) error {
	var ignored measure.Samples
	for _, c := range compilers {
		for _, level := range []string{optimised, unoptimised} {
			if err := r.editAndBuild(&ignored, c, buildCase{copies: 1, level: level}, 0); err != nil {
				return err
			}
		}
	}
	return nil
}

// editAndBuild writes an edition of the program, and adds the cost of building it to samples.
// The path names the compiler, or one scotch binary raced against itself would find its rival's build in the cache.
func (r *runner) editAndBuild(samples *measure.Samples, with *compiler, c buildCase, edition int) error {
	source := filepath.Join(r.scratch, fmt.Sprint(with.name, c.copies, with.extension))
	if err := generate.Write(source, r.size(c.copies, 1), edition); err != nil {
		return err
	}
	_, err := samples.Run(os.DevNull, with.atLevel(c.level).command(source, source+".out")...)
	return err
}

// countingClang adds a line to a file beside it for every call.
const countingClang = `#!/bin/sh
echo >>"$0.calls"
exec "$REAL_CLANG" "$@"
`

// clangCallsOnRerun runs a program twice, and counts how often the second run calls clang.
func (r *runner) clangCallsOnRerun() (int, error) {
	source := filepath.Join(r.scratch, "rerun.scotch")
	if err := generate.Write(source, 1, 0); err != nil {
		return 0, err
	}
	counter := filepath.Join(r.scratch, "counting-clang")
	if err := os.WriteFile(counter, []byte(countingClang), 0o755); err != nil {
		return 0, err
	}
	var totals [2]int
	for i := range totals {
		run := exec.Command(r.tools.scotch.program, "run", source)
		run.Env = append(os.Environ(), "SCOTCH_CLANG="+counter, "REAL_CLANG="+r.tools.c.program)
		output, err := run.CombinedOutput()
		if err != nil {
			return 0, fmt.Errorf("%s: %w\n%s", run, err, output)
		}
		calls, err := os.ReadFile(counter + ".calls")
		if err != nil {
			return 0, fmt.Errorf("the first run's calls of clang were not seen: %w", err)
		}
		totals[i] = bytes.Count(calls, []byte("\n"))
	}
	return totals[1] - totals[0], nil
}

func (r buildResult) timeOverPeer() float64 { return r.scotch.seconds / r.peer.seconds }

func (b buildTimes) print(out io.Writer) {
	fmt.Fprintln(out, "\n| lines | level | Scotch s | Scotch MB | GHC s | GHC MB | time over GHC |\n|--:|---|--:|--:|--:|--:|--:|")
	for _, r := range b.results {
		againstGHC := "| |"
		if r.withGHC {
			againstGHC = fmt.Sprintf("%.3f | %.0f | **%.2f**", r.peer.seconds, r.peer.megabytes, r.timeOverPeer())
		}
		fmt.Fprintf(out, "| %s | `%s` | %.3f | %.0f | %s |\n", r.lines(), r.level, r.scotch.seconds, r.scotch.megabytes, againstGHC)
	}
}

func (b buildTimes) targets() []measure.Target {
	var targets []measure.Target
	for _, r := range b.results {
		if r.withGHC && r.level == optimised {
			targets = append(targets, measure.AtMost(buildOverGHCLimit, r.timeOverPeer(), "build time over GHC's, %s lines", r.lines()))
		}
	}
	for _, small := range b.results {
		for _, large := range b.results {
			if large.level == small.level && large.copies == 10*small.copies {
				growth := large.scotch.seconds / small.scotch.seconds
				targets = append(targets,
					measure.AtMost(buildGrowthLimit, growth, "growth in build time, %s to %s lines", small.lines(), large.lines()))
			}
		}
	}
	return append(targets, measure.AtMost(0, float64(b.clangCalls), "clang calls by `scotch run` of an unchanged program"))
}
