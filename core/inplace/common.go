package inplace

// A part that is read twice gets one name, so that the analysis of aliases sees one value. This is value
// numbering over the dominator tree, after "Value numbering" (Briggs, Cooper and Simpson, 1997).
//
//	row = #array.get(i, grid)                 row = #array.get(i, grid)
//	x = #array.get(j, row)             =>     x = #array.get(j, row)
//	again = #array.get(i, grid)               new = #array.set(j, x, row)
//	new = #array.set(j, x, again)

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// A numbering leads from a variable to an earlier one that is equal, but does not replace it: sharing
// what a step has built could cause a copy.
type numbering map[core.Atom]core.Atom

func (n numbering) of(atom core.Atom) core.Atom {
	if earlier, ok := n[atom]; ok {
		return earlier
	}
	return atom
}

// An expression is a step, less its sites, by the numbers of its arguments. It has room for those of a Lookup
// and of a key of three parts.
type expression struct {
	op     core.Op
	result *core.Type
	args   [3]core.Atom
}

type numberer struct {
	*program
	numbers   numbering
	replaced  map[core.Atom]core.Atom
	available map[expression]*core.Var // on the current path
}

// shareCommonReads removes from f each read or arithmetic that has been done already.
func (p *program) shareCommonReads(f *core.Func) numbering {
	n := &numberer{program: p, numbers: numbering{}, replaced: map[core.Atom]core.Atom{}, available: map[expression]*core.Var{}}
	n.block(f.Body)
	return n.numbers
}

func (n *numberer) block(b *core.Block) {
	var added []expression
	b.Steps = slices.DeleteFunc(b.Steps, func(step core.Step) bool {
		for i := range step.Args {
			n.rename(&step.Args[i])
		}
		e, ok := n.expressionOf(step)
		if !ok {
			return false
		}
		earlier := n.available[e]
		_, builds := step.Op.(core.Construct)
		switch {
		case earlier == nil:
			n.available[e] = step.Result
			added = append(added, e)
		case builds:
			n.numbers[step.Result] = earlier
		default:
			n.replaced[step.Result] = earlier
			return true
		}
		return false
	})
	b.EndOperands(n.rename)
	for child := range b.Children() {
		n.block(child)
	}
	for _, e := range added {
		delete(n.available, e)
	}
}

func (n *numberer) rename(atom *core.Atom) {
	if _, isVar := (*atom).(*core.Var); isVar && n.replaced[*atom] != nil {
		*atom = n.replaced[*atom]
	}
}

// expressionOf reports false for a step that might give another value the next time, or has too many arguments.
func (n *numberer) expressionOf(step core.Step) (e expression, ok bool) {
	e = expression{op: step.Op, result: step.Result.Type}
	count := 0
	for _, arg := range step.Args {
		if arg.AtomType().Con == core.SiteCon {
			continue
		}
		if count == len(e.args) {
			return e, false
		}
		e.args[count] = n.numbers.of(arg)
		count++
	}
	switch op := step.Op.(type) {
	case core.Field, core.Constant, core.Construct:
		return e, true
	case core.Call:
		return e, op.Func.Role == core.Lookup && !n.optimiser.IsImpure(step)
	case *core.Prim:
		return e, isArithmetic(op) || op == core.PrimArrayGet || op == core.PrimArrayLength
	default:
		panic(core.Unexpected(op))
	}
}

// isArithmetic accepts an instruction on numbers that is safe with any of them.
func isArithmetic(prim *core.Prim) bool {
	isOther := func(t types.Type) bool { return t != types.Int && t != types.Double && t != types.Char }
	isUnchecked := prim == core.PrimUnsignedQuot || prim == core.PrimDoubleToInt || prim == core.PrimCharFromInt
	return prim.Kind == core.Inline && prim.Effect == core.Pure && !isUnchecked && !slices.ContainsFunc(prim.Params, isOther)
}
