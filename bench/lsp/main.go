// Command lsp times the language server from an edit to its diagnostics, beside `scotch check` of
// the same text, and prints the table for docs/benchmarks.md. It exits with 1 if a target is missed.
// Run it with `make bench-lsp`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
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

	// seed is the last line of the edited file, and the top file uses it.
	seed = "seed = 3\n"
	// foundation is what the first generated unit needs.
	foundation = "class Measured a where\n  measure :: a -> Int\n\nstep0 :: Int -> Maybe Int\nstep0 n = Just n\n"
)

// target is the most that the server may take, as a share of the time of `scotch check`.
const target = 0.3

// A scenario edits one place of a project, again and again.
type scenario struct {
	name    string
	modules int    // in a chain between base and top; with 0 there is only top
	edited  string // the file
	place   string // the start of the line to replace, which is looked for from the middle of the file
	// Two texts take their place in turn, with the number of the edit for each `#`, so that none is like an earlier one.
	first, second string
	breaks        bool // the first gives the top file an error
}

const (
	signed   = "  | otherwise = w * h\n"
	unsigned = "  | x <= y = x : "
)

var scenarios = []scenario{
	{"a function with a signature", 0, top, signed, "  | otherwise = w * h + #\n", "  | otherwise = w * #\n", false},
	{"the same, to a type error", 0, top, signed, "  | otherwise = w * \"#\"\n", "  | otherwise = w * #\n", true},
	{"the same, to a syntax error", 0, top, signed, "  | otherwise = w * (# +\n", "  | otherwise = w * #\n", true},
	{"the same, adding lines", 0, top, signed, "  | w == # = 1\n\n" + signed, "  | otherwise = w * #\n", false},
	{"a function without a signature", 0, top, unsigned, "  | x < y && # > 0 = []\n", "  | x <= y || # > 0 = []\n", false},
	{"the same, to a syntax error", 0, top, unsigned, "  | x <= y && (# = []\n", "  | x <= y || # > 0 = []\n", true},
	{"a constant, to another type", 0, top, seed, "seed = \"#\"\n", "seed = #\n", true},
	{"the same, where 21 modules depend on it", 20, base, seed, "seed = \"#\"\n", "seed = #\n", true},
	{"the module that depends on 21 others", 20, top, seed, "seed = \"#\"\n", "seed = #\n", true},
	{"the same, to an unknown name", 20, top, seed, "seed = sor #\n", "seed = #\n", true},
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
		fmt.Printf("| %s | %.1f ms | %.0f ms | %.2f |\n", s.name, 1000*server, 1000*batch, server/batch)
		targets = append(targets, measure.AtMost(target, server/batch, "%s", s.name))
	}
	if !measure.AllMet(targets) {
		measure.PrintTargets(os.Stdout, targets)
		os.Exit(1)
	}
}

// project gives the text of each file, less the seed.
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

// cutAtMiddle cuts out the first line that starts with some text in the second half of a file.
func cutAtMiddle(text, start string) (above, line, below string) {
	from := len(text)/2 + strings.Index(text[len(text)/2:], "\n"+start) + 1
	to := from + strings.IndexByte(text[from:], '\n') + 1
	return text[:from], text[from:to], text[to:]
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
	files[s.edited] += seed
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
	e := editor{Client: client, path: filepath.Join(folder, s.edited), top: filepath.Join(folder, top)}
	e.above, e.lines, e.below = cutAtMiddle(files[s.edited], s.place)
	if err := e.open(folder); err != nil {
		return nil, nil, err
	}
	for run := range max(*runs, 1) {
		lines := strings.ReplaceAll([]string{s.first, s.second}[run%2], "#", strconv.Itoa(run+1))
		isSound := run%2 == 1 || !s.breaks
		edit, err := e.edit(lines, isSound)
		if err != nil {
			return nil, nil, err
		}
		check, err := e.check(isSound)
		if err != nil {
			return nil, nil, err
		}
		server = append(server, edit.Seconds())
		batch = append(batch, check.Seconds())
	}
	return server, batch, nil
}
