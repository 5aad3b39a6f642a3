// Command lsp times the language server from an edit to its diagnostics, beside `scotch check` of
// the same text, and prints the table for docs/benchmarks.md. It exits with 1 if the server is the slower.
// Run it with `make bench-lsp`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
	"scotch/tools/lsp/lsptest"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 20, "edits in each scenario, of which the median counts")
)

const (
	lines = 10_000        // in each project
	top   = "main.scotch" // depends on every other module
	base  = "base.scotch" // every other module depends on it

	// sound is the last line of the edited file. With any other, the top file has an error.
	sound = "seed = 3\n"
	// foundation is what the first generated unit needs.
	foundation = "class Measured a where\n  measure :: a -> Int\n\nstep0 :: Int -> Maybe Int\nstep0 n = Just n\n"
)

// A scenario breaks and mends one file of a project, again and again.
type scenario struct {
	name    string
	modules int    // in a chain between base and top; with 0 there is only top
	edited  string // the file
	broken  string // the line that takes the place of sound
}

var scenarios = []scenario{
	{"one file of 10,000 lines", 0, top, "seed = 'x'\n"},
	{"the module that 21 others depend on", 20, base, "seed = 'x'\n"},
	{"the module that depends on 21 others", 20, top, "seed = 'x'\n"},
	{"the same, to an unknown name", 20, top, "seed = sor\n"},
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	var targets []measure.Target
	fmt.Println("| edit | language server | `scotch check` | ratio |\n|---|--:|--:|--:|")
	for _, s := range scenarios {
		serverTimes, batchTimes, err := s.measure()
		if err != nil {
			log.Fatal(err)
		}
		server, batch := measure.Median(serverTimes), measure.Median(batchTimes)
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.2f |\n", s.name, 1000*server, 1000*batch, server/batch)
		targets = append(targets, measure.AtMost(1, server/batch, "%s", s.name))
	}
	if !measure.AllMet(targets) {
		measure.PrintTargets(os.Stdout, targets)
		os.Exit(1)
	}
}

// project gives the text of each file, less the line to edit.
func (s scenario) project() map[string]string {
	copies := generate.Copies(lines)
	files := map[string]string{top: fmt.Sprintf("main = print (step%d seed)\n", copies)}
	if s.modules == 0 {
		files[top] += foundation + generate.Units(1, copies)
		return files
	}
	files[base] = foundation
	imports := "import base\n"
	for i := range s.modules {
		first, last := i*copies/s.modules+1, (i+1)*copies/s.modules
		files[fmt.Sprintf("part%d.scotch", i)] = imports + generate.Units(first, last)
		imports = fmt.Sprintf("import base\nimport part%d\n", i)
	}
	if s.edited == top {
		imports = strings.TrimPrefix(imports, "import base\n")
	}
	files[top] = imports + files[top]
	return files
}

// measure gives the seconds that the server and `scotch check` took for each edit.
// It takes the two in turn, so that a change in the machine's load falls on both.
func (s scenario) measure() (server, batch []float64, err error) {
	folder, err := os.MkdirTemp("", "scotch-bench-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(folder)
	files := s.project()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			return nil, nil, err
		}
	}
	client, err := lsptest.Start(exec.Command(*scotch, "lsp"))
	if err != nil {
		return nil, nil, err
	}
	defer client.Exit()
	e := editor{Client: client, path: filepath.Join(folder, s.edited), top: filepath.Join(folder, top), text: files[s.edited]}
	if err := e.open(folder); err != nil {
		return nil, nil, err
	}
	for run := range max(*runs, 1) {
		line := []string{s.broken, sound}[run%2]
		edit, err := e.edit(line)
		if err != nil {
			return nil, nil, err
		}
		check, err := e.check(line)
		if err != nil {
			return nil, nil, err
		}
		server = append(server, edit.Seconds())
		batch = append(batch, check.Seconds())
	}
	return server, batch, nil
}
