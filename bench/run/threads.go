package main

// The programs of bench/threads, against their own sequential versions, Go and `ghc -threaded`.

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/bench/threads"
)

// threadsName stands for these in the value of -only.
const threadsName = "threads"

const (
	parallelMeanLimit = 0.7 // on the time over the faster peer
	messagesLimit     = 1.5 // on the time over Go
)

// A threadsRow is what one program cost at one size. Without a sequential version, that cost is zero.
type threadsRow struct {
	threads.Benchmark
	scotch, sequential, golang, ghc cost
}

// threadsResults has a row for each parallel program, and one for the channel at its size and at ten times that.
type threadsResults struct {
	parallel []threadsRow
	messages [2]threadsRow
}

// threadedTools returns the toolchain for these programs, and its compiler for the sequential ones.
func (t *toolchain) threadedTools() (tools *toolchain, sequential *compiler, err error) {
	ghc := *t.ghc
	ghc.name = "threaded"
	ghc.flags = append(slices.Clone(ghc.flags), "-threaded", "-with-rtsopts=-N")
	ghc.tunings = []tuning{{value: "-A4m"}, {value: "-A64m", forHeaps: true}}
	copied := *t
	copied.ghc = &ghc
	copied.racing = []*compiler{t.scotch, t.golang, &ghc}

	sequential = scotchCompiler("sequential", t.scotch.program)
	folder := filepath.Join(t.folder, sequential.name)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return nil, nil, err
	}
	return &copied, sequential, os.WriteFile(filepath.Join(folder, "sequential.scotch"), threads.Sequential, 0o644)
}

func (r *runner) measureThreads() (results threadsResults, err error) {
	tools, sequential, err := r.tools.threadedTools()
	if err != nil {
		return results, err
	}
	race := func(b threads.Benchmark, entrants []entrant, scale int) (threadsRow, error) {
		b.Size = scale * r.size(b.Size, b.TinySize)
		s, err := r.race(entrants, b.Size, library.WriteSize)
		return threadsRow{b, s[tools.scotch].best(), s[sequential].best(), s[tools.golang].best(), s[tools.ghc].best()}, err
	}
	for _, b := range threads.Parallel {
		entrants, err := tools.enter(b.Name, b.Source)
		if err != nil {
			return results, err
		}
		executable, err := tools.build(sequential, b.Name, b.SequentialSource())
		if err != nil {
			return results, err
		}
		row, err := race(b, append(entrants, entrant{compiler: sequential, executable: executable}), 1)
		if err != nil {
			return results, err
		}
		results.parallel = append(results.parallel, row)
	}
	entrants, err := tools.enter(threads.Messages.Name, threads.Messages.Source)
	if err != nil {
		return results, err
	}
	results.messages[0], err = race(threads.Messages, entrants, 1)
	if err != nil {
		return results, err
	}
	withoutGHC := slices.DeleteFunc(entrants, entrant.isTunable) // which would take longer than all the rest
	results.messages[1], err = race(threads.Messages, withoutGHC, scaleUp)
	return results, err
}

func (r threadsRow) speedUp() float64    { return r.sequential.seconds / r.scotch.seconds }
func (r threadsRow) timeOverGo() float64 { return r.scotch.seconds / r.golang.seconds }
func (r threadsRow) timeOverPeer() float64 {
	return max(r.timeOverGo(), r.scotch.seconds/r.ghc.seconds)
}

func (t threadsResults) print(out io.Writer) {
	fmt.Fprintln(out, "\n| program | sequential s | Scotch s | speed-up | Go s | GHC s | over the faster | Scotch MB | Go MB | GHC MB |")
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, r := range t.parallel {
		fmt.Fprintf(out, "| %s | %.3f | %.3f | **%.2f** | %.3f | %.3f | **%.2f** | %.1f | %.1f | %.1f |\n", r.Name, r.sequential.seconds,
			r.scotch.seconds, r.speedUp(), r.golang.seconds, r.ghc.seconds, r.timeOverPeer(), r.scotch.megabytes, r.golang.megabytes, r.ghc.megabytes)
	}
	fmt.Fprintf(out, "| geometric mean | | | | | | **%.2f** | | | |\n", mean(t.parallel, threadsRow.timeOverPeer))

	fmt.Fprintln(out, "\n| messages | Scotch s | Go s | GHC s | over Go | Scotch MB | Go MB |\n|--:|--:|--:|--:|--:|--:|--:|")
	for _, r := range t.messages {
		ghc := ""
		if r.ghc != (cost{}) {
			ghc = fmt.Sprintf("%.3f", r.ghc.seconds)
		}
		fmt.Fprintf(out, "| %s | %.3f | %.3f | %s | **%.2f** | %.1f | %.1f |\n",
			measure.Count(r.Size), r.scotch.seconds, r.golang.seconds, ghc, r.timeOverGo(), r.scotch.megabytes, r.golang.megabytes)
	}
}

func (t threadsResults) targets() (targets []measure.Target) {
	for _, r := range t.parallel {
		targets = append(targets, measure.AtMost(1, r.SpeedUp/r.speedUp(), "%s, a speed-up of %g over the one measured", r.Name, r.SpeedUp))
	}
	usual, larger := t.messages[0], t.messages[1]
	return append(targets,
		measure.AtMost(parallelMeanLimit, mean(t.parallel, threadsRow.timeOverPeer), "parallel time over the faster peer, geometric mean"),
		measure.AtMost(messagesLimit, larger.timeOverGo(), "messages, time over Go"),
		measure.AtMost(streamingGrowth, larger.scotch.megabytes/usual.scotch.megabytes, "messages, growth in memory for ten times as many"))
}
