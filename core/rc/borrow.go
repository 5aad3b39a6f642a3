// Package rc makes memory management explicit, after Perceus (Reinking, Xie, de Moura and Leijen,
// 2021) and "Counting Immutable Beans" (Ullrich and de Moura, 2019): it decides which parameters are
// borrowed, inserts Dup, Drop and Release, and lets new cells reuse the memory of dead ones.
package rc

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// Layouts is what counting needs to know about how values are stored.
type Layouts interface {
	// Counted reports whether a value of the type may refer to a cell.
	Counted(*core.Type) bool
	// Boxed reports whether a value of the type is a reference to its fields, rather than the fields themselves.
	Boxed(*core.Type) bool
	// CellWords is the size of the cell for that variant, or 0 if it has none of its own.
	CellWords(t *core.Type, variant int) int
}

// InferBorrowing sets Borrowed on every function. A parameter is borrowed unless the function
// keeps it, could update it or a part of it in place, or would otherwise lose a tail call that may repeat.
// One that may hold a stream is never borrowed, since the caller would keep every element that the function passes.
func InferBorrowing(p *core.Program, layouts Layouts) {
	streams := findStreamHolders(p)
	forgetConstants(p, streams)
	b := &borrowing{
		types: p.Types, layouts: layouts, cycles: core.FindTailCycles(p),
		owned: map[*core.Var]bool{}, implies: map[*core.Var][]*core.Var{},
	}
	for _, f := range p.Funcs {
		b.constrain(f)
		for _, param := range f.Params {
			if streams[param.Type] {
				b.own(param)
			}
		}
	}
	for _, f := range p.Funcs {
		f.Borrowed = make([]bool, len(f.Params))
		for i, param := range f.Params {
			f.Borrowed[i] = layouts.Counted(param.Type) && !b.owned[param]
		}
	}
}

type borrowing struct {
	types   *core.Types
	layouts Layouts
	cycles  core.Cycles
	owned   map[*core.Var]bool
	implies map[*core.Var][]*core.Var // parameters that must be owned if this one is
}

// A source says where a value that the function did not make came from.
type source struct {
	param  *core.Var // nil for a constant, which lives for ever
	inCell bool      // it is a part of a cell, and not merely one of the parameter's registers
}

func (b *borrowing) own(param *core.Var) {
	if param != nil && !b.owned[param] {
		b.owned[param] = true
		for _, implied := range b.implies[param] {
			b.own(implied)
		}
	}
}

func (b *borrowing) ownIf(cause, param *core.Var) {
	if b.owned[cause] {
		b.own(param)
	} else if cause != nil {
		b.implies[cause] = append(b.implies[cause], param)
	}
}

func (b *borrowing) constrain(f *core.Func) {
	sources := map[core.Atom]source{}
	for _, param := range f.Params {
		sources[param] = source{param: param}
	}
	// Keeping a part of a borrowed cell costs only a Dup, unless that makes an array shared.
	keep := func(atom core.Atom) {
		if from := sources[atom]; b.layouts.Counted(atom.AtomType()) && (!from.inCell || b.holds(atom.AtomType(), isArray)) {
			b.own(from.param)
		}
	}
	var opened []core.Atom
	built := map[any]bool{}
	f.Body.Walk(func(block *core.Block) {
		for _, step := range block.Steps {
			switch op := step.Op.(type) {
			case core.Constant:
				sources[step.Result] = source{}
			case core.Call:
				b.constrainCall(step, sources)
			case core.Construct:
				built[family(step.Result.Type)] = true
			case core.Field:
				if b.layouts.CellWords(step.Args[0].AtomType(), op.Variant) > 0 {
					opened = append(opened, step.Args[0])
				}
			}
			if whole := wholeOf(step); whole != nil {
				if from, ok := sourceOf(whole, sources); ok {
					from.inCell = from.inCell || isArray(whole.AtomType()) || b.layouts.Boxed(whole.AtomType())
					sources[step.Result] = from
				}
			}
			if _, isCall := step.Op.(core.Call); !isCall {
				for i, arg := range step.Args {
					if consumes(step, i) {
						keep(arg)
					}
				}
			}
		}
		if step, callee := block.TailCall(); callee != nil && b.cycles.Together(f, callee) {
			b.preserveTailCall(*step, sources)
		}
		if _, onlyLooks := block.End.(*core.Case); !onlyLooks {
			block.EndOperands(func(atom *core.Atom) { keep(*atom) })
		}
	})
	for _, cell := range opened {
		if built[family(cell.AtomType())] {
			b.own(sources[cell].param)
		}
	}
}

func sourceOf(atom core.Atom, sources map[core.Atom]source) (source, bool) {
	from, ok := sources[atom]
	_, isVar := atom.(*core.Var)
	return from, ok || !isVar
}

// constrainCall lets a callee that wants to own something have it unshared, where that could matter.
func (b *borrowing) constrainCall(call core.Step, sources map[core.Atom]source) {
	for i, arg := range call.Args {
		t, from := arg.AtomType(), sources[arg]
		if b.layouts.Counted(t) && (!from.inCell || b.holds(t, isArray) || b.holds(t, b.layouts.Boxed)) {
			b.ownIf(call.Target().Params[i], from.param)
		}
	}
}

// preserveTailCall makes sure that nothing is left to drop after the call.
func (b *borrowing) preserveTailCall(call core.Step, sources map[core.Atom]source) {
	for i, arg := range call.Args {
		if from, ok := sourceOf(arg, sources); ok {
			b.ownIf(from.param, call.Target().Params[i])
		} else {
			b.own(call.Target().Params[i])
		}
	}
}

// family is the same for two types whose cells a function is likely to turn into each other.
func family(t *core.Type) any {
	if t.IsFunc() {
		return t
	}
	return t.Con
}

func isArray(t *core.Type) bool { return t.Con == types.Array }

// holds reports whether t, or something stored flat inside it, is of the wanted kind.
func (b *borrowing) holds(t *core.Type, wanted func(*core.Type) bool) bool {
	if wanted(t) {
		return true
	}
	return b.layouts.Counted(t) && !b.layouts.Boxed(t) && slices.ContainsFunc(b.types.Variants(t), func(v core.Variant) bool {
		return slices.ContainsFunc(v.Fields, func(field *core.Type) bool { return b.holds(field, wanted) })
	})
}
