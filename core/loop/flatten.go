package loop

// Scalar replacement passes the fields of a flat record one by one, so that the arrays and totals in the
// state of a fold are parameters of their own. A record is built only where it is needed whole.
//
//	fun go(i, state)                              fun go(i, a, n)
//	  a = field 0 of (,)(state)                     ...
//	  n = field 1 of (,)(state)           =>        | done  return new (,)(a, n)
//	  ...                                           | more  return call go(j, b, m)
//	  | done  return state
//	  | more  return call go(j, new (,)(b, m))

import (
	"scotch/core"
	"scotch/types/known"
)

// A flattener rewrites a clone of a loop.
type flattener struct {
	types      *core.Types
	isCell     func(*core.Type, int) bool
	loop, flat *core.Func
	// records holds the fields of each variable that no longer exists, some of which may be such variables too.
	records map[core.Atom][]core.Atom
	renamed map[core.Atom]core.Atom // the field that each deleted read would have given
}

// flatten makes a clone of a loop into another that does the same, given the arguments that explode makes.
func flatten(ts *core.Types, loop, clone *core.Func, isCell func(*core.Type, int) bool) *flattener {
	fl := &flattener{
		types:   ts,
		isCell:  isCell,
		loop:    loop,
		flat:    clone,
		records: map[core.Atom][]core.Atom{},
		renamed: map[core.Atom]core.Atom{},
	}
	fl.flat.Params = fl.binders(fl.flat.Params)
	fl.flat.Body.Walk(fl.block)
	return fl
}

// fieldsOf returns the types of the fields of a flat record, or none for any other type. A narrow integer
// stays whole, since its Int alone would not show how small it is.
func (fl *flattener) fieldsOf(t *core.Type) []*core.Type {
	if variants := fl.types.Variants(t); len(variants) == 1 && !fl.isCell(t, 0) && !known.IsNarrow(t.Con) {
		return variants[0].Fields
	}
	return nil
}

// binders replaces each record among some parameters by its fields.
func (fl *flattener) binders(params []*core.Var) (scalars []*core.Var) {
	for _, param := range params {
		fields := core.NewVars(fl.fieldsOf(param.Type))
		if len(fields) == 0 {
			scalars = append(scalars, param)
			continue
		}
		fl.records[param] = core.Atoms(fields)
		scalars = append(scalars, fl.binders(fields)...)
	}
	return scalars
}

// explode returns the arguments for parameters that binders has replaced.
func (fl *flattener) explode(b *core.Builder, args []core.Atom) (scalars []core.Atom) {
	for _, arg := range args {
		arg = fl.current(arg)
		switch {
		case fl.records[arg] != nil:
			scalars = append(scalars, fl.explode(b, fl.records[arg])...)
		case len(fl.fieldsOf(arg.AtomType())) > 0:
			scalars = append(scalars, fl.explode(b, b.Fields(arg, 0))...)
		default:
			scalars = append(scalars, arg)
		}
	}
	return scalars
}

// whole returns an atom as one value, and builds it if it is a record that no longer exists.
func (fl *flattener) whole(b *core.Builder, atom core.Atom) core.Atom {
	atom = fl.current(atom)
	if fl.records[atom] == nil {
		return atom
	}
	var fields []core.Atom
	for _, field := range fl.records[atom] {
		fields = append(fields, fl.whole(b, field))
	}
	return b.Construct(atom.AtomType(), 0, fields...)
}

func (fl *flattener) current(atom core.Atom) core.Atom {
	for fl.renamed[atom] != nil {
		atom = fl.renamed[atom]
	}
	return atom
}

func (fl *flattener) block(block *core.Block) {
	b := &core.Builder{Types: fl.types, Block: block}
	steps, tail := block.Steps, block.TailStep()
	block.Steps = nil
	for i, step := range steps {
		fl.step(b, step, &steps[i] == tail)
	}
	switch end := block.End.(type) {
	case *core.Return:
		end.Value = fl.whole(b, end.Value)
	case *core.Case:
		end.Subject = fl.whole(b, end.Subject)
	case *core.Join:
		end.Label.Params = fl.binders(end.Label.Params)
	case *core.Jump:
		end.Args = fl.explode(b, end.Args)
	case core.Unreachable:
	default:
		panic(core.Unexpected(end))
	}
}

func (fl *flattener) step(b *core.Builder, step core.Step, isTail bool) {
	switch op := step.Op.(type) {
	case core.Construct:
		if len(fl.fieldsOf(step.Result.Type)) > 0 {
			fl.records[step.Result] = step.Args
			return
		}
	case core.Field:
		if fields := fl.records[fl.current(step.Args[0])]; fields != nil {
			fl.renamed[step.Result] = fields[op.Index]
			return
		}
	}
	if isTail && step.Target() == fl.loop {
		step.Op = core.Call{Func: fl.flat}
		step.Args = fl.explode(b, step.Args)
	} else {
		for i, arg := range step.Args {
			step.Args[i] = fl.whole(b, arg)
		}
	}
	b.Block.Steps = append(b.Block.Steps, step)
}
