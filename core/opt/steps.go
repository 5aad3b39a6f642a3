package opt

// Small questions about atoms and steps that several passes ask.

import (
	"slices"

	"scotch/core"
)

// The fields of a list's cell.
const (
	headField = iota
	tailField
)

func isVariable(atom core.Atom) bool {
	_, ok := atom.(*core.Var)
	return ok
}

// indexOf returns the position of atom among params, or -1.
func indexOf(params []*core.Var, atom core.Atom) int {
	v, _ := atom.(*core.Var)
	return slices.Index(params, v)
}

// is reports whether the operation of a step has that form.
func is[Form core.Op](step core.Step) bool {
	_, ok := step.Op.(Form)
	return ok
}

// isPrim reports whether a step is of that primitive.
func isPrim(step core.Step, prim *core.Prim) bool { return step.Op == core.Op(prim) }

// calleeOf returns the function that a step may run, or nil. Making a closure runs nothing.
func calleeOf(step core.Step) *core.Func {
	if is[core.Closure](step) {
		return nil
	}
	return step.Target()
}

// isMovable reports whether a step is total and calls nothing, so that it may as well come before a
// call as after it.
func isMovable(step core.Step) bool {
	if prim, ok := step.Op.(*core.Prim); ok {
		return primEffect(prim, step.Args).isTotal()
	}
	return is[core.Construct](step) || is[core.Field](step)
}

// lastFixedStep returns the index of the last step of b that is not movable, or -1.
func lastFixedStep(b *core.Block) int {
	i := len(b.Steps) - 1
	for i >= 0 && isMovable(b.Steps[i]) {
		i--
	}
	return i
}

// all reports whether every step passes a test.
func all(steps []core.Step, test func(core.Step) bool) bool {
	for _, step := range steps {
		if !test(step) {
			return false
		}
	}
	return true
}

// markDeleted marks a step for removeDeleted. Pointers to the other steps of its block stay good until then.
func markDeleted(step *core.Step) { step.Op = nil }

func removeDeleted(f *core.Func) {
	f.Body.Walk(func(b *core.Block) {
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool { return step.Op == nil })
	})
}

// fails reports whether the steps of b are the last before a failure.
func fails(b *core.Block) bool {
	_, stops := b.End.(core.Unreachable)
	return stops
}

// eachUnfailingStep visits the steps of f, but for those in a block that fails.
func eachUnfailingStep(f *core.Func, visit func(*core.Step)) {
	f.Body.Walk(func(b *core.Block) {
		for i := 0; i < len(b.Steps) && !fails(b); i++ {
			visit(&b.Steps[i])
		}
	})
}
