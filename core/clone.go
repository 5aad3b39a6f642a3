package core

import (
	"cmp"
	"slices"
)

// Clone copies a Lifted or FirstOrder function, with variables and labels of its own.
func (f *Func) Clone() *Func {
	c := cloner{map[*Var]*Var{}, map[*Label]*Label{}}
	clone := *f
	clone.callees = nil
	clone.Params = c.binders(f.Params)
	clone.Body = c.block(f.Body)
	return &clone
}

// CopySteps returns copies of steps that bind fresh variables, which it adds to renamed.
func CopySteps(steps []Step, renamed map[Atom]Atom) []Step {
	copies := &Block{Steps: slices.Clone(steps)}
	for i, step := range steps {
		copies.Steps[i].Args = slices.Clone(step.Args)
		copies.Steps[i].Result = step.Result.Fresh()
		renamed[step.Result] = copies.Steps[i].Result
	}
	copies.Substitute(renamed)
	return copies.Steps
}

type cloner struct {
	renamed map[*Var]*Var
	labels  map[*Label]*Label
}

func (c cloner) binder(v *Var) *Var {
	fresh := v.Fresh()
	c.renamed[v] = fresh
	return fresh
}

func (c cloner) binders(vars []*Var) []*Var {
	fresh := make([]*Var, len(vars))
	for i, v := range vars {
		fresh[i] = c.binder(v)
	}
	return fresh
}

func (c cloner) atom(atom Atom) Atom {
	if v, ok := atom.(*Var); ok {
		return cmp.Or(c.renamed[v], v)
	}
	return atom
}

func (c cloner) atoms(atoms []Atom) []Atom {
	copies := make([]Atom, len(atoms))
	for i, atom := range atoms {
		copies[i] = c.atom(atom)
	}
	return copies
}

func (c cloner) block(b *Block) *Block {
	if b == nil {
		return nil
	}
	clone := &Block{Steps: slices.Clone(b.Steps), End: b.End}
	for i := range clone.Steps {
		step := &clone.Steps[i]
		step.Args = c.atoms(step.Args)
		step.Result = c.binder(step.Result)
	}
	switch end := b.End.(type) {
	case *Return:
		clone.End = &Return{c.atom(end.Value)}
	case *Jump:
		clone.End = &Jump{c.labels[end.Label], c.atoms(end.Args)}
	case *Join:
		label := &Label{c.binders(end.Label.Params), c.block(end.Label.Body)}
		c.labels[end.Label] = label
		clone.End = &Join{label, c.block(end.In)}
	case *Case:
		arms := make([]Arm, len(end.Arms))
		for i, arm := range end.Arms {
			arms[i] = Arm{arm.Value, c.block(arm.Body)}
		}
		clone.End = &Case{c.atom(end.Subject), arms, c.block(end.Default)}
	case Unreachable:
	default:
		panic(Unexpected(end))
	}
	return clone
}
