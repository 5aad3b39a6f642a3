package loop

// A tester writes a chain of tests on Ints. Most strides are 1 and many tests repeat, so it folds
// constants and writes nothing twice, which keeps a guard about as long as its loop.

import (
	"math/big"

	"scotch/core"
)

type tester struct {
	*core.Builder
	refused  *core.JoinPoint         // where a test that fails goes
	computed map[operation]core.Atom // all are in scope, since the chain does not branch but to refuse
	required map[core.Atom]bool      // the conditions that have been tested, with their values
}

// An operation is a primitive and its one or two operands.
type operation struct {
	prim *core.Prim
	a, b core.Atom
}

func newTester(b *core.Builder) *tester {
	return &tester{Builder: b, refused: b.NewJoinPoint(), computed: map[operation]core.Atom{}, required: map[core.Atom]bool{}}
}

// require continues where a condition has the wanted value, and refuses elsewhere.
func (t *tester) require(condition core.Atom, wanted bool) {
	value, isTested := t.required[condition]
	if isTested && value == wanted || condition == t.Types.BoolLiteral(wanted) {
		return
	}
	t.required[condition] = wanted
	refusal := t.If(condition)
	if !wanted {
		refusal, t.Block = t.Block, refusal
	}
	t.refused.Paths = append(t.refused.Paths, core.Path{Block: refusal})
}

func (t *tester) requireWithin(n core.Atom, low, high int64) {
	offset := t.apply(core.PrimWrapSub, n, t.literal(low))
	t.require(t.apply(core.PrimUnsignedLess, offset, t.literal(high-low+1)), true)
}

// exact does wrapping arithmetic, and refuses if it wraps.
func (t *tester) exact(prim *core.Prim, a, b core.Atom) core.Atom {
	if t.fold(prim, a, b) == nil {
		t.require(t.apply(core.ArithmeticOf(prim).Overflows, a, b), false)
	}
	return t.apply(prim, a, b)
}

// apply gives the result of a primitive that cannot fail. With one operand, b is nil.
func (t *tester) apply(prim *core.Prim, a, b core.Atom) core.Atom {
	if folded := t.fold(prim, a, b); folded != nil {
		return folded
	}
	key := operation{prim, a, b}
	if t.computed[key] == nil {
		t.computed[key] = t.Emit(t.Types.Convert(prim.Result), prim, []core.Atom{a, b}[:len(prim.Params)]...)
	}
	return t.computed[key]
}

// proved gives the result of a primitive that the tests so far keep from failing, so that any site will do.
func (t *tester) proved(result *core.Type, prim *core.Prim, args ...core.Atom) core.Atom {
	if prim.TakesSite() {
		args = append(args, t.Types.SiteLiteral(core.Nowhere))
	}
	value := t.Emit(result, prim, args...)
	if prim.Fails.Has(core.BadIndex) {
		t.Block.Steps[len(t.Block.Steps)-1].Proved = core.IndexCheck
	}
	return value
}

// fold returns a result that needs no step and does not wrap, or nil.
func (t *tester) fold(prim *core.Prim, a, b core.Atom) core.Atom {
	x, knowsFirst := a.(core.Literal)
	y, knowsSecond := b.(core.Literal)
	arithmetic := core.ArithmeticOf(prim)
	isArithmetic := prim == arithmetic.Wrapping
	switch {
	case !knowsSecond:
	case isArithmetic && y.Bits == arithmetic.Identity, prim == core.PrimUnsignedQuot && y.Bits == 1:
		return a
	case !knowsFirst:
	case prim == core.PrimUnsignedLess:
		return t.Types.BoolLiteral(uint64(x.Bits) < uint64(y.Bits))
	case isArithmetic:
		if result := arithmetic.Exactly(new(big.Int), big.NewInt(x.Bits), big.NewInt(y.Bits)); result.IsInt64() {
			return t.literal(result.Int64())
		}
	}
	return nil
}

func (t *tester) literal(n int64) core.Atom { return t.Types.IntLiteral(n) }
