package opt

// Tail recursion modulo constructors makes recursion that sits directly under a constructor, as in
// `x : copy rest`, run in constant stack. The cell is built first, with a blank field, and the call goes
// to a copy of the function in destination-passing style: a filler, which puts its result in a given
// hole. See "Tail Modulo Cons" (Bour, Clément and Scherer, 2021).
//
//	fun copy(xs)                        fun copy(xs)                     fun copy.into(xs, hole)
//	  ...                                 ...                              ...
//	  ys = call copy(rest)                cell = new (:)(x, _)             cell = new (:)(x, _)
//	  cell = new (:)(x, ys)      =>       next = hole 1 of (:)(cell)       next = hole 1 of (:)(cell)
//	  return cell                         call copy.into(rest, next)       #hole.fill(hole, cell)
//	                                      return cell                      return call copy.into(rest, next)

import (
	"slices"

	"scotch/core"
)

// LoopUnderConstructors transforms each cycle of functions in which some call is under a constructor,
// and the others are tail calls or under constructors too.
func LoopUnderConstructors(p *core.Program) {
	t := &trmc{types: p.Types, fillers: map[*core.Func]*core.Func{}}
	t.cycles = core.GroupBy(p, t.calleesModuloConstructors)
	for _, f := range p.Funcs {
		if t.fillers[f] == nil && t.hasRecursiveSite(f) {
			for _, member := range t.cycles[f].Nodes {
				t.fillers[member] = t.declareFiller(member)
			}
		}
	}
	for _, f := range p.Funcs {
		if filler := t.fillers[f]; filler != nil {
			hole := filler.Params[len(f.Params)]
			f.Body.Walk(func(b *core.Block) { t.rewriteOriginal(f, b) })
			filler.Body.Walk(func(b *core.Block) { t.rewriteFiller(f, b, hole) })
		}
	}
	p.Prune()
}

type trmc struct {
	types   *core.Types
	cycles  core.Cycles               // by tail calls and calls under constructors
	fillers map[*core.Func]*core.Func // for every function of each cycle that is transformed
}

// A site is a call whose result is only stored in the value that the block returns.
type site struct {
	call   int // the index of the step
	holder int // and of the Construct that takes its result,
	field  int // as this argument
}

func (t *trmc) calleesModuloConstructors(f *core.Func) []*core.Func {
	callees := f.TailCallees()
	f.Body.Walk(func(b *core.Block) {
		if s, ok := t.findSite(b); ok {
			callees = append(callees, b.Steps[s.call].Target())
		}
	})
	return callees
}

// findSite returns the site in b, if there is one. Only movable steps follow it, so the call may be made after them.
func (t *trmc) findSite(b *core.Block) (s site, found bool) {
	end, returns := b.End.(*core.Return)
	if !returns {
		return site{}, false
	}
	s.call = lastFixedStep(b)
	if s.call < 0 {
		return site{}, false
	}
	call := b.Steps[s.call]
	if !is[core.Call](call) || !t.isCell(call.Result) {
		return site{}, false
	}

	// Follow the result out through the constructors, each of which must be the only user of the last.
	incomplete := map[core.Atom]bool{call.Result: true} // the values that will have the hole in them
	outermost := core.Atom(call.Result)
	for i := s.call + 1; i < len(b.Steps); i++ {
		step := b.Steps[i]
		for field, arg := range step.Args {
			if !incomplete[arg] {
				continue
			}
			if !is[core.Construct](step) || arg != outermost {
				return site{}, false
			}
			if arg == core.Atom(call.Result) {
				s.holder = i
				s.field = field
			}
			outermost = step.Result
			incomplete[outermost] = true
		}
	}
	isHeld := outermost != core.Atom(call.Result)
	return s, isHeld && end.Value == outermost && t.isCell(b.Steps[s.holder].Result)
}

// isCell reports whether v is sure to be stored by reference. Only such a value has an address, or fits in a hole.
func (t *trmc) isCell(v *core.Var) bool { return t.types.ContainsItself(v.Type.Con) }

// recursiveSite returns the site in a block of f, if there is one and its call stays in the cycle of f.
func (t *trmc) recursiveSite(f *core.Func, b *core.Block) (s site, found bool) {
	s, found = t.findSite(b)
	return s, found && t.cycles.Together(f, b.Steps[s.call].Target())
}

func (t *trmc) hasRecursiveSite(f *core.Func) (has bool) {
	f.Body.Walk(func(b *core.Block) {
		if _, found := t.recursiveSite(f, b); found {
			has = true
		}
	})
	return has
}

// declareFiller returns a clone of f with the signature of its filler. Its body has yet to be rewritten.
func (t *trmc) declareFiller(f *core.Func) *core.Func {
	filler := f.Clone()
	filler.Name += ".into"
	filler.Params = append(filler.Params, &core.Var{Name: "hole", Type: t.types.Named(core.HoleCon, f.Result)})
	filler.Result = t.types.Unit
	return filler
}

// rewriteOriginal makes a block of f that has a site call the filler, and then return the outermost cell as before.
func (t *trmc) rewriteOriginal(f *core.Func, block *core.Block) {
	if s, found := t.recursiveSite(f, block); found {
		b := &core.Builder{Types: t.types, Block: block}
		call, next := openHole(b, s)
		t.callFiller(b, call, next)
	}
}

// rewriteFiller makes a block of the filler of f deliver its result to the hole.
func (t *trmc) rewriteFiller(f *core.Func, block *core.Block, hole *core.Var) {
	end, returns := block.End.(*core.Return)
	if !returns {
		return
	}
	b := &core.Builder{Types: t.types, Block: block}
	s, hasSite := t.recursiveSite(f, block)
	tailCall, callee := block.TailCall()
	switch {
	case hasSite:
		call, next := openHole(b, s)
		b.Emit(t.types.Unit, core.PrimFill, hole, end.Value)
		b.Return(t.callFiller(b, call, next))
	case callee != nil && t.cycles.Together(f, callee):
		call := *tailCall
		block.Steps = block.Steps[:len(block.Steps)-1]
		b.Return(t.callFiller(b, call, hole))
	default:
		b.Return(b.Emit(t.types.Unit, core.PrimFill, hole, end.Value))
	}
}

// openHole takes the call at a site out of its block, and leaves blank the field that its result went to.
// It returns the call and the address of that field.
func openHole(b *core.Builder, s site) (call core.Step, hole *core.Var) {
	call = b.Block.Steps[s.call]
	holder := b.Block.Steps[s.holder]
	holder.Args[s.field] = core.Blank{Type: call.Result.Type}
	b.Block.Steps = slices.Delete(b.Block.Steps, s.call, s.call+1)
	address := core.HoleOf{Variant: holder.Op.(core.Construct).Variant, Index: s.field}
	return call, b.Emit(b.Types.Named(core.HoleCon, call.Result.Type), address, holder.Result)
}

// callFiller writes the call that puts in a hole what the given call would have returned.
func (t *trmc) callFiller(b *core.Builder, call core.Step, hole core.Atom) core.Atom {
	b.At = call.At
	return b.Invoke(t.fillers[call.Target()], append(slices.Clip(call.Args), hole)...)
}
