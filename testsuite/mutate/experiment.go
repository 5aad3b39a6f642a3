package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
)

// An experiment tries faults against the soak.
type experiment struct {
	// soak tries the seeds from 1 to count on a compiler with a fault, and returns the first that fails, or 0.
	soak   func(f fault, count int) (seed int, err error)
	count  int
	report io.Writer
}

// run returns an error unless every fault is caught, and by the fault's own doing.
func (e experiment) run(faults []fault) error {
	missed := 0
	lastSeeds := map[string]int{} // for each way to run the soak, the latest seed that caught a fault
	for _, f := range faults {
		seed, err := e.soak(f, e.count)
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", f.name, err)
		case seed == 0:
			fmt.Fprintf(e.report, "MISSED in %d programs: %s\n", e.count, f.name)
			missed++
		default:
			fmt.Fprintf(e.report, "caught by seed %3d: %s\n", seed, f.name)
			lastSeeds[f.flags] = max(lastSeeds[f.flags], seed)
		}
	}
	for _, flags := range slices.Sorted(maps.Keys(lastSeeds)) {
		if err := e.control(flags, lastSeeds[flags]); err != nil {
			return err
		}
	}
	if missed > 0 {
		return fmt.Errorf("%d of %d faults were missed", missed, len(faults))
	}
	return nil
}

// control soaks a compiler that is built and run like the faulty ones, but has no fault.
func (e experiment) control(flags string, count int) error {
	seed, err := e.soak(fault{flags: flags}, count)
	switch {
	case err != nil:
		return fmt.Errorf("the control: %w", err)
	case seed != 0:
		return fmt.Errorf("with %s, seed %d fails with no fault planted, so these results mean nothing", flags, seed)
	}
	fmt.Fprintf(e.report, "control: seeds 1 to %d pass with no fault (%s)\n", count, flags)
	return nil
}
