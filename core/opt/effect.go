package opt

// The effect analysis says what a step may do besides giving its result, and so whether it may be
// dropped, moved or interleaved with another.
//
//	new (:)(x, xs)       total
//	#int.add(x, y)       mayOverflow
//	#int.div(x, y)       mayOverflow|mayFail, but total if y is a positive literal
//	call sum(xs)         mayOverflow|mayDiverge: all that its body may do, and it is recursive
//	apply(f, x)          anything

import (
	"scotch/core"
	"scotch/internal/graph"
)

// An effect is a set of things that running some code may do. The sets form a lattice from total up
// to anything, and it is always safe to answer with a larger one.
type effect uint8

const (
	// mayDiverge is taking time or memory without bound.
	mayDiverge effect = 1 << iota
	// mayOverflow is failing because a result does not fit in an Int.
	mayOverflow
	// mayFail is failing in any other way.
	mayFail
	// inPlace is changing an array that the steps around it rely on being unshared or partly filled.
	inPlace
	// impure is reading or writing a Ref, a hole or the world.
	impure

	total    effect = 0
	anything        = mayDiverge | mayOverflow | mayFail | inPlace | impure
)

// isTotal reports whether the code may be moved anywhere, and dropped if its result is unused.
func (e effect) isTotal() bool { return e == total }

// isSilent reports whether the code, provided that it ends, leaves no sign of when it ran.
func (e effect) isSilent() bool { return e.isWithin(mayDiverge) }

func (e effect) isWithin(bound effect) bool { return e&^bound == 0 }

// commutes reports whether no program could tell in which order two pieces of code ran, provided that
// both end. Two overflows differ only in their places, and the language lets either be named.
func commutes(a, b effect) bool {
	return a.isSilent() || b.isSilent() || (a | b).isWithin(mayDiverge|mayOverflow)
}

// primEffect reads the effect of a primitive from its row.
func primEffect(prim *core.Prim, args []core.Atom) effect {
	e := total
	switch prim.Effect {
	case core.Pure:
	case core.InPlace:
		e |= inPlace
	case core.Impure:
		e |= impure
	default:
		panic(core.Unexpected(prim.Effect))
	}

	failures := prim.Fails
	if failures.Has(core.DivisionByZero) && isPositive(args[len(prim.Params)-1]) {
		failures &^= core.DivisionByZero | core.Overflow // a quotient overflows only with a divisor of -1
	}
	if failures.Has(core.Overflow) {
		e |= mayOverflow
	}
	if failures.Has(^(core.Overflow | core.TooLarge)) {
		e |= mayFail
	}
	// No row promises that a C function ends.
	if failures.Has(core.TooLarge) || prim.IsC() {
		e |= mayDiverge
	}
	return e
}

func isPositive(number core.Atom) bool {
	literal, ok := number.(core.Literal)
	return ok && literal.Bits > 0
}

// effects holds an upper bound on the effect of running each function. Optimisation keeps what a
// function does, so a bound stays true when its body changes, and is only ever lowered: cheaply by
// update, as each function is finished, or through recursion by solve, where that is worth the time.
type effects struct {
	bounds map[*core.Func]effect // written by lower; a function that is missing may do anything
	solved map[*core.Func]bool   // the functions that solve has been through, and will not repeat
}

func newEffects() *effects {
	return &effects{bounds: map[*core.Func]effect{}, solved: map[*core.Func]bool{}}
}

// of returns the effect of a step, by the bounds that are known.
func (es *effects) of(step core.Step) effect {
	switch op := step.Op.(type) {
	case core.Construct, core.Closure, core.Field:
		return total
	case *core.Prim:
		return primEffect(op, step.Args)
	case core.Call:
		return es.ofRunning(op.Func)
	case core.Constant:
		return es.ofRunning(op.Func) // this may be the read that computes it
	case core.Apply:
		return anything
	default:
		panic(core.Unexpected(op)) // the others belong to stages that are not simplified
	}
}

func (es *effects) ofRunning(f *core.Func) effect {
	if f.Role == core.Steps {
		return total // it recurses, but on a count that falls to zero
	}
	if f.Role == core.Share {
		return total // it only allocates
	}
	if bound, ok := es.bounds[f]; ok {
		return bound
	}
	return anything
}

func (es *effects) lower(f *core.Func, bound effect) {
	es.bounds[f] = es.ofRunning(f) & bound
}

// update lowers the bound of f to the effect of its steps. That never finds a recursive function total,
// since one of those steps has a bound that was not.
func (es *effects) update(f *core.Func) {
	body := total
	f.Body.EachStep(func(step *core.Step) { body |= es.of(*step) })
	es.lower(f, body)
}

// solve returns the effect of a step, having lowered the bounds of all that it may run to their least
// fixed point. The functions of a cycle share one effect, so one look at each is enough.
func (es *effects) solve(step core.Step) effect {
	if callee := calleeOf(step); callee != nil && !es.solved[callee] {
		for _, component := range graph.Components([]*core.Func{callee}, es.unsolvedCallees) {
			es.solveComponent(component)
		}
	}
	return es.of(step)
}

func (es *effects) unsolvedCallees(f *core.Func) (callees []*core.Func) {
	f.Body.EachStep(func(step *core.Step) {
		if callee := calleeOf(*step); callee != nil && !es.solved[callee] {
			callees = append(callees, callee)
		}
	})
	return callees
}

// solveComponent needs every callee outside the component to be solved.
func (es *effects) solveComponent(component graph.Component[*core.Func]) {
	shared := total
	for _, f := range component.Nodes {
		if component.Cyclic && f.IsConstant {
			shared |= mayFail // it may be read while it is being computed
		}
		f.Body.EachStep(func(step *core.Step) {
			if callee := calleeOf(*step); callee != nil && !es.solved[callee] {
				shared |= mayDiverge // a call within the component
			} else {
				shared |= es.of(*step)
			}
		})
	}
	for _, f := range component.Nodes {
		es.lower(f, shared)
		es.solved[f] = true
	}
}

// invalidateSolutions lets solve look at each function again, since a simpler body may give a lower bound.
func (es *effects) invalidateSolutions() { clear(es.solved) }
