package closure

// Numbering the variants of a function type so that a new closure leaves the others as they were. A variant's
// number is in the code of every function that makes it, and code that does not change need not be recompiled.
//
// The variants are a hash table with linear probing. It is dense enough for its dispatcher to be a jump table:
//
//	in order of making    add  twice  (new)  scale          before    -  scale  -  -      add  -  twice  -
//	                                                        after     -  scale  -  (new)  add  -  twice  -

import (
	"cmp"
	"math/bits"
	"slices"

	"scotch/core"
	"scotch/core/limits"
)

// renumber gives hashed numbers to the variants of each type that has more than a few.
func (d *defunctionaliser) renumber(p *core.Program, limit limits.Unit) {
	fingerprints := core.Fingerprinter{}
	numbers := map[*core.Type][]int{} // the new one of each variant
	for t, partials := range d.partials {
		if len(partials) <= limit.DenseClosures {
			continue
		}
		var keys []core.Fingerprint
		for _, closure := range partials {
			key := fingerprints.OfFunc(closure.f).And(core.Fingerprint(closure.given))
			at := cmp.Or(d.madeAt[closure], core.Nowhere)
			keys = append(keys, key.With(at.Path).With(at.In))
		}
		numbers[t] = hashedNumbers(keys, limit.ClosureSlots)
		d.types.RenumberVariants(t, numbers[t])
	}
	if len(numbers) > 0 {
		p.InParallel(func(f *core.Func) {
			renumberUses(f.Body, numbers)
			f.UpdateCallees() // the arms of a dispatcher are in a new order
		})
	}
}

// hashedNumbers gives each key a slot of a table that is at most two thirds full. The keys go in by their
// own order, and not by that of the program.
func hashedNumbers(keys []core.Fingerprint, leastSlots int) (numbers []int) {
	repeats := map[core.Fingerprint]core.Fingerprint{}
	order := make([]int, len(keys))
	for i, key := range keys {
		keys[i] = key.And(repeats[key])
		repeats[key]++
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })

	taken := make([]bool, max(leastSlots, 1<<bits.Len(uint(len(keys)*3/2))))
	numbers = make([]int, len(keys))
	for _, i := range order {
		slot := int(keys[i] % core.Fingerprint(len(taken)))
		for taken[slot] {
			slot = (slot + 1) % len(taken)
		}
		taken[slot] = true
		numbers[i] = slot
	}
	return numbers
}

func renumberUses(body *core.Block, numbers map[*core.Type][]int) {
	renumbered := func(t *core.Type, variant int) int {
		if numbers[t] == nil {
			return variant
		}
		return numbers[t][variant]
	}
	body.EachOperand(func(atom *core.Atom) {
		if literal, ok := (*atom).(core.Literal); ok && numbers[literal.Type] != nil {
			literal.Bits = int64(numbers[literal.Type][literal.Bits])
			*atom = literal
		}
	})
	body.EachStep(func(step *core.Step) {
		switch op := step.Op.(type) {
		case core.Construct:
			step.Op = core.Construct{Variant: renumbered(step.Result.Type, op.Variant)}
		case core.Field:
			step.Op = core.Field{Variant: renumbered(step.Args[0].AtomType(), op.Variant), Index: op.Index}
		}
	})
	if dispatch, ok := body.End.(*core.Case); ok && numbers[dispatch.Subject.AtomType()] != nil {
		for i, number := range numbers[dispatch.Subject.AtomType()] {
			dispatch.Arms[i].Value = int64(number)
		}
		slices.SortFunc(dispatch.Arms, func(a, b core.Arm) int { return cmp.Compare(a.Value, b.Value) })
	}
}
