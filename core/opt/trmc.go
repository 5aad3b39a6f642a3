package opt

// Tail recursion modulo constructors makes recursion that sits under constructors, as in `x : copy rest`,
// run in constant stack. The cell is built first, with a blank field, and the call goes to a copy of the
// function in destination-passing style: a filler, which puts its result in a given hole.
// See "Tail Modulo Cons" (Bour, Clément and Scherer, 2021).
//
//	fun copy(xs)                        fun copy(xs)                     fun copy.into(xs, hole)
//	  ...                                 ...                              ...
//	  ys = call copy(rest)                cell = new (:)(x, _)             cell = new (:)(x, _)
//	  cell = new (:)(x, ys)      =>       next = hole 1 of (:)(cell)       next = hole 1 of (:)(cell)
//	  return cell                         call copy.into(rest, next)       #hole.fill(hole, cell)
//	                                      return cell                      return call copy.into(rest, next)
//
// Flat data, such as a Maybe, has no address of its own, so a hole in it is a part of the hole that it
// is stored in. trmc_site.go finds the calls, and trmc_context.go prepares the join points that they lead to.

import (
	"slices"

	"scotch/core"
)

// LoopUnderConstructors transforms each cycle of functions in which some call is under a constructor,
// and the others are tail calls or under constructors too. isCell says which variants are stored by reference.
// A function that is larger than keptSize leaves all its work to its filler.
func LoopUnderConstructors(p *core.Program, isCell func(t *core.Type, variant int) bool, keptSize int) {
	t := &trmc{types: p.Types, isCell: isCell, fillers: map[*core.Func]*core.Func{}}
	recursion := findRecursion(p)
	recursion.solveEffects(p)
	surveys := core.Tabulate(p, func(f *core.Func) *survey {
		if !recursion.calls[f].Cyclic {
			return nil
		}
		s := recursion.survey(f, f.Body)
		if len(s.contexts) == 0 {
			return s
		}
		s.copyOpenContexts()
		f.UpdateCallees()
		return recursion.survey(f, f.Body)
	})
	t.cycles = core.GroupBy(p, func(f *core.Func) []*core.Func { return surveys[f].callees() })

	// All bodies are surveyed before any is rewritten, since the effect analysis does not know holes.
	var rewriters []*holeRewriter
	var delegating []*core.Func
	for _, f := range p.Funcs {
		if t.fillers[f] != nil || !surveys[f].wrapsOwnCycle(t.cycles) {
			continue
		}
		for _, member := range t.cycles[f].Nodes {
			filler := t.declareFiller(member)
			t.fillers[member] = filler
			result := &destination{hole: filler.Params[len(member.Params)]}
			rewriters = append(rewriters, t.newRewriter(recursion.survey(member, filler.Body), result))
			if member.Body.Size() > keptSize && !p.Catches { // a caught failure would not free what the hole holds
				delegating = append(delegating, member)
			} else {
				rewriters = append(rewriters, t.newRewriter(surveys[member], nil))
			}
		}
	}
	for _, r := range rewriters {
		r.block(r.body)
	}
	for _, f := range delegating {
		t.delegate(f)
	}
	for f := range t.fillers {
		f.UpdateCallees()
	}
	p.DropUnreached()
}

type trmc struct {
	types   *core.Types
	isCell  func(t *core.Type, variant int) bool
	cycles  core.Cycles               // by tail calls and calls under constructors
	fillers map[*core.Func]*core.Func // for every function of each cycle that is transformed
}

// declareFiller returns a clone of f with the signature of its filler. Its body has yet to be rewritten.
func (t *trmc) declareFiller(f *core.Func) *core.Func {
	filler := f.Clone()
	filler.Name += ".into"
	filler.Params = append(filler.Params, &core.Var{Name: "hole", Type: t.types.Named(core.HoleCon, f.Result)})
	filler.Result = t.types.Unit
	return filler
}

// delegate gives f a body that only has its filler fill a hole on the stack, so that its code is not there twice.
func (t *trmc) delegate(f *core.Func) {
	b := t.types.Begin(f)
	hole := b.Emit(t.types.Named(core.HoleCon, f.Result), core.PrimNewHole, core.Blank{Type: f.Result})
	b.Invoke(t.fillers[f], append(core.Atoms(f.Params), hole)...)
	b.Return(b.Emit(f.Result, core.PrimTakeHole, hole))
}

// A destination is a hole that takes a value in place of a return or a jump.
type destination struct {
	hole core.Atom
	done *core.Label // where to go once it is filled, or nil to return
}

// A holeRewriter rewrites the body of a function of a cycle, or that of its filler.
type holeRewriter struct {
	*trmc
	*survey
	// awaited holds the contexts that the result of a call within the cycle goes through.
	awaited map[*core.Label]bool
	// destinations holds what has replaced each label, and under nil what has replaced returning.
	destinations map[*core.Label]*destination
}

// newRewriter takes the destination of a filler's result, or nil for the function itself.
func (t *trmc) newRewriter(s *survey, result *destination) *holeRewriter {
	r := &holeRewriter{t, s, map[*core.Label]bool{}, map[*core.Label]*destination{nil: result}}
	for _, site := range s.sites {
		if !t.cycles.Together(s.f, site.callee) {
			continue
		}
		for label := site.to; label != nil && !r.awaited[label]; label = s.contexts[label].to {
			r.awaited[label] = true
		}
	}
	return r
}

func (r *holeRewriter) block(b *core.Block) {
	if join, ok := b.End.(*core.Join); ok && r.awaited[join.Label] && r.hasAddress(r.contexts[join.Label]) {
		r.hoist(b, join)
		return
	}
	if _, _, leaves := exitOf(b); leaves {
		r.leaf(b)
		return
	}
	for child := range b.Children() {
		r.block(child)
	}
}

// hasAddress reports whether the inner value of w ends up in memory. If not, as for the `Just` in
// `Just (go n)` outside a filler, the call stays as it is: the next cell on the cycle will start the loop.
func (r *holeRewriter) hasAddress(w wrapping) bool {
	return r.destinations[w.to] != nil || r.innermostCell(w) >= 0
}

// innermostCell returns the index of the first layer that is stored by reference, or -1.
func (r *holeRewriter) innermostCell(w wrapping) int {
	return slices.IndexFunc(w.layers, func(l layer) bool { return r.isCell(l.value.Type, l.variant) })
}

// leaf rewrites a block that returns a value or passes one to a label.
func (r *holeRewriter) leaf(block *core.Block) {
	b := &core.Builder{Types: r.types, Block: block}
	value, label, _ := exitOf(block)
	to := r.destinations[label]
	s, isSite := r.siteOf[block]
	switch {
	case isSite && r.cycles.Together(r.f, s.callee) && r.hasAddress(s.wrapping):
		call, later := block.Steps[s.call], slices.Clone(block.Steps[s.call+1:])
		block.Steps = block.Steps[:s.call]
		hole := r.openHole(b, later, s.wrapping)
		b.At = call.At
		filled := b.Invoke(r.fillers[s.callee], append(slices.Clip(call.Args), hole)...)
		to.finish(b, filled)
	case to != nil:
		filled := b.Emit(r.types.Unit, core.PrimFill, to.hole, value)
		to.finish(b, filled)
	}
}

// finish ends a block once unit, the result of its last step, has filled the hole. With no destination, the end stays.
func (to *destination) finish(b *core.Builder, unit core.Atom) {
	switch {
	case to == nil:
	case to.done == nil:
		b.Return(unit)
	default:
		b.Block.End = &core.Jump{Label: to.done}
	}
}

// hoist builds the constructors of a context before the branches that lead to it, which then fill its hole.
// So they are built once, however many branches there are.
//
//	until j                                    cell = new (:)(x, _)
//	  case c                                   next = hole 1 of (:)(cell)
//	  | False  jump j([])                      #hole.fill(hole, cell)
//	  | True   ys = call go(n)         =>      case c
//	           jump j(ys)                      | False  return #hole.fill(next, [])
//	join j(tail)                               | True   return call go.into(n, next)
//	  return new (:)(x, tail)
func (r *holeRewriter) hoist(block *core.Block, join *core.Join) {
	label, context := join.Label, r.contexts[join.Label]
	hole := r.openHole(&core.Builder{Types: r.types, Block: block}, label.Body.Steps, context)
	outer := r.destinations[context.to]
	if outer == nil { // the label stays, to pass on the finished value
		label.Params = nil
		label.Body.Steps = nil
		r.destinations[label] = &destination{hole, label}
		r.block(join.In)
		return
	}
	r.destinations[label] = &destination{hole, outer.done}
	r.block(join.In)
	dissolveJoin(block, join)
}

// openHole appends the steps of a wrapping, with a blank for its inner value, and stores the outer value if
// that has a destination. It returns the address of the blank.
func (r *holeRewriter) openHole(b *core.Builder, steps []core.Step, w wrapping) (hole core.Atom) {
	cell := r.innermostCell(w)
	for _, step := range steps {
		if len(w.layers) > 0 && step.Result == w.layers[0].value {
			step.Args[w.layers[0].field] = core.Blank{Type: w.inner.Type}
		}
		b.Block.Steps = append(b.Block.Steps, step)
		if cell >= 0 && step.Result == w.layers[cell].value { // before anything takes its reference
			hole = holeWithin(b, step.Result, w.layers[:cell+1])
		}
	}
	to := r.destinations[w.to]
	if to != nil && len(w.layers) > 0 {
		b.Emit(r.types.Unit, core.PrimFill, to.hole, w.outer())
	}
	if cell < 0 {
		hole = holeWithin(b, to.hole, w.layers)
	}
	return hole
}

// holeWithin goes in through layers, from a cell or a filled hole that is the outermost of them.
func holeWithin(b *core.Builder, whole core.Atom, layers []layer) core.Atom {
	for _, l := range slices.Backward(layers) {
		field := b.Types.Variants(l.value.Type)[l.variant].Fields[l.field]
		whole = b.Emit(b.Types.Named(core.HoleCon, field), core.HoleOf{Variant: l.variant, Index: l.field}, whole)
	}
	return whole
}
