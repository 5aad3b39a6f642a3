package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scotch/core/eval"
	"scotch/core/limits"
	"scotch/driver"
	"scotch/internal/diag"
)

// A mode is a way of compiling and running, which must agree with the reference interpreter.
type mode struct {
	name     string
	options  driver.Options
	settings []string // of the environment, one for each run
}

var modes = []mode{
	{"-O0", driver.Options{Verify: true}, []string{""}},
	{"-O2", driver.Options{Verify: true, Optimise: true}, []string{""}},
	{"--sanitize", driver.Options{Verify: true, Optimise: true, Sanitize: true}, []string{""}},
}

// The programs are too short for a part to be stolen, unless SCOTCH_STRESS makes its owner wait for that.
const (
	oneWorker    = "SCOTCH_THREADS=1"
	twoWorkers   = "SCOTCH_THREADS=2 SCOTCH_STRESS=1"
	eightWorkers = "SCOTCH_THREADS=8 SCOTCH_STRESS=1"
)

// threadModes take the place of modes for programs that use threads.
var threadModes = []mode{
	{"-O0 --sanitize", driver.Options{Verify: true, Sanitize: true}, []string{eightWorkers}},
	{"-O2", driver.Options{Verify: true, Optimise: true}, []string{oneWorker, twoWorkers, eightWorkers, "SCOTCH_THREADS=8"}},
	{"--sanitize-threads", driver.Options{Verify: true, Optimise: true, SanitizeThreads: true}, []string{eightWorkers}},
}

// A method says how programs are compiled and compared.
type method struct {
	native  bool          // through clang, rather than by interpreting the last Core
	threads bool          // the programs use them
	limits  limits.Limits // the zero value stands for the default
	// skipsSanitizers leaves out the modes that have one.
	skipsSanitizers bool
	// budget, unless it is 0, leaves out an input on which the interpreter takes more steps.
	budget int
}

// compare runs the program in a file on each input, and gives what the reference interpreter saw.
// The error is the first thing that went wrong in compiling it, or the first difference from that.
func (m method) compare(path string, inputs []string) (expected []outcome, err error) {
	err = driver.Protect(func() error {
		reference, err := driver.Desugar(driver.Disk{}, path)
		if err != nil {
			return withoutWarnings(err)
		}
		for _, input := range inputs {
			expected = append(expected, interpreter(reference, m.budget)(input))
		}
		return m.compareModes(path, inputs, expected)
	})
	if fault, ok := errors.AsType[*driver.Fault](err); ok && fault.Stack != nil {
		err = fmt.Errorf("panic: %w\n%s", err, fault.Stack)
	}
	return expected, err
}

// compareModes compiles the program in each mode, and holds it to the outcome that is expected for each input.
func (m method) compareModes(path string, inputs []string, expected []outcome) error {
	chosen := modes
	if m.threads && m.native {
		chosen = threadModes
	}
	for _, mode := range chosen {
		isSanitized := mode.options.Sanitize || mode.options.SanitizeThreads
		if isSanitized && (m.skipsSanitizers || !m.native) { // a sanitizer changes no Core
			continue
		}
		run, err := m.compile(path, mode.options)
		if err != nil {
			return fmt.Errorf("%s: %w", mode.name, err)
		}
		for i, want := range expected {
			if errors.Is(want.abandoned, eval.ErrTooLong) {
				continue
			}
			for _, setting := range mode.settings {
				got := run(inputs[i], strings.Fields(setting)...)
				if got != want || want.abandoned != nil {
					return fmt.Errorf("%s, on the input %.60q: %s", strings.TrimSpace(mode.name+" "+setting), inputs[i], difference(got, want))
				}
			}
		}
	}
	return nil
}

func (m method) compile(path string, options driver.Options) (runner, error) {
	options.Limits = m.limits
	if m.native {
		return build(path, options)
	}
	return lower(path, options, m.budget)
}

func withoutWarnings(err error) error {
	if problems, ok := errors.AsType[driver.ProgramErrors](err); ok {
		return slices.DeleteFunc(problems, func(d diag.Diagnostic) bool { return d.Code.IsWarning() })
	}
	return err
}

// difference describes two outcomes from the first line of output in which they differ.
func difference(got, want outcome) string {
	same := 0 // bytes
	for line := range strings.Lines(want.stdout) {
		if !strings.HasPrefix(got.stdout[same:], line) {
			break
		}
		same += len(line)
	}
	describe := func(o outcome) string {
		const format = "output %.200q, exit code %d, error %v, standard error:\n%.1500s"
		return fmt.Sprintf(format, o.stdout[same:], o.exitCode, o.abandoned, o.stderr)
	}
	return fmt.Sprintf("after %d lines\n got %s\nwant %s", strings.Count(want.stdout[:same], "\n"), describe(got), describe(want))
}
