// Soak checks that generated programs do the same in the reference interpreter as when they are compiled.
// See docs/guarantees.md.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"
)

func main() {
	log.SetFlags(0)
	first := flag.Uint64("seed", uint64(time.Now().Unix())*1000, "the first `seed`; the others follow it")
	count := flag.Uint64("count", 5000, "how many programs to try")
	batch := flag.Uint64("batch", 4, "the most programs that share an executable")
	native := flag.Bool("native", true, "build executables; otherwise only verify and interpret the compiled Core, which needs no clang")
	cramped := flag.Bool("cramped", false, "take small functions apart as if they were very large")
	keep := flag.String("keep", filepath.Join("bin", "soak"), "the `folder` for the source of failures")
	flag.Parse()
	debug.SetGCPercent(400) // little is live, so the default collects far too often

	s := soak{method: method{native: *native, cramped: *cramped, budget: budget}, keep: *keep, report: func(failure string) { log.Print(failure) }}
	for seed, end := *first, *first+*count; seed < end; {
		next := min(end, seed+max(*batch, 1))
		if err := s.try(seed, next); err != nil {
			log.Fatal(err)
		}
		if (next-*first)/200 > (seed-*first)/200 || next == end {
			fmt.Printf("seeds %d to %d: %v\n", *first, next-1, s.tally)
		}
		seed = next
	}
	if s.failures > 0 {
		os.Exit(1)
	}
}
