// Package testrun runs `test` declarations. All of them go into one executable, which runs a test
// when asked. Inputs are generated and shrunk here, so that a test which ends its process loses nothing.
package testrun

import (
	"cmp"
	"hash/fnv"
	"math/rand/v2"
	"strings"
	"time"

	"scotch/driver"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/internal/parallel"
)

const (
	// Shrinking stops after this many runs, or this long.
	maxShrinkRuns = 20_000
	maxShrinkTime = 10 * time.Second

	// timeToDescribe is enough for a test that is known not to finish to show its inputs.
	timeToDescribe = time.Second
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

// IsProperty reports whether the test has inputs.
func (r Result) IsProperty() bool { return len(r.Test.Inputs) > 0 }

// Run builds a suite and runs the tests that match the filter, on all cores. It passes each result to report
// as soon as those before it have been. If none matches, nothing is built.
func Run(suite *driver.Suite, options Options, report func(Result)) (results []Result, err error) {
	var jobs []*job
	for number, result := range testsOf(suite) {
		if strings.Contains(result.Name, options.Filter) {
			jobs = append(jobs, &job{Result: result, trial: trial{number: number}, done: make(chan struct{})})
		}
	}
	if len(jobs) == 0 {
		return nil, nil
	}
	queues := assignQueues(suite, jobs) // before the build alters the tests
	executable, err := build(suite, options)
	if err != nil {
		return nil, err
	}
	go parallel.Each(len(queues), func(i int) {
		for _, j := range queues[i] {
			j.trial.executable = executable
			j.run(&j.trial, options)
			close(j.done)
		}
	})
	for _, j := range jobs {
		<-j.done
		err = cmp.Or(err, j.trial.err)
		if err == nil {
			report(j.Result)
			results = append(results, j.Result)
		}
	}
	return results, err
}

// A job is a test that is to be run. Its result and its trial may be read once done is closed.
type job struct {
	Result
	trial trial
	done  chan struct{}
}

// testsOf gives a blank result for each test, in the order in which link numbers them.
func testsOf(suite *driver.Suite) (tests []Result) {
	for _, module := range suite.Tested {
		for _, test := range module.Tests {
			tests = append(tests, Result{Test: test, File: module.File})
		}
	}
	return tests
}

func build(suite *driver.Suite, options Options) (executable string, err error) {
	if options.Building != nil {
		done := options.Building()
		defer done()
	}
	program := func() ([]*typed.Module, *typed.Value) { return link(suite) }
	artifact, err := suite.Build(program, options.Compile, options.Linking)
	if err != nil {
		return "", err
	}
	return artifact.Path()
}

// run fills in the result.
func (r *Result) run(t *trial, options Options) {
	began := time.Now()
	if r.IsProperty() {
		r.search(t, options)
	} else {
		r.Outcome = t.describe(nil, options.Timeout)
		r.Runs = 1
	}
	r.Duration = time.Since(began)
}

// search tries ever larger inputs. They depend on the seed and the test's name, not on the other tests.
func (r *Result) search(t *trial, options Options) {
	name := fnv.New64a()
	name.Write([]byte(r.Name))
	random := rand.New(rand.NewPCG(options.Seed, name.Sum64()))
	for r.Runs < options.Runs && t.err == nil {
		r.Runs++
		g := generator{Rand: random, size: r.Runs * largestSize / options.Runs}
		inputs := g.inputs(r.Test.Inputs)
		outcome := t.try(inputs, options.Timeout)
		if outcome.Verdict != Passed {
			r.Outcome = explain(t, inputs, outcome, options.Timeout)
			return
		}
	}
	if t.process != nil {
		t.finish(&r.Outcome)
	}
}

// explain finds small inputs that fail in the same way as the first, and describes their failure.
// It does not shrink after a time-out, which each step would have to wait for.
func explain(t *trial, inputs []*value, first Outcome, timeout time.Duration) Outcome {
	if first.Verdict == TimedOut {
		first.Inputs = t.describe(inputs, min(timeout, timeToDescribe)).Inputs
		return first
	}
	runs := 0
	deadline := time.Now().Add(maxShrinkTime)
	failsLikeFirst := func(candidate []*value) bool {
		runs++
		outcome := t.try(candidate, min(timeout, time.Until(deadline)))
		return outcome.Verdict == first.Verdict
	}
	exhausted := func() bool { return runs >= maxShrinkRuns || time.Now().After(deadline) }
	smallest := shrink(inputs, failsLikeFirst, exhausted)

	last := t.describe(smallest, timeout)
	if last.Verdict == Passed {
		last.Verdict = first.Verdict
		last.Message = "it failed on these inputs, but passed when they were tried again"
	}
	return last
}
