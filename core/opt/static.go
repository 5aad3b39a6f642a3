package opt

import (
	"slices"

	"scotch/core"
	"scotch/internal/deep"
)

// BuildStatics builds at compile time the data that mentions no variable, and replaces each constant
// or call that gives only such data by it.
func BuildStatics(p *core.Program) {
	started := map[*core.Func]bool{}
	var calls deep.Recursion
	var visit func(*core.Func)
	visit = func(f *core.Func) {
		if started[f] {
			return
		}
		started[f] = true
		for _, target := range f.Targets() {
			calls.Descend(func() { visit(target) })
		}
		buildStatics(f)
	}
	for _, f := range p.Funcs {
		visit(f)
	}
	p.Prune()
}

func buildStatics(f *core.Func) {
	statics := map[core.Atom]core.Atom{}
	replace := func(atom *core.Atom) {
		if static, ok := statics[*atom]; ok {
			*atom = static
		}
	}
	f.Body.Walk(func(b *core.Block) {
		remaining := b.Steps[:0]
		for _, step := range b.Steps {
			for i := range step.Args {
				replace(&step.Args[i])
			}
			if static := asStatic(step); static != nil {
				statics[step.Result] = static
			} else {
				remaining = append(remaining, step)
			}
		}
		b.Steps = remaining
		b.EndOperands(replace)
	})
}

func asStatic(step core.Step) core.Atom {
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

func isVariable(atom core.Atom) bool {
	_, is := atom.(*core.Var)
	return is
}
