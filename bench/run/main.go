// Command run measures what Scotch's programs and builds cost, and prints the tables of docs/benchmarks.md.
//
// By default it races the programs in bench/programs against OCaml, GHC and C, those in bench/library against GHC
// or Go, and Scotch's builds against GHC's, and measures how those in bench/idioms grow (`make bench`). With -baseline
// it races the programs and builds against another scotch binary, and needs no other compiler (`make bench-baseline`).
//
// It exits with 1 if a target is missed, and with 2 if it could not measure.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/bench/programs"
)

// buildsName stands for the build times in the value of -only.
const buildsName = "builds"

// settings are the command's flags.
type settings struct {
	scotch, baseline string
	only, keep       string
	runs             int
	cpu, tiny, best  bool
}

// A runner measures with one set of compilers and settings.
type runner struct {
	settings
	tools   *toolchain
	scratch string // a folder that is removed at the end
}

func main() {
	log.SetFlags(0)
	var s settings
	flag.StringVar(&s.scotch, "scotch", "scotch", "the compiler to measure")
	flag.StringVar(&s.baseline, "baseline", "", "race against the scotch binary at this `path`, in place of the other languages")
	flag.StringVar(&s.only, "only", "", "the `names` to measure, separated by commas; \""+threadsName+"\" is the programs on all cores, \""+idiomsName+"\" is the growth benchmark, \""+buildsName+"\" the builds of one module, and \""+projectName+"\" those of many")
	flag.StringVar(&s.keep, "keep", "", "build in this `folder`, leave the executables there, and reuse the peers' next time")
	flag.IntVar(&s.runs, "runs", 5, "runs of each command, of which the median counts")
	flag.BoolVar(&s.cpu, "cpu", false, "count processor time, which a busy machine disturbs less than the clock")
	flag.BoolVar(&s.best, "best", false, "count the fastest run and not the median, where other machines on the host slow some runs")
	flag.BoolVar(&s.tiny, "tiny", false, "use the tests' sizes, to see quickly that the outputs agree; the figures mean nothing")
	flag.Parse()
	if flag.NArg() > 0 || s.runs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	targets, err := benchmark(os.Stdout, s)
	if err != nil {
		log.Print(err)
		os.Exit(2)
	}
	measure.PrintTargets(os.Stdout, targets)
	if !measure.AllMet(targets) {
		os.Exit(1)
	}
}

// benchmark measures what the settings choose, prints each table as it is ready, and gives the targets.
func benchmark(out io.Writer, s settings) ([]measure.Target, error) {
	chosen, err := choose(s.only)
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "scotch-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	// The cache starts empty, so that no build is answered by an earlier benchmark.
	if err := os.Setenv("SCOTCH_CACHE", filepath.Join(scratch, "cache")); err != nil {
		return nil, err
	}
	tools, err := findToolchain(s, scratch)
	if err != nil {
		return nil, err
	}
	printCompilers(out, tools, s)
	r := &runner{settings: s, tools: tools, scratch: scratch}
	if s.baseline != "" {
		return r.againstBaseline(out, chosen)
	}
	return r.againstPeers(out, chosen)
}

func (r *runner) againstPeers(out io.Writer, chosen choice) ([]measure.Target, error) {
	var targets []measure.Target
	if len(chosen.programs) > 0 {
		results, err := r.measurePrograms(chosen.programs)
		if err != nil {
			return nil, err
		}
		printResults(out, results)
		printMemory(out, results)
		printTunings(out, results)
		printAttempts(out, results)
		targets = append(targets, runTargets(results)...)
		targets = append(targets, attemptTarget(results))
	}
	if len(chosen.library) > 0 {
		results, err := r.measureLibrary(chosen.library)
		if err != nil {
			return nil, err
		}
		printLibrary(out, results)
		targets = append(targets, libraryTargets(results)...)
	}
	if chosen.threads {
		results, err := r.measureThreads()
		if err != nil {
			return nil, err
		}
		results.print(out)
		targets = append(targets, results.targets()...)
	}
	if chosen.idioms {
		growths, err := r.measureIdioms()
		if err != nil {
			return nil, err
		}
		printIdioms(out, growths)
		targets = append(targets, idiomTarget(growths))
	}
	if chosen.builds {
		times, err := r.measureBuilds()
		if err != nil {
			return nil, err
		}
		times.print(out)
		targets = append(targets, times.targets()...)
	}
	if chosen.project {
		rows, err := r.measureProject()
		if err != nil {
			return nil, err
		}
		rows.print(out)
		targets = append(targets, rows.targets()...)
	}
	return targets, nil
}

// A choice is what to measure.
type choice struct {
	programs []programs.Program
	library  []library.Benchmark
	threads  bool
	idioms   bool
	builds   bool
	project  bool
}

// choose reads the value of -only. An empty one chooses everything.
func choose(list string) (choice, error) {
	known := benchmarkNames()
	names := known
	if list != "" {
		names = strings.Split(list, ",")
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return choice{}, fmt.Errorf("no benchmark is named %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	chosen := choice{idioms: slices.Contains(names, idiomsName), builds: slices.Contains(names, buildsName), project: slices.Contains(names, projectName)}
	chosen.threads = slices.Contains(names, threadsName)
	for _, p := range programs.All {
		if slices.Contains(names, p.Name) {
			chosen.programs = append(chosen.programs, p)
		}
	}
	for _, b := range library.All {
		if slices.Contains(names, b.Name) {
			chosen.library = append(chosen.library, b)
		}
	}
	return chosen, nil
}

func benchmarkNames() []string {
	var names []string
	for _, p := range programs.All {
		names = append(names, p.Name)
	}
	for _, b := range library.All {
		names = append(names, b.Name)
	}
	return append(names, threadsName, idiomsName, buildsName, projectName)
}
