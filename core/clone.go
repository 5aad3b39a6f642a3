package core

import "slices"

// Clone copies a Lifted or FirstOrder function, with variables and labels of its own.
func (f *Func) Clone() *Func {
	c := cloner{map[Atom]Atom{}, map[*Label]*Label{}}
	clone := *f
	clone.Params = c.binders(f.Params)
	clone.Body = c.block(f.Body)
	clone.Body.Substitute(c.renamed)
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
	renamed map[Atom]Atom // the copy of each variable; operands are renamed all at once, at the end
	labels  map[*Label]*Label
}

func (c cloner) binders(vars []*Var) []*Var {
	fresh := FreshVars(vars)
	for i, v := range vars {
		c.renamed[v] = fresh[i]
	}
	return fresh
}

func (c cloner) block(b *Block) *Block {
	if b == nil {
		return nil
	}
	clone := &Block{Steps: slices.Clone(b.Steps), End: b.End}
	for i, step := range b.Steps {
		clone.Steps[i].Args = slices.Clone(step.Args)
		clone.Steps[i].Result = c.binders([]*Var{step.Result})[0]
	}
	switch end := b.End.(type) {
	case *Return:
		clone.End = &Return{end.Value}
	case *Jump:
		clone.End = &Jump{c.labels[end.Label], slices.Clone(end.Args)}
	case *Join:
		label := &Label{c.binders(end.Label.Params), c.block(end.Label.Body)}
		c.labels[end.Label] = label
		clone.End = &Join{label, c.block(end.In)}
	case *Case:
		arms := make([]Arm, len(end.Arms))
		for i, arm := range end.Arms {
			arms[i] = Arm{arm.Value, c.block(arm.Body)}
		}
		clone.End = &Case{end.Subject, arms, c.block(end.Default)}
	case Unreachable:
	default:
		panic(Unexpected(end))
	}
	return clone
}
