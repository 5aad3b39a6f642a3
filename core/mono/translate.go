package mono

import "scotch/core"

// A translator copies the body of one function at ground types.
type translator struct {
	*specialiser
	scope *scope
	*core.Builder
	labels map[*core.Label]*core.Label // the copy of each join point
}

func (t *translator) block(b *core.Block) {
	for _, step := range b.Steps {
		t.At = step.At
		if define, ok := step.Op.(*core.Define); ok {
			t.define(define)
			continue
		}
		result := t.step(step)
		if v, ok := result.(*core.Var); ok && v.Name == "" {
			v.Name = step.Result.Name
		}
		t.scope.atoms[step.Result] = result
	}
	t.end(b.End)
}

// define emits an empty Define, which gains a copy of a function whenever a use needs one.
func (t *translator) define(define *core.Define) {
	home := &definition{t.scope, &core.Define{}}
	for _, f := range define.Funcs {
		t.scope.locals[f] = home
	}
	t.Block.Steps = append(t.Block.Steps, core.Step{Op: home.define})
}

// step emits the copy of a step, if it needs one, and returns its result.
func (t *translator) step(step core.Step) core.Atom {
	args, result := t.atoms(step.Args), t.concrete(t.scope, step.Result.Type)
	switch op := step.Op.(type) {
	case core.Use:
		f, typeArgs, home := t.resolve(op)
		if prim, ok := primOf(f); ok && len(args) == len(f.Params) {
			return t.Emit(result, prim, args...)
		}
		return t.Invoke(t.instance(f, typeArgs, home), args...)
	case core.Construct:
		if t.Types.IsWrapper(step.Result.Type.Con) {
			return args[0]
		}
	case core.Field:
		if t.Types.IsWrapper(step.Args[0].AtomType().Con) {
			return args[0]
		}
	}
	return t.Emit(result, step.Op, args...)
}

func (t *translator) end(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		t.Return(t.atom(end.Value))
	case *core.Jump:
		t.Block.End = &core.Jump{Label: t.labels[end.Label], Args: t.atoms(end.Args)}
	case *core.Join:
		label := &core.Label{Params: t.binders(t.scope, end.Label.Params), Body: &core.Block{}}
		t.labels[end.Label] = label
		join := &core.Join{Label: label, In: &core.Block{}}
		t.Block.End = join
		t.Block = join.In
		t.block(end.In)
		t.Block = join.Label.Body
		t.block(end.Label.Body)
	case *core.Case:
		c := t.Switch(t.atom(end.Subject))
		for _, arm := range end.Arms {
			t.Arm(c, arm.Value)
			t.block(arm.Body)
		}
		if end.Default != nil {
			t.Otherwise(c)
			t.block(end.Default)
		}
	case core.Unreachable:
		t.Block.End = end
	default:
		panic(core.Unexpected(end))
	}
}

func (t *translator) atoms(atoms []core.Atom) []core.Atom {
	copies := make([]core.Atom, len(atoms))
	for i, atom := range atoms {
		copies[i] = t.atom(atom)
	}
	return copies
}

func (t *translator) atom(atom core.Atom) core.Atom {
	if literal, ok := atom.(core.Literal); ok {
		literal.Type = t.concrete(t.scope, literal.Type)
		return literal
	}
	for s := t.scope; ; s = s.outer {
		if copied, ok := s.atoms[atom.(*core.Var)]; ok {
			return copied
		}
	}
}
