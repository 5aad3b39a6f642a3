package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
	"scotch/internal/diag"
)

// hangTimeout only ends a hang.
const hangTimeout = 15 * time.Second

var modes = []struct {
	name    string
	options driver.Options
}{
	{"-O0", driver.Options{Verify: true}},
	{"-O2", driver.Options{Verify: true, Optimise: true}},
	{"--sanitize", driver.Options{Verify: true, Optimise: true, Sanitize: true}},
}

// An outcome is all that can be seen of one run.
type outcome struct {
	stdout, stderr string
	exitCode       int
	abandoned      error
}

// A runner runs one form of a program on some input.
type runner func(input string) outcome

// A method says how programs are compiled and compared.
type method struct {
	native  bool // through clang, rather than by interpreting the last Core
	cramped bool
	// budget, unless it is 0, leaves out an input on which the interpreter takes more steps.
	budget int
}

// compare runs the program in a file on each input, and gives what the reference interpreter saw.
// The error is the first thing that went wrong in compiling it, or the first difference from that.
func (m method) compare(path string, inputs []string) (expected []outcome, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	reference, err := driver.Desugar(driver.Disk{}, path)
	if err != nil {
		return nil, withoutWarnings(err)
	}
	for _, input := range inputs {
		expected = append(expected, interpreter(reference, m.budget)(input))
	}
	for _, mode := range modes {
		var run runner
		mode.options.Cramped = m.cramped
		switch {
		case m.native:
			run, err = build(path, mode.options)
		case mode.options.Sanitize:
			continue // its Core is that of -O2
		default:
			run, err = lower(path, mode.options, m.budget)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", mode.name, err)
		}
		for i, want := range expected {
			if errors.Is(want.abandoned, eval.ErrTooLong) {
				continue
			}
			if got := run(inputs[i]); got != want || want.abandoned != nil {
				return nil, fmt.Errorf("%s, on the input %.60q: %s", mode.name, inputs[i], difference(got, want))
			}
		}
	}
	return expected, nil
}

func withoutWarnings(err error) error {
	if problems, ok := errors.AsType[driver.ProgramErrors](err); ok {
		return slices.DeleteFunc(problems, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	}
	return err
}

func interpreter(p *core.Program, budget int) runner {
	return func(input string) (o outcome) {
		var stdout, stderr strings.Builder
		err := eval.Run(p, eval.Options{Stdin: strings.NewReader(input), Stdout: &stdout, Stderr: &stderr, Budget: budget})
		if failure, ok := errors.AsType[eval.Failure](err); ok && strings.HasPrefix(string(failure), "stack overflow") {
			err = eval.ErrTooLong // the interpreter's stack is far smaller than a program's
		} else if ok {
			fmt.Fprintln(&stderr, failure)
			o.exitCode, err = 1, nil
		}
		o.stdout, o.stderr, o.abandoned = stdout.String(), stderr.String(), err
		return o
	}
}

// lower goes as far as LLVM IR, and interprets the Core that it was made from.
func lower(path string, options driver.Options, budget int) (runner, error) {
	const countingOverhead = 10
	var last *core.Program
	options.Observe = func(_ string, p *core.Program) { last = p }
	_, err := driver.Emit(path, driver.LLVM, options)
	return interpreter(last, countingOverhead*budget), err
}

func build(path string, options driver.Options) (runner, error) {
	artifact, err := driver.Build(path, options)
	if err != nil {
		return nil, err
	}
	executable := filepath.Join(filepath.Dir(path), "program")
	return func(input string) outcome {
		ctx, cancel := context.WithTimeout(context.Background(), hangTimeout)
		defer cancel()
		var stdout, stderr strings.Builder
		command := exec.CommandContext(ctx, executable)
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &stdout, &stderr
		if err := command.Run(); command.ProcessState == nil || !command.ProcessState.Exited() {
			return outcome{stdout: stdout.String(), stderr: stderr.String(), abandoned: err}
		}
		return outcome{stdout: stdout.String(), stderr: stderr.String(), exitCode: command.ProcessState.ExitCode()}
	}, writeExecutable(executable, artifact.Content)
}

// writeExecutable holds off forks, since a file cannot be run while any child has it open for writing.
func writeExecutable(path string, content []byte) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return os.WriteFile(path, content, 0o777)
}

// difference describes two outcomes from the first line of output in which they differ.
func difference(got, want outcome) string {
	same := 0
	for line := range strings.Lines(want.stdout) {
		if !strings.HasPrefix(got.stdout[same:], line) {
			break
		}
		same += len(line)
	}
	describe := func(o outcome) string {
		return fmt.Sprintf("output %.200q, exit code %d, error %v, standard error:\n%.1500s", o.stdout[same:], o.exitCode, o.abandoned, o.stderr)
	}
	return fmt.Sprintf("after %d lines\n got %s\nwant %s", strings.Count(want.stdout[:same], "\n"), describe(got), describe(want))
}
