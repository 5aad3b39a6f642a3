package loop

// The guard works out how many rounds the fast copy may run, and tests its assumptions in the first and
// the last of them. It has no effect and cannot fail: whatever would have, it refuses.

import "scotch/core"

// A total that starts within maxTotal of zero, and moves by a small amount in each of at most maxRounds
// rounds, cannot overflow.
const (
	maxRounds = 1 << 31
	maxTotal  = 1<<62 - 1
)

// A guard writes the tests for one speculation.
type guard struct {
	*core.Builder
	*speculation
	params  []core.Atom     // what the first round is given
	refused *core.JoinPoint // where a test that fails goes
	first   round           // also holds every invariant that has been computed
}

// A round holds the values that variables of the copy have in one round, as far as they have been computed.
type round map[core.Atom]core.Atom

func newGuard(b *core.Builder, s *speculation, params []core.Atom) *guard {
	g := &guard{Builder: b, speculation: s, params: params, refused: b.NewJoinPoint(), first: round{}}
	for i, param := range s.fast.Params[:len(params)] {
		g.first[param] = params[i]
	}
	return g
}

// write continues where the copy may run at least fewest rounds and still leave a margin, and returns its arguments.
func (g *guard) write(fewest, margin int64) (args []core.Atom) {
	rounds := g.int(core.PrimWrapSub, g.estimateRounds(fewest+margin), g.literal(margin))
	g.requireWithin(rounds, fewest, maxRounds)
	last := g.advance(g.int(core.PrimWrapSub, rounds, g.literal(1)), g.exact)
	for _, a := range g.assumptions {
		g.test(a, last)
	}

	for i, c := range g.carried {
		if c.kind == total {
			g.requireWithin(g.params[i], -maxTotal, maxTotal)
		}
		if c.mayCopy {
			g.require(g.Emit(g.Types.Bool, core.PrimIsShared, g.params[i]), false)
		}
	}
	for i, param := range g.params {
		if g.carried[i].mayCopy { // it copies nothing now, but tells rc.ProveUnshared so
			param = g.Emit(param.AtomType(), core.PrimArrayUnshare, param)
		}
		args = append(args, param)
	}
	return append(args, rounds)
}

// estimateRounds gives the rounds before the loop's exit test changes, and refuses if they are plainly too
// few. Its arithmetic may wrap: the exit test is an assumption like any other, so a wrong estimate is refused.
func (g *guard) estimateRounds(fewest int64) core.Atom {
	exit := *g.exit
	below, above := exit.left, exit.right
	if !exit.holds {
		below, above = above, below
	}
	gapIn := func(r round) core.Atom { return g.int(core.PrimWrapSub, g.value(above, r), g.value(below, r)) }
	gap := gapIn(g.first)
	closing := g.int(core.PrimWrapSub, gap, gapIn(g.advance(g.literal(1), g.int)))
	if exit.prim == core.PrimIntEqual { // it may be reached from either side, in steps of one
		return g.int(core.PrimWrapMul, gap, closing)
	}

	isStrict := (exit.prim == core.PrimIntLess) == exit.holds
	if isStrict {
		gap = g.int(core.PrimWrapSub, gap, g.literal(1))
	}
	g.requireWithin(closing, 1, small)
	g.require(g.compare(core.PrimIntAtMost, g.int(core.PrimWrapMul, closing, g.literal(fewest-1)), gap), true)
	return g.int(core.PrimWrapAdd, g.int(core.PrimUnsignedQuot, gap, closing), g.literal(1))
}

// advance returns the round that comes so many after the first, using that arithmetic.
func (g *guard) advance(rounds core.Atom, compute func(*core.Prim, core.Atom, core.Atom) core.Atom) round {
	later := round{}
	for i, c := range g.carried {
		if c.kind != counter {
			continue
		}
		move := core.PrimWrapAdd
		if c.downwards {
			move = core.PrimWrapSub
		}
		distance := compute(core.PrimWrapMul, rounds, g.value(c.stride, g.first))
		later[g.fast.Params[i]] = compute(move, g.params[i], distance)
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
		g.require(g.compare(core.PrimUnsignedLess, g.value(a.index, g.first), length), true)
		if g.degreeOf(a.index) == linear {
			g.require(g.compare(core.PrimUnsignedLess, g.value(a.index, last), length), true)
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
		return g.compare(prim, g.value(c.left, r), g.value(c.right, r))
	}
	g.require(in(g.first, c.prim), c.holds)
	if g.highestDegree(c.left, c.right) == invariant {
		return
	}
	g.require(in(last, c.prim), c.holds)
	switch {
	case c.prim == core.PrimUnsignedLess: // with a negative limit, the numbers below it are two ranges
		g.require(g.compare(core.PrimIntLess, g.value(c.right, g.first), g.literal(0)), false)
	case c.prim == core.PrimIntEqual && !c.holds: // they must not cross in between
		sideIn := func(r round) core.Atom { return g.Emit(g.Types.Int, core.PrimTag, in(r, core.PrimIntLess)) }
		g.require(g.compare(core.PrimIntEqual, sideIn(g.first), sideIn(last)), true)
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
	args := make([]core.Atom, len(step.Args))
	for i, arg := range step.Args {
		args[i] = g.valueOrSite(arg, r)
	}
	switch step.Op {
	case core.PrimIntAdd, core.PrimWrapAdd:
		return g.exact(core.PrimWrapAdd, args[0], args[1])
	case core.PrimIntSub, core.PrimWrapSub:
		return g.exact(core.PrimWrapSub, args[0], args[1])
	case core.PrimIntMul, core.PrimWrapMul:
		return g.exact(core.PrimWrapMul, args[0], args[1])
	case core.PrimArrayGet:
		g.require(g.compare(core.PrimUnsignedLess, args[0], g.lengthOf(step.Args[1])), true)
	}
	result := g.Emit(step.Result.Type, step.Op, args...)
	g.Block.Steps[len(g.Block.Steps)-1].Proved = step.Proved
	return result
}

// valueOrSite is value, but also for the site of a primitive, which need not be predictable. Since nothing
// in the guard fails, any site will do.
func (g *guard) valueOrSite(atom core.Atom, r round) core.Atom {
	if atom.AtomType().Con == core.SiteCon {
		return g.Types.SiteLiteral(core.Nowhere)
	}
	return g.value(atom, r)
}

func (g *guard) lengthOf(array core.Atom) core.Atom {
	return g.Emit(g.Types.Int, core.PrimArrayLength, g.value(array, g.first))
}

// overflowTests has the test for each kind of wrapping arithmetic.
var overflowTests = map[*core.Prim]*core.Prim{
	core.PrimWrapAdd: core.PrimAddOverflows,
	core.PrimWrapSub: core.PrimSubOverflows,
	core.PrimWrapMul: core.PrimMulOverflows,
}

// exact does wrapping arithmetic, and refuses if it wraps.
func (g *guard) exact(prim *core.Prim, a, b core.Atom) core.Atom {
	g.require(g.compare(overflowTests[prim], a, b), false)
	return g.int(prim, a, b)
}

// require continues where a condition has the wanted value, and refuses elsewhere.
func (g *guard) require(condition core.Atom, wanted bool) {
	refusal := g.If(condition)
	if !wanted {
		refusal, g.Block = g.Block, refusal
	}
	g.refused.Paths = append(g.refused.Paths, core.Path{Block: refusal})
}

func (g *guard) requireWithin(n core.Atom, low, high int64) {
	g.require(g.compare(core.PrimUnsignedLess, g.int(core.PrimWrapSub, n, g.literal(low)), g.literal(high-low+1)), true)
}

func (g *guard) int(prim *core.Prim, a, b core.Atom) core.Atom {
	return g.Emit(g.Types.Int, prim, a, b)
}
func (g *guard) literal(n int64) core.Atom { return g.Types.IntLiteral(n) }

func (g *guard) compare(prim *core.Prim, a, b core.Atom) core.Atom {
	return g.Emit(g.Types.Bool, prim, a, b)
}
