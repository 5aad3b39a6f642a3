// Package testrun runs `test` declarations. All of them go into one executable, which runs a test
// when asked. Inputs are generated and shrunk here, so that a test which ends its process loses nothing.
package testrun

import (
	"hash/fnv"
	"math/rand/v2"
	"strings"
	"time"

	"scotch/driver"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// Shrinking stops after this many runs, or this long.
const (
	maxShrinkRuns = 20_000
	maxShrinkTime = 10 * time.Second
)

// Options say which tests run, and how.
type Options struct {
	Filter  string // a part of the name
	Seed    uint64
	Runs    int           // of each property
	Timeout time.Duration // of each run
	Compile driver.Options
	Linking driver.Linking
	// Building, if set, is called as the build starts, and its result as the build ends.
	Building func() (done func())
}

// A Result is how one test went. For a property that failed, the Outcome is that of its smallest inputs.
type Result struct {
	*typed.Test
	File *diag.File
	Outcome
	Runs     int
	Duration time.Duration
}

// Run builds a suite and runs the tests that match the filter, passing each result to report as it comes.
func Run(suite *driver.Suite, options Options, report func(Result)) (results []Result, err error) {
	executable, number := "", -1
	for _, module := range suite.Tested {
		for _, test := range module.Tests {
			if number++; !strings.Contains(test.Name, options.Filter) {
				continue
			}
			if executable == "" {
				if executable, err = build(suite, options); err != nil {
					return nil, err
				}
			}
			t := &trial{executable: executable, number: number}
			result := Result{Test: test, File: module.File}
			if result.run(t, options); t.err != nil {
				return nil, t.err
			}
			report(result)
			results = append(results, result)
		}
	}
	return results, nil
}

func build(suite *driver.Suite, options Options) (executable string, err error) {
	if options.Building != nil {
		defer options.Building()()
	}
	artifact, err := suite.Build(func() ([]*typed.Module, *typed.Value) { return program(suite) }, options.Compile, options.Linking)
	if err != nil {
		return "", err
	}
	return artifact.Path()
}

// IsProperty reports whether the test has inputs.
func (r *Result) IsProperty() bool { return len(r.Test.Inputs) > 0 }

func (r *Result) run(t *trial, options Options) {
	began := time.Now()
	if r.IsProperty() {
		r.search(t, options)
	} else {
		r.Outcome, r.Runs = t.run(nil, options.Timeout, true), 1
	}
	r.Duration = time.Since(began)
}

// search tries ever larger inputs. They depend on the seed and the test's name, not on the other tests.
func (r *Result) search(t *trial, options Options) {
	name := fnv.New64a()
	name.Write([]byte(r.Name))
	random := rand.New(rand.NewPCG(options.Seed, name.Sum64()))
	for r.Runs < options.Runs && t.err == nil {
		g := generator{Rand: random, size: (r.Runs + 1) * largestSize / options.Runs}
		var inputs []*value
		for _, d := range r.Test.Inputs {
			inputs = append(inputs, g.value(d, g.size/2))
		}
		r.Runs++
		if first := t.run(inputs, options.Timeout, false); first.Verdict != Passed {
			r.Outcome = explain(t, inputs, first, options.Timeout)
			return
		}
	}
	if t.process != nil {
		t.finish(&r.Outcome)
	}
}

// explain finds small inputs that fail in the same way as the first, and describes their failure.
func explain(t *trial, inputs []*value, first Outcome, timeout time.Duration) Outcome {
	const glance = time.Second // enough to show the inputs of a test that is known not to finish
	if first.Verdict == TimedOut {
		first.Inputs = t.run(inputs, min(timeout, glance), true).Inputs
		return first
	}
	runs, deadline := 0, time.Now().Add(maxShrinkTime)
	inputs = shrink(inputs,
		func(candidate []*value) bool {
			runs++
			return t.run(candidate, min(timeout, time.Until(deadline)), false).Verdict == first.Verdict
		},
		func() bool { return runs >= maxShrinkRuns || time.Now().After(deadline) })
	last := t.run(inputs, timeout, true)
	if last.Verdict == Passed {
		last.Verdict, last.Message = first.Verdict, "it failed on these inputs, but passed when they were tried again"
	}
	return last
}
