// Package loop takes the checks out of counted loops over arrays, so that LLVM can unroll and vectorise them.
//
// It is loop versioning, with the test that Würthinger, Wimmer and Mössenböck use in "Array Bounds Check
// Elimination for the Java HotSpot Client Compiler" (2007): a value that is linear in the round number
// is in range in every round if it is in the first and in the last. A guard makes each check at those two
// ends. If all pass, a copy of the loop runs without them. The original does whatever is left, which is
// everything if the guard failed, so a failure comes in the same round and at the same place as before.
//
//	fun clear(a, i, n)                      fun clear(a, i, n)
//	  case #int.lt(i, n)                      rounds = n - i
//	  | False  return a                       if there are enough rounds, a is unshared,
//	  | True   b = #array.set(i, 0, a)  =>       and i and i + rounds - 1 are inside a
//	           j = #int.add(i, 1)               (a, i) = call clear.fast(a, i, n, rounds)
//	           return call clear(b, j, n)     return call clear.checked(a, i, n)
//
// A branch on the round number, such as a stencil's test for its edge, is one more check: the copy has only
// its main arm, and the first and last few rounds are left to the original.
//
//	numeric.go    which functions are loops of this kind
//	shape.go      which of their blocks lead to another round
//	flatten.go    passing the fields of records one by one
//	carried.go    how each parameter changes from round to round
//	interval.go   bounds on small numbers
//	speculate.go  making the copy
//	branch.go     which arm of a branch the copy keeps
//	watch.go      arithmetic on numbers that may be large
//	tested.go     sums that fusion has split into a test and a step
//	row.go        updates of one row of a grid
//	guard.go      testing all that the copy takes for granted, by way of tester.go
//	entry.go      calling the copy
package loop

import (
	"slices"

	"scotch/core"
	"scotch/core/limits"
	"scotch/types"
)

// Version gives a fast copy to each loop of a FirstOrder program that gains by one. isCell says which
// variants are stored by reference.
func Version(p *core.Program, bounds limits.Loop, isCell func(t *core.Type, variant int) bool) {
	// A loop is weighed with the bodies of its callees, so none may change until all have been.
	clones := core.Tabulate(p, func(f *core.Func) *core.Func {
		sc := &scale{limit: bounds.Size, isCell: isCell, helpers: map[*core.Func]int{}}
		if !sc.isNumericLoop(f) {
			return nil
		}
		clone := f.Clone()
		sc.inlineHelpers(clone.Body)
		return clone
	})
	p.InParallel(func(f *core.Func) {
		if clones[f] == nil {
			return
		}
		flattened := flatten(p.Types, f, clones[f], isCell)
		s := bestSpeculation(p.Types, flattened.flat)
		if s == nil {
			return
		}
		v := &versioner{types: p.Types, limits: bounds, speculation: s}
		v.finishCopy()
		b := p.Types.Begin(f)
		v.enter(b, flattened.explode(b, core.Atoms(f.Params)))
		f.UpdateCallees()
	})
	p.DropUnreached()
}

// A versioner joins a loop to its copy.
type versioner struct {
	types  *core.Types
	limits limits.Loop
	*speculation
}

// finishCopy makes the copy run a given number of rounds, and then return the parameters that change and
// what it has watched.
func (v *versioner) finishCopy() {
	fast, round := v.fast, v.fast.Body
	rounds := &core.Var{Name: "rounds", Type: v.types.Int}
	var seen []*core.Var
	if v.watch != nil {
		seen = []*core.Var{{Name: "signs", Type: v.types.Int}, {Name: "sizes", Type: v.types.Int}}
	}
	state := append(v.changing(core.Atoms(fast.Params)), core.Atoms(seen)...)
	fast.Name += ".fast"
	fast.Params = append(append(fast.Params, rounds), seen...)

	b := v.types.Begin(fast)
	more := b.If(b.Emit(v.types.Bool, core.PrimIntEqual, rounds, v.types.IntLiteral(0)))
	packed := pack(b, state)
	b.Return(packed)
	fast.Result = packed.AtomType()
	*more = *round
	v.redirect(more, fast, func(b *core.Builder) []core.Atom {
		further := []core.Atom{decrement(b, rounds)}
		if v.watch != nil {
			further = append(further, v.watch.observe(b, seen[0], seen[1])...)
		}
		return further
	})
}

// redirect points the back edges in body at a function that takes some further arguments.
func (v *versioner) redirect(body *core.Block, to *core.Func, further func(*core.Builder) []core.Atom) {
	body.Walk(func(block *core.Block) {
		call, callee := block.TailCall()
		if callee != v.loop {
			return
		}
		b := &core.Builder{Types: v.types, Block: block, At: call.At}
		args := call.Args
		block.Steps = block.Steps[:len(block.Steps)-1]
		b.Return(b.Invoke(to, slices.Concat(args, further(b))...))
	})
}

func decrement(b *core.Builder, n core.Atom) core.Atom {
	return b.Emit(b.Types.Int, core.PrimWrapSub, n, b.Types.IntLiteral(1))
}

// pack makes one value of several, as nested pairs.
func pack(b *core.Builder, values []core.Atom) core.Atom {
	if len(values) == 1 {
		return values[0]
	}
	fields := []core.Atom{values[0], pack(b, values[1:])}
	return b.Construct(b.Types.Named(types.Tuple(2), core.TypesOf(fields)...), 0, fields...)
}

// unpack undoes pack.
func unpack(b *core.Builder, packed core.Atom, count int) []core.Atom {
	if count == 1 {
		return []core.Atom{packed}
	}
	fields := b.Fields(packed, 0)
	return append(fields[:1], unpack(b, fields[1], count-1)...)
}
