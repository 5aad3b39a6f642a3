package rc

// Borrow inference, after section 5 of "Counting Immutable Beans". A function that only looks at a
// parameter need not own it, which saves a Dup in the caller and a Drop in the callee:
//
//	fun length(xs)                       fun length(&xs)
//	fun prepend(x, xs)          =>       fun prepend(x, xs)       it keeps both
//	fun reverse(xs)                      fun reverse(xs)          it could reuse the cells
//
// Every parameter starts out borrowed. One walk over each function finds constraints of two forms,
// "p is owned" and "if p is owned then so is q", whose least solution says which are owned.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// InferBorrowing sets Borrowed on every function, and adds the anchors that that calls for. A parameter is
// borrowed unless the function keeps it, could update it or a part of it in place, or would otherwise lose a
// tail call that may repeat. A tree that is only walked (see walked.go) is spared most of those reasons.
// One that may hold a stream is never borrowed, since the caller would keep every element that the function passes.
func InferBorrowing(p *core.Program, layouts Layouts, streamHolders map[*core.Type]bool) {
	b := &borrowing{
		types:   p.Types,
		layouts: layouts,
		cycles:  core.FindTailCycles(p),
		sources: core.Tabulate(p, func(f *core.Func) sources { return findSources(f, layouts) }),
		lent:    map[*core.Var]bool{},
		streams: streamHolders,
	}
	for _, f := range p.Funcs {
		if f.Role == core.RebuildsShared {
			b.lent[f.Params[0]] = true
		}
	}
	b.walked = b.findWalked(p)
	needs := solve(core.Collect(p, b.constrain))

	isBorrowed := func(param *core.Var) bool { return layouts.Counted(param.Type) && !needs[owned(param)] }
	for _, f := range p.Funcs {
		f.Borrowed = make([]bool, len(f.Params))
		for i, param := range f.Params {
			f.Borrowed[i] = isBorrowed(param)
		}
	}
	addAnchors(p, func(param *core.Var) bool { return needs[anchored(param)] && isBorrowed(param) })
}

// borrowing is what is known of the whole program before any constraint is.
type borrowing struct {
	types   *core.Types
	layouts Layouts
	cycles  core.Cycles // by tail calls
	sources map[*core.Func]sources
	walked  map[*core.Var]bool // see findWalked
	lent    map[*core.Var]bool // the parameters that are borrowed whatever the constraints say
	streams typeSet            // see StreamHolders
}

// A need is that a parameter be owned, or else that it have an anchor. Nil stands for no parameter: it is
// never owned, and owning it does nothing.
type need struct {
	param    *core.Var
	isAnchor bool
}

func owned(param *core.Var) need    { return need{param: param} }
func anchored(param *core.Var) need { return need{param: param, isAnchor: true} }

// own adds the constraint that param is owned.
func (c *constrainer) own(param *core.Var) {
	if param != nil && !c.lent[param] {
		c.needs.assert(owned(param))
	}
}

// needIf adds the constraint that one need follows from another.
func (c *constrainer) needIf(cause, n need) {
	if cause.param != nil && n.param != nil && cause != n && !c.lent[n.param] {
		c.needs.assertIf(cause, n)
	}
}

// A constrainer finds the constraints of one function.
type constrainer struct {
	*borrowing
	from   sources
	opened []core.Atom  // the cells that it reads a field of
	built  map[any]bool // the family of each type that it constructs
	needs  implications[need]
}

func (b *borrowing) constrain(f *core.Func) implications[need] {
	c := &constrainer{borrowing: b, from: b.sources[f], built: map[any]bool{}}
	f.Body.Walk(func(block *core.Block) {
		for _, step := range block.Steps {
			c.noteCells(step)
			c.constrainArguments(step)
		}
		if call, callee := block.TailCall(); callee != nil && b.cycles.Together(f, callee) {
			c.preserveTailCall(*call)
		}
		c.constrainEnd(block.End)
	})
	// A function that takes apart one cell and builds another like it can reuse the first, if it owns it.
	for _, cell := range c.opened {
		if from, _ := c.from.of(cell); c.built[family(cell.AtomType())] && !b.walked[from.param] {
			c.own(from.param)
		}
	}
	for _, param := range f.Params {
		if b.streams[param.Type] || f.Role == core.RunsJob {
			c.own(param)
		}
	}
	return c.needs
}

func (c *constrainer) constrainEnd(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		c.keep(end.Value)
	case *core.Jump:
		for i, arg := range end.Args {
			if _, hasSource := c.from.of(end.Label.Params[i]); !hasSource {
				c.keep(arg)
			}
		}
	}
}

// noteCells records what a step opens or builds.
func (c *constrainer) noteCells(step core.Step) {
	switch op := step.Op.(type) {
	case core.Construct:
		c.built[family(step.Result.Type)] = true
	case core.Field:
		if whole := step.Args[0]; c.layouts.CellWords(whole.AtomType(), op.Variant) > 0 {
			c.opened = append(c.opened, whole)
		}
	}
}

func (c *constrainer) constrainArguments(step core.Step) {
	call, isCall := step.Op.(core.Call)
	for i, arg := range step.Args {
		if isCall {
			c.pass(arg, call.Func.Params[i])
		} else if consumes(step, i) {
			c.keep(arg)
		}
	}
}

// keep is for a value that is stored, returned or otherwise consumed. Keeping a part of a borrowed cell
// costs only a Dup, and does not call for owning the cell unless it makes an array shared.
func (c *constrainer) keep(atom core.Atom) {
	t := atom.AtomType()
	from, _ := c.from.of(atom)
	if !c.layouts.Counted(t) {
		return
	}
	if !from.inCell && !c.walked[from.param] || c.holds(t, isArray) {
		c.own(from.param)
	}
}

// pass lets a callee that owns a parameter have the argument unshared, where that could matter.
func (c *constrainer) pass(arg core.Atom, param *core.Var) {
	t := arg.AtomType()
	from, _ := c.from.of(arg)
	if !c.layouts.Counted(t) {
		return
	}
	if !from.inCell || c.holds(t, isArray) || c.holds(t, c.layouts.Boxed) && !c.walked[from.param] {
		c.needIf(owned(param), owned(from.param))
	}
}

// preserveTailCall makes sure that nothing is left to drop after the call. Whatever the caller answers for,
// the callee owns or, if it is a tree that the callee walks, anchors.
func (c *constrainer) preserveTailCall(call core.Step) {
	for i, arg := range call.Args {
		param := call.Target().Params[i]
		if !c.layouts.Counted(param.Type) || c.lent[param] {
			continue
		}
		takeOver := need{param: param, isAnchor: c.walked[param]}
		if from, ok := c.from.of(arg); ok {
			c.needIf(owned(from.param), takeOver)
			c.needIf(anchored(from.param), takeOver)
		} else {
			c.needs.assert(takeOver)
		}
	}
}

// family is the same for two types whose cells a function is likely to turn into each other.
func family(t *core.Type) any {
	if t.IsFunc() {
		return t
	}
	return t.Con
}

func isArray(t *core.Type) bool { return t.Con == types.Array }

// holds reports whether t, or something stored flat inside it, is of the wanted kind.
func (b *borrowing) holds(t *core.Type, wanted func(*core.Type) bool) bool {
	if wanted(t) {
		return true
	}
	if !b.layouts.Counted(t) || b.layouts.Boxed(t) {
		return false
	}
	return slices.ContainsFunc(b.types.Variants(t), func(variant core.Variant) bool {
		return slices.ContainsFunc(variant.Fields, func(field *core.Type) bool { return b.holds(field, wanted) })
	})
}
