package main

// The comparison of verdicts. Both checkers are given the same generated functions, and running each function on all
// its inputs shows which checker is right.

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"

	"scotch/bench/internal/measure"
	"scotch/testsuite/matches"
)

// A warning says that a match on a line can fail, or that a branch there is dead.
type warning struct {
	line   int
	isDead bool
}

// A judge is a checker, with how to read its output.
type judge struct {
	dialect matches.Dialect
	file    string
	command []string // less the file
	// heading finds the line of each warning, and then has a second group only if that is about a dead branch.
	heading *regexp.Regexp
}

func judges() (ours, ghc judge) {
	ours = judge{
		matches.Portable, "generated.scotch", []string{*scotch, "check"},
		regexp.MustCompile(`:(\d+):\d+: warning\[(?:incomplete-patterns|(redundant-pattern|unreachable-pattern))\]`),
	}
	ghc = judge{
		matches.Haskell, "Generated.hs", []string{"ghc", "-fno-code", "-Wincomplete-patterns", "-Wincomplete-uni-patterns"},
		regexp.MustCompile(`:(\d+):\d+: warning:.*(?:-Wincomplete-|(-Woverlapping-patterns))`),
	}
	return ours, ghc
}

// verdicts returns whether the checker finds fault with each site of the generated program, and the sites.
func (j judge) verdicts(folder string) (isFaulty []bool, sites []*matches.Site, err error) {
	program := matches.Generate(*seed, *functions, j.dialect)
	path := filepath.Join(folder, j.file)
	if err := os.WriteFile(path, []byte(program.Source), 0o666); err != nil {
		return nil, nil, err
	}
	output, err := exec.Command(j.command[0], append(j.command[1:], path)...).CombinedOutput()
	if err != nil {
		return nil, nil, fmt.Errorf("%s refuses %s (%v):\n%.2000s", j.command[0], path, err, output)
	}
	warned := map[warning]bool{}
	for _, parts := range j.heading.FindAllStringSubmatch(string(output), -1) {
		line, _ := strconv.Atoi(parts[1]) // it is all digits
		warned[warning{line, parts[2] != ""}] = true
	}
	// GHC reports a dead clause that has guards at each of them.
	hasGuards, hasLiveGuard := map[*matches.Site]bool{}, map[*matches.Site]bool{}
	for _, site := range program.Sites {
		if site.Kind == matches.Guard && j.dialect == matches.Haskell {
			hasGuards[site.Parent] = true
			hasLiveGuard[site.Parent] = hasLiveGuard[site.Parent] || !warned[warning{site.Line, true}]
		}
	}
	for _, site := range program.Sites {
		isDeadByGuards := hasGuards[site] && !hasLiveGuard[site] && site.IsFaulty()
		isFaulty = append(isFaulty, isDeadByGuards || warned[warning{site.Line, site.Kind != matches.Match}])
	}
	return isFaulty, program.Sites, nil
}

// A tally counts the sites about which the truth is the same, by who is right.
type tally struct{ sites, both, onlyOurs, onlyGHC int }

// A comparison has a tally for sound and for faulty matches, and then for live and for dead branches.
type comparison [4]tally

var truths = [len(comparison{})]string{"the match cannot fail", "the match can fail", "the branch is reached", "the branch is dead"}

func compareVerdicts(folder string) (c comparison, err error) {
	ourJudge, ghcJudge := judges()
	ours, sites, err := ourJudge.verdicts(folder)
	if err != nil {
		return c, err
	}
	theirs, _, err := ghcJudge.verdicts(folder)
	if err != nil {
		return c, err
	}
	for i, site := range sites {
		if site.IsJudged() {
			c.tallyOf(site).add(ours[i] == site.IsFaulty(), theirs[i] == site.IsFaulty())
		}
	}
	return c, nil
}

func (c *comparison) tallyOf(site *matches.Site) *tally {
	row := 0
	if site.Kind != matches.Match {
		row += 2
	}
	if site.IsFaulty() {
		row++
	}
	return &c[row]
}

func (t *tally) add(oursIsRight, ghcIsRight bool) {
	t.sites++
	switch {
	case oursIsRight && ghcIsRight:
		t.both++
	case oursIsRight:
		t.onlyOurs++
	case ghcIsRight:
		t.onlyGHC++
	}
}

func (c comparison) print(out io.Writer) {
	fmt.Fprintln(out, "| in truth | places | both are right | only Scotch | only GHC | neither |\n|---|--:|--:|--:|--:|--:|")
	for i, t := range c {
		fmt.Fprintf(out, "| %s | %s | %s | %s | %s | %s |\n", truths[i], measure.Count(t.sites), measure.Count(t.both),
			measure.Count(t.onlyOurs), measure.Count(t.onlyGHC), measure.Count(t.sites-t.both-t.onlyOurs-t.onlyGHC))
	}
	fmt.Fprintln(out)
}

func (c comparison) target() measure.Target {
	wrong := 0
	for _, t := range c {
		wrong += t.sites - t.both - t.onlyOurs
	}
	return measure.AtMost(0, float64(wrong), "wrong verdicts on patterns")
}
