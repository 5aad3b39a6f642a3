package main

import (
	"fmt"
	"io"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
)

const (
	// scaleUp is the larger size of a library benchmark over its usual one.
	scaleUp = 10
	// streamingGrowth is how much more memory a streaming program may take at the larger size.
	streamingGrowth = 1.25
)

// A duel is what a library benchmark cost Scotch and its peer, at one size.
type duel struct {
	size         int
	scotch, peer cost
}

// A libraryResult has a duel at the usual size, and one at the larger.
type libraryResult struct {
	library.Benchmark
	peerName string
	duels    [2]duel
}

func (r *runner) measureLibrary(chosen []library.Benchmark) ([]libraryResult, error) {
	var results []libraryResult
	for _, b := range chosen {
		entrants, err := r.tools.enter(b.Name, b.Source)
		if err != nil {
			return nil, err
		}
		peer := entrants[1].compiler
		measured := libraryResult{Benchmark: b, peerName: peer.name}
		usual := r.size(b.Size, b.TinySize)
		for i, size := range []int{usual, scaleUp * usual} {
			standings, err := r.race(entrants, size, b.WriteInput)
			if err != nil {
				return nil, err
			}
			measured.duels[i] = duel{size, standings[r.tools.scotch].best(), standings[peer].best()}
		}
		results = append(results, measured)
	}
	return results, nil
}

func (d duel) timeOverPeer() float64 { return d.scotch.seconds / d.peer.seconds }

func printLibrary(out io.Writer, results []libraryResult) {
	fmt.Fprintln(out, "\n| library | size | peer | Scotch s | peer s | over peer | Scotch MB | peer MB |")
	fmt.Fprintln(out, "|---|--:|---|--:|--:|--:|--:|--:|")
	for _, r := range results {
		for _, d := range r.duels {
			fmt.Fprintf(out, "| %s | %s | %s | %.3f | %.3f | **%.2f** | %.1f | %.1f |\n", r.Name, measure.Count(d.size), r.peerName,
				d.scotch.seconds, d.peer.seconds, d.timeOverPeer(), d.scotch.megabytes, d.peer.megabytes)
		}
	}
}

func libraryTargets(results []libraryResult) []measure.Target {
	var targets []measure.Target
	for _, r := range results {
		if r.Limit > 0 {
			for _, d := range r.duels {
				targets = append(targets,
					measure.AtMost(r.Limit, d.timeOverPeer(), "%s at size %s, time over %s", r.Name, measure.Count(d.size), r.peerName))
			}
		}
		usual, larger := r.duels[0].scotch, r.duels[1].scotch
		if r.Growth > 0 {
			growth := larger.seconds / usual.seconds
			targets = append(targets, measure.AtMost(r.Growth, growth, "%s, growth in time for ten times the input", r.Name))
		}
		if r.Streams {
			growth := larger.megabytes / usual.megabytes
			targets = append(targets, measure.AtMost(streamingGrowth, growth, "%s, growth in memory for ten times the input", r.Name))
		}
	}
	return targets
}
