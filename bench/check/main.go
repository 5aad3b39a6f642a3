// Command check times `scotch check` beside `ghc -fno-code` on the same generated program, compares their
// warnings about patterns, and prints the tables for docs/benchmarks.md.
// It exits with 1 if a target is missed. Run it with `make bench-check`.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 9, "runs of each command, of which the median counts")
	keep   = flag.String("keep", "", "write the programs to this `folder`, and leave them there")

	seed      = flag.Uint64("seed", 1, "of the functions on which verdicts are compared")
	functions = flag.Int("functions", 500, "how many of those to generate")
)

// lengths are those of the programs, in lines. GHC checks the first, and growth is measured where one is ten times another.
var lengths = []int{5_000, 10_000, 50_000, 100_000}

// The targets.
const (
	shareOfGHCLimit = 0.03
	growthLimit     = 12  // in time and in memory, for ten times the code
	megabytesLimit  = 500 // for the longest program
)

// A subject is one checker on one program, with what each run of it cost.
type subject struct {
	checker   string   // as the report names it
	command   []string // less the file
	extension string
	lines     int
	measure.Samples
}

func (s *subject) seconds() float64   { return measure.Median(s.Wall) }
func (s *subject) megabytes() float64 { return measure.Median(s.Megabytes) }

func (s *subject) path(folder string) string {
	return filepath.Join(folder, fmt.Sprint("lines", s.lines, s.extension))
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	folder := *keep
	if folder == "" {
		scratch, err := os.MkdirTemp("", "scotch-bench-")
		if err != nil {
			log.Fatal(err)
		}
		folder = scratch
	}
	targets, err := run(folder)
	if *keep == "" {
		err = errors.Join(err, os.RemoveAll(folder))
	}
	if err != nil {
		log.Fatal(err)
	}
	measure.PrintTargets(os.Stdout, targets)
	if !measure.AllMet(targets) {
		os.Exit(1)
	}
}

// run prints the tables, and writes its programs to a folder.
func run(folder string) ([]measure.Target, error) {
	verdicts, err := compareVerdicts(folder)
	if err != nil {
		return nil, err
	}
	verdicts.print(os.Stdout)

	ghc := &subject{checker: "ghc -fno-code", command: []string{"ghc", "-v0", "-fno-code"}, extension: ".hs", lines: lengths[0]}
	var ours []*subject
	for _, lines := range lengths {
		ours = append(ours, &subject{checker: "scotch check", command: []string{*scotch, "check"}, extension: ".scotch", lines: lines})
	}
	subjects := append([]*subject{ghc}, ours...)
	if err := measureAll(subjects, folder); err != nil {
		return nil, err
	}
	printSubjects(os.Stdout, subjects)
	return append(checkTargets(ghc, ours), verdicts.target()), nil
}

// measureAll takes the subjects in turn, so that a change in the machine's load falls on all of them.
func measureAll(subjects []*subject, folder string) error {
	for _, s := range subjects {
		if err := generate.Write(s.path(folder), generate.Copies(s.lines), 0); err != nil {
			return err
		}
	}
	for range max(*runs, 1) {
		for _, s := range subjects {
			if _, err := s.Run(os.DevNull, append(s.command, s.path(folder))...); err != nil {
				return err
			}
		}
	}
	return nil
}

func printSubjects(out io.Writer, subjects []*subject) {
	fmt.Fprintln(out, "| checker | lines | elapsed | processor time | peak memory |\n|---|--:|--:|--:|--:|")
	for _, s := range subjects {
		fmt.Fprintf(out, "| `%s` | %s | %.3f s | %.3f s | %.0f MB |\n",
			s.checker, measure.Count(s.lines), s.seconds(), measure.Median(s.CPU), s.megabytes())
	}
}

// checkTargets takes a subject of ours for each of lengths.
func checkTargets(ghc *subject, ours []*subject) []measure.Target {
	shortest, longest := ours[0], ours[len(ours)-1]
	targets := []measure.Target{
		measure.AtMost(shareOfGHCLimit, shortest.seconds()/ghc.seconds(), "share of GHC's time, %s lines", measure.Count(ghc.lines)),
	}
	for _, small := range ours {
		for _, large := range ours {
			if large.lines != 10*small.lines {
				continue
			}
			span := fmt.Sprintf("%s to %s lines", measure.Count(small.lines), measure.Count(large.lines))
			targets = append(targets,
				measure.AtMost(growthLimit, large.seconds()/small.seconds(), "growth in time, %s", span),
				measure.AtMost(growthLimit, large.megabytes()/small.megabytes(), "growth in memory, %s", span))
		}
	}
	return append(targets, measure.AtMost(megabytesLimit, longest.megabytes(), "MB for %s lines", measure.Count(longest.lines)))
}
