// Command run times the programs in bench/programs as built by Scotch, OCaml, GHC and clang, those in
// bench/library against GHC or Go, and Scotch's builds, and prints a Markdown report.
// It exits with 1 if a target is missed. Run it with `make bench`.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/bench/programs"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 5, "runs of each command, of which the median counts")
	only   = flag.String("only", "", "programs to measure, separated by commas; `names` may include \""+buildsName+"\" for the build times")
	keep   = flag.String("keep", "", "build in this `folder`, leave the executables there, and reuse the peers' next time")
	cpu    = flag.Bool("cpu", false, "count the programs' processor time, which a busy machine disturbs less than the clock")
	tiny   = flag.Bool("tiny", false, "use the tests' sizes, to see quickly that the outputs agree")
)

const buildsName = "builds"

func main() {
	log.SetFlags(0)
	flag.Parse()
	if flag.NArg() > 0 || *runs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	targets, err := benchmark()
	if err != nil {
		log.Print(err)
		os.Exit(2)
	}
	if !measure.PrintTargets(os.Stdout, targets) {
		os.Exit(1)
	}
}

func benchmark() (targets []measure.Target, err error) {
	chosen, err := choose(*only)
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "scotch-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	tools, err := setUp(scratch)
	if err != nil {
		return nil, err
	}
	printCompilers(os.Stdout, tools, *runs)
	if len(chosen.programs) > 0 {
		results, err := raceAll(tools, chosen.programs, *runs, *tiny)
		if err != nil {
			return nil, err
		}
		printResults(os.Stdout, results)
		targets = runTargets(results)
	}
	if len(chosen.library) > 0 {
		results, err := measureLibrary(tools, chosen.library, scratch, *runs, *tiny)
		if err != nil {
			return nil, err
		}
		printLibrary(os.Stdout, results)
		targets = append(targets, libraryTargets(results)...)
	}
	if chosen.builds {
		times, err := measureBuilds(tools, scratch, *runs)
		if err != nil {
			return nil, err
		}
		times.print(os.Stdout)
		targets = append(targets, times.targets()...)
	}
	return targets, nil
}

// setUp finds the compilers. It gives Scotch an empty cache, so that no build is answered by an earlier benchmark.
func setUp(scratch string) (*toolchain, error) {
	folder := scratch
	if *keep != "" {
		folder = *keep
	}
	folder, folderErr := filepath.Abs(folder)
	binary, lookErr := exec.LookPath(*scotch)
	binary, binaryErr := filepath.Abs(binary)
	if err := errors.Join(folderErr, lookErr, binaryErr, os.Setenv("SCOTCH_CACHE", filepath.Join(scratch, "cache"))); err != nil {
		return nil, err
	}
	return findToolchain(binary, folder)
}

// A choice is what to measure.
type choice struct {
	programs []programs.Program
	library  []library.Benchmark
	builds   bool
}

// choose reads the value of -only.
func choose(list string) (chosen choice, err error) {
	names := strings.Split(list, ",")
	var known []string
	wanted := func(name string) bool {
		known = append(known, name)
		return list == "" || slices.Contains(names, name)
	}
	for _, p := range programs.All {
		if wanted(p.Name) {
			chosen.programs = append(chosen.programs, p)
		}
	}
	for _, b := range library.All {
		if wanted(b.Name) {
			chosen.library = append(chosen.library, b)
		}
	}
	chosen.builds = wanted(buildsName)
	for _, name := range names {
		if list != "" && !slices.Contains(known, name) {
			return choice{}, fmt.Errorf("no benchmark is named %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}
