// Command check times `scotch check` beside `ghc -fno-code` on the same generated program,
// and exits with 1 if a target is missed. Run it with `make bench-check`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 7, "runs of each command, of which the median counts")
	keep   = flag.String("keep", "", "write the programs to this folder, and leave them there")
)

// A subject is one checker on one program, with what each run of it cost.
type subject struct {
	checker, extension, unit string
	command                  []string
	lines                    int
	wall, cpu, megabytes     []float64
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	ghc := &subject{checker: "ghc -fno-code", command: []string{"ghc", "-v0", "-fno-code"}, extension: ".hs", unit: haskellUnit(), lines: 5_000}
	subjects, ours := []*subject{ghc}, map[int]*subject{}
	for _, lines := range []int{5_000, 10_000, 50_000, 100_000} {
		ours[lines] = &subject{checker: "scotch check", command: []string{*scotch, "check"}, extension: ".scotch", unit: unit, lines: lines}
		subjects = append(subjects, ours[lines])
	}
	if err := measureAll(subjects); err != nil {
		log.Fatal(err)
	}
	fmt.Println("| checker | lines | elapsed | processor time | peak memory |\n|---|--:|--:|--:|--:|")
	for _, s := range subjects {
		fmt.Printf("| `%s` | %d | %.3f s | %.3f s | %.0f MB |\n", s.checker, s.lines, median(s.wall), median(s.cpu), median(s.megabytes))
	}
	if !reportTargets(ghc, ours) {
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
		if err := writeProgram(path, s.unit, s.lines); err != nil {
			return err
		}
		s.command = append(s.command, path)
	}
	for range max(*runs, 1) {
		for _, s := range subjects {
			if err := s.measure(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *subject) measure() error {
	command := exec.Command(s.command[0], s.command[1:]...)
	start := time.Now()
	if output, err := command.CombinedOutput(); err != nil || len(output) > 0 {
		return fmt.Errorf("%s did not pass cleanly (%v):\n%.2000s", command, err, output)
	}
	state := command.ProcessState
	s.wall = append(s.wall, time.Since(start).Seconds())
	s.cpu = append(s.cpu, (state.UserTime() + state.SystemTime()).Seconds())
	s.megabytes = append(s.megabytes, float64(state.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
	return nil
}

func median(samples []float64) float64 { return slices.Sorted(slices.Values(samples))[len(samples)/2] }

func reportTargets(ghc *subject, ours map[int]*subject) (allMet bool) {
	allMet = true
	row := func(what string, measured, limit float64) {
		verdict := "met"
		if measured > limit {
			verdict, allMet = "MISSED", false
		}
		fmt.Printf("| %s | %.3g | %g | %s |\n", what, measured, limit, verdict)
	}
	fmt.Println("\n| target | measured | at most | |\n|---|--:|--:|---|")
	row("share of GHC's time, 5000 lines", median(ours[5_000].wall)/median(ghc.wall), 1.0/20)
	for _, lines := range []int{5_000, 10_000} {
		small, large := ours[lines], ours[10*lines]
		row(fmt.Sprintf("growth in time, %d to %d lines", lines, 10*lines), median(large.wall)/median(small.wall), 12)
		row(fmt.Sprintf("growth in memory, %d to %d lines", lines, 10*lines), median(large.megabytes)/median(small.megabytes), 12)
	}
	row("MB for 100000 lines", median(ours[100_000].megabytes), 500)
	return allMet
}
