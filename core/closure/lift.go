// Package closure takes a program from nested functions to first-order code: it unties recursive
// local values, lifts local functions to the top level, and turns function values into data.
package closure

import (
	"slices"

	"scotch/core"
)

// Lift moves every local function to the top level. The variables that one captures become its
// first parameters. See Johnsson, "Lambda Lifting" (1985).
//
//	fun f(x)                      fun g(x, y)    return #int.add(x, y)
//	  fun g(y)                    fun f(x)       return closure g(x)
//	    return #int.add(x, y)
//	  return closure g()
func Lift(p *core.Program) {
	p.InParallel(func(top *core.Func) { liftFamily(append(top.Locals(), top)) })
	p.Stage = core.Lifted
	p.Prune()
}

// liftFamily closes a top-level function and those that were defined inside it.
func liftFamily(family []*core.Func) {
	captured := findCaptures(family)
	for _, f := range family {
		passCaptures(f, captured)
	}
}

// findCaptures finds the free variables of each function: those that it uses, and those of the local
// functions that it refers to, less those that it binds.
func findCaptures(family []*core.Func) map[*core.Func][]*core.Var {
	type binding struct {
		f *core.Func
		v *core.Var
	}
	inScope := map[binding]bool{} // f binds v, or already captures it
	referrers := map[*core.Func][]*core.Func{}
	for _, f := range family {
		f.EachBinder(func(v *core.Var) { inScope[binding{f, v}] = true })
		for _, target := range f.Targets() {
			referrers[target] = append(referrers[target], f)
		}
	}
	captured := map[*core.Func][]*core.Var{}
	var capture func(*core.Func, *core.Var)
	capture = func(f *core.Func, v *core.Var) {
		if inScope[binding{f, v}] {
			return
		}
		inScope[binding{f, v}] = true
		captured[f] = append(captured[f], v)
		for _, referrer := range referrers[f] {
			capture(referrer, v)
		}
	}
	for _, f := range family {
		f.Body.EachOperand(func(atom *core.Atom) {
			if v, ok := (*atom).(*core.Var); ok {
				capture(f, v)
			}
		})
	}
	return captured
}

// passCaptures makes f take its free variables as parameters, and pass on those of its callees.
func passCaptures(f *core.Func, captured map[*core.Func][]*core.Var) {
	f.Body.Walk(func(b *core.Block) {
		b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool {
			_, isDefine := step.Op.(*core.Define)
			return isDefine
		})
		for i := range b.Steps {
			step := &b.Steps[i]
			step.Args = append(core.Atoms(captured[step.Target()]), step.Args...)
		}
	})
	params := core.FreshVars(captured[f])
	renamed := map[core.Atom]core.Atom{}
	for i, v := range captured[f] {
		renamed[v] = params[i]
	}
	f.Params = append(params, f.Params...)
	f.Body.Substitute(renamed)
}
