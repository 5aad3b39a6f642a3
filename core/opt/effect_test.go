package opt

import (
	"testing"

	"scotch/core"
	"scotch/testsuite/snapshot"
	"scotch/types"
)

func TestEffectOfPrimitives(t *testing.T) {
	ts := core.NewTypes()
	x := &core.Var{Type: ts.Int}
	for _, c := range []struct {
		prim *core.Prim
		last core.Atom
		want effect
	}{
		{core.PrimWrapAdd, x, total},
		{core.PrimNewRef, x, total},
		{core.PrimIntAdd, ts.IntLiteral(1), mayOverflow},
		{core.PrimIntDiv, x, mayOverflow | mayFail},
		{core.PrimIntDiv, ts.IntLiteral(2), total},
		{core.PrimIntDiv, ts.IntLiteral(0), mayOverflow | mayFail},
		{core.PrimIntDiv, ts.IntLiteral(-1), mayOverflow | mayFail},
		{core.PrimIntRem, x, mayFail},
		{core.PrimFail, x, mayFail},
		{core.PrimArrayGet, x, mayFail},
		{core.PrimArrayPush, x, inPlace},
		{core.PrimArrayNew, x, inPlace | mayDiverge},
		{core.PrimWriteRef, x, impure},
		{core.PrimReadRef, x, impure | mayFail},
		{core.PrimShowInt, x, mayDiverge},
		{core.PrimPrint, x, impure | mayFail | mayDiverge},
		{core.ForeignPrim(&types.CFunction{Symbol: "abs"}), x, mayDiverge},
		{core.ForeignPrim(&types.CFunction{Symbol: "rand", Effect: true}), x, impure | mayDiverge},
	} {
		snapshot.Equal(t, "the effect of "+c.prim.Name, primEffect(c.prim, []core.Atom{x, c.last}), c.want)
	}
}

// A new kind of effect or failure in a row must count against it, even before this package knows of it.
func TestNoRowIsTakenForLessThanItSays(t *testing.T) {
	unknown := []core.Atom{&core.Var{}, &core.Var{}}
	for _, prim := range core.Prims() {
		e := primEffect(prim, unknown)
		if e.isTotal() && (prim.Effect != core.Pure || prim.Fails != 0) {
			t.Errorf("%s may be dropped", prim.Name)
		}
		if e.isSilent() && (prim.Effect != core.Pure || prim.Fails.Has(^core.TooLarge)) {
			t.Errorf("%s may be reordered", prim.Name)
		}
	}
}

func TestCommutes(t *testing.T) {
	for _, c := range []struct {
		a, b effect
		want bool
	}{
		{total, anything, true},
		{mayDiverge, anything, true},
		{mayOverflow, mayOverflow | mayDiverge, true},
		{mayOverflow, mayFail, false},
		{mayOverflow, inPlace, false},
		{mayOverflow, impure, false},
		{mayFail, mayFail, false},
		{impure, impure, false},
	} {
		if commutes(c.a, c.b) != c.want || commutes(c.b, c.a) != c.want {
			t.Errorf("whether %05b and %05b commute should be %t", c.a, c.b, c.want)
		}
	}
}

// It is safe to answer with a larger effect only if that never allows more.
func TestLargerEffectsAllowLess(t *testing.T) {
	for a := range anything + 1 {
		for b := range anything + 1 {
			for more := range anything + 1 {
				if commutes(a|more, b) && !commutes(a, b) {
					t.Fatalf("%05b commutes with %05b, but %05b does not", a|more, b, a)
				}
			}
		}
	}
}

// define gives f a body that performs each operation on one variable.
func define(f *core.Func, ops ...core.Op) *core.Func {
	ts := core.NewTypes()
	x := &core.Var{Type: ts.Int}
	b := ts.Begin(f)
	for _, op := range ops {
		b.Emit(ts.Int, op, x)
	}
	b.Return(x)
	return f
}

func callOf(f *core.Func) core.Step { return core.Step{Op: core.Call{Func: f}} }

func TestUpdateGoesFromCalleesToCallers(t *testing.T) {
	loop := &core.Func{}
	define(loop, core.Call{Func: loop})
	leaf := define(&core.Func{}, core.PrimWrapAdd, core.Closure{Func: loop})
	caller := define(&core.Func{}, core.Call{Func: leaf}, core.PrimIntAdd)

	es := newEffects()
	snapshot.Equal(t, "an unknown function", es.of(callOf(leaf)), anything)
	for _, f := range []*core.Func{loop, leaf, caller} {
		es.update(f)
	}
	snapshot.Equal(t, "a recursive function", es.of(callOf(loop)), anything)
	snapshot.Equal(t, "one that only makes a closure of it", es.of(callOf(leaf)), total)
	snapshot.Equal(t, "its caller", es.of(callOf(caller)), mayOverflow)
}

func TestSolveSeesThroughRecursion(t *testing.T) {
	even, odd := &core.Func{}, &core.Func{}
	define(even, core.Call{Func: odd})
	define(odd, core.PrimIntSub, core.Call{Func: even})
	knot := &core.Func{IsConstant: true}
	define(knot, core.Constant{Func: knot})

	es := newEffects()
	for name, c := range map[string]struct {
		f    *core.Func
		want effect
	}{
		"a member of a cycle":     {even, mayDiverge | mayOverflow},
		"a caller of a cycle":     {define(&core.Func{}, core.Call{Func: odd}, core.PrimFail), mayDiverge | mayOverflow | mayFail},
		"a reader of a knot":      {define(&core.Func{}, core.Constant{Func: knot}), mayDiverge | mayFail},
		"an unknown application":  {define(&core.Func{}, core.Apply{}), anything},
		"the function for ranges": {define(&core.Func{Role: core.Steps}, core.Call{Func: even}), total},
	} {
		snapshot.Equal(t, name, es.solve(callOf(c.f)), c.want)
	}

	es.update(even)
	snapshot.Equal(t, "a member of a cycle, once updated", es.of(callOf(even)), mayDiverge|mayOverflow)
}

func TestSolveLooksAgainOnceInvalidated(t *testing.T) {
	f := define(&core.Func{}, core.Apply{})
	es := newEffects()
	es.solve(callOf(f))
	define(f, core.Call{Func: f})
	es.invalidateSolutions()
	snapshot.Equal(t, "the simplified function", es.solve(callOf(f)), mayDiverge)
}
