package opt

// A delayed argument, or a `where` value that may be needed several times, is a shared thunk:
//
//	c = closure code(x)
//	t = call share(c)             t remembers the result of c, in a cell
//
// The cell costs an allocation, a test at each use, and a stack frame while the thunk runs. These rules
// do without it. The first that fits is taken:
//
//	t is applied at most once (cardinality.go)        t = c, which keeps a tail call one
//	c is cheap and total (probe.go)                   v = apply(c, ()); t = closure computed(v)
//	c is cheap, but may fail                          the same, where a test shows that it will not (eager.go)
//	c is cheap                                        t = c, which repeats work that nobody can see
//
// A thunk keeps its variables alive, so that updating an array among them makes a copy. For such a thunk
// the first rule comes third.
//
// The simplifier applies the rules as it goes, since inlining and arity raising show more single uses.
// Unshare applies them in every mode, so that a loop through a delayed argument never needs stack.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A sharing is what the optimiser has made for shared thunks.
type sharing struct {
	cardinality *cardinality
	computed    map[*core.Type]*core.Func  // by thunkOfValue, for each type of thunk
	bounded     map[*core.Func]*core.Func  // by boundEffect: the twin of each share, and each twin itself
	eager       map[*core.Func]*eagerThunk // by eagerThunkOf, for the code of each thunk
	readers     map[*core.Func]reader      // see forced.go
}

func newSharing() sharing {
	return sharing{
		cardinality: newCardinality(),
		computed:    map[*core.Type]*core.Func{},
		bounded:     map[*core.Func]*core.Func{},
		eager:       map[*core.Func]*eagerThunk{},
		readers:     map[*core.Func]reader{},
	}
}

// Unshare removes the sharing that it can from a Lifted program, and changes nothing else.
func (o *Optimiser) Unshare() {
	if !sharesThunks(o.program) {
		return
	}
	o.rules = Rules{}
	for _, component := range o.program.Components() {
		for _, f := range component.Nodes {
			o.unshare(f, true)
		}
	}
	o.program.Prune()
}

func sharesThunks(p *core.Program) bool {
	return slices.ContainsFunc(p.Funcs, func(f *core.Func) bool { return f.Role == core.Share })
}

func isShare(step core.Step) bool { return is[core.Call](step) && step.Target().Role == core.Share }

// plainThunk returns the thunk that a step shares.
func plainThunk(share core.Step) core.Atom { return share.Args[len(share.Args)-1] }

// An unsharer applies the rules to one function.
type unsharer struct {
	*Optimiser
	*core.Builder
	isLast bool // no later look will show more single uses

	usages   map[*core.Var]usage
	closures map[core.Atom]core.Step // the steps that make closures
	partials partials                // the same for a probe, which also sees through sharing
	replaced map[core.Atom]core.Atom // the shared thunks that are gone
}

// unshare applies the rules to f, and reports whether any fitted.
func (o *Optimiser) unshare(f *core.Func, isLast bool) bool {
	var shared []*core.Var
	f.Body.EachStep(func(step *core.Step) {
		if isShare(*step) {
			shared = append(shared, step.Result)
		}
	})
	if len(shared) == 0 {
		return false
	}
	u := &unsharer{
		Optimiser: o,
		isLast:    isLast,
		usages:    o.sharing.cardinality.usagesOf(f, shared, many),
		closures:  map[core.Atom]core.Step{},
		partials:  partials{},
		replaced:  map[core.Atom]core.Atom{},
	}
	// The new steps wait until the end, since a probe may walk f itself.
	rewritten := map[*core.Block][]core.Step{}
	f.Body.Walk(func(b *core.Block) {
		if slices.ContainsFunc(b.Steps, isShare) {
			rewritten[b] = u.steps(b.Steps)
			return
		}
		for _, step := range b.Steps {
			u.noteClosure(step)
		}
	})
	if len(u.replaced) == 0 {
		return false
	}
	for b, steps := range rewritten {
		b.Steps = steps
	}
	f.Body.Substitute(u.replaced)
	return true
}

// steps returns the new steps for a block.
func (u *unsharer) steps(old []core.Step) []core.Step {
	u.Builder = &core.Builder{Types: u.program.Types, Block: &core.Block{Steps: make([]core.Step, 0, len(old))}}
	for _, step := range old {
		u.noteClosure(step)
		if isShare(step) {
			u.At = step.At
			u.partials[step.Result] = u.partials[plainThunk(step)]
			if replacement := u.replacement(step); replacement != nil {
				u.replaced[step.Result] = replacement
				continue
			}
		}
		u.Block.Steps = append(u.Block.Steps, step)
	}
	return u.Block.Steps
}

func (u *unsharer) noteClosure(step core.Step) {
	if is[core.Closure](step) {
		u.closures[step.Result] = step
		u.partials[step.Result] = &partial{step.Target(), u.partials.of(step.Args)}
	}
}

// replacement writes what takes the place of a shared thunk, or returns nil if it must stay.
func (u *unsharer) replacement(share core.Step) core.Atom {
	thunk := plainThunk(share)
	isUsedOnce := u.usages[share.Result] != many
	closure, isKnown := u.closures[thunk]
	isAction := share.Result.Type.After(1).IsFunc() // or any function: it would hold what the thunk holds
	switch {
	case isUsedOnce && (!isKnown || isAction || !u.captures(thunk, u.mayHoldBuffer)):
		return thunk
	case !isKnown:
		return nil
	}

	p := probeThunk(u.partials[thunk], u.limits.Share.CheapSteps)
	holdsNothing := !u.captures(thunk, u.isCounted)
	isSlight := holdsNothing && !p.mayFail && p.steps <= u.limits.Share.SlightSteps
	mayWait := holdsNothing && !u.isLast // for a single use to show
	switch {
	case p.isTotal:
		return u.thunkOfValue(u.Builder, thunk.AtomType(), u.Apply(thunk, core.Literal{Type: u.Types.Unit}))
	case p.isRepeatable && (isAction || isSlight):
		return thunk
	case p.isRepeatable && !mayWait && u.eagerThunkOf(closure) != nil:
		return u.eagerThunkOf(closure).start(u.Builder, closure)
	case isUsedOnce:
		return thunk
	case u.rules.FuseLists && !isAction:
		return u.boundEffect(share, closure.Target())
	default:
		return nil
	}
}

// captures reports whether a value, or else what it captures if it is a known closure, has a type that is wanted.
func (u *unsharer) captures(value core.Atom, wanted func(*core.Type) bool) bool {
	seen := map[core.Atom]bool{}
	var search func(core.Atom) bool
	search = func(value core.Atom) bool {
		if seen[value] || !isVariable(value) {
			return false
		}
		seen[value] = true
		if closure, isKnown := u.closures[value]; isKnown {
			return slices.ContainsFunc(closure.Args, search)
		}
		return wanted(value.AtomType())
	}
	return search(value)
}

// mayHoldBuffer reports whether a value may hold something that is updated in place unless it is held twice.
func (u *unsharer) mayHoldBuffer(t *core.Type) bool {
	return u.Types.MayHold(t, func(part *core.Type) bool { return part.Con == types.Array || part.Con == types.String })
}

// isCounted reports whether a value may keep any memory alive.
func (u *unsharer) isCounted(t *core.Type) bool {
	return t.IsFunc() || t.Con == types.Array || t.Con == types.String || len(u.Types.Parts(t)) > 0
}

// thunkOfValue makes a thunk of that type: a closure of `fun computed(value, ()) return value`.
func (o *Optimiser) thunkOfValue(b *core.Builder, thunk *core.Type, value core.Atom) core.Atom {
	if o.sharing.computed[thunk] == nil {
		f := o.newThunkCode("scotch.computed", thunk, thunk.After(1))
		o.program.Types.Begin(f).Return(f.Params[0])
		o.sharing.computed[thunk] = f
	}
	return b.Invoke(o.sharing.computed[thunk], value)
}

// newThunkCode declares a function that is a thunk of that type once it has captured one value.
func (o *Optimiser) newThunkCode(name string, thunk, captured *core.Type) *core.Func {
	return &core.Func{Name: name, Params: core.NewVars([]*core.Type{captured, o.program.Types.Unit}), Result: thunk.After(1)}
}

// boundEffect lets fusion see that applying a shared thunk does no more than its code, although it writes a
// cell. It wraps the thunk in a function that has the effect of that code, and is not inlined until later:
//
//	t = call share(c)      =>      s = call share'(c)
//	                               t = closure needed(s)        fun needed(s, ())  return apply(s, ())
//
// It returns nil if the call is of the twin share' already.
func (u *unsharer) boundEffect(share core.Step, code *core.Func) core.Atom {
	original := share.Target()
	if u.sharing.bounded[original] == original {
		return nil
	}
	if u.sharing.bounded[original] == nil {
		twin := original.Clone()
		u.sharing.bounded[original] = twin
		u.sharing.bounded[twin] = twin
	}
	t := share.Result.Type
	needed := u.newThunkCode("scotch.needed", t, t)
	b := u.Types.Begin(needed)
	b.Return(b.Apply(needed.Params[0], needed.Params[1]))
	u.effects.lower(needed, u.effects.solve(core.Step{Op: core.Call{Func: code}}))
	u.sharing.readers[needed] = u.thunkOfValue

	shared := u.Emit(t, core.Call{Func: u.sharing.bounded[original]}, share.Args...)
	return u.Emit(t, core.Closure{Func: needed}, shared)
}

// isKeptWhole reports whether a function must not be inlined yet, because of the rules here. The last
// round opens the readers, and a shared thunk whose value cannot hold another. Reference counting looks for the rest.
func (s *simplifier) isKeptWhole(f *core.Func) bool {
	if f.Role == core.Share {
		return !s.rules.SpecialiseClosures || s.Types.MayHold(f.Result.After(1), (*core.Type).IsFunc)
	}
	return s.sharing.readers[f] != nil && !s.rules.SpecialiseClosures && s.program.Stage == core.Lifted
}

// share writes a call of share. The code of a thunk for data is copied for the thunks that it captures,
// so that it is as cheap as they are, and has their effects.
func (s *simplifier) share(call core.Step) core.Atom {
	s.sawShare = true
	args := call.Args
	closure := s.definitionOf(plainThunk(call))
	if is[core.Closure](closure) && !closure.Target().Result.IsFunc() {
		code, captured := s.specialise(closure.Target(), closure.Args)
		if code != closure.Target() {
			args = append(slices.Clone(args[:len(args)-1]), s.define(closure.Result.Type, core.Closure{Func: code}, captured...))
		}
	}
	return s.Emit(call.Target().Result, call.Op, args...)
}
