package loop

// The shape of a loop: a function whose tail calls of itself are its back edges.

import (
	"maps"
	"slices"

	"scotch/core"
)

// An outcome is a set of ways in which a round may end. It is empty if the round can only fail.
type outcome uint8

const (
	repeats outcome = 1 << iota
	returns
)

// A shape says where each block of a loop's body leads.
type shape struct {
	loop     *core.Func
	outcomes map[*core.Block]outcome
	// constants holds, for a block that repeats, the constants that are read on every way from it to a back edge.
	constants map[*core.Block]map[*core.Func]bool
}

// findShape takes the body of loop, or a clone of it. With no loop, nothing repeats.
func findShape(loop *core.Func, body *core.Block) shape {
	s := shape{loop: loop, outcomes: map[*core.Block]outcome{}, constants: map[*core.Block]map[*core.Func]bool{}}
	s.visit(body)
	return s
}

// backEdge returns the call with which b starts another round, or nil.
func (s shape) backEdge(b *core.Block) *core.Step {
	if call, callee := b.TailCall(); callee != nil && callee == s.loop {
		return call
	}
	return nil
}

func (s shape) visit(b *core.Block) {
	var successors []*core.Block
	switch end := b.End.(type) {
	case *core.Return:
		s.outcomes[b] = returns
		if s.backEdge(b) != nil {
			s.outcomes[b] = repeats
		}
	case *core.Join:
		s.visit(end.Label.Body)
		s.visit(end.In)
		successors = append(successors, end.In)
	case *core.Jump:
		successors = append(successors, end.Label.Body)
	case *core.Case:
		for branch := range b.Children() {
			s.visit(branch)
			successors = append(successors, branch)
		}
	case core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	for _, next := range successors {
		s.outcomes[b] |= s.outcomes[next]
	}
	if failingCall(b) >= 0 {
		s.outcomes[b] = 0
	}
	s.noteConstants(b, successors)
}

func (s shape) noteConstants(b *core.Block, successors []*core.Block) {
	read, isFirst := map[*core.Func]bool{}, true
	for _, next := range successors {
		if s.outcomes[next]&repeats == 0 {
			continue
		}
		if isFirst {
			maps.Copy(read, s.constants[next])
		}
		maps.DeleteFunc(read, func(c *core.Func, _ bool) bool { return !s.constants[next][c] })
		isFirst = false
	}
	for _, step := range b.Steps {
		if constant, ok := step.Op.(core.Constant); ok {
			read[constant.Func] = true
		}
	}
	s.constants[b] = read
}

// failingCall returns the index in b of a call that never returns, such as the report of a bad index, or -1.
func failingCall(b *core.Block) int {
	return slices.IndexFunc(b.Steps, func(step core.Step) bool {
		call, ok := step.Op.(core.Call)
		if !ok {
			return false
		}
		_, fails := call.Func.Body.End.(core.Unreachable)
		return fails && !call.Func.Catches
	})
}
