package main

// A fair chance for the peers. Each runs with its collector's default settings and with some others, and counts with its
// shortest time and its smallest memory, which need not come from the same run.

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
)

// A tuning is a value for a peer's heapVariable. The zero one is the default.
type tuning struct {
	value    string
	forHeaps bool // tried only on a program that has a heap by default, since it slows the others
}

// Each of these is the fastest on some programs. A nursery that outgrows the cache pays only where it saves collections.
var (
	ocamlTunings = []tuning{{"s=1M,o=400", false}, {"s=4M,o=1000", true}}
	ghcTunings   = []tuning{{"-A4m", false}, {"-A8m -O256m", true}, {"-A64m", true}}
)

// contention is how many times as long as the fastest peer another may take, and still be run again.
const contention = 1.3

func (t tuning) String() string {
	if t.value == "" {
		return "default"
	}
	return "`" + t.value + "`"
}

func (c *compiler) describeTunings() string {
	if c.heapVariable == "" {
		return ""
	}
	var values []string
	for _, t := range c.tunings {
		values = append(values, t.String())
	}
	return fmt.Sprintf("`%s` set to %s", c.heapVariable, strings.Join(values, ", "))
}

// isTunable reports whether this is one of the peers that compete to be "the faster".
func (e entrant) isTunable() bool { return e.compiler.heapVariable != "" }

// command sets the variable for the default too, since the user's environment may have it.
func (e entrant) command() []string {
	if !e.isTunable() {
		return []string{e.executable}
	}
	return []string{"env", e.compiler.heapVariable + "=" + e.tuning.value, e.executable}
}

// shouldRun reports whether entrant i takes its turn, given each entrant's runs so far. A peer that is out of contention
// does not: its time enters no ratio, and its memory hardly varies.
func (r *runner) shouldRun(i int, entrants []entrant, samples []measure.Samples) bool {
	e := entrants[i]
	hasRun := func(j int) bool { return len(samples[j].Wall) > 0 }
	if e.tuning.forHeaps {
		untuned := slices.Index(entrants, entrant{compiler: e.compiler, executable: e.executable})
		if r.costOf(samples[untuned]).megabytes <= heapMegabytes {
			return false
		}
	}
	if !e.isTunable() || !hasRun(i) {
		return true
	}
	for j, rival := range entrants {
		if rival.isTunable() && hasRun(j) && r.costOf(samples[i]).seconds > contention*r.costOf(samples[j]).seconds {
			return false
		}
	}
	return true
}

// A trial is what a program cost with one tuning.
type trial struct {
	tuning tuning
	cost
}

// A standing is the trials of one compiler's program, with the default first. It is empty if there is no such program.
type standing []trial

func (s standing) fastest() trial {
	return slices.MinFunc(s, func(a, b trial) int { return cmp.Compare(a.seconds, b.seconds) })
}

func (s standing) smallest() trial {
	return slices.MinFunc(s, func(a, b trial) int { return cmp.Compare(a.megabytes, b.megabytes) })
}

func (s standing) best() cost {
	if len(s) == 0 {
		return cost{}
	}
	return cost{s.fastest().seconds, s.smallest().megabytes}
}

// printTunings shows which settings gave each peer its figures, and its time without any.
func printTunings(out io.Writer, results []result) {
	fmt.Fprintln(out, "\n| program | OCaml default s | fastest | smallest | GHC default s | fastest | smallest |")
	fmt.Fprintln(out, "|---|--:|---|---|--:|---|---|")
	for _, r := range results {
		fmt.Fprintf(out, "| %s |", r.name)
		for _, peer := range []standing{r.ocaml, r.ghc} {
			fmt.Fprintf(out, " %.3f | %s | %s |", peer[0].seconds, peer.fastest().tuning, peer.smallest().tuning)
		}
		fmt.Fprintln(out)
	}
}
