package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
)

// The targets against a baseline say "no slower beyond noise". One ratio is much noisier than the mean of many.
const (
	baselineMeanLimit  = 1.05
	baselineWorstLimit = 1.25
)

// checkedLines is the length of the program for `scotch check`, which is enough to outweigh starting the process.
const checkedLines = 50_000

// A comparison is what the same work cost with the compiler being measured and with the baseline.
type comparison struct {
	name             string
	scotch, baseline cost
}

func (c comparison) label() string        { return c.name }
func (c comparison) timeRatio() float64   { return c.scotch.seconds / c.baseline.seconds }
func (c comparison) memoryRatio() float64 { return c.scotch.megabytes / c.baseline.megabytes }

// againstBaseline reports on the compiled programs and on the compiler apart, so that a gain in one cannot hide a loss in the other.
func (r *runner) againstBaseline(out io.Writer, chosen choice) ([]measure.Target, error) {
	running, err := r.comparePrograms(chosen)
	if err != nil {
		return nil, err
	}
	printComparisons(out, "program", running)
	targets := baselineTargets("run time", running)
	if !chosen.builds {
		return targets, nil
	}
	compiling, err := r.compareCompilers()
	if err != nil {
		return nil, err
	}
	printComparisons(out, "compiler", compiling)
	return append(targets, baselineTargets("compile time", compiling)...), nil
}

// comparePrograms runs each benchmark at its usual size.
func (r *runner) comparePrograms(chosen choice) ([]comparison, error) {
	var rows []comparison
	for _, p := range chosen.programs {
		standings, err := r.raceProgram(p)
		if err != nil {
			return nil, err
		}
		rows = append(rows, comparison{p.Name, standings[r.tools.scotch].best(), standings[r.tools.baseline].best()})
	}
	for _, b := range chosen.library {
		entrants, err := r.tools.enter(b.Name, b.Source)
		if err != nil {
			return nil, err
		}
		standings, err := r.race(entrants, r.size(b.Size, b.TinySize), b.WriteInput)
		if err != nil {
			return nil, err
		}
		rows = append(rows, comparison{b.Name, standings[r.tools.scotch].best(), standings[r.tools.baseline].best()})
	}
	return rows, nil
}

func (r *runner) compareCompilers() ([]comparison, error) {
	builds, err := r.raceBuilds(r.tools.baseline, func(buildCase) bool { return true })
	if err != nil {
		return nil, err
	}
	var rows []comparison
	for _, b := range builds {
		rows = append(rows, comparison{fmt.Sprintf("`build %s`, %s lines", b.level, b.lines()), b.scotch, b.peer})
	}
	checks, err := r.compareChecks()
	return append(rows, checks), err
}

func (r *runner) compareChecks() (comparison, error) {
	source := filepath.Join(r.scratch, "checked.scotch")
	if err := generate.Write(source, r.size(generate.Copies(checkedLines), 1), 0); err != nil {
		return comparison{}, err
	}
	var scotch, baseline measure.Samples
	for range r.runs {
		if _, err := scotch.Run(os.DevNull, r.tools.scotch.program, "check", source); err != nil {
			return comparison{}, err
		}
		if _, err := baseline.Run(os.DevNull, r.tools.baseline.program, "check", source); err != nil {
			return comparison{}, err
		}
	}
	name := fmt.Sprintf("`check`, %s lines", measure.Count(checkedLines))
	return comparison{name, r.costOf(scotch), r.costOf(baseline)}, nil
}

func printComparisons(out io.Writer, heading string, rows []comparison) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(out, "\n| %s | Scotch s | baseline s | over baseline | Scotch MB | baseline MB | over baseline |\n", heading)
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range rows {
		fmt.Fprintf(out, "| %s | %.3f | %.3f | **%.2f** | %.1f | %.1f | **%.2f** |\n", c.name,
			c.scotch.seconds, c.baseline.seconds, c.timeRatio(), c.scotch.megabytes, c.baseline.megabytes, c.memoryRatio())
	}
	fmt.Fprintf(out, "| geometric mean | | | **%.2f** | | | **%.2f** |\n",
		mean(rows, comparison.timeRatio), mean(rows, comparison.memoryRatio))
}

func baselineTargets(what string, rows []comparison) []measure.Target {
	if len(rows) == 0 {
		return nil
	}
	return []measure.Target{
		measure.AtMost(baselineMeanLimit, mean(rows, comparison.timeRatio), "%s over the baseline, geometric mean", what),
		worst(what+" over the baseline", rows, comparison.timeRatio, baselineWorstLimit),
	}
}
