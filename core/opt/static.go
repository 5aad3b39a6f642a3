package opt

import "scotch/core"

// BuildStatics builds at compile time the data that mentions no variable, and replaces each constant
// that is only such data by it.
func BuildStatics(p *core.Program) {
	started := map[*core.Func]bool{}
	var visit func(*core.Func)
	visit = func(f *core.Func) {
		if started[f] {
			return
		}
		started[f] = true
		for _, target := range f.Targets() {
			if target.IsConstant {
				visit(target)
			}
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
	case core.Constant:
		if end, ok := op.Func.Body.End.(*core.Return); ok && len(op.Func.Body.Steps) == 0 {
			return end.Value
		}
	case core.Construct:
		for _, arg := range step.Args {
			if _, varies := arg.(*core.Var); varies {
				return nil
			}
		}
		return &core.Static{Type: step.Result.Type, Variant: op.Variant, Fields: step.Args}
	}
	return nil
}
