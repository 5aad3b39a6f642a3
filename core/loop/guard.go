package loop

// The guard works out how many rounds the fast copy may run, and tests its assumptions in the first and
// the last of them. It has no effect and cannot fail: whatever would have, it refuses.

import (
	"slices"

	"scotch/core"
)

// A total that starts within maxTotal of zero, and moves by at most maxDrift in each of at most maxRounds
// rounds, cannot overflow. A term that is watched is taken to be within maxTerm of zero.
const (
	maxRounds = 1 << 28
	maxDrift  = 1 << 34
	maxTotal  = 1<<62 - 1
	maxTerm   = 1 << 32
)

// A guard writes the tests for one speculation.
type guard struct {
	*tester
	*speculation
	params []core.Atom // what the first round is given
	first  round       // also holds every invariant that has been computed
}

// A round holds the values that variables of the copy have in one round, as far as they have been computed.
type round map[core.Atom]core.Atom

func newGuard(t *tester, s *speculation, params []core.Atom) *guard {
	g := &guard{tester: t, speculation: s, params: params, first: round{}}
	for i, param := range s.fast.Params[:len(params)] {
		g.first[param] = params[i]
	}
	return g
}

// write continues where the copy may run at least fewest rounds and still leave a margin, and returns how many.
func (g *guard) write(fewest, margin int64) (rounds core.Atom) {
	rounds = g.apply(core.PrimWrapSub, g.estimateRounds(fewest+margin), g.literal(margin))
	g.requireWithin(rounds, fewest, maxRounds)
	last := g.advance(g.apply(core.PrimWrapSub, rounds, g.literal(1)))
	for _, a := range g.assumptions {
		g.test(a, last)
	}

	for i, c := range g.carried {
		if c.kind == total {
			g.requireWithin(g.params[i], -maxTotal, maxTotal)
		}
		if c.mayCopy {
			g.require(g.apply(core.PrimIsShared, g.params[i], nil), false)
		}
	}
	return rounds
}

// estimateRounds gives the rounds before the loop's exit test changes, and refuses if they are plainly too
// few. Its arithmetic may wrap: the exit test is an assumption like any other, so a wrong estimate is refused.
func (g *guard) estimateRounds(fewest int64) core.Atom {
	exit := *g.exit
	below, above := exit.left, exit.right
	if !exit.holds {
		below, above = above, below
	}
	gap := g.apply(core.PrimWrapSub, g.value(above, g.first), g.value(below, g.first))
	closing := g.apply(core.PrimWrapSub, g.slope(below), g.slope(above))
	if exit.prim == core.PrimIntEqual { // it may be reached from either side, in steps of one
		return g.apply(core.PrimWrapMul, gap, closing)
	}

	isStrict := (exit.prim == core.PrimIntLess) == exit.holds
	if isStrict {
		gap = g.apply(core.PrimWrapSub, gap, g.literal(1))
	}
	g.requireWithin(closing, 1, small)
	if _, isKnown := closing.(core.Literal); !isKnown { // a short loop should not pay for a division
		g.require(g.apply(core.PrimIntAtMost, g.apply(core.PrimWrapMul, closing, g.literal(fewest-1)), gap), true)
	}
	return g.apply(core.PrimWrapAdd, g.apply(core.PrimUnsignedQuot, gap, closing), g.literal(1))
}

// slope gives how much a predictable number grows in a round, unless that wraps.
func (g *guard) slope(atom core.Atom) core.Atom {
	if g.degreeOf(atom) != linear {
		return g.literal(0)
	}
	if i := slices.Index(g.fast.Params, atom.(*core.Var)); i >= 0 {
		stride := g.value(g.carried[i].stride, g.first)
		if g.carried[i].downwards {
			return g.apply(core.PrimWrapSub, g.literal(0), stride)
		}
		return stride
	}
	step := g.definitions[atom]
	prim, a, b := core.ArithmeticOf(step.Op).Wrapping, step.Args[0], step.Args[1]
	switch {
	case prim != core.PrimWrapMul:
		return g.apply(prim, g.slope(a), g.slope(b))
	case g.degreeOf(a) == linear:
		return g.apply(prim, g.slope(a), g.value(b, g.first))
	default:
		return g.apply(prim, g.slope(b), g.value(a, g.first))
	}
}

// advance returns the round that comes so many after the first.
func (g *guard) advance(rounds core.Atom) round {
	later := round{}
	for i, c := range g.carried {
		if c.kind != counter {
			continue
		}
		move := core.PrimWrapAdd
		if c.downwards {
			move = core.PrimWrapSub
		}
		distance := g.exact(core.PrimWrapMul, rounds, g.value(c.stride, g.first))
		later[g.fast.Params[i]] = g.exact(move, g.params[i], distance)
	}
	return later
}

// test requires an assumption to hold in every round from the first to the last.
func (g *guard) test(a assumption, last round) {
	switch a := a.(type) {
	case computable:
		g.value(a.value, g.first)
		g.value(a.value, last)
	case inside:
		length := g.lengthOf(a.array)
		g.require(g.apply(core.PrimUnsignedLess, g.value(a.index, g.first), length), true)
		if g.degreeOf(a.index) == linear {
			g.require(g.apply(core.PrimUnsignedLess, g.value(a.index, last), length), true)
		}
	case comparison:
		g.testComparison(a, last)
	default:
		panic(core.Unexpected(a))
	}
}

// testComparison relies on the difference of two linear values being linear, so that it changes sign at most once.
func (g *guard) testComparison(c comparison, last round) {
	in := func(r round, prim *core.Prim) core.Atom {
		return g.apply(prim, g.value(c.left, r), g.value(c.right, r))
	}
	g.require(in(g.first, c.prim), c.holds)
	if g.highestDegree(c.left, c.right) == invariant {
		return
	}
	g.require(in(last, c.prim), c.holds)
	switch {
	case c.prim == core.PrimUnsignedLess: // with a negative limit, the numbers below it are two ranges
		g.require(g.apply(core.PrimIntLess, g.value(c.right, g.first), g.literal(0)), false)
	case c.prim == core.PrimIntEqual && !c.holds: // they must not cross in between
		sideIn := func(r round) core.Atom { return g.apply(core.PrimTag, in(r, core.PrimIntLess), nil) }
		g.require(g.apply(core.PrimIntEqual, sideIn(g.first), sideIn(last)), true)
	}
}

// value computes a predictable atom of the copy as it is in a round, unless that has been done.
func (g *guard) value(atom core.Atom, r round) core.Atom {
	if _, isVar := atom.(*core.Var); !isVar {
		return atom
	}
	if g.degreeOf(atom) != linear {
		r = g.first
	}
	if r[atom] == nil {
		r[atom] = g.compute(*g.definitions[atom], r)
	}
	return r[atom]
}

// compute repeats a predictable step for a round, after a test that it will not fail.
func (g *guard) compute(step core.Step, r round) core.Atom {
	if step.Op == core.PrimArrayLength {
		return g.lengthOf(g.measurable(step.Args[0]))
	}
	operands := step.Args
	prim, isPrim := step.Op.(*core.Prim)
	if isPrim {
		operands = prim.Operands(operands)
	}
	args := make([]core.Atom, len(operands))
	for i, operand := range operands {
		args[i] = g.value(operand, r)
	}
	switch {
	case !isPrim:
		result := g.Emit(step.Result.Type, step.Op, args...)
		g.Block.Steps[len(g.Block.Steps)-1].Proved = step.Proved
		return result
	case core.ArithmeticOf(prim).Wrapping != nil:
		return g.exact(core.ArithmeticOf(prim).Wrapping, args[0], args[1])
	case prim == core.PrimArrayGet:
		g.require(g.apply(core.PrimUnsignedLess, args[0], g.lengthOf(operands[1])), true)
	}
	return g.proved(step.Result.Type, prim, args...)
}

func (g *guard) lengthOf(array core.Atom) core.Atom {
	return g.apply(core.PrimArrayLength, g.value(array, g.first), nil)
}
