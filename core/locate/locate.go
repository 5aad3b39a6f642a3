// Package locate tells each failure where to say that it happened. That is always in the program's own
// code: for a failure inside the library, it is where the library's function was named.
//
// A step with a place gives that place, as a literal, to whatever needs one. A function whose steps have
// none, as in the library, takes it as a new first parameter and passes it on:
//
//	fun head(xs)                             fun head(site, xs)
//	  ... #fail(0, "empty")                    ... #fail(0, "empty", site)
//	fun main()                      =>       fun main()
//	  f = closure head()   // at 3:12          f = closure head(@3:12)
//
// A closure captures it like any variable, so the optimiser cannot change it and need not know about it.
// This is GHC's HasCallStack, inferred for the whole program and one level deep.
package locate

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

// PassSites rewrites a Lifted program, and leaves it Located.
func PassSites(p *core.Program) {
	needy := findNeedy(p)
	for _, f := range p.Funcs {
		var inherited core.Atom
		switch {
		case f == p.Entry: // which needs one only if `main` is itself in the library
			inherited = p.Types.SiteLiteral(core.Nowhere)
		case needy[f]:
			site := &core.Var{Name: "site", Type: p.Types.Named(core.SiteCon)}
			f.Params = slices.Insert(f.Params, 0, site)
			f.IsConstant = false // its value may hold the site, so each use makes its own
			inherited = site
		}
		f.Body.EachStep(func(step *core.Step) {
			if !takesSite(step) && !needy[step.Target()] {
				return
			}
			site := inherited
			if step.At != nil {
				site = p.Types.SiteLiteral(step.At)
			}
			pass(step, site)
		})
	}
	p.Located = true
}

func takesSite(step *core.Step) bool {
	prim, ok := step.Op.(*core.Prim)
	return ok && prim.TakesSite()
}

// pass gives a site to a step that needs one.
func pass(step *core.Step, site core.Atom) {
	if takesSite(step) {
		step.Args = append(slices.Clip(step.Args), site)
		return
	}
	if read, ok := step.Op.(core.Constant); ok {
		step.Op = core.Call(read)
	}
	step.Args = slices.Concat([]core.Atom{site}, step.Args)
}

// findNeedy returns the functions with a step that needs a site and has no place of its own.
func findNeedy(p *core.Program) map[*core.Func]bool {
	var failing []*core.Func
	referrers := map[*core.Func][]*core.Func{} // by steps with no place
	for _, f := range p.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			switch {
			case step.At != nil:
			case takesSite(step):
				failing = append(failing, f)
			case step.Target() != nil:
				referrers[step.Target()] = append(referrers[step.Target()], f)
			}
		})
	}
	needy := map[*core.Func]bool{}
	for _, f := range graph.Reachable(failing, func(f *core.Func) []*core.Func { return referrers[f] }) {
		needy[f] = true
	}
	return needy
}
