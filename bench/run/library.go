package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
)

// streamingGrowth is how much more memory a streaming program may take for ten times the input.
const streamingGrowth = 1.25

// A duel is what a library benchmark cost Scotch and its peer, at one size.
type duel struct {
	size         int
	scotch, peer cost
}

// A libraryResult has a duel at the usual size, and one at ten times that.
type libraryResult struct {
	library.Benchmark
	peerName string
	duels    [2]duel
}

func measureLibrary(tools *toolchain, chosen []library.Benchmark, scratch string, runs int, tiny bool) (results []libraryResult, err error) {
	for _, b := range chosen {
		entrants, err := tools.enter(b.Name, b.Source)
		if err != nil {
			return nil, err
		}
		r, size := libraryResult{Benchmark: b, peerName: entrants[1].compiler.name}, b.Size
		if tiny {
			size = b.TinySize
		}
		for i, size := range []int{size, 10 * size} {
			if r.duels[i], err = runDuel(b, entrants, filepath.Join(scratch, "input"), size, runs); err != nil {
				return nil, fmt.Errorf("%s at size %d: %w", b.Name, size, err)
			}
		}
		results = append(results, r)
	}
	return results, nil
}

// runDuel gives the input as a file, so that the runner does not compete with the programs while it feeds them.
func runDuel(b library.Benchmark, entrants []*entrant, input string, size, runs int) (duel, error) {
	file, err := os.Create(input)
	if err != nil {
		return duel{}, err
	}
	buffered := bufio.NewWriter(file)
	b.WriteInput(buffered, size)
	if err := errors.Join(buffered.Flush(), file.Close()); err != nil {
		return duel{}, err
	}
	checksum, err := race(entrants, runs, func(e *entrant) (string, error) {
		return e.Run("", "sh", "-c", `exec "$0" <"$1"`, e.executable, input)
	})
	if err != nil {
		return duel{}, err
	}
	log.Printf("%s at size %d: both print %s", b.Name, size, checksum)
	return duel{size, entrants[0].cost(), entrants[1].cost()}, nil
}

func (d duel) timeOverPeer() float64 { return d.scotch.seconds / d.peer.seconds }

func printLibrary(out io.Writer, results []libraryResult) {
	fmt.Fprintln(out, "\n| library | size | peer | Scotch s | peer s | over peer | Scotch MB | peer MB |\n|---|--:|---|--:|--:|--:|--:|--:|")
	for _, r := range results {
		for _, d := range r.duels {
			fmt.Fprintf(out, "| %s | %d | %s | %.3f | %.3f | **%.2f** | %.1f | %.1f |\n", r.Name, d.size, r.peerName,
				d.scotch.seconds, d.peer.seconds, d.timeOverPeer(), d.scotch.megabytes, d.peer.megabytes)
		}
	}
}

func libraryTargets(results []libraryResult) (targets []measure.Target) {
	for _, r := range results {
		for _, d := range r.duels {
			if r.Limit > 0 {
				what := fmt.Sprintf("%s at size %d, time over %s", r.Name, d.size, r.peerName)
				targets = append(targets, measure.Target{What: what, Measured: d.timeOverPeer(), Limit: r.Limit})
			}
		}
		if r.Growth > 0 {
			growth := r.duels[1].scotch.seconds / r.duels[0].scotch.seconds
			targets = append(targets, measure.Target{What: r.Name + ", growth in time for ten times the input", Measured: growth, Limit: r.Growth})
		}
		if r.Streams {
			growth := r.duels[1].scotch.megabytes / r.duels[0].scotch.megabytes
			targets = append(targets, measure.Target{What: r.Name + ", growth in memory for ten times the input", Measured: growth, Limit: streamingGrowth})
		}
	}
	return targets
}
