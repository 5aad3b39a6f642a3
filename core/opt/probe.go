package opt

// A probe finds out whether a thunk is cheap, by walking all the code that applying it could run. It
// follows calls, and applications of the closures that it has seen made, until its fuel runs out.
//
//	closure add(x, 1)          bounded, may overflow       it may be repeated
//	closure pair(x, y)         bounded and total           it may also be computed early
//	closure sum(xs)            not bounded, since a recursion uses up any fuel
//
// This is exprIsCheap and exprOkForSpeculation of GHC, but it sees through higher-order functions,
// as it must where nothing is inlined.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A partial is a function with some of its arguments. Nil stands for any other value.
type partial struct {
	function *core.Func
	args     []*partial
}

// partials holds what is known about the variables of one function.
type partials map[core.Atom]*partial

func (known partials) of(atoms []core.Atom) []*partial {
	found := make([]*partial, len(atoms))
	for i, atom := range atoms {
		found[i] = known[atom]
	}
	return found
}

// A probe is the state of one walk. It stops once neither of its verdicts can hold.
type probe struct {
	steps, fuel int // how many it has met, and how many it may

	// isTotal says that computing the thunk early cannot be seen. A thunk that makes a further one never
	// is: if that were computed early too, a loop through the two would not end.
	isTotal bool
	// isRepeatable says that computing it again cannot be seen. So it makes nothing that remembers real work.
	isRepeatable bool
	// mayFail says that it may do so in some other way than by overflow.
	mayFail bool

	inner     map[*core.Func]bool // the code of the shared thunks that it makes, once that is being walked
	constants *probe              // walks the constants that it reads, which bear only on isTotal
}

// probeThunk walks the application of a thunk.
func probeThunk(thunk *partial, fuel int) *probe {
	p := &probe{fuel: fuel, isTotal: true, isRepeatable: true, inner: map[*core.Func]bool{}}
	p.constants = &probe{fuel: fuel, isTotal: true}
	p.constants.constants = p.constants
	p.apply(thunk, []*partial{nil})
	return p
}

func (p *probe) isOver() bool { return !p.isTotal && !p.isRepeatable }

func (p *probe) giveUp() {
	p.isTotal = false
	p.isRepeatable = false
}

// apply gives a function value any number of arguments, and returns what is known of the result.
func (p *probe) apply(function *partial, args []*partial) *partial {
	if function == nil || function.function.Role == core.Steps {
		p.giveUp()
		return nil
	}
	f := function.function
	args = slices.Concat(function.args, args)
	arity := len(f.Params)
	if len(args) < arity {
		return &partial{f, args}
	}
	result := p.call(f, args[:arity])
	if len(args) == arity {
		return result
	}
	return p.apply(result, args[arity:])
}

func (p *probe) call(f *core.Func, args []*partial) *partial {
	if f.Role == core.Share {
		return p.share(args[len(args)-1])
	}
	known := partials{}
	for i, param := range f.Params {
		known[param] = args[i]
	}
	p.block(f.Body, known)
	if end, returns := f.Body.End.(*core.Return); returns {
		return known[end.Value]
	}
	return nil
}

// share takes a shared thunk for the plain one, which must be repeatable for its maker to be.
func (p *probe) share(thunk *partial) *partial {
	p.isTotal = false
	if thunk == nil || !p.isRepeatable {
		p.giveUp()
		return nil
	}
	capturesClosure := slices.ContainsFunc(thunk.args, func(arg *partial) bool { return arg != nil })
	if p.inner[thunk.function] && !capturesClosure {
		return thunk // a loop has come round
	}
	p.inner[thunk.function] = !capturesClosure
	p.apply(thunk, []*partial{nil})
	return thunk
}

func (p *probe) block(b *core.Block, known partials) {
	_, fails := b.End.(core.Unreachable)
	if fails {
		p.isTotal = false
		p.mayFail = true
	}
	for _, step := range b.Steps {
		if p.isOver() {
			return
		}
		prim, isPrim := step.Op.(*core.Prim)
		makesMessage := fails && isPrim && prim.Effect == core.Pure
		if !makesMessage {
			known[step.Result] = p.step(step, known.of(step.Args))
		}
	}
	for child := range b.Children() {
		p.spend()
		if p.isOver() {
			return
		}
		p.block(child, known)
	}
}

func (p *probe) spend() {
	p.steps++
	if p.steps > p.fuel {
		p.giveUp()
	}
}

func (p *probe) step(step core.Step, args []*partial) *partial {
	p.spend()
	switch op := step.Op.(type) {
	case core.Construct, core.Field:
	case core.Call, core.Closure:
		return p.apply(&partial{function: step.Target()}, args)
	case core.Apply:
		return p.apply(args[0], args[1:])
	case core.Constant:
		p.constant(op.Func)
	case *core.Prim:
		p.primitive(op, step.Args)
	default:
		panic(core.Unexpected(op))
	}
	return nil
}

// constant is for a read, which repeats no work but may be the one that computes it.
func (p *probe) constant(c *core.Func) {
	if p.isTotal {
		p.constants.call(c, nil)
		p.isTotal = p.constants.isTotal
	}
}

func (p *probe) primitive(prim *core.Prim, args []core.Atom) {
	if !isBounded(prim) {
		p.giveUp()
		return
	}
	e := primEffect(prim, args)
	if e&(mayOverflow|mayFail) != 0 {
		p.isTotal = false
	}
	if e&mayFail != 0 {
		p.mayFail = true
	}
	if prim == core.PrimNewRef {
		p.isRepeatable = false
	}
}

// isBounded reports whether a primitive has no effect but failing, and takes a time that no argument can make long.
func isBounded(prim *core.Prim) bool {
	if prim.Effect != core.Pure || prim.Fails.Has(core.TooLarge) {
		return false
	}
	switch prim.Kind {
	case core.Inline:
		return prim != core.PrimAppend && prim != core.PrimStringEqual
	case core.Runtime:
		return !slices.ContainsFunc(prim.Params, func(t types.Type) bool { return t != types.Int && t != types.Double && t != types.Char })
	default:
		return false
	}
}
