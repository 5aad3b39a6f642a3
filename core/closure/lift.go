// Package closure takes a program from nested functions to first-order code: it unties recursive
// local values, lifts local functions to the top level, and turns function values into data.
package closure

import (
	"slices"

	"scotch/core"
)

// Lift moves every local function to the top level. The variables that one captures become its first parameters.
func Lift(p *core.Program) {
	for _, top := range p.Funcs {
		liftFamily(append(top.Locals(), top))
	}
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

// findCaptures finds the variables that each function needs from outside, for itself or for a local function that it refers to.
func findCaptures(family []*core.Func) map[*core.Func][]*core.Var {
	type need struct {
		f *core.Func
		v *core.Var
	}
	met := map[need]bool{}
	referrers := map[*core.Func][]*core.Func{}
	for _, f := range family {
		f.EachBinder(func(v *core.Var) { met[need{f, v}] = true })
		for _, target := range f.Targets() {
			referrers[target] = append(referrers[target], f)
		}
	}
	captured := map[*core.Func][]*core.Var{}
	var capture func(*core.Func, *core.Var)
	capture = func(f *core.Func, v *core.Var) {
		if !met[need{f, v}] {
			met[need{f, v}], captured[f] = true, append(captured[f], v)
			for _, referrer := range referrers[f] {
				capture(referrer, v)
			}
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
