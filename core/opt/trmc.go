package opt

import (
	"slices"

	"scotch/core"
)

// LoopUnderConstructors makes recursion that sits directly under a constructor, as in `f x : go xs`,
// run in constant stack ("tail recursion modulo constructors"). The cell is built first, with a blank
// field, and the call goes to a copy of the function that fills a given hole instead of returning.
// In that copy the call is a tail call.
func LoopUnderConstructors(p *core.Program) {
	t := &trmc{types: p.Types, fillers: map[*core.Func]*core.Func{}}
	t.cycles = core.GroupBy(p, func(f *core.Func) []*core.Func {
		callees := f.TailCallees()
		f.Body.Walk(func(b *core.Block) {
			if site, ok := t.findSite(b); ok {
				callees = append(callees, b.Steps[site.call].Target())
			}
		})
		return callees
	})
	for _, f := range p.Funcs {
		if t.fillers[f] == nil && t.hasSite(f) {
			for _, member := range t.cycles[f].Nodes {
				t.fillers[member] = t.declareFiller(member)
			}
		}
	}
	for _, f := range p.Funcs {
		if filler := t.fillers[f]; filler != nil {
			f.Body.Walk(func(b *core.Block) { t.rewrite(f, b, nil) })
			filler.Body.Walk(func(b *core.Block) { t.rewrite(f, b, filler.Params[len(f.Params)]) })
		}
	}
	p.Prune()
}

type trmc struct {
	types   *core.Types
	cycles  core.Cycles // by tail calls and calls under constructors
	fillers map[*core.Func]*core.Func
}

// A site is a call whose result is only stored in the value that the block returns.
type site struct {
	call, holder int // steps
	field        int // of the holder
}

func (t *trmc) findSite(b *core.Block) (s site, ok bool) {
	end, returns := b.End.(*core.Return)
	if s.call = lastFixedStep(b); !returns || s.call < 0 {
		return s, false
	}
	call := b.Steps[s.call]
	if _, isCall := call.Op.(core.Call); !isCall || !t.isCell(call.Result) {
		return s, false
	}
	// Follow the result up through the constructors, each of which must be its only user.
	chain := map[core.Atom]bool{call.Result: true}
	var outermost core.Atom = call.Result
	for i := s.call + 1; i < len(b.Steps); i++ {
		step := b.Steps[i]
		for field, arg := range step.Args {
			if !chain[arg] {
				continue
			}
			if _, constructs := step.Op.(core.Construct); !constructs || arg != outermost {
				return s, false
			}
			if !ok {
				s.holder, s.field, ok = i, field, true
			}
			outermost, chain[step.Result] = step.Result, true
		}
	}
	return s, ok && end.Value == outermost && t.isCell(b.Steps[s.holder].Result)
}

// lastFixedStep returns the index of the last step that is not movable, or -1.
func lastFixedStep(b *core.Block) int {
	i := len(b.Steps) - 1
	for i >= 0 && isMovable(b.Steps[i].Op) {
		i--
	}
	return i
}

func isMovable(op core.Op) bool {
	switch op := op.(type) {
	case core.Construct, core.Field:
		return true
	case *core.Prim:
		return op.Total
	}
	return false
}

func (t *trmc) isCell(v *core.Var) bool { return t.types.ContainsItself(v.Type.Con) }

func (t *trmc) recursiveSite(f *core.Func, b *core.Block) (site, bool) {
	s, ok := t.findSite(b)
	return s, ok && t.cycles.Together(f, b.Steps[s.call].Target())
}

func (t *trmc) hasSite(f *core.Func) (found bool) {
	f.Body.Walk(func(b *core.Block) {
		_, ok := t.recursiveSite(f, b)
		found = found || ok
	})
	return found
}

func (t *trmc) declareFiller(f *core.Func) *core.Func {
	filler := f.Clone()
	filler.Name += ".into"
	filler.Params = append(filler.Params, &core.Var{Name: "hole", Type: t.types.Named(core.HoleCon, f.Result)})
	filler.Result = t.types.Unit
	return filler
}

// rewrite changes how one block of f, or of its filler if there is a hole, delivers its result.
func (t *trmc) rewrite(f *core.Func, block *core.Block, hole *core.Var) {
	end, returns := block.End.(*core.Return)
	if !returns {
		return
	}
	b := &core.Builder{Types: t.types, Block: block}
	continueInto := func(call core.Step, hole core.Atom) core.Atom {
		b.At = call.At
		return b.Invoke(t.fillers[call.Target()], append(slices.Clip(call.Args), hole)...)
	}
	if s, ok := t.recursiveSite(f, block); ok {
		call, holder := block.Steps[s.call], block.Steps[s.holder]
		holder.Args[s.field] = core.Blank{Type: call.Result.Type}
		block.Steps = slices.Delete(block.Steps, s.call, s.call+1)
		address := core.HoleOf{Variant: holder.Op.(core.Construct).Variant, Index: s.field}
		next := b.Emit(t.types.Named(core.HoleCon, call.Result.Type), address, holder.Result)
		if hole == nil {
			continueInto(call, next)
			return
		}
		b.Emit(t.types.Unit, core.PrimFill, hole, end.Value)
		b.Return(continueInto(call, next))
	} else if step, callee := block.TailCall(); hole != nil && callee != nil && t.cycles.Together(f, callee) {
		call := *step
		block.Steps = block.Steps[:len(block.Steps)-1]
		b.Return(continueInto(call, hole))
	} else if hole != nil {
		b.Return(b.Emit(t.types.Unit, core.PrimFill, hole, end.Value))
	}
}
