package machine

import (
	"fmt"
	"slices"
	"strings"

	"scotch/core"
	"scotch/core/eval"
	"scotch/runtime/abi"
)

// unwind drops the frames that an error abandons. If the program catches it, the result is the frame to go
// on with, which has been given Nothing by the function that caught.
func (m *Machine) unwind(err error) (resumed frame, caught bool) {
	m.epoch++
	if !m.failures.Record(err) {
		return frame{}, false
	}
	calls := append(m.frames, m.current)
	for i, call := range slices.Backward(calls) {
		if call.code.catches {
			resumed = calls[i-1]
			m.frames = calls[:i-1]
			m.stack[int(resumed.base)+resumed.instruction().result] = eval.Nothing
			return resumed, true
		}
	}
	return frame{}, false
}

// instruction returns the one that a frame is in the middle of.
func (f frame) instruction() *instruction { return &f.code.instructions[f.next-1] }

// withTrace adds to a failure, or a full stack, the lines that a compiled program would write after it.
func (m *Machine) withTrace(err error) error {
	var t trace
	failure, failed := err.(*eval.Failure)
	switch {
	case failed && failure.Kind != abi.Exiting:
		if at := m.current.instruction().at; at == nil || !at.SamePosition(failure.At) {
			t.add(failure.At)
		}
		t.add(m.current.instruction().at)
	case err != eval.StackOverflow:
		return err
	}
	for _, call := range slices.Backward(m.frames) {
		t.add(call.instruction().at)
	}
	return fmt.Errorf("%w%s", err, t.render(failed))
}

// A trace has each different line once, innermost first, with the number of times that it came up.
type trace struct {
	lines  []traceLine
	counts map[traceLine]int
	latest *core.Place
}

type traceLine struct {
	name, path string
	line       int
}

// add adds a place, which may be nil, and the calls that it was inlined into.
func (t *trace) add(at *core.Place) {
	for ; at != nil; at = at.Caller {
		isPromptsOwn := strings.Contains(at.In, " ") // the REPL wraps an input in names that no program can write
		if at.Library || at.In == "" || isPromptsOwn {
			continue
		}
		inner := t.latest
		t.latest = at
		if inner != nil && at.Encloses(inner) {
			continue
		}
		line := traceLine{at.In, at.Path, at.Line}
		if t.counts == nil {
			t.counts = map[traceLine]int{}
		}
		if t.counts[line] == 0 {
			t.lines = append(t.lines, line)
		}
		t.counts[line]++
	}
}

// render gives each line after a line break. Unless it is whole, it has only those that repeat.
func (t *trace) render(whole bool) string {
	var text strings.Builder
	for _, l := range t.lines {
		count := t.counts[l]
		if !whole && count == 1 {
			continue
		}
		fmt.Fprintf(&text, "\n  in %s (%s:%d)", l.name, l.path, l.line)
		switch {
		case !whole:
			text.WriteString(", again and again")
		case count > 1:
			fmt.Fprintf(&text, ", %d times", count)
		}
	}
	return text.String()
}
