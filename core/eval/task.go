package eval

// Tasks, on one thread. Each is a coroutine, and the main program is their scheduler: while it waits, it gives a
// turn to each that can go on, in the order in which they were spawned. So every run is the same.

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"scotch/core"
	"scotch/runtime/abi"
)

// A TaskRunner is the part of an interpreter that Tasks needs.
type TaskRunner interface {
	// RunJob applies the function in a Ref to 0 on the current stack, which is empty, and returns what stopped it.
	RunJob(job *Value) error
	// SetAside gives the interpreter an empty stack, and returns the way back to the one that it had.
	SetAside() (restore func())
}

// Tasks holds the tasks of an interpreter. They may outlast the program that spawned them.
type Tasks struct {
	Runner   TaskRunner
	Failures *Failures
	// Pause lets up to that much time pass, and may Stop. If it is nil, the clock is imaginary and jumps ahead.
	Pause func(time.Duration)

	live      []*task // those that have not ended, oldest first
	running   *task   // nil for the main program
	unawaited []*task // those that have failed and not been dismissed
	skipped   float64 // the imaginary clock, in seconds
	message   Value   // between core.PrimMailboxReceive and core.PrimMailboxTake
}

type task struct {
	spawnedAt *core.Place
	resume    func() (struct{}, bool)
	stop      func()
	yield     func(struct{}) bool
	wait      *wait // nil if it can go on

	ended  bool
	result Value
	err    error
}

// A wait is over when its condition holds or its deadline has passed.
type wait struct {
	what     string // as in "main waits to receive"
	at       *core.Place
	holds    func() bool
	deadline float64 // on the clock of Tasks.now
}

var (
	never = math.Inf(1)
	began = time.Now()
)

// errAbandoned unwinds a task that will never go on.
const errAbandoned Fatal = "the task was abandoned"

func (ts *Tasks) now() float64 {
	if ts.Pause == nil {
		return ts.skipped
	}
	return time.Since(began).Seconds()
}

func (ts *Tasks) isOver(w *wait) bool {
	return w == nil || w.holds() || w.deadline != never && ts.now() >= w.deadline
}

// waitUntil lets the others run until a condition holds, or for at most some seconds.
func (ts *Tasks) waitUntil(what string, seconds float64, holds func() bool) {
	if !(seconds > 0) { // also for NaN
		return
	}
	w := &wait{what: what, at: ts.Failures.Site, holds: holds, deadline: ts.now() + seconds}
	for !ts.isOver(w) {
		if ts.running != nil {
			ts.suspend(w)
			continue
		}
		anyRan := ts.giveTurns()
		if !anyRan {
			ts.idle(w)
		}
	}
}

// Sleep lets the others run for some seconds.
func (ts *Tasks) Sleep(seconds float64) {
	ts.waitUntil("", min(seconds, math.MaxInt32), func() bool { return false })
}

// Yield lets the others have a turn, unless a value is being computed that they might need.
func (ts *Tasks) Yield() {
	switch {
	case ts.Failures.Computing > 0:
	case ts.running != nil:
		ts.suspend(nil)
	default:
		ts.giveTurns()
	}
}

// suspend ends the turn of the running task.
func (ts *Tasks) suspend(w *wait) {
	t, site := ts.running, ts.Failures.Site
	t.wait = w
	restore := ts.Runner.SetAside()
	goesOn := t.yield(struct{}{})
	restore()
	ts.Failures.Site = site
	if !goesOn {
		Stop(errAbandoned)
	}
}

// giveTurns runs each task that can go on until it waits again, and reports whether there was one.
func (ts *Tasks) giveTurns() (anyRan bool) {
	site, restore := ts.Failures.Site, ts.Runner.SetAside()
	defer func() {
		restore()
		ts.Failures.Site, ts.running = site, nil
		ts.live = slices.DeleteFunc(ts.live, func(t *task) bool { return t.ended })
	}()
	for _, t := range ts.live {
		if !ts.isOver(t.wait) {
			continue
		}
		anyRan = true
		ts.running = t
		ts.Runner.SetAside()
		t.resume()
		ts.noteOutcome(t)
	}
	return anyRan
}

// noteOutcome keeps the failure of a task for whoever awaits it. Anything else that stopped it stops the program.
func (ts *Tasks) noteOutcome(t *task) {
	failure, failed := t.err.(*Failure)
	switch {
	case t.err == nil:
	case !failed:
		Stop(t.err)
	case failure.Kind == abi.Exiting:
		Stop(Fatal(failure.Message))
	default:
		ts.unawaited = append(ts.unawaited, t)
	}
}

// idle waits for the earliest deadline. If there is none, nothing can ever go on.
func (ts *Tasks) idle(main *wait) {
	earliest := main.deadline
	for _, t := range ts.live {
		earliest = min(earliest, t.wait.deadline)
	}
	switch {
	case earliest == never:
		Fail(abi.OtherFailure, "%s", ts.describeDeadlock(main))
	case ts.Pause == nil:
		ts.skipped = earliest
	default:
		ts.Pause(time.Duration(min(earliest-ts.now(), 1) * float64(time.Second)))
	}
}

// describeDeadlock words it as runtime/c/threads/stall.c does.
func (ts *Tasks) describeDeadlock(main *wait) string {
	waits := make([]*wait, len(ts.live))
	counts := map[string]int{}
	line := func(w *wait) string { return fmt.Sprintf("%s, at %s", w.what, w.at) }
	for i, t := range ts.live {
		waits[i] = t.wait
		counts[line(t.wait)]++
	}
	slices.SortFunc(waits, func(a, b *wait) int {
		return cmp.Or(cmp.Compare(a.at.Path, b.at.Path), a.at.Line-b.at.Line, a.at.Column-b.at.Column, cmp.Compare(a.what, b.what))
	})
	text := "deadlock: every thread waits for another\n  main waits " + line(main)
	for _, w := range slices.CompactFunc(waits, func(a, b *wait) bool { return line(a) == line(b) }) {
		if count := counts[line(w)]; count > 1 {
			text += fmt.Sprintf("\n  %d tasks wait %s", count, line(w))
		} else {
			text += "\n  a task waits " + line(w)
		}
	}
	return text
}

// Unawaited returns a report of each failure that nothing has awaited, and forgets them.
func (ts *Tasks) Unawaited() (reports []error) {
	for _, t := range ts.unawaited {
		reports = append(reports, fmt.Errorf("%w\n  in a task that nothing awaited, spawned at %s", t.err, t.spawnedAt))
	}
	ts.unawaited = nil
	return reports
}

// Abandon ends the tasks that are left, where they stand.
func (ts *Tasks) Abandon() {
	for _, t := range ts.live {
		t.stop()
	}
	ts.live = nil
}

func (ts *Tasks) start(job ref) *task {
	t := &task{spawnedAt: ts.Failures.Site}
	t.resume, t.stop = iter.Pull(func(yield func(struct{}) bool) {
		t.yield = yield
		t.err = ts.Runner.RunJob(job)
		t.ended = true
	})
	ts.live = append(ts.live, t)
	return t
}

// primitives has those of the pool, which here never wants work, and those of tasks.
func (ts *Tasks) primitives() Table {
	unwanted := func([]Value) Value { panic("this is only for a pool that wants work") }
	return Table{
		core.PrimOneShot:      func(args []Value) Value { return args[0] },
		core.PrimPoolHasRoom:  func([]Value) Value { return Bool(false) },
		core.PrimPoolAdmits:   unwanted,
		core.PrimPoolOffer:    unwanted,
		core.PrimPoolTakeBack: unwanted,
		core.PrimPoolJoin:     unwanted,
		core.PrimPoolAbandon:  unwanted,

		core.PrimScratchNew:    unwanted,
		core.PrimScratchRead:   unwanted,
		core.PrimScratchWrite:  unwanted,
		core.PrimScratchFinish: unwanted,

		core.PrimTaskStart: unary(ts.start),
		core.PrimDeliver: unary(func(result ref) Value {
			ts.running.result = result
			return Unit
		}),
		core.PrimTaskWait: unary(func(t *task) Value {
			ts.waitUntil("for a task", never, func() bool { return t.ended })
			return Unit
		}),
		core.PrimTaskDismiss: unary(func(t *task) Value {
			ts.unawaited = slices.DeleteFunc(ts.unawaited, func(other *task) bool { return other == t })
			return Unit
		}),
		core.PrimTaskResult: unary(func(t *task) Value {
			if t.err != nil {
				Stop(t.err)
			}
			return t.result
		}),
	}
}
