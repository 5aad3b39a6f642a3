package opt

// The calls that LoopUnderConstructors can make last. In
//
//	until j
//	  ...
//	  a = call go(n)
//	  b = new Just(a)
//	  jump j(b)
//	join j(c)
//	  return new Chain(x, c)
//
// the call is a site, with the layer Just. The join point is a context, with the layer Chain.

import (
	"slices"

	"scotch/core"
)

// A wrapping is the end of a block that only puts a value inside constructors, and then leaves with the
// outermost. Its steps are all total, so they may as well come before the value is computed.
type wrapping struct {
	inner  *core.Var
	layers []layer     // innermost first; there may be none
	to     *core.Label // a context, or nil if the block returns
}

// A layer is a constructor with the layer before it, or the inner value, in one field.
type layer struct {
	value          *core.Var
	variant, field int
}

func (w wrapping) outer() *core.Var {
	if len(w.layers) == 0 {
		return w.inner
	}
	return w.layers[len(w.layers)-1].value
}

// A site is a call that may lead back to its function, and whose result is only wrapped.
type site struct {
	wrapping
	block  *core.Block
	call   int // the index of the step
	callee *core.Func
}

// recursion is what the surveys of one program share.
type recursion struct {
	calls   core.Cycles // by any mention
	effects *effects
}

func findRecursion(p *core.Program) *recursion {
	return &recursion{core.GroupBy(p, (*core.Func).Callees), newEffects()}
}

// solveEffects does now all that surveys might ask of the effect analysis, so that they only read what they share.
func (r *recursion) solveEffects(p *core.Program) {
	for _, f := range p.Funcs {
		if !r.calls[f].Cyclic {
			continue
		}
		for _, callee := range f.Callees() {
			if !r.calls.Together(f, callee) {
				r.effects.solve(core.Step{Op: core.Call{Func: callee}})
			}
		}
	}
}

// leadsBack reports whether a step of f runs something that may run f again.
func (r *recursion) leadsBack(f *core.Func, step core.Step) bool {
	callee := calleeOf(step)
	return callee != nil && r.calls.Together(f, callee)
}

// A survey holds the sites and contexts of one body. A nil survey has none.
type survey struct {
	*recursion
	f        *core.Func
	body     *core.Block              // of f or of its filler
	contexts map[*core.Label]wrapping // the join points that only wrap their one parameter
	sites    []site
	siteOf   map[*core.Block]site // the same, by block
}

func (r *recursion) survey(f *core.Func, body *core.Block) *survey {
	s := &survey{recursion: r, f: f, body: body, contexts: map[*core.Label]wrapping{}, siteOf: map[*core.Block]site{}}
	body.Walk(func(b *core.Block) {
		if join, ok := b.End.(*core.Join); ok {
			s.noteContext(join.Label)
		}
		if site, found := s.findSite(b); found {
			s.sites = append(s.sites, site)
			s.siteOf[b] = site
		}
	})
	return s
}

func (s *survey) noteContext(label *core.Label) {
	if len(label.Params) != 1 || !all(label.Body.Steps, s.isTotal) {
		return
	}
	if w, wraps := s.wrappingOf(label.Params[0], label.Body, 0); wraps {
		s.contexts[label] = w
	}
}

// callees lists the function that each site calls.
func (s *survey) callees() (callees []*core.Func) {
	if s == nil {
		return nil
	}
	for _, site := range s.sites {
		callees = append(callees, site.callee)
	}
	return callees
}

// wrapsOwnCycle reports whether a call within the cycle of f is more than a tail call.
func (s *survey) wrapsOwnCycle(cycles core.Cycles) bool {
	return s != nil && slices.ContainsFunc(s.sites, func(site site) bool {
		return cycles.Together(s.f, site.callee) && (len(site.layers) > 0 || site.to != nil)
	})
}

// isTotal reports whether a step may as well come before a recursive call as after it.
func (s *survey) isTotal(step core.Step) bool {
	return !s.leadsBack(s.f, step) && s.effects.solve(step).isTotal()
}

// lastRecursiveCall returns the index of the call in b that may lead back to f and has only total steps after it, or -1.
func (s *survey) lastRecursiveCall(b *core.Block) int {
	for i, step := range slices.Backward(b.Steps) {
		if is[core.Call](step) && s.leadsBack(s.f, step) {
			return i
		}
		if !s.isTotal(step) {
			break
		}
	}
	return -1
}

func (s *survey) findSite(b *core.Block) (found site, ok bool) {
	call := s.lastRecursiveCall(b)
	if call < 0 {
		return site{}, false
	}
	w, wraps := s.wrappingOf(b.Steps[call].Result, b, call+1)
	return site{w, b, call, b.Steps[call].Target()}, wraps
}

// wrappingOf follows inner out through the steps of b from start on. Each constructor must be the only user of the last.
func (s *survey) wrappingOf(inner *core.Var, b *core.Block, start int) (w wrapping, wraps bool) {
	value, label, leaves := exitOf(b)
	if _, isContext := s.contexts[label]; !leaves || label != nil && !isContext {
		return wrapping{}, false
	}
	w = wrapping{inner: inner, to: label}
	incomplete := map[core.Atom]bool{inner: true} // the values that will have the hole in them
	for _, step := range b.Steps[start:] {
		for field, arg := range step.Args {
			if !incomplete[arg] {
				continue
			}
			construct, isConstruct := step.Op.(core.Construct)
			if !isConstruct || arg != core.Atom(w.outer()) {
				return wrapping{}, false
			}
			w.layers = append(w.layers, layer{step.Result, construct.Variant, field})
			incomplete[step.Result] = true
		}
	}
	return w, value == core.Atom(w.outer())
}

// exitOf returns the one value that b leaves with, and the label that takes it, which is nil for a return.
func exitOf(b *core.Block) (value core.Atom, to *core.Label, leaves bool) {
	if end, returns := b.End.(*core.Return); returns {
		return end.Value, nil, true
	}
	if end, jumps := b.End.(*core.Jump); jumps && len(end.Args) == 1 {
		return end.Args[0], end.Label, true
	}
	return nil, nil, false
}
