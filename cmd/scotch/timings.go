package main

// `--timings`: two tables on standard error, once the build is done.

import (
	"fmt"
	"io"
	"os"
	"time"

	"scotch/driver"
	"scotch/internal/diag"
)

// shownMakers is how many functions the second table lists.
const shownMakers = 10

// printTimings does nothing unless the options ask for a report.
func printTimings(options driver.Options) {
	if options.Report != nil {
		writeTimings(os.Stderr, options.Report)
	}
}

func writeTimings(out io.Writer, report *driver.Report) {
	var total time.Duration
	fmt.Fprintln(out, "seconds  stage")
	for _, stage := range report.Stages {
		name := stage.Name
		if name == driver.CompileStage {
			name += fmt.Sprintf(" (units: %d compiled, %d reused)", report.Compiled, report.Reused)
		}
		fmt.Fprintf(out, "%7.2f  %s\n", stage.Elapsed.Seconds(), name)
		total += stage.Elapsed
	}
	fmt.Fprintf(out, "%7.2f  total\n", total.Seconds())

	steps := 0
	for _, maker := range report.Makers {
		steps += maker.Steps
	}
	if steps == 0 {
		return
	}
	fmt.Fprintln(out, "\n  steps  share  functions  from")
	for _, maker := range report.Makers[:min(shownMakers, len(report.Makers))] {
		where := "written by the compiler"
		if maker.At != nil {
			where = fmt.Sprintf("%s:%d", maker.At.Path, maker.At.Line)
		}
		share := 100 * float64(maker.Steps) / float64(steps)
		fmt.Fprintf(out, "%7d  %4.0f%%  %9d  %s (%s)\n", maker.Steps, share, maker.Functions, maker.Name, diag.Printable(where))
	}
	fmt.Fprintf(out, "%7d  %4d%%  %9s  total\n", steps, 100, "")
}
