// Command lsp times the language server from an edit to its diagnostics, beside `scotch check` of
// the same text, and exits with 1 if it is the slower. Run it with `make bench-lsp`.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"scotch/bench/internal/generate"
	"scotch/bench/internal/measure"
	"scotch/tools/lsp/lsptest"
)

var (
	scotch = flag.String("scotch", "scotch", "the compiler to measure")
	runs   = flag.Int("runs", 20, "edits in each scenario, of which the median counts")
)

const (
	lines = 10_000
	top   = "main.scotch"
	base  = "base.scotch"
	// sound is the last line of the edited file. With any other, the top file has an error.
	sound      = "seed = 3\n"
	foundation = "class Measured a where\n  measure :: a -> Int\n\nstep0 :: Int -> Maybe Int\nstep0 n = Just n\n"
)

// A scenario breaks and mends one file of a project, again and again.
type scenario struct {
	name           string
	modules        int // in a chain between base and top; with 0 there is only top
	edited, broken string
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	var targets []measure.Target
	fmt.Println("| edit | language server | `scotch check` |\n|---|--:|--:|")
	for _, s := range []scenario{
		{"one file of 10,000 lines", 0, top, "seed = 'x'\n"},
		{"the module that 21 others depend on", 20, base, "seed = 'x'\n"},
		{"the module that depends on 21 others", 20, top, "seed = 'x'\n"},
		{"the same, to an unknown name", 20, top, "seed = sor\n"},
	} {
		server, batch, err := s.measure()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("| %s | %.1f ms | %.1f ms |\n", s.name, 1000*measure.Median(server), 1000*measure.Median(batch))
		targets = append(targets, measure.Target{What: s.name, Measured: measure.Median(server) / measure.Median(batch), Limit: 1})
	}
	if !measure.PrintTargets(os.Stdout, targets) {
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
		files[fmt.Sprintf("part%d.scotch", i)] = imports + generate.Units(i*copies/s.modules+1, (i+1)*copies/s.modules)
		imports = fmt.Sprintf("import base\nimport part%d\n", i)
	}
	if s.edited == top {
		imports = strings.TrimPrefix(imports, "import base\n")
	}
	files[top] = imports + files[top]
	return files
}

// measure takes the two in turn, so that a change in the machine's load falls on both.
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
		edit, editError := e.edit(line)
		check, checkError := e.check(line)
		if err := errors.Join(editError, checkError); err != nil {
			return nil, nil, err
		}
		server, batch = append(server, edit.Seconds()), append(batch, check.Seconds())
	}
	return server, batch, nil
}

// An editor has one file open, whose last line it replaces.
type editor struct {
	*lsptest.Client
	path, top string
	text      string // up to that line
	version   int
}

func (e *editor) open(folder string) error {
	e.version = 1
	document := lsptest.Object{"uri": lsptest.URI(e.path), "languageId": "scotch", "version": e.version, "text": e.text + sound}
	return errors.Join(e.Initialize(folder, lsptest.Object{}), e.Notify("textDocument/didOpen", lsptest.Object{"textDocument": document}), e.await(sound))
}

// edit gives the time until the diagnostics of both the edited and the top file have come.
func (e *editor) edit(line string) (time.Duration, error) {
	e.version++
	last := strings.Count(e.text, "\n")
	document := lsptest.Object{"uri": lsptest.URI(e.path), "version": e.version}
	change := lsptest.Object{"text": line, "range": lsptest.Range{Start: lsptest.Position{Line: last}, End: lsptest.Position{Line: last + 1}}}
	start := time.Now()
	err := errors.Join(e.Notify("textDocument/didChange", lsptest.Object{"textDocument": document, "contentChanges": []any{change}}), e.await(line))
	elapsed := time.Since(start)
	// An answer shows that the server is idle again, and will not slow `scotch check` down.
	return elapsed, errors.Join(err, e.Call("textDocument/hover", lsptest.Object{"textDocument": document, "position": lsptest.Position{}}, nil))
}

func (e *editor) await(line string) error {
	return e.Await(func() bool {
		clean := len(e.Published[lsptest.URI(e.top)].Diagnostics) == 0
		return e.Published[lsptest.URI(e.path)].Version == e.version && clean == (line == sound)
	})
}

// check saves the file, and times `scotch check` of the top file, which reaches all the others.
func (e *editor) check(line string) (time.Duration, error) {
	if err := os.WriteFile(e.path, []byte(e.text+line), 0o644); err != nil {
		return 0, err
	}
	command := exec.Command(*scotch, "check", e.top)
	start := time.Now()
	output, _ := command.CombinedOutput()
	elapsed := time.Since(start)
	if code := command.ProcessState.ExitCode(); code != 0 && line == sound || code != 1 && line != sound {
		return 0, fmt.Errorf("scotch check exited with %d:\n%s", code, output)
	}
	return elapsed, nil
}
