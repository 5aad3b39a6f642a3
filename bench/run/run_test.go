package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/bench/internal/measure"
	"scotch/bench/library"
	"scotch/testsuite/snapshot"
)

// Each peer is the faster on one program and the smaller on the other, and so is each tuning.
var sampleResults = []result{
	{name: "diff", scotch: cost{1, 50}, ocaml: trials(cost{9, 100}, cost{4, 300}), ghc: trials(cost{16, 30}, cost{17, 25})},
	{name: "loop", scotch: cost{6, 2}, ocaml: trials(cost{4, 4}, cost{5, 9}), ghc: trials(cost{3, 8}, cost{7, 9}), c: cost{5, 1}},
}

func trials(untuned, tuned cost) standing {
	return standing{{cost: untuned}, {tuning{value: "tuned"}, tuned}}
}

func expectTargets(t *testing.T, got []measure.Target, want map[string]float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for _, target := range got {
		if figure, known := want[target.What]; !known || !(math.Abs(target.Measured-figure) < 1e-12) {
			t.Errorf("%s is %v, want %v", target.What, target.Measured, want)
		}
	}
}

func TestRunTargets(t *testing.T) {
	expectTargets(t, runTargets(sampleResults), map[string]float64{
		"time over the faster peer, geometric mean of the realistic":      0.25,
		"time over the faster peer, geometric mean of all":                math.Sqrt(0.5),
		"time over the faster peer, worst (loop)":                         2,
		"time over C, geometric mean":                                     1.2,
		"time over C, worst (loop)":                                       1.2,
		"memory over the smaller peer, geometric mean of all with a heap": 2,
	})
	if targets := runTargets(sampleResults[:1]); len(targets) != 3 {
		t.Errorf("without a C program, the targets are %v", targets)
	}
}

func TestWhichEntrantsRun(t *testing.T) {
	ours, peer, other := &compiler{}, &compiler{heapVariable: "A"}, &compiler{heapVariable: "B"}
	roomy := tuning{"roomy", true}
	ran := func(seconds, megabytes float64) measure.Samples {
		return measure.Samples{Wall: []float64{seconds}, Megabytes: []float64{megabytes}}
	}
	var entrants []entrant
	var samples []measure.Samples
	enter := func(c *compiler, executable string, tuned tuning, runs measure.Samples) {
		entrants = append(entrants, entrant{c, executable, tuned})
		samples = append(samples, runs)
	}
	enter(ours, "quick", tuning{}, ran(0.1, 1))
	enter(ours, "slow", tuning{}, ran(9, 1))
	enter(peer, "a", tuning{}, ran(2.7, 50))
	enter(peer, "a", tuning{value: "snug"}, ran(2, 9))
	enter(peer, "a", roomy, measure.Samples{})
	enter(other, "b", tuning{}, ran(2.5, 5))
	enter(other, "b", roomy, measure.Samples{})

	var commands []string
	for i, e := range entrants {
		if new(runner).shouldRun(i, entrants, samples) {
			commands = append(commands, strings.Join(e.command(), " "))
		}
	}
	snapshot.Equal(t, "the commands", commands, []string{"quick", "slow", "env A=snug a", "env A=roomy a", "env B= b"})
}

func TestTuningsTable(t *testing.T) {
	var table strings.Builder
	printTunings(&table, sampleResults[:1])
	const row = "| diff | 9.000 | `tuned` | default | 16.000 | default | `tuned` |\n"
	if !strings.HasSuffix(table.String(), row) {
		t.Errorf("got%s\nwant it to end\n%s", &table, row)
	}
}

var sampleBuilds = buildTimes{clangCalls: 2, results: []buildResult{
	{buildCase{3, optimised, true}, cost{0.5, 90}, cost{2, 150}},
	{buildCase{30, optimised, false}, cost{3, 100}, cost{}},
	{buildCase{90, optimised, true}, cost{8, 120}, cost{20, 400}},
	{buildCase{300, optimised, false}, cost{45, 200}, cost{}},
	{buildCase{30, unoptimised, true}, cost{1, 80}, cost{1, 200}},
}}

func TestBuildTargets(t *testing.T) {
	expectTargets(t, sampleBuilds.targets(), map[string]float64{
		"build time over GHC's, 114 lines":                    0.25,
		"build time over GHC's, 3,159 lines":                  0.4,
		"clang calls by `scotch run` of an unchanged program": 2,
		"growth in build time, 114 to 1,059 lines":            6,
		"growth in build time, 1,059 to 10,509 lines":         15,
	})
}

func TestProjectTargets(t *testing.T) {
	rows := projectRows{{"rebuild", "GHC's", 3, 4, rebuildLimit}}
	expectTargets(t, rows.targets(), map[string]float64{"rebuild, over GHC's": 0.75})
}

func TestInsideAttempt(t *testing.T) {
	got := insideAttempt([]byte("// main\nimport a\nmain :: IO ()\nmain = mainly\nmainly = go\n"))
	snapshot.Equal(t, "the program", string(got), "// main\nimport scotch.control.failure (attempt, rethrow)\nimport a\n"+
		"attempted :: IO ()\nattempted = mainly\nmainly = go\n\nmain = attempt attempted >>= either rethrow pure\n")
}

func TestBaselineTargets(t *testing.T) {
	rows := []comparison{{"quicker", cost{1, 1}, cost{8, 1}}, {"slower", cost{4, 1}, cost{2, 1}}}
	expectTargets(t, baselineTargets("run time", rows), map[string]float64{
		"run time over the baseline, geometric mean": 0.5,
		"run time over the baseline, worst (slower)": 2,
	})
}

func TestHeapsAreAveragedApartFromFootprints(t *testing.T) {
	program := func(name string, scotch, ocaml, ghc float64) result {
		return result{name: name, scotch: cost{1, scotch}, ocaml: standing{{cost: cost{1, ocaml}}}, ghc: standing{{cost: cost{1, ghc}}}}
	}
	var table strings.Builder
	printMemory(&table, []result{
		program("all", 50, 100, 200),
		program("ours", 32, 90, 4),
		program("theirs", 15, 30, 40),
		program("one peer's", 2, 50, 8),
	})
	snapshot.Equal(t, "the table", table.String(), `
| memory over the smaller peer | programs | geometric mean |
|---|--:|--:|
| with a heap of over 20 MB: all, ours, theirs | 3 | **1.26** |
| the same without the worst, ours | 2 | **0.50** |
| the others, which mostly compare start-up footprints | 1 | **0.25** |
`)
}

// The manual's tables are pasted from the report, so they must have its headings.
func TestTheManualHasEachTable(t *testing.T) {
	page, err := os.ReadFile("../../docs/benchmarks.md")
	if err != nil {
		t.Fatal(err)
	}
	var report strings.Builder
	printResults(&report, sampleResults)
	printMemory(&report, sampleResults)
	printTunings(&report, sampleResults)
	printAttempts(&report, sampleResults)
	printLibrary(&report, nil)
	printIdioms(&report, nil)
	sampleBuilds.print(&report)
	projectRows{}.print(&report)
	measure.PrintTargets(&report, nil)
	for table := range strings.SplitSeq(strings.TrimSpace(report.String()), "\n\n") {
		heading, _, _ := strings.Cut(table, "\n")
		if !strings.Contains(string(page), heading) {
			t.Errorf("docs/benchmarks.md has no table with the heading\n%s", heading)
		}
	}
}

func TestLibraryTargets(t *testing.T) {
	streaming := library.Benchmark{Name: "words", Limit: 1.5, Growth: 20, Streams: true}
	results := []libraryResult{{streaming, "Go", [2]duel{{1, cost{1, 4}, cost{2, 1}}, {10, cost{30, 6}, cost{10, 1}}}}}
	expectTargets(t, libraryTargets(results), map[string]float64{
		"words at size 1, time over Go":                   0.5,
		"words at size 10, time over Go":                  3,
		"words, growth in time for ten times the input":   30,
		"words, growth in memory for ten times the input": 1.5,
	})
}

func TestResultsTable(t *testing.T) {
	var table strings.Builder
	printResults(&table, sampleResults)
	const rows = `| diff | 1.000 | 4.000 | 16.000 | **0.25** | | | 50.0 | 100.0 | 25.0 | **2.00** |
| loop | 6.000 | 4.000 | 3.000 | **2.00** | 5.000 | **1.20** | 2.0 | 4.0 | 8.0 | **0.50** |
| geometric mean of the realistic | | | | **0.25** | |  | | | | |
| geometric mean of all | | | | **0.71** | | **1.20** | | | | |
`
	if !strings.HasSuffix(table.String(), rows) {
		t.Errorf("got%s\nwant it to end\n%s", &table, rows)
	}
}

func TestChoose(t *testing.T) {
	c, err := choose("sieve,builds,json")
	hasProgram := len(c.programs) == 1 && c.programs[0].Name == "sieve"
	hasLibrary := len(c.library) == 1 && c.library[0].Name == "json"
	if err != nil || !c.builds || !hasProgram || !hasLibrary {
		t.Errorf("got %v, %v", c, err)
	}
	if _, err := choose("seive"); err == nil || !strings.Contains(err.Error(), "sieve") {
		t.Errorf("a wrong name gives %v", err)
	}
}

func TestPeersAreRebuiltOnlyAfterAChange(t *testing.T) {
	// This compiler appends its source to the executable, which so records every build.
	peer := &compiler{name: "peer", extension: ".txt", program: "sh", flags: []string{"-c", `cat "$2" >>"$1"`}}
	tools := toolchain{folder: t.TempDir()}
	for _, step := range []struct{ source, version string }{{"a", "1"}, {"a", "1"}, {"b", "1"}, {"b", "2"}, {"b", "2"}} {
		peer.version = step.version
		if _, err := tools.build(peer, "program", []byte(step.source)); err != nil {
			t.Fatal(err)
		}
	}
	if built, _ := os.ReadFile(filepath.Join(tools.folder, "peer", "program")); string(built) != "abb" {
		t.Errorf("built %q, want \"abb\"", built)
	}
}
