package main

import (
	"log"
	"os"
	"path/filepath"
	"testing"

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

func quickSoak(t *testing.T, m method, first, count, batch uint64) {
	t.Parallel()
	m.budget = budget
	var total tally
	for result := range (soak{m, "../../bin/soak"}).batches(first, first+count, batch, 1) {
		if total.add(result.tally); result.err != nil {
			t.Fatal(result.err)
		}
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
func TestCrampedPrograms(t *testing.T)               { quickSoak(t, method{native: true, cramped: true}, 200, 1, 1) }
func TestCrampedProgramsWithoutClang(t *testing.T)   { quickSoak(t, method{cramped: true}, 300, 10, 5) }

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
	if err := writeFiles(folder, map[string]string{"main.scotch": source}); err != nil {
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
