package main

// The three ways to run a program: by interpreting its Core as it is desugared, or as it is after the
// last pass, or as an executable.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
)

const (
	// hangTimeout only ends a hang.
	hangTimeout = 15 * time.Second
	// loweringOverhead is how many times more steps a program may take once it counts its references.
	loweringOverhead = 10
)

// An outcome is all that can be seen of one run.
type outcome struct {
	stdout, stderr string
	exitCode       int
	abandoned      error // why the run has no exit code, if it has none
}

// unpromised matches what may differ from one mode to another: a trace, and the place of an overflow,
// since either of two in fused loops may be named.
var unpromised = regexp.MustCompile(`(?m)^  (in .*|and further calls)\n|^\S+:\d+:\d+: (integer overflow)`)

// promised returns the part of standard error that every mode must agree on.
func promised(stderr string) string { return unpromised.ReplaceAllString(stderr, "$2") }

// A runner runs one form of a program on some input. Only an executable heeds the variables for its environment.
type runner func(input string, variables ...string) outcome

// interpreter runs Core of any stage, and reports a failure as an executable would.
func interpreter(p *core.Program, budget int) runner {
	return func(input string, _ ...string) (o outcome) {
		var stdout, stderr strings.Builder
		err := eval.Run(p, eval.Options{Stdin: strings.NewReader(input), Stdout: &stdout, Stderr: &stderr, Budget: budget})
		_, failed := errors.AsType[*eval.Failure](err)
		switch {
		case err == eval.StackOverflow:
			o.abandoned = eval.ErrTooLong // the interpreter's stack is far smaller than a program's
		case failed, err == eval.OutOfMemory:
			fmt.Fprintln(&stderr, err)
			o.exitCode = 1
		default:
			o.abandoned = err
		}
		o.stdout = stdout.String()
		o.stderr = promised(stderr.String())
		return o
	}
}

// lower goes as far as LLVM IR, and interprets the Core that it was made from.
func lower(path string, options driver.Options, budget int) (runner, error) {
	var last *core.Program
	options.Observe = func(_ string, p *core.Program) { last = p }
	if _, err := driver.Emit(path, driver.LLVM, options); err != nil {
		return nil, err
	}
	return interpreter(last, loweringOverhead*budget), nil
}

// build leaves the executable beside the source, in place of any that an earlier call left.
func build(path string, options driver.Options) (runner, error) {
	artifact, err := driver.Build(path, options)
	if err != nil {
		return nil, err
	}
	executable := filepath.Join(filepath.Dir(path), "program")
	if err := writeExecutable(executable, artifact.Content); err != nil {
		return nil, err
	}
	return func(input string, variables ...string) outcome { return execute(executable, input, variables) }, nil
}

func execute(executable, input string, variables []string) outcome {
	ctx, cancel := context.WithTimeout(context.Background(), hangTimeout)
	defer cancel()
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, executable)
	command.Env = append(os.Environ(), variables...)
	command.Stdin = strings.NewReader(input)
	command.Stdout = &stdout
	command.Stderr = &stderr
	err := command.Run()

	o := outcome{stdout: stdout.String(), stderr: promised(stderr.String())}
	if state := command.ProcessState; state != nil && state.Exited() {
		o.exitCode = state.ExitCode()
	} else {
		o.abandoned = err
	}
	return o
}

// writeExecutable holds off forks, since a file cannot be run while any child has it open for writing.
func writeExecutable(path string, content []byte) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return os.WriteFile(path, content, 0o777)
}
