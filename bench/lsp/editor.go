package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"scotch/tools/lsp/lsptest"
)

// An editor has one file open, in which it replaces the lines at one place.
type editor struct {
	*lsptest.Client
	path                string // of the open file
	top                 string // the path of the file that shows the error
	above, lines, below string // the text of the open file
	version             int    // of the open file, as the protocol counts
}

func (e *editor) open(folder string) error {
	if err := e.Initialize(folder, lsptest.Object{}); err != nil {
		return err
	}
	e.version = 1
	document := lsptest.Object{"uri": lsptest.URI(e.path), "languageId": "scotch", "version": e.version, "text": e.text()}
	if err := e.Notify("textDocument/didOpen", lsptest.Object{"textDocument": document}); err != nil {
		return err
	}
	return e.await(true)
}

func (e *editor) text() string { return e.above + e.lines + e.below }

// edit gives the time until the diagnostics of both the edited and the top file have come.
func (e *editor) edit(lines string, isSound bool) (time.Duration, error) {
	first := strings.Count(e.above, "\n")
	replaced := lsptest.Range{Start: lsptest.Position{Line: first}, End: lsptest.Position{Line: first + strings.Count(e.lines, "\n")}}
	e.version++
	e.lines = lines
	document := lsptest.Object{"uri": lsptest.URI(e.path), "version": e.version}
	change := lsptest.Object{"textDocument": document, "contentChanges": []any{lsptest.Object{"text": lines, "range": replaced}}}

	start := time.Now()
	if err := e.Notify("textDocument/didChange", change); err != nil {
		return 0, err
	}
	if err := e.await(isSound); err != nil {
		return 0, err
	}
	elapsed := time.Since(start)

	// A request has the server check the whole workspace now, so that it will not slow `scotch check` down.
	err := e.Call("textDocument/hover", lsptest.Object{"textDocument": document, "position": lsptest.Position{}}, nil)
	return elapsed, err
}

// await waits until the published diagnostics are those of the latest text.
func (e *editor) await(isSound bool) error {
	return e.Await(func() bool {
		isCurrent := e.Published[lsptest.URI(e.path)].Version == e.version
		isClean := len(e.Published[lsptest.URI(e.top)].Diagnostics) == 0
		return isCurrent && isClean == isSound
	})
}

// check saves the file, and times `scotch check` of the top file, which reaches all the others.
func (e *editor) check(isSound bool) (time.Duration, error) {
	if err := os.WriteFile(e.path, []byte(e.text()), 0o644); err != nil {
		return 0, err
	}
	wanted := 1
	if isSound {
		wanted = 0
	}
	command := exec.Command(*scotch, "check", e.top)
	start := time.Now()
	output, _ := command.CombinedOutput() // the exit code tells more than the error
	elapsed := time.Since(start)
	if code := command.ProcessState.ExitCode(); code != wanted {
		return 0, fmt.Errorf("scotch check exited with %d:\n%s", code, output)
	}
	return elapsed, nil
}
