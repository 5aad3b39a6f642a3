package rc

import (
	"fmt"
	"maps"

	"scotch/core"
)

// Verify checks that a Counted program gives up each reference and token exactly once on every path,
// and uses nothing after its last reference is gone.
func Verify(p *core.Program, layouts Layouts) error {
	for _, f := range p.Funcs {
		v := &verifier{layouts: layouts, lenders: map[core.Atom]core.Atom{}, atLabel: map[*core.Label]ledger{}}
		held := ledger{}
		for i, param := range f.Params {
			if f.Borrowed[i] {
				v.lenders[param] = nil
			} else {
				v.gain(held, param)
			}
		}
		if v.block(f.Body, held); v.problem != "" {
			return fmt.Errorf("%s, in\n%s", v.problem, p.Print(func(other *core.Func) bool { return other == f }))
		}
	}
	return nil
}

// A ledger counts the references that are held through each atom.
type ledger map[core.Atom]int

type verifier struct {
	layouts Layouts
	lenders map[core.Atom]core.Atom // what keeps a borrowed value alive; nil if it outlives the function
	atLabel map[*core.Label]ledger
	problem string
}

func (v *verifier) require(holds bool, problem string, about core.Atom) {
	if !holds && v.problem == "" {
		v.problem = fmt.Sprintf("a value of type %s %s", about.AtomType(), problem)
	}
}

func (v *verifier) counts(atom core.Atom) bool {
	switch atom.(type) {
	case *core.Var, *core.Static:
		return v.layouts.Counted(atom.AtomType()) || atom.AtomType().Con == core.TokenCon
	}
	return false
}

func (v *verifier) gain(held ledger, atom core.Atom) {
	if v.counts(atom) {
		held[atom]++
	}
}

func (v *verifier) spend(held ledger, atom core.Atom) {
	if v.counts(atom) {
		v.require(held[atom] > 0, "is given up without being owned", atom)
		if held[atom]--; held[atom] == 0 {
			delete(held, atom)
		}
	}
}

func (v *verifier) alive(held ledger, atom core.Atom) bool {
	if _, isVar := atom.(*core.Var); !isVar || !v.counts(atom) || held[atom] > 0 {
		return true
	}
	lender, borrowed := v.lenders[atom]
	return borrowed && v.alive(held, lender)
}

func (v *verifier) use(held ledger, atom core.Atom) {
	v.require(v.alive(held, atom), "is used after its last reference is gone", atom)
}

func (v *verifier) step(held ledger, step core.Step) {
	switch op := step.Op.(type) {
	case core.Dup:
		v.use(held, step.Args[0])
		v.gain(held, step.Args[0])
	case core.Drop, core.Free, core.Release:
		v.spend(held, step.Args[0])
		for _, kept := range step.Args[1:] {
			v.gain(held, kept)
		}
	default:
		if construct, ok := op.(core.Construct); ok && construct.Reuse != nil {
			v.spend(held, construct.Reuse)
		}
		for i, arg := range step.Args {
			if consumes(step, i) {
				v.spend(held, arg)
			}
		}
		for i, arg := range step.Args {
			if !consumes(step, i) {
				v.use(held, arg)
			}
		}
	}
	if step.Result != nil && yieldsOwned(step) {
		v.gain(held, step.Result)
	} else if step.Result != nil {
		v.lenders[step.Result] = wholeOf(step)
	}
}

func (v *verifier) block(b *core.Block, held ledger) {
	for _, step := range b.Steps {
		v.step(held, step)
	}
	switch end := b.End.(type) {
	case *core.Return:
		v.spend(held, end.Value)
		v.balance(held, nil, "leaks")
	case *core.Jump:
		b.EndOperands(func(arg *core.Atom) { v.spend(held, *arg) })
		if expected, ok := v.atLabel[end.Label]; ok {
			v.balance(held, expected, "is owned on only some paths to a join point")
		}
		v.atLabel[end.Label] = held
	case *core.Join:
		v.block(end.In, held)
		if held, reached := v.atLabel[end.Label]; reached {
			for _, param := range end.Label.Params {
				v.gain(held, param)
			}
			v.block(end.Label.Body, held)
		}
	case *core.Case:
		v.use(held, end.Subject)
		for branch := range b.Children() {
			v.block(branch, maps.Clone(held))
		}
	}
}

func (v *verifier) balance(held, expected ledger, problem string) {
	for _, side := range []ledger{held, expected} {
		for atom := range side {
			v.require(held[atom] == expected[atom], problem, atom)
		}
	}
}
