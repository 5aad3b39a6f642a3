package main

// What catching costs where nothing fails: each program is raced once more with all of it inside `attempt`,
// so that every call which may fail has its failure edge.

import (
	"fmt"
	"io"
	"regexp"

	"scotch/bench/internal/measure"
)

const attemptLimit = 1.10

var (
	mainDefinition = regexp.MustCompile(`(?m)^main\b`)
	firstImport    = regexp.MustCompile(`(?m)^import `)
)

// insideAttempt renames a program's `main`, and calls that from a new one.
func insideAttempt(source []byte) []byte {
	renamed := mainDefinition.ReplaceAll(source, []byte("attempted"))
	imports := firstImport.FindIndex(renamed)[0] // every benchmark has one, to read its size
	return fmt.Appendf(nil, "%simport scotch.control.failure (attempt, rethrow)\n%s\nmain = attempt attempted >>= either rethrow pure\n",
		renamed[:imports], renamed[imports:])
}

func (r result) timeInAttempt() float64 { return r.attempting.seconds / r.scotch.seconds }

func attemptTarget(results []result) measure.Target {
	return measure.AtMost(attemptLimit, mean(results, result.timeInAttempt), "time inside `attempt` over time outside, geometric mean")
}

func printAttempts(out io.Writer, results []result) {
	fmt.Fprintln(out, "\n| program | outside `attempt` s | inside s | ratio |\n|---|--:|--:|--:|")
	for _, r := range results {
		fmt.Fprintf(out, "| %s | %.3f | %.3f | **%.2f** |\n", r.name, r.scotch.seconds, r.attempting.seconds, r.timeInAttempt())
	}
	fmt.Fprintf(out, "| geometric mean | | | **%.2f** |\n", mean(results, result.timeInAttempt))
}
