package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
)

// A rebuild is one compiler on a generated program that is edited before every build.
type rebuild struct {
	compiler *compiler
	copies   int
	measure.Samples
}

// buildTimes is what Scotch's builds cost.
type buildTimes struct {
	ghc        *rebuild
	scotch     []*rebuild // GHC's program, then ten and a hundred times as much
	clangCalls int        // by `scotch run` of an unchanged program
}

func measureBuilds(tools *toolchain, scratch string, runs int) (times buildTimes, err error) {
	copies := generate.Copies(100)
	times.ghc = &rebuild{compiler: &tools.ghc, copies: copies}
	for _, factor := range []int{1, 10, 100} {
		times.scotch = append(times.scotch, &rebuild{compiler: &tools.scotch, copies: factor * copies})
	}
	// The first build ever also compiles the runtime, which an edit does not.
	warmUp := rebuild{compiler: &tools.scotch, copies: copies}
	if err := warmUp.editAndBuild(scratch, 0); err != nil {
		return times, err
	}
	for run := range runs {
		for _, r := range times.all() {
			if err := r.editAndBuild(scratch, run+1); err != nil {
				return times, err
			}
		}
	}
	times.clangCalls, err = clangCallsOnRerun(tools, warmUp.source(scratch))
	return times, err
}

func (b buildTimes) all() []*rebuild { return append([]*rebuild{b.ghc}, b.scotch...) }

func (r *rebuild) source(folder string) string {
	return filepath.Join(folder, fmt.Sprint("copies", r.copies, r.compiler.extension))
}

func (r *rebuild) editAndBuild(folder string, edition int) error {
	source := r.source(folder)
	if err := generate.Write(source, r.copies, edition); err != nil {
		return err
	}
	_, err := r.Run("", r.compiler.command(source, source+".out")...)
	return err
}

func (r *rebuild) seconds() float64 { return measure.Median(r.Wall) }

// countingClang adds a line to a file beside it for every call.
const countingClang = `#!/bin/sh
echo >>"$0.calls"
exec "$REAL_CLANG" "$@"
`

// clangCallsOnRerun runs a program twice, and counts how often the second run calls clang.
func clangCallsOnRerun(tools *toolchain, source string) (int, error) {
	counter := filepath.Join(filepath.Dir(source), "counting-clang")
	if err := os.WriteFile(counter, []byte(countingClang), 0o755); err != nil {
		return 0, err
	}
	var totals [2]int
	for i := range totals {
		run := exec.Command(tools.scotch.program, "run", source)
		run.Env = append(os.Environ(), "SCOTCH_CLANG="+counter, "REAL_CLANG="+tools.c.program)
		if output, err := run.CombinedOutput(); err != nil {
			return 0, fmt.Errorf("%s: %w\n%s", run, err, output)
		}
		calls, err := os.ReadFile(counter + ".calls")
		if err != nil {
			return 0, errors.Join(errors.New("the first run's calls of clang were not seen"), err)
		}
		totals[i] = bytes.Count(calls, []byte("\n"))
	}
	return totals[1] - totals[0], nil
}

func (b buildTimes) print(out io.Writer) {
	fmt.Fprintln(out, "\n| build after an edit | lines | s | MB |\n|---|--:|--:|--:|")
	for _, r := range b.all() {
		fmt.Fprintf(out, "| %s | %d | %.3f | %.0f |\n", r.compiler.name, generate.Lines(r.copies), r.seconds(), measure.Median(r.Megabytes))
	}
}

func (b buildTimes) targets() []measure.Target {
	targets := []measure.Target{
		{What: fmt.Sprintf("build time over GHC's, %d lines", generate.Lines(b.ghc.copies)), Measured: b.scotch[0].seconds() / b.ghc.seconds(), Limit: 0.5},
		{What: "clang calls by `scotch run` of an unchanged program", Measured: float64(b.clangCalls), Limit: 0},
	}
	for i, large := range b.scotch[1:] {
		small := b.scotch[i]
		what := fmt.Sprintf("growth in build time, %d to %d lines", generate.Lines(small.copies), generate.Lines(large.copies))
		targets = append(targets, measure.Target{What: what, Measured: large.seconds() / small.seconds(), Limit: 12})
	}
	return targets
}
