package machine

// Tasks take turns on the one machine, each with a stack of its own. Unlike those of core/eval, they also take turns
// when none of them waits, and time really passes.

import (
	"time"

	"scotch/core/eval"
)

const (
	// callsPerTurn makes a turn last a few milliseconds.
	callsPerTurn = 20_000
	// longestPause is how long an interruption may go unnoticed while every task waits.
	longestPause = 20 * time.Millisecond
)

// RunJob is for eval.Tasks.
func (m *Machine) RunJob(job *eval.Value) error {
	applying := &code{arity: 2, slots: 2, instructions: []instruction{
		{op: opApply, args: slotsFrom(0, 2)},
		{op: opReturn, args: slotsFrom(0, 1)},
	}}
	return m.complete(applying, []eval.Value{*job, int64(0)})
}

// SetAside is for eval.Tasks.
func (m *Machine) SetAside() (restore func()) {
	aside := m.thread
	m.thread = thread{}
	return func() { m.thread = aside }
}

// Sleep lets the tasks run for some seconds. It is the meaning of core.PrimSleep.
func (m *Machine) Sleep(seconds float64) { m.tasks.Sleep(seconds) }

// Unawaited returns a report of each task that has failed, since it was last called, with nothing to await it.
func (m *Machine) Unawaited() []error { return m.tasks.Unawaited() }

func (m *Machine) pause(most time.Duration) {
	m.BeforePause()
	time.Sleep(min(most, longestPause))
	if err := m.Interrupted(); err != nil {
		eval.Stop(err)
	}
}
