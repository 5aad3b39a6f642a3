// Soak checks that generated programs do the same in the reference interpreter as when they are compiled.
// See docs/guarantees.md.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"

	"scotch/core/limits"
)

const (
	// seedsPerSecond keeps apart the default seeds of runs that start at different times.
	seedsPerSecond = 1000
	// reportEvery is how many programs go by between lines of progress.
	reportEvery = 200
	// gcPercent is high because little is live, so that the default collects far too often.
	gcPercent = 400
)

func main() {
	log.SetFlags(0)
	first := flag.Uint64("seed", uint64(time.Now().Unix())*seedsPerSecond, "the first `seed`; the others follow it")
	count := flag.Uint64("count", 5000, "how many programs to try")
	batch := flag.Uint64("batch", 4, "the most programs that share an executable")
	jobs := flag.Int("jobs", runtime.GOMAXPROCS(0), "how many batches to try at once")
	native := flag.Bool("native", true, "build executables; otherwise verify and interpret the compiled Core, which needs no clang")
	small := flag.Bool("small-limits", false, "take small functions apart as if they were very large")
	threads := flag.Bool("threads", false, "make programs that use threads, and run them on several numbers of workers")
	sanitize := flag.Bool("sanitize", true, "also build with the sanitizers, which takes most of the time")
	stop := flag.Bool("stop", false, "stop at the first batch that fails")
	keep := flag.String("keep", filepath.Join("bin", "soak"), "the `folder` for the source of failures")
	flag.Parse()
	debug.SetGCPercent(gcPercent)

	s := soak{method: method{native: *native, threads: *threads, skipsSanitizers: !*sanitize, budget: budget}, keep: *keep}
	if *small {
		s.limits = limits.Small()
	}
	var total tally
	end, reported := *first+*count, *first
	for result := range s.batches(*first, end, max(*batch, 1), max(*jobs, 1)) {
		if result.err != nil {
			log.Fatal(result.err)
		}
		for _, failure := range result.failures {
			log.Print(failure)
		}
		total.add(result.tally)
		if *stop && len(total.failures) > 0 {
			break
		}
		if result.end-reported >= reportEvery || result.end == end {
			fmt.Printf("seeds %d to %d: %v\n", *first, result.end-1, total)
			reported = result.end
		}
	}
	if len(total.failures) > 0 {
		os.Exit(1)
	}
}
