package inplace

// Sinking moves an update down to the first step on each path that needs its result. What is made directly from
// that result goes with it, and the check of each index stays behind.
//
//	b = #array.set(i, x, a)                   #array.check(i, #array.length(a))
//	case call valid(a)                        case call valid(a)
//	| False  return a                  =>     | False  return a
//	| True   return b                         | True   return #array.set(i, x, a)

import (
	"slices"

	"scotch/core"
)

// isSinkable accepts an update that can fail only by its index, and has no other effect.
func (f *function) isSinkable(step core.Step) bool {
	switch step.Op {
	case core.PrimArraySet, core.PrimArrayPush, core.PrimArrayTruncate:
		return true
	}
	return hasRole(step, core.Overwrite) && f.isSilent(step)
}

type sinker struct {
	*function
	// holders and writes are what the update should come after: the uses of the one, and the steps with the other
	// as their results. It goes into a branch only for their sake.
	holders, writes []*core.Var
	operands        []*core.Var // of the update; nothing is gained by passing another update of one
}

// sink leaves the point of the conflict at what has taken the update's place.
func (c *conflict) sink(holders, writes []*core.Var) {
	s := &sinker{function: c.function, holders: holders, writes: writes, operands: c.operands}
	at := c.point
	carried := s.pickUp(&at, nil)
	s.carry(at, carried)
}

// carry takes some steps down from a point.
func (s *sinker) carry(at point, carried []core.Step) {
	for at.index < len(at.block.Steps) {
		step := at.block.Steps[at.index]
		_, builds := step.Op.(core.Construct)
		needsResult := usesAny(step, resultsOf(carried))
		switch {
		case needsResult && step.Op == core.PrimArrayLength:
			at.block.Steps = slices.Delete(at.block.Steps, at.index, at.index+1)
			length := s.lengthOf(step.Args[0], &at, carried)
			at.rest().Substitute(map[core.Atom]core.Atom{step.Result: length})
		case needsResult && (builds || s.isSinkable(step)) && len(carried) < s.limits.SunkSteps:
			carried = s.pickUp(&at, carried)
		case needsResult, s.isRecursive(step), s.updatesAny(step, s.operands):
			s.putDown(at, carried)
			return
		default:
			at.index++
		}
	}
	s.carryPastEnd(at, carried)
}

func (s *sinker) carryPastEnd(at point, carried []core.Step) {
	results := resultsOf(carried)
	var next []*core.Block
	switch end := at.block.End.(type) {
	case *core.Case:
		if !isAmong(end.Subject, results) {
			next = slices.Collect(at.block.Children())
		}
	case *core.Join:
		if !occursIn(end.In, results...) {
			next = []*core.Block{end.Label.Body}
		} else if !occursIn(end.Label.Body, results...) {
			next = []*core.Block{end.In}
		}
	case *core.Return, *core.Jump, core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
	if len(next) == 0 || !s.isInTheWay(at.rest()) {
		s.putDown(at, carried)
		return
	}
	for _, b := range next {
		if occursIn(b, results...) {
			renamed := map[core.Atom]core.Atom{}
			copies := core.CopySteps(carried, renamed)
			b.Substitute(renamed)
			s.carry(point{block: b}, copies)
		}
	}
}

func (s *sinker) isInTheWay(b *core.Block) bool {
	writes := false
	b.EachStep(func(step *core.Step) { writes = writes || slices.Contains(s.writes, step.Result) })
	return writes || occursIn(b, s.holders...)
}

// pickUp adds the step at a point to those that are carried, and leaves its check, if it has one, before the point.
func (s *sinker) pickUp(at *point, carried []core.Step) []core.Step {
	step := at.block.Steps[at.index]
	at.block.Steps = slices.Delete(at.block.Steps, at.index, at.index+1)
	if step.Op == core.PrimArraySet && !s.sunk[step.Result] {
		index, array, site := step.Args[0], step.Args[2], step.Args[3]
		length := s.lengthOf(array, at, carried)
		at.insert(s.check(index, length, site, step.At))
	}
	return append(carried, step)
}

// lengthOf writes the steps that find the length of an array, which may be one that the carried steps have yet to make.
func (s *sinker) lengthOf(array core.Atom, at *point, carried []core.Step) core.Atom {
	emit := func(prim *core.Prim, args ...core.Atom) core.Atom {
		result := &core.Var{Type: s.Types.Int}
		at.insert(core.Step{Result: result, Op: prim, Args: args})
		return result
	}
	i := slices.IndexFunc(carried, func(step core.Step) bool { return array == core.Atom(step.Result) })
	if i < 0 {
		return emit(core.PrimArrayLength, array)
	}
	switch maker := carried[i]; maker.Op {
	case core.PrimArrayTruncate:
		return maker.Args[0]
	case core.PrimArrayPush:
		return emit(core.PrimWrapAdd, s.lengthOf(maker.Args[1], at, carried), s.Types.IntLiteral(1))
	default: // a set, or the helper that stands for one
		return s.lengthOf(maker.Args[2], at, carried)
	}
}

// putDown inserts those of the carried steps that are needed from the point on.
func (s *sinker) putDown(at point, carried []core.Step) {
	for _, step := range slices.Backward(carried) {
		if occursIn(at.rest(), step.Result) {
			s.sunk[step.Result] = true
			at.block.Steps = slices.Insert(at.block.Steps, at.index, step)
		}
	}
}

func resultsOf(steps []core.Step) []*core.Var {
	results := make([]*core.Var, len(steps))
	for i, step := range steps {
		results[i] = step.Result
	}
	return results
}
