package opt

// Data that mentions no variable is built at compile time, and lies in the executable.
//
//	a = new (:)(8, [])
//	b = new (:)(7, a)          =>      return static (:)(7, (:)(8, []))
//	return b

import (
	"slices"

	"scotch/core"
	"scotch/internal/deep"
)

// BuildStatics makes such data static, and replaces each constant or call that gives only such data by
// it. So it goes through callees before their callers.
func BuildStatics(p *core.Program) {
	started := map[*core.Func]bool{}
	var calls deep.Recursion
	var visit func(*core.Func)
	visit = func(f *core.Func) {
		if started[f] {
			return
		}
		started[f] = true
		for _, target := range f.Callees() {
			calls.Descend(func() { visit(target) })
		}
		buildStatics(f)
		f.UpdateCallees()
	}
	for _, f := range p.Funcs {
		visit(f)
	}
	p.DropUnreached()
}

func buildStatics(f *core.Func) {
	statics := map[*core.Var]core.Atom{} // the value of each variable whose step has been removed
	replace := func(atom *core.Atom) {
		if v, ok := (*atom).(*core.Var); ok && statics[v] != nil {
			*atom = statics[v]
		}
	}
	f.Body.Walk(func(b *core.Block) {
		remaining := b.Steps[:0]
		for _, step := range b.Steps {
			for i := range step.Args {
				replace(&step.Args[i])
			}
			if static := staticResult(step); static != nil {
				statics[step.Result] = static
			} else {
				remaining = append(remaining, step)
			}
		}
		b.Steps = remaining
		b.EndOperands(replace)
	})
}

// staticResult returns the result of a step that does nothing but give static data or a literal, or else nil.
func staticResult(step core.Step) core.Atom {
	switch op := step.Op.(type) {
	case core.Constant, core.Call:
		body := step.Target().Body
		if end, ok := body.End.(*core.Return); ok && len(body.Steps) == 0 && !isVariable(end.Value) {
			return end.Value
		}
	case core.Construct:
		if !slices.ContainsFunc(step.Args, isVariable) {
			return &core.Static{Type: step.Result.Type, Variant: op.Variant, Fields: step.Args}
		}
	}
	return nil
}
