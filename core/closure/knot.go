package closure

import (
	"scotch/core"
	"scotch/runtime/abi"
	"scotch/types"
)

// The variants of a knot's state.
const (
	pending = core.ThunkPending
	busy    = core.ThunkBusy
	done    = core.ThunkDone
)

// UntieKnots turns each local constant, which is a value that refers to itself through a function,
// into a function that computes it on demand. A cell of state catches a value that needs itself.
//
//	const xs = body           cell = #ref.new(Pending)
//	                          fun xs()    case #ref.read(cell) | Done v -> v | Busy -> fail | Pending -> body
//	y = constant xs           y = call xs()
//
// Keeping the value for those inner references would make a cycle, which counting never frees, so
// they compute it afresh: that is what lets `let loop = do { step; loop }` leak nothing. A value that
// can make a Lazy is kept all the same, since sharing is the point of it, unless it is an action. So
// is one that cannot hold a function, and so cannot be in a cycle.
//
// A Suspension needs no cell. It is computed where it is defined, and becomes a function that gives that value.
func UntieKnots(p *core.Program) {
	var locals []*core.Func
	for _, top := range p.Funcs {
		locals = append(locals, top.Locals()...)
	}
	u := untier{types: p.Types, state: stateType(), keeps: map[*core.Func]bool{}}
	for _, f := range locals {
		if f.IsConstant {
			isAction := f.Result.IsFunc() && f.Result.Args[0] == p.Types.Unit
			isPlainData := !p.Types.MayHold(f.Result, (*core.Type).IsFunc)
			u.keeps[f] = isPlainData || !isAction && reachesDelay(f, map[*core.Func]bool{})
		}
	}
	if len(u.keeps) == 0 {
		return
	}
	// The blocks are listed first, because untying moves bodies to new functions.
	var blocks []*core.Block
	for _, f := range append(locals, p.Funcs...) {
		f.Body.Walk(func(b *core.Block) { blocks = append(blocks, b) })
	}
	for _, block := range blocks {
		u.rewrite(block)
	}
}

type untier struct {
	types *core.Types
	state *types.Con
	keeps map[*core.Func]bool // has every local constant, and says whether its value is kept
}

// rewrite unties the constants that a block defines, and turns its reads of any into calls.
func (u untier) rewrite(block *core.Block) {
	steps := block.Steps
	block.Steps = nil
	b := &core.Builder{Types: u.types, Block: block}
	for _, step := range steps {
		if define, ok := step.Op.(*core.Define); ok {
			for _, f := range define.Funcs {
				switch {
				case f.Role == core.Suspension:
					computeNow(b, f)
				case f.IsConstant:
					compute := untie(b, f, u.types.Named(u.state, f.Result), u.keeps[f])
					define.Funcs = append(define.Funcs, compute)
				}
			}
		}
		if _, readsLocalConstant := u.keeps[step.Target()]; readsLocalConstant {
			step.Op = core.Call{Func: step.Target()}
		}
		block.Steps = append(block.Steps, step)
	}
}

// computeNow emits the steps that compute constant f, and makes f a function that returns the result.
func computeNow(outer *core.Builder, f *core.Func) {
	f.IsConstant = false
	f.Role = core.Ordinary
	compute := *f
	outer.Block.Steps = append(outer.Block.Steps, core.Step{Op: &core.Define{Funcs: []*core.Func{&compute}}})
	value := outer.Invoke(&compute)
	outer.Types.Begin(f).Return(value)
}

// stateType declares `data Knot a = Pending | Busy | Done a`.
func stateType() *types.Con {
	con := &types.Con{Name: "Knot", Params: []*types.Param{{Name: "a"}}}
	con.Constructors = []*types.Constructor{
		pending: {Name: "Pending"},
		busy:    {Name: "Busy"},
		done:    {Name: "Done", Properties: []types.Property{{Type: con.Params[0]}}},
	}
	return con
}

// reachesDelay reports whether f, or anything that it refers to, makes a Lazy. It skips what is in seen.
func reachesDelay(f *core.Func, seen map[*core.Func]bool) bool {
	seen[f] = true
	for _, target := range f.Targets() {
		if target.Role == core.Share { // the program has not asked for a Lazy
			continue
		}
		if target.Role == core.Delay || !seen[target] && reachesDelay(target, seen) {
			return true
		}
	}
	return false
}

// untie emits the cell for constant f, makes f the function that consults it, and returns a new
// function with the old body.
func untie(outer *core.Builder, f *core.Func, state *core.Type, keep bool) *core.Func {
	ts := outer.Types
	cell := outer.Emit(ts.Named(types.Ref, state), core.PrimNewRef, outer.Construct(state, pending))
	f.IsConstant = false
	compute := *f

	b := ts.Begin(f)
	current := b.Emit(state, core.PrimReadRef, cell)
	c := b.Switch(current)

	b.Arm(c, done)
	b.Return(b.Field(current, done, 0))

	b.Arm(c, busy)
	if f.At != nil && !f.At.Library {
		b.At = f.At
	}
	b.Fail(abi.OtherFailure, f.CycleMessage())
	b.At = nil

	b.Arm(c, pending)
	b.Emit(ts.Unit, core.PrimSuspendRef, cell, b.Construct(state, busy))
	value := b.Invoke(&compute)
	after := b.Construct(state, pending)
	if keep {
		after = b.Construct(state, done, value)
	}
	b.Emit(ts.Unit, core.PrimWriteRef, cell, after)
	b.Return(value)
	return &compute
}
