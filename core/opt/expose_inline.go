package opt

// At -O0, much that reads like a constructor or a literal is a call: `(x :) $ go n` applies a closure, and
// `1` in polymorphic code is `fromInteger (smallInteger 1)`. After a recursive call, each of these is replaced
// by the steps that it is known to take, if they are few, call nothing and cannot fail.
//
//	f = new section(x)                         f = new section(x)
//	a = call go(n)                     =>      a = call go(n)
//	b = call scotch.apply(f, a)                b = new (:)(x, a)

import (
	"slices"

	"scotch/core"
)

// An unfolding follows calls through the branches that their arguments decide.
type unfolding struct {
	f      *core.Func              // that is being rewritten, and so must not be unfolded
	built  map[core.Atom]core.Step // the Construct that made each variable, in the function or by an unfolding
	steps  []core.Step             // those that the call in hand has taken so far
	budget int                     // how many more steps and blocks it may go through
}

func (r *recursion) inlineAfterRecursion(f *core.Func, maxSize int) {
	u := &unfolding{f: f, built: map[core.Atom]core.Step{}}
	results := map[core.Atom]core.Atom{} // of the calls that have been replaced
	hasRecursed := false                 // somewhere earlier in the walk, which meets a join point after its jumps
	f.Body.Walk(func(b *core.Block) {
		steps := make([]core.Step, 0, len(b.Steps))
		for _, step := range b.Steps {
			if len(results) > 0 {
				step.Args = renameAll(step.Args, results)
			}
			var result core.Atom
			if hasRecursed && is[core.Call](step) {
				u.steps, u.budget = nil, maxSize
				result = u.call(step)
			}
			if result != nil {
				results[step.Result] = result
				steps = append(steps, u.steps...)
				continue
			}
			u.note(step)
			hasRecursed = hasRecursed || r.leadsBack(f, step)
			steps = append(steps, step)
		}
		b.Steps = steps
		b.EndOperands(func(atom *core.Atom) { *atom = rename(*atom, results) })
	})
}

func rename(atom core.Atom, renamed map[core.Atom]core.Atom) core.Atom {
	if replacement, ok := renamed[atom]; ok {
		return replacement
	}
	return atom
}

func renameAll(atoms []core.Atom, renamed map[core.Atom]core.Atom) []core.Atom {
	result := slices.Clone(atoms)
	for i, atom := range atoms {
		result[i] = rename(atom, renamed)
	}
	return result
}

func (u *unfolding) note(step core.Step) {
	if is[core.Construct](step) {
		u.built[step.Result] = step
	}
}

// call appends the steps of a call and returns its result, or nil if it cannot be replaced by them.
func (u *unfolding) call(call core.Step) core.Atom {
	if call.Target() == u.f {
		return nil
	}
	renamed := map[core.Atom]core.Atom{}
	for i, param := range call.Target().Params {
		renamed[param] = call.Args[i]
	}
	for b := call.Target().Body; b != nil; b = u.branchTaken(b, renamed) {
		u.budget -= len(b.Steps) + 1
		if u.budget < 0 {
			return nil
		}
		for _, step := range b.Steps {
			step.Args = renameAll(step.Args, renamed)
			step.At = call.At
			result := u.step(step)
			if result == nil {
				return nil
			}
			renamed[step.Result] = result
		}
		if end, returns := b.End.(*core.Return); returns {
			return rename(end.Value, renamed)
		}
	}
	return nil
}

// step is call for any step, whose arguments have been renamed.
func (u *unfolding) step(step core.Step) core.Atom {
	if is[core.Call](step) {
		return u.call(step)
	}
	if !isMovable(step) {
		return nil
	}
	if field, isField := step.Op.(core.Field); isField {
		if whole, known := u.built[step.Args[0]]; known && whole.Op.(core.Construct).Variant == field.Variant {
			return whole.Args[field.Index]
		}
	}
	step.Result = step.Result.Fresh()
	u.note(step)
	u.steps = append(u.steps, step)
	return step.Result
}

// branchTaken returns the block that follows b, or nil unless b ends in a case whose subject is known.
func (u *unfolding) branchTaken(b *core.Block, renamed map[core.Atom]core.Atom) *core.Block {
	c, isCase := b.End.(*core.Case)
	if !isCase {
		return nil
	}
	subject := rename(c.Subject, renamed)
	literal, isLiteral := subject.(core.Literal)
	value := literal.Bits
	if whole, known := u.built[subject]; known {
		value = int64(whole.Op.(core.Construct).Variant)
	} else if !isLiteral {
		return nil
	}
	for _, arm := range c.Arms {
		if arm.Value == value {
			return arm.Body
		}
	}
	return c.Default
}
