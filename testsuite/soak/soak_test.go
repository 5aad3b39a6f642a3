package main

import (
	"log"
	"os"
	"path/filepath"
	"testing"

	"scotch/core/limits"
	"scotch/testsuite/generate"
)

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "scotch-soak-cache-")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(cache)
	os.Setenv("SCOTCH_CACHE", cache)
	m.Run()
}

// quickSoak tries count programs from the first seed on.
func quickSoak(t *testing.T, m method, first, count, batch uint64) {
	t.Parallel()
	m.budget = budget
	var total tally
	s := soak{method: m, keep: "../../bin/soak"}
	for result := range s.batches(first, first+count, batch, 1) {
		if result.err != nil {
			t.Fatal(result.err)
		}
		total.add(result.tally)
	}
	for _, failure := range total.failures {
		t.Error(failure)
	}
	if uint64(total.agreed) < max(1, count*9/10) {
		t.Errorf("too few programs were compared: %v", total)
	}
}

func TestGeneratedPrograms(t *testing.T)             { quickSoak(t, method{native: true}, 0, 4, 4) }
func TestGeneratedProgramsWithoutClang(t *testing.T) { quickSoak(t, method{}, 100, 30, 5) }

func TestParallelPrograms(t *testing.T) { quickSoak(t, method{native: true, threads: true}, 1, 6, 6) }

func TestSmallLimits(t *testing.T) {
	quickSoak(t, method{native: true, limits: limits.Small()}, 200, 1, 1)
}

func TestSmallLimitsWithoutClang(t *testing.T) {
	quickSoak(t, method{limits: limits.Small()}, 300, 10, 5)
}

// No limit may change what a program does. Under these, the optimiser runs out of each budget part way.
func TestSpentBudgetsWithoutClang(t *testing.T) {
	spent := limits.Default()
	spent.Simplify.Iterations = 2
	spent.Inline.Depth = 2
	spent.Inline.BaseBudget = 20
	spent.Copy = limits.Copy{BaseBudget: 1000}
	spent.Specialise.ShapeDepth = 1
	spent.Fuse.Depth = 1
	spent.AppendPieces = 3
	spent.ReuseTokens = 1
	quickSoak(t, method{limits: spent}, 400, 5, 5)
}

func TestSeedDecidesTheProgram(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(50) {
		source := generate.Program("main", seed)
		if seen[source] || source != generate.Program("main", seed) {
			t.Fatalf("seed %d repeats another's program, or does not repeat its own", seed)
		}
		seen[source] = true
	}
}

func save(t *testing.T, source string) (path string) {
	t.Helper()
	folder := t.TempDir()
	if err := writeFiles(folder, map[string]string{"main.scotch": source, "support.scotch": generate.Support}); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(folder, "main.scotch")
}

// agreeOn runs a program on each input in all four ways, and gives what they all did.
func agreeOn(t *testing.T, path string, inputs ...string) []outcome {
	t.Helper()
	outcomes, err := method{native: true}.compare(path, inputs)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}
