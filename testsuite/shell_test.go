package testsuite

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	// hangTimeout only ends a hang: no test asserts a speed.
	hangTimeout = 3 * time.Minute
	// pipeTimeout ends the wait for an output that a finished command's children still hold open.
	pipeTimeout = 10 * time.Second
)

// A shell runs commands in a folder for one test.
type shell struct {
	*testing.T
	folder   string
	env      []string // on top of the test's own
	input    string   // for each command's standard input
	emulator []string // the command that runs a case's executable, if it is for another machine
}

// files maps paths to their content.
type files = map[string]string

// newShell runs its test in parallel, in a new folder that holds the files.
func newShell(t *testing.T, content files) shell {
	t.Parallel()
	s := shell{T: t, folder: t.TempDir()}
	for path, text := range content {
		s.write(path, text)
	}
	return s
}

// with sets environment variables, each written NAME=VALUE.
func (s shell) with(variables ...string) shell {
	s.env = slices.Concat(s.env, variables)
	return s
}

func (s shell) in(folder string) shell {
	s.folder = s.path(folder)
	return s
}

func (s shell) path(name string) string { return filepath.Join(s.folder, name) }

func (s shell) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s shell) write(name, content string) {
	s.Helper()
	s.must(writeFile(s.path(name), content))
}

func (s shell) read(name string) string {
	s.Helper()
	content, err := os.ReadFile(s.path(name))
	s.must(err)
	return string(content)
}

// linesOf gives the lines of a file, or none if it is absent.
func (s shell) linesOf(name string) []string {
	if !s.exists(name) {
		return nil
	}
	return strings.Split(strings.TrimSuffix(s.read(name), "\n"), "\n")
}

func (s shell) exists(name string) bool {
	_, err := os.Lstat(s.path(name))
	return err == nil
}

func (s shell) binary() string {
	s.Helper()
	path, err := install()
	s.must(err)
	return path
}

// command prepares a process, with the shared cache and the verifier on.
func (s shell) command(program string, arguments ...string) *exec.Cmd {
	s.Helper()
	binary := s.binary()
	ctx, cancel := context.WithTimeout(s.Context(), hangTimeout)
	s.Cleanup(cancel)
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir = s.folder
	command.Stdin = strings.NewReader(s.input)
	command.WaitDelay = pipeTimeout
	shared := []string{"SCOTCH=" + binary, "SCOTCH_DEBUG=1", "SCOTCH_CACHE=" + filepath.Join(workFolder, "cache")}
	command.Env = slices.Concat(command.Environ(), shared, s.env)
	return command
}

func (s shell) run(program string, arguments ...string) result {
	s.Helper()
	var stdout, stderr strings.Builder
	command := s.command(program, arguments...)
	command.Stdout, command.Stderr = &stdout, &stderr
	err := command.Run()
	if command.ProcessState == nil { // it did not start
		s.Fatal(err)
	}
	return result{t: s.T, line: arguments, stdout: stdout.String(), stderr: stderr.String(), state: command.ProcessState}
}

func (s shell) scotch(arguments ...string) result {
	s.Helper()
	return s.run(s.binary(), arguments...)
}

// script runs shell commands, to which the compiler is "$SCOTCH".
func (s shell) script(text string) result {
	s.Helper()
	return s.run("/bin/sh", "-c", text)
}

// expect runs scripts in order, each followed by the lines that it must print.
func (s shell) expect(scriptsAndOutputs ...string) {
	s.Helper()
	for pair := range slices.Chunk(scriptsAndOutputs, 2) {
		s.script(pair[0]).succeeds(pair[1] + "\n")
	}
}

// start starts a command whose input stays open, and gives a pipe to that and one from both its outputs.
func (s shell) start(command *exec.Cmd) (io.WriteCloser, *bufio.Reader) {
	s.Helper()
	command.Stdin = nil
	input, err := command.StdinPipe()
	s.must(err)
	output, err := command.StdoutPipe()
	s.must(err)
	command.Stderr = command.Stdout
	s.must(command.Start())
	return input, bufio.NewReader(output)
}
