package opt

// Specialisation, arity raising and fusion each point a call at an adapted copy of a function. A copy
// is remembered by what it is for, before it is simplified. So when simplifying it leads to the same
// need again, the copy calls itself, and a loop has been transformed as a whole.

import "scotch/core"

// A copyKey says what a copy is for. Besides the source, it has the fields of one transformation.
type copyKey struct {
	source *core.Func

	shapes shapesKey // specialised for arguments of these shapes

	extraParams int // raised to take this many more

	consumer  *core.Func // fused with this consumer of its result,
	listIndex int        // which takes the list as this parameter

	testsOverflow bool // tests for overflow in advance

	reader      *core.Func // given what this reader makes
	forcedParam int        // of this parameter
}

// copyOf returns the copy for key, which it makes the first time by adapting a clone of the source.
// It returns nil if the budget does not allow that.
//
// Each function of the source has a budget of its own, so what becomes of it does not depend on unrelated code.
// It pays for the copies that it asks for, and for those that they ask for in turn. But it pays for being raised
// itself, or `main` would pay for every action of the program.
func (o *Optimiser) copyOf(key copyKey, adapt func(clone *core.Func)) *core.Func {
	if made, ok := o.copies[key]; ok {
		return made
	}
	source, size := o.summary(key.source), key.source.Body.Size()
	payer := source.payer
	if key.extraParams == 0 && len(o.active) > 0 {
		payer = o.active[len(o.active)-1].payer
	}
	if payer.spent+size > o.limits.Copy.BaseBudget+o.limits.Copy.BudgetPerStep*max(payer.firstSize, payer.size) {
		return nil
	}
	payer.spent += size

	made := key.source.Clone()
	made.Role = core.Ordinary
	o.summaries[made] = &summary{
		references:     source.references,
		isLoopBreaker:  source.isLoopBreaker,
		payer:          payer,
		original:       source.original,
		fusionDepth:    source.fusionDepth,
		fusedProducers: source.fusedProducers,
	}
	adapt(made)
	o.copies[key] = made
	return made
}

// mapResults makes f return, in place of each result, what then makes of it.
func (o *Optimiser) mapResults(f *core.Func, then func(b *core.Builder, result core.Atom) core.Atom) {
	f.Body.Walk(func(block *core.Block) {
		if end, ok := block.End.(*core.Return); ok {
			b := &core.Builder{Types: o.program.Types, Block: block}
			b.Return(then(b, end.Value))
		}
	})
}
