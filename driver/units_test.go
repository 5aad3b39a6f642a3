package driver

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"scotch/core/eval"
	"scotch/core/limits"
	"scotch/driver/backend"
	"scotch/infer/typed"
	"scotch/testsuite/snapshot"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func optionsFor(optimise bool, unitSize int) Options {
	return Options{Optimise: optimise, Limits: limits.Default().WithUnitSize(unitSize)}
}

// TestEditsChangeFewUnits needs no clang, since the text of a unit is its key in the cache.
func TestEditsChangeFewUnits(t *testing.T) {
	const leastUnits = 20
	// The table of places is not counted. An edit may also split its unit, and change a dispatcher and the library's part.
	most := map[string]int{"moving lines": 0, "changing a number": 1, "changing a text": 1}
	const mostForAnAddition = 6
	for _, optimise := range []bool{true, false} {
		p, random := newEditedProject(48), rand.New(rand.NewPCG(1, 2))
		unitsNow := func() []string {
			var lock sync.Mutex
			texts := map[int]string{}
			backEnd := func(modules []*typed.Module, main *typed.Value, options Options) (backend.Code, error) {
				return backend.LLVM(modules, main, options, func(number int, text []byte) {
					lock.Lock()
					defer lock.Unlock()
					texts[number] = string(text)
				})
			}
			_, _, err := compile(&buffers{text: p.sources()}, "main.scotch", backEnd, optionsFor(optimise, 300))
			must(t, err)
			delete(texts, len(texts)-1)
			return slices.Collect(maps.Values(texts))
		}
		before := unitsNow()
		if len(before) < leastUnits {
			t.Fatalf("the project has only %d units", len(before))
		}
		for _, e := range slices.Repeat(edits, 2) {
			p.edit(random, e)
			after := unitsNow()
			changed := len(slices.DeleteFunc(slices.Clone(after), func(unit string) bool { return slices.Contains(before, unit) }))
			limit, isExact := most[e.kind]
			if isExact && changed != limit || changed > mostForAnAddition {
				t.Errorf("with optimise=%t, %s changed %d of %d units", optimise, e.kind, changed, len(after))
			}
			before = after
		}
	}
}

// TestRebuildsEqualColdBuilds also runs each, so that two builds cannot pass by being wrong alike.
func TestRebuildsEqualColdBuilds(t *testing.T) {
	t.Chdir(t.TempDir())
	build := func(cacheFolder string, options Options) []byte {
		t.Setenv("SCOTCH_CACHE", cacheFolder)
		artifact, err := Build("main.scotch", options)
		must(t, err)
		return artifact.Content
	}
	onlyRuntime := t.TempDir()
	must(t, os.WriteFile("main.scotch", []byte("main = println 1\n"), 0o666))
	build(onlyRuntime, Options{})
	coldCache := func() string {
		folder := t.TempDir()
		must(t, os.CopyFS(folder, os.DirFS(onlyRuntime)))
		return folder
	}

	for seed, options := range []Options{optionsFor(true, 600), optionsFor(false, 1000)} {
		p, random, warm := newEditedProject(4), rand.New(rand.NewPCG(uint64(seed), 3)), coldCache()
		var executable []byte
		for step, i := range random.Perm(len(edits)) {
			p.edit(random, edits[i])
			for name, text := range p.sources() {
				must(t, os.WriteFile(name, []byte(text), 0o666))
			}
			executable = build(warm, options)
			snapshot.Equal(t, "after "+edits[i].kind, runExecutable(t, executable, p.latest), interpret(t, p.latest))
			if step%3 == 0 && step > 0 && !bytes.Equal(executable, build(coldCache(), options)) {
				t.Errorf("with seed %d, the rebuild after %s differs from a cold build", seed, edits[i].kind)
			}
		}
	}
}

// runExecutable gives what a program prints, and then the first line of its failure.
func runExecutable(t *testing.T, executable []byte, input int) string {
	path := filepath.Join(t.TempDir(), "program")
	must(t, os.WriteFile(path, executable, 0o777))
	var stdout, stderr strings.Builder
	command := exec.Command(path)
	command.Stdin = strings.NewReader(fmt.Sprintln(input))
	command.Stdout = &stdout
	command.Stderr = &stderr
	_ = command.Run() // it is meant to fail
	failure, _, _ := strings.Cut(stderr.String(), "\n")
	return stdout.String() + failure
}

// interpret is runExecutable for main.scotch, by the reference interpreter.
func interpret(t *testing.T, input int) string {
	p, err := Desugar(Disk{}, "main.scotch")
	must(t, err)
	var stdout strings.Builder
	err = eval.Run(p, eval.Options{Stdin: strings.NewReader(fmt.Sprintln(input)), Stdout: &stdout})
	if err == nil {
		t.Fatal("the program did not fail")
	}
	return stdout.String() + err.Error()
}

// A long source has clang started before it is known whether any unit will need it.
func TestBuildsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	t.Chdir(t.TempDir())
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := newEditedProject(4)
	for name, text := range p.sources() {
		must(t, os.WriteFile(name, []byte(text+strings.Repeat("\n", longSource)), 0o666))
	}
	build := func(cores int) (executable []byte, compiled int) {
		runtime.GOMAXPROCS(cores)
		options := optionsFor(false, 1000)
		options.Report = &Report{}
		artifact, err := Build("main.scotch", options)
		must(t, err)
		return artifact.Content, options.Report.Compiled
	}
	first, second := t.TempDir(), t.TempDir()
	t.Setenv("SCOTCH_CACHE", first)
	must(t, os.WriteFile("empty.scotch", []byte("main = println 1\n"), 0o666))
	_, err := Build("empty.scotch", Options{}) // so that the runtime is compiled only once
	must(t, err)
	must(t, os.CopyFS(second, os.DirFS(first)))
	onOne, units := build(1)
	t.Setenv("SCOTCH_CACHE", second)
	for _, want := range []int{units, 0} {
		executable, compiled := build(3)
		if compiled != want || !bytes.Equal(executable, onOne) {
			t.Errorf("on three cores, %d units were compiled where %d were due, or the executable differs", compiled, want)
		}
	}
}
