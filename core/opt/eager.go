package opt

// A cheap thunk that may fail is computed at once, behind tests that show that it will not. It then
// needs no cell, and does not hold the array that it reads, which can still be updated in place. This is
// "Dynamic cheap eagerness" (Faxén, 2001).
//
//	fun code(i, a, ())  return #array.get(i, a)         fun try(i, a)
//	                                                      if i is in a  return new Value(#array.get(i, a))
//	c = closure code(i, a)               =>               else          return new Retry(i, a)
//	t = call share(c)                                   fun finish(e, ())
//	                                                      case e | Value v -> v | Retry i a -> call code(i, a, ())
//
//	                                                    t = closure finish(call try(i, a))

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// The variants of an outcome.
const (
	outcomeValue = iota
	outcomeRetry
)

// An eagerThunk is the two functions that stand for the code of a thunk.
type eagerThunk struct{ try, finish *core.Func }

// start writes the steps that take the place of a shared closure, and returns the new thunk.
func (e *eagerThunk) start(b *core.Builder, closure core.Step) core.Atom {
	outcome := b.Invoke(e.try, slices.Clone(closure.Args)...)
	return b.Invoke(e.finish, outcome)
}

// eagerThunkOf returns nil if the code of a thunk, which must be repeatable, is large or can give no value without a call.
func (o *Optimiser) eagerThunkOf(closure core.Step) *eagerThunk {
	code := closure.Target()
	if made := o.sharing.eager[code]; made != nil {
		return made
	}
	if len(closure.Args) != len(code.Params)-1 || code.Body.Size() > o.limits.Share.EagerSize {
		return nil
	}
	ts := o.program.Types
	outcome := outcomeType(ts, code.Result, core.TypesOf(closure.Args))
	try := o.newTry(code, outcome)
	if try == nil {
		return nil
	}

	finish := o.newThunkCode("scotch.finish", closure.Result.Type, outcome)
	b := ts.Begin(finish)
	c := b.Switch(finish.Params[0])
	b.Arm(c, outcomeValue)
	b.Return(b.Field(finish.Params[0], outcomeValue, 0))
	b.Arm(c, outcomeRetry)
	b.Return(b.Invoke(code, append(b.Fields(finish.Params[0], outcomeRetry), finish.Params[1])...))

	o.sharing.readers[finish] = func(b *core.Builder, outcome *core.Type, value core.Atom) core.Atom {
		return b.Construct(outcome, outcomeValue, value)
	}
	o.sharing.eager[code] = &eagerThunk{try, finish}
	return o.sharing.eager[code]
}

// outcomeType declares `data Outcome = Value result | Retry captured...`.
func outcomeType(ts *core.Types, result *core.Type, captured []*core.Type) *core.Type {
	con := &types.Con{Name: "Outcome"}
	properties := make([]types.Property, 1+len(captured))
	for i := range properties {
		param := &types.Param{Name: types.LetterName(i)}
		con.Params = append(con.Params, param)
		properties[i].Type = param
	}
	con.Constructors = []*types.Constructor{
		outcomeValue: {Name: "Value", Properties: properties[:1]},
		outcomeRetry: {Name: "Retry", Properties: properties[1:]},
	}
	return ts.Named(con, append([]*core.Type{result}, captured...)...)
}

// A trier rewrites a copy of the code of a thunk so that it gives an outcome, and cannot fail.
type trier struct {
	*core.Builder
	readers  map[*core.Func]reader
	outcome  *core.Type
	captured []core.Atom

	reached  map[*core.Label]bool // the join points that are still jumped to
	succeeds bool                 // some path gives a value
}

// newTry returns nil if no path of the result would give a value.
func (o *Optimiser) newTry(code *core.Func, outcome *core.Type) *core.Func {
	ts := o.program.Types
	try := code.Clone()
	last := len(try.Params) - 1
	try.Body.Substitute(map[core.Atom]core.Atom{try.Params[last]: core.Literal{Type: ts.Unit}})
	try.Params = try.Params[:last]
	try.Result = outcome
	t := &trier{
		Builder:  &core.Builder{Types: ts},
		readers:  o.sharing.readers,
		outcome:  outcome,
		captured: core.Atoms(try.Params),
		reached:  map[*core.Label]bool{},
	}
	t.block(try.Body)
	if !t.succeeds {
		return nil
	}
	return try
}

func (t *trier) block(b *core.Block) {
	old := *b
	*b = core.Block{}
	t.Block = b
	if _, fails := old.End.(core.Unreachable); fails {
		t.retry()
		return
	}
	for _, step := range old.Steps {
		t.At = step.At
		step = throughWrappers(step)
		isSafe := t.protect(step)
		if !isSafe {
			t.retry()
			return
		}
		t.Block.Steps = append(t.Block.Steps, step)
	}
	t.end(old)
}

// throughWrappers inlines a call of a function that is only one step, as `Array.get` is where nothing else is inlined.
func throughWrappers(step core.Step) core.Step {
	if !is[core.Call](step) {
		return step
	}
	callee := step.Target()
	only := callee.Body.TailStep()
	if only == nil || len(callee.Body.Steps) > 1 {
		return step
	}
	args := slices.Clone(only.Args)
	for i, arg := range args {
		if index := indexOf(callee.Params, arg); index >= 0 {
			args[i] = step.Args[index]
		}
	}
	step.Op = only.Op
	step.Args = args
	return throughWrappers(step)
}

// end gives the current block the end of an old one.
func (t *trier) end(old core.Block) {
	current := t.Block
	current.End = old.End
	switch end := old.End.(type) {
	case *core.Return:
		t.succeeds = true
		t.Return(t.Construct(t.outcome, outcomeValue, end.Value))
	case *core.Case:
		for branch := range old.Children() {
			t.block(branch)
		}
	case *core.Join:
		t.block(end.In)
		if t.reached[end.Label] {
			t.block(end.Label.Body)
		} else {
			current.Steps = append(current.Steps, end.In.Steps...)
			current.End = end.In.End
		}
	case *core.Jump:
		t.reached[end.Label] = true
	default:
		panic(core.Unexpected(end))
	}
}

// retry ends the block by giving up.
func (t *trier) retry() { t.Return(t.Construct(t.outcome, outcomeRetry, slices.Clone(t.captured)...)) }

// protect continues where a step cannot fail, and gives up elsewhere. It reports false if no test can tell.
func (t *trier) protect(step core.Step) bool {
	prim, isPrim := step.Op.(*core.Prim)
	switch {
	case is[core.Call](step) && t.readers[step.Target()] != nil && !step.Args[0].AtomType().IsFunc(): // finish
		tag := t.Emit(t.Types.Int, core.PrimTag, step.Args[0])
		t.require(core.True, core.PrimIntEqual, tag, t.Types.IntLiteral(outcomeValue))
		return true
	case !isPrim:
		return is[core.Construct](step) || is[core.Field](step) || is[core.Closure](step)
	case primEffect(prim, step.Args)&(mayOverflow|mayFail) == 0:
		return true
	}
	args, ts := step.Args, t.Types
	switch prim {
	case core.PrimIntAdd, core.PrimIntSub, core.PrimIntMul:
		t.require(core.False, core.ArithmeticOf(prim).Overflows, args[0], args[1])
	case core.PrimIntQuot, core.PrimIntDiv, core.PrimIntRem, core.PrimIntMod:
		t.require(core.True, core.PrimIntLess, ts.IntLiteral(0), args[1])
	case core.PrimArrayGet:
		t.require(core.True, core.PrimUnsignedLess, args[0], t.Emit(ts.Int, core.PrimArrayLength, args[1]))
	default:
		return false
	}
	return true
}

// require continues where a test gives the wanted Bool, and gives up elsewhere.
func (t *trier) require(wanted int64, test *core.Prim, args ...core.Atom) {
	c := t.Switch(t.Emit(t.Types.Bool, test, args...))
	t.Arm(c, core.True-wanted)
	t.retry()
	t.Arm(c, wanted)
}
