// Package testsuite tests the compiler from outside, through an installed binary. See README.md.
package testsuite

import (
	"context"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// hangTimeout only ends a hang: no test asserts a speed.
const hangTimeout = 3 * time.Minute

// workFolder holds the binary and the cache that all tests share.
var workFolder string

func TestMain(m *testing.M) {
	var err error
	if workFolder, err = os.MkdirTemp("", "scotch-testsuite-"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(workFolder)
	m.Run()
}

// install builds from a copy of the sources and deletes it, so no test can pass by reading the
// clone. Reading the sources during a test also lets `go test` know when its cached results are stale.
var install = sync.OnceValues(func() (string, error) {
	clone := filepath.Join(workFolder, "clone")
	defer os.RemoveAll(clone)
	if err := copySources("..", clone); err != nil {
		return "", err
	}
	command := exec.Command("go", "install", "-trimpath", "-buildvcs=false", "./cmd/scotch")
	command.Dir, command.Env = clone, append(os.Environ(), "GOBIN="+workFolder)
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go install: %w\n%s", err, output)
	}
	return filepath.Join(workFolder, "scotch"), nil
})

func copySources(from, to string) error {
	return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "bin", "testdata", "testsuite"}, entry.Name()):
			return fs.SkipDir
		case !entry.Type().IsRegular():
			return nil
		}
		content, err := os.ReadFile(filepath.Join(from, path))
		if err != nil {
			return err
		}
		return writeFile(filepath.Join(to, path), string(content))
	})
}

func writeFile(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(content), 0o666)
}

// A shell runs commands in a folder for one test.
type shell struct {
	*testing.T
	folder   string
	env      []string // on top of the test's own
	input    string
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

func (s shell) command(program string, arguments ...string) *exec.Cmd {
	s.Helper()
	binary := s.binary()
	ctx, cancel := context.WithTimeout(s.Context(), hangTimeout)
	s.Cleanup(cancel)
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Stdin, command.WaitDelay = s.folder, strings.NewReader(s.input), 10*time.Second
	shared := []string{"SCOTCH=" + binary, "SCOTCH_DEBUG=1", "SCOTCH_CACHE=" + filepath.Join(workFolder, "cache")}
	command.Env = slices.Concat(command.Environ(), shared, s.env)
	return command
}

func (s shell) run(program string, arguments ...string) result {
	s.Helper()
	var stdout, stderr strings.Builder
	command := s.command(program, arguments...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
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

// A result is a finished command. Its methods end the test unless they hold.
type result struct {
	t              *testing.T
	line           []string
	stdout, stderr string
	state          *os.ProcessState
}

func (r result) require(holds bool, format string, arguments ...any) result {
	r.t.Helper()
	if !holds {
		r.t.Fatalf("%q: %v\n--- stdout\n%.4000s\n--- stderr\n%.4000s\n--- but wanted %s",
			r.line, r.state, r.stdout, r.stderr, fmt.Sprintf(format, arguments...))
	}
	return r
}

func (r result) exits(code int) result {
	r.t.Helper()
	return r.require(r.state.ExitCode() == code, "exit status %d", code)
}

func (r result) prints(stdout string) result {
	r.t.Helper()
	return r.require(r.stdout == stdout, "stdout\n%.4000s", stdout)
}

func (r result) complains(stderr string) result {
	r.t.Helper()
	return r.require(r.stderr == stderr, "stderr\n%.4000s", stderr)
}

func (r result) mentions(phrases ...string) result {
	r.t.Helper()
	for _, phrase := range phrases {
		r.require(strings.Contains(r.stderr, phrase), "%q on stderr", phrase)
	}
	return r
}

// succeeds wants exit code 0, this output and no complaint.
func (r result) succeeds(stdout string) result {
	r.t.Helper()
	return r.exits(0).complains("").prints(stdout)
}
