package main

// Building a project of many modules, from nothing and after edits, beside `ghc --make` on its twin.

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/bench/programs"
)

const (
	// projectName stands for this benchmark in the value of -only.
	projectName = "project"

	projectGroups = 10   // of a copy of each realistic benchmark
	projectTypes  = 1000 // in the program of data types

	// transformerProgram is the benchmark that is written in monad transformers.
	transformerProgram = "transformers"
)

// The targets, besides buildGrowthLimit.
const (
	rebuildLimit            = 1
	unoptimisedRebuildLimit = 0.5
	coldBuildLimit          = 0.35
	transformerBuildLimit   = 4
	unitsRunTimeLimit       = 1.03
)

// A projectRow is a time that has a target, as a ratio to another.
type projectRow struct {
	what, against       string
	seconds, itsSeconds float64
	limit               float64
}

type projectRows []projectRow

func (r *runner) measureProject() (rows projectRows, err error) {
	b := &projectBench{runner: r}
	b.compileRuntime()
	cold := b.raceGHC()
	tenth := b.measureProgramGrowth(cold)
	b.measureTypeGrowth()
	b.measureTransformers()
	b.raceOneUnit(tenth)
	return b.rows, b.err
}

// A projectBench gathers rows. After an error it runs nothing more, and every time is zero.
type projectBench struct {
	*runner
	rows   projectRows
	err    error
	caches int // how many have been made
}

// A build is a command, and the executable that it makes.
type build struct {
	command    []string
	executable string
}

func (b *projectBench) path(name string) string { return filepath.Join(b.scratch, projectName, name) }

// compileRuntime fills the cache that the others start as. GHC's runtime too comes compiled.
func (b *projectBench) compileRuntime() {
	source := b.path("empty.scotch")
	b.err = os.MkdirAll(filepath.Dir(source), 0o755)
	b.try(func() error { return os.WriteFile(source, []byte("main = println 0\n"), 0o644) })
	b.time(b.scotchBuildIn(b.path("cache"), source, optimised))
}

func (b *projectBench) try(work func() error) {
	if b.err == nil {
		b.err = work()
	}
}

// scotchBuild returns a build that has a new cache, with nothing of the program in it.
func (b *projectBench) scotchBuild(source, level string, variables ...string) build {
	b.caches++
	cache := b.path(fmt.Sprint("cache", b.caches))
	b.try(func() error { return os.CopyFS(cache, os.DirFS(b.path("cache"))) })
	return b.scotchBuildIn(cache, source, level, variables...)
}

func (b *projectBench) scotchBuildIn(cache, source, level string, variables ...string) build {
	executable := cache + ".out"
	command := append([]string{"env", "SCOTCH_CACHE=" + cache}, variables...)
	return build{append(command, b.tools.scotch.atLevel(level).command(source, executable)...), executable}
}

func (b *projectBench) ghcBuild(p generate.Project) build {
	executable := filepath.Join(p.Folder, "main")
	return build{[]string{b.tools.ghc.program, "-v0", optimised, "-XStrictData", "-j2", "--make", "-i" + p.Folder, "-o", executable, p.Main()}, executable}
}

// time runs a build once.
func (b *projectBench) time(of build) (seconds float64) {
	b.try(func() error {
		var samples measure.Samples
		_, err := samples.Run(os.DevNull, of.command...)
		if err == nil {
			seconds = b.costOf(samples).seconds
		}
		return err
	})
	return seconds
}

// timeCold gives the median for a build that is short enough to repeat.
func (b *projectBench) timeCold(source, level string) float64 {
	const mostRuns = 3
	var seconds []float64
	for range min(b.runs, mostRuns) {
		seconds = append(seconds, b.time(b.scotchBuild(source, level)))
	}
	return measure.Median(seconds)
}

func (b *projectBench) writeProject(name, extension string, groups int) (p generate.Project, size string) {
	p = generate.Project{Folder: b.path(name), Extension: extension, Groups: groups}
	lines := 0
	b.try(func() (err error) {
		lines, err = p.Write()
		return err
	})
	return p, fmt.Sprintf("%s lines in %d modules", measure.Count(lines), p.Modules())
}

// raceGHC builds the project and its twin from nothing, and then after an edit of each benchmark in turn.
// It returns Scotch's time from nothing.
func (b *projectBench) raceGHC() (cold float64) {
	ours, size := b.writeProject("scotch", b.tools.scotch.extension, b.size(projectGroups, 1))
	twin, _ := b.writeProject("haskell", b.tools.ghc.extension, ours.Groups)
	fast, quick, ghc := b.scotchBuild(ours.Main(), optimised), b.scotchBuild(ours.Main(), unoptimised), b.ghcBuild(twin)
	cold = b.time(fast)
	b.add("optimised cold build, "+size, cold, "GHC's", b.time(ghc), coldBuildLimit)
	b.time(quick)

	var fastMean, quickMean, ghcMean float64
	edited := programs.Realistic[:b.size(len(programs.Realistic), 1)]
	for _, program := range edited {
		b.try(func() error { return ours.Edit(program) })
		b.try(func() error { return twin.Edit(program) })
		fastMean += b.time(fast) / float64(len(edited))
		quickMean += b.time(quick) / float64(len(edited))
		ghcMean += b.time(ghc) / float64(len(edited))
	}
	b.add("optimised rebuild after an edit", fastMean, "GHC's", ghcMean, rebuildLimit)
	b.add("`-O0` rebuild after an edit", quickMean, "GHC's optimised rebuild", ghcMean, unoptimisedRebuildLimit)

	once := *b.runner
	once.runs = 1
	b.runAll(&once, tinySizes, fast, quick, ghc) // which must all have seen the edits
	return cold
}

// What a generated project reads.
const (
	tinySizes  = 0
	usualSizes = 1
)

// runAll races the executables of some builds, which must print the same, and returns the time of each.
func (b *projectBench) runAll(r *runner, input int, builds ...build) []float64 {
	var entrants []entrant
	for _, built := range builds {
		entrants = append(entrants, entrant{compiler: &compiler{name: built.executable}, executable: built.executable})
	}
	seconds := make([]float64, len(builds))
	b.try(func() error {
		standings, err := r.race(entrants, input, library.WriteSize)
		for i, e := range entrants {
			for _, only := range standings[e.compiler] {
				seconds[i] = only.seconds
			}
		}
		return err
	})
	return seconds
}

// measureProgramGrowth compares the cold build of the project with that of one group, which it returns.
func (b *projectBench) measureProgramGrowth(cold float64) generate.Project {
	tenth, size := b.writeProject("tenth", b.tools.scotch.extension, 1)
	b.add("optimised cold build of ten times the program", cold, size, b.timeCold(tenth.Main(), optimised), buildGrowthLimit)
	return tenth
}

func (b *projectBench) measureTypeGrowth() {
	count := b.size(projectTypes, 20)
	many, few := b.path("many.scotch"), b.path("few.scotch")
	b.try(func() error { return generate.WriteTypes(many, count) })
	b.try(func() error { return generate.WriteTypes(few, count/10) })
	b.add(fmt.Sprintf("optimised cold build of %s data types", measure.Count(count)), b.time(b.scotchBuild(many, optimised)),
		measure.Count(count/10), b.timeCold(few, optimised), buildGrowthLimit)
}

func (b *projectBench) measureTransformers() {
	path := b.path(transformerProgram + b.tools.scotch.extension)
	source, _ := programs.Program{Name: transformerProgram}.Source(b.tools.scotch.extension)
	b.try(func() error { return os.WriteFile(path, source, 0o644) })
	b.add("optimised cold build of `"+transformerProgram+"`", b.timeCold(path, optimised), "`-O0`", b.timeCold(path, unoptimised), transformerBuildLimit)
}

func (b *projectBench) raceOneUnit(p generate.Project) {
	divided := b.scotchBuild(p.Main(), optimised)
	whole := b.scotchBuild(p.Main(), optimised, fmt.Sprint("SCOTCH_UNIT_SIZE=", math.MaxInt))
	b.time(divided)
	b.time(whole)
	seconds := b.runAll(b.runner, b.size(usualSizes, tinySizes), divided, whole)
	b.add("run time of the realistic benchmarks in one program", seconds[0], "a single unit", seconds[1], unitsRunTimeLimit)
}

func (b *projectBench) add(what string, seconds float64, against string, itsSeconds, limit float64) {
	b.rows = append(b.rows, projectRow{what, against, seconds, itsSeconds, limit})
}

func (row projectRow) ratio() float64 { return row.seconds / row.itsSeconds }

func (rows projectRows) print(out io.Writer) {
	fmt.Fprintln(out, "\n| measure | s | against | s | ratio |\n|---|--:|---|--:|--:|")
	for _, row := range rows {
		fmt.Fprintf(out, "| %s | %.2f | %s | %.2f | **%.2f** |\n", row.what, row.seconds, row.against, row.itsSeconds, row.ratio())
	}
}

func (rows projectRows) targets() (targets []measure.Target) {
	for _, row := range rows {
		targets = append(targets, measure.AtMost(row.limit, row.ratio(), "%s, over %s", row.what, row.against))
	}
	return targets
}
