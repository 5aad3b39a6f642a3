// Command check times `scotch check` beside `ghc -fno-code` on the same generated program,
// and exits with 1 if a target is missed. Run it with `make bench-check`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 7, "runs of each command, of which the median counts")
	keep   = flag.String("keep", "", "write the programs to this folder, and leave them there")
)

// A subject is one checker on one program, with what each run of it cost.
type subject struct {
	checker, extension string
	command            []string
	lines              int
	measure.Samples
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	ghc := &subject{checker: "ghc -fno-code", command: []string{"ghc", "-v0", "-fno-code"}, extension: ".hs", lines: 5_000}
	subjects, ours := []*subject{ghc}, map[int]*subject{}
	for _, lines := range []int{5_000, 10_000, 50_000, 100_000} {
		ours[lines] = &subject{checker: "scotch check", command: []string{*scotch, "check"}, extension: ".scotch", lines: lines}
		subjects = append(subjects, ours[lines])
	}
	if err := measureAll(subjects); err != nil {
		log.Fatal(err)
	}
	fmt.Println("| checker | lines | elapsed | processor time | peak memory |\n|---|--:|--:|--:|--:|")
	for _, s := range subjects {
		fmt.Printf("| `%s` | %d | %.3f s | %.3f s | %.0f MB |\n", s.checker, s.lines, measure.Median(s.Wall), measure.Median(s.CPU), measure.Median(s.Megabytes))
	}
	if !measure.PrintTargets(os.Stdout, targets(ghc, ours)) {
		os.Exit(1)
	}
}

// measureAll takes the subjects in turn, so that a change in the machine's load falls on all of them.
func measureAll(subjects []*subject) (err error) {
	folder := *keep
	if folder == "" {
		if folder, err = os.MkdirTemp("", "scotch-bench-"); err != nil {
			return err
		}
		defer os.RemoveAll(folder)
	}
	for _, s := range subjects {
		path := filepath.Join(folder, fmt.Sprint("lines", s.lines, s.extension))
		if err := generate.Write(path, generate.Copies(s.lines), 3); err != nil {
			return err
		}
		s.command = append(s.command, path)
	}
	for range max(*runs, 1) {
		for _, s := range subjects {
			if _, err := s.Run("", s.command...); err != nil {
				return err
			}
		}
	}
	return nil
}

func targets(ghc *subject, ours map[int]*subject) (all []measure.Target) {
	row := func(what string, measured, limit float64) {
		all = append(all, measure.Target{What: what, Measured: measured, Limit: limit})
	}
	row("share of GHC's time, 5000 lines", measure.Median(ours[5_000].Wall)/measure.Median(ghc.Wall), 1.0/20)
	for _, lines := range []int{5_000, 10_000} {
		small, large := ours[lines], ours[10*lines]
		row(fmt.Sprintf("growth in time, %d to %d lines", lines, 10*lines), measure.Median(large.Wall)/measure.Median(small.Wall), 12)
		row(fmt.Sprintf("growth in memory, %d to %d lines", lines, 10*lines), measure.Median(large.Megabytes)/measure.Median(small.Megabytes), 12)
	}
	row("MB for 100000 lines", measure.Median(ours[100_000].Megabytes), 500)
	return all
}
