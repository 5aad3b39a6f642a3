package rc

// Borrow inference, after section 5 of "Counting Immutable Beans". A function that only looks at a
// parameter need not own it, which saves a Dup in the caller and a Drop in the callee:
//
//	fun length(xs)                       fun length(&xs)
//	fun prepend(x, xs)          =>       fun prepend(x, xs)       it keeps both
//	fun reverse(xs)                      fun reverse(xs)          it could reuse the cells
//
// Every parameter starts out borrowed. One walk over each function finds constraints of two forms,
// "p is owned" and "if p is owned then so is q", and their least solution is kept up as they are found.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// InferBorrowing sets Borrowed on every function. A parameter is borrowed unless the function
// keeps it, could update it or a part of it in place, or would otherwise lose a tail call that may repeat.
// One that may hold a stream is never borrowed, since the caller would keep every element that the function passes.
func InferBorrowing(p *core.Program, layouts Layouts) {
	b := &borrowing{
		types:   p.Types,
		layouts: layouts,
		cycles:  core.FindTailCycles(p),
		owned:   newImplications[*core.Var](),
		lent:    map[*core.Var]bool{},
	}
	for _, f := range p.Funcs {
		if f.Role == core.RebuildsShared {
			b.lent[f.Params[0]] = true
		}
	}
	holdsStream := StreamHolders(p)
	for _, f := range p.Funcs {
		b.constrain(f)
		for _, param := range f.Params {
			if holdsStream[param.Type] {
				b.own(param)
			}
		}
	}
	for _, f := range p.Funcs {
		f.Borrowed = make([]bool, len(f.Params))
		for i, param := range f.Params {
			f.Borrowed[i] = layouts.Counted(param.Type) && !b.owned.holds[param]
		}
	}
}

// borrowing holds the constraints of the whole program. In them, nil stands for no parameter: it is
// never owned, and owning it does nothing.
type borrowing struct {
	types   *core.Types
	layouts Layouts
	cycles  core.Cycles // by tail calls

	owned implications[*core.Var] // the parameters that must be, by the constraints so far
	lent  map[*core.Var]bool      // those that are borrowed whatever the constraints say
}

// own adds the constraint that param is owned.
func (b *borrowing) own(param *core.Var) {
	if param != nil && !b.lent[param] {
		b.owned.assert(param)
	}
}

// ownIf adds the constraint that param is owned if cause is.
func (b *borrowing) ownIf(cause, param *core.Var) {
	if cause != nil && param != nil && !b.lent[param] {
		b.owned.assertIf(cause, param)
	}
}

// A constrainer finds the constraints of one function.
type constrainer struct {
	*borrowing
	// sources holds the variables that the function did not make. Any other is owned in any case.
	sources map[core.Atom]source
	opened  []core.Atom  // the cells that it reads a field of
	built   map[any]bool // the family of each type that it constructs
}

// A source says where a value came from.
type source struct {
	param  *core.Var // nil for a constant or static data, which lives for ever
	inCell bool      // it is a part of a cell, and not merely one of the parameter's registers
}

func (b *borrowing) constrain(f *core.Func) {
	c := &constrainer{borrowing: b, sources: map[core.Atom]source{}, built: map[any]bool{}}
	for _, param := range f.Params {
		c.sources[param] = source{param: param}
	}
	f.Body.Walk(func(block *core.Block) {
		for _, step := range block.Steps {
			c.noteSource(step)
			c.noteCells(step)
			c.constrainArguments(step)
		}
		if call, callee := block.TailCall(); callee != nil && b.cycles.Together(f, callee) {
			c.preserveTailCall(*call)
		}
		if _, onlyLooks := block.End.(*core.Case); !onlyLooks {
			block.EndOperands(func(atom *core.Atom) { c.keep(*atom) })
		}
	})
	// A function that takes apart one cell and builds another like it can reuse the first, if it owns it.
	for _, cell := range c.opened {
		if c.built[family(cell.AtomType())] {
			b.own(c.sources[cell].param)
		}
	}
}

// sourceOf reports false for a value that the function made.
func (c *constrainer) sourceOf(atom core.Atom) (from source, ok bool) {
	if _, isVar := atom.(*core.Var); !isVar {
		return source{}, true
	}
	from, ok = c.sources[atom]
	return from, ok
}

// noteSource records where the result of a step came from, unless the step made it.
func (c *constrainer) noteSource(step core.Step) {
	if _, isConstant := step.Op.(core.Constant); isConstant {
		c.sources[step.Result] = source{}
		return
	}
	whole := wholeOf(step)
	if whole == nil {
		return
	}
	if from, ok := c.sourceOf(whole); ok {
		isCell := isArray(whole.AtomType()) || c.layouts.Boxed(whole.AtomType())
		c.sources[step.Result] = source{param: from.param, inCell: from.inCell || isCell}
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
	t, from := atom.AtomType(), c.sources[atom]
	if !c.layouts.Counted(t) {
		return
	}
	if !from.inCell || c.holds(t, isArray) {
		c.own(from.param)
	}
}

// pass lets a callee that owns a parameter have the argument unshared, where that could matter.
func (c *constrainer) pass(arg core.Atom, param *core.Var) {
	t, from := arg.AtomType(), c.sources[arg]
	if !c.layouts.Counted(t) {
		return
	}
	if !from.inCell || c.holds(t, isArray) || c.holds(t, c.layouts.Boxed) {
		c.ownIf(param, from.param)
	}
}

// preserveTailCall makes sure that nothing is left to drop after the call: the callee owns whatever the caller does.
func (c *constrainer) preserveTailCall(call core.Step) {
	for i, arg := range call.Args {
		param := call.Target().Params[i]
		if from, ok := c.sourceOf(arg); ok {
			c.ownIf(from.param, param)
		} else {
			c.own(param)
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
