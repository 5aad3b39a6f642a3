package llvmgen

// Finding the variant of a value. Flat data has it in its first slot. Boxed data has it in the header
// of a cell or in an immediate, and often the low bit of the reference is enough: a `case` on a list
// tests that bit, and reads no memory.

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

func (e *emitter) branch(c *core.Case) {
	subject := e.atom(c.Subject)
	cases := make([]ir.Case, len(c.Arms))
	for i, arm := range c.Arms {
		cases[i] = ir.Case{Value: arm.Value, To: e.NewBlock()}
	}
	otherwise := e.NewBlock()
	e.switchOn(c.Subject.AtomType(), subject, cases, otherwise)
	for i, arm := range c.Arms {
		e.Enter(cases[i].To)
		e.block(arm.Body)
	}
	e.Enter(otherwise)
	if c.Default == nil {
		e.Unreachable()
	} else {
		e.block(c.Default)
	}
}

// switchOn ends the block by going to the case for a number, a character or a variant.
func (e *emitter) switchOn(t *core.Type, subject []ir.Value, cases []ir.Case, otherwise *ir.Block) {
	l := e.layouts.Of(t)
	isRecord := len(l.Fields) == 1 // flat, with one variant and so no tag
	switch {
	case l.Boxed:
		e.switchOnReference(t, subject[0], cases, otherwise)
	case isRecord && len(cases) == 1:
		e.Jump(cases[0].To)
	case isRecord || len(subject) == 0:
		e.Jump(otherwise)
	default:
		e.Switch(subject[0], cases, otherwise)
	}
}

// A representation is one of the two forms of a boxed type's values: cells, or immediates.
type representation struct {
	variants []int64                           // those that may take this form
	cases    []ir.Case                         // those that are for one of the variants
	tag      func(reference ir.Value) ir.Value // emits code that reads the variant
}

// representations sorts the variants of a boxed type, and some cases on them. A packed variant is in both.
func (e *emitter) representations(t *core.Type, cases []ir.Case) (cells, immediates representation) {
	variants, l := e.types.Variants(t), e.layouts.Of(t)
	cells.tag = e.cellTag
	immediates.tag = func(reference ir.Value) ir.Value { return e.immediateTag(l, reference) }
	formsOf := func(variant int64) []*representation {
		switch {
		case l.Packs(int(variant)):
			return []*representation{&cells, &immediates}
		case len(variants[variant].Fields) > 0:
			return []*representation{&cells}
		default:
			return []*representation{&immediates}
		}
	}
	for variant := range int64(len(variants)) {
		for _, form := range formsOf(variant) {
			form.variants = append(form.variants, variant)
		}
	}
	for _, c := range cases {
		for _, form := range formsOf(c.Value) {
			form.cases = append(form.cases, c)
		}
	}
	return cells, immediates
}

func (e *emitter) switchOnReference(t *core.Type, reference ir.Value, cases []ir.Case, otherwise *ir.Block) {
	cells, immediates := e.representations(t, cases)
	if len(immediates.variants) > 0 {
		isCell, isImmediate := e.Branch(e.isCell(reference), ir.Unknown)
		e.Enter(isImmediate)
		e.switchWithin(immediates, reference, otherwise)
		e.Enter(isCell)
	}
	e.switchWithin(cells, reference, otherwise)
}

// switchWithin reads the tag of a reference whose form is known only if several variants take that form.
func (e *emitter) switchWithin(form representation, reference ir.Value, otherwise *ir.Block) {
	switch {
	case len(form.cases) == 0:
		e.Jump(otherwise)
	case len(form.variants) == 1:
		e.Jump(form.cases[0].To)
	case len(form.variants) == len(form.cases):
		e.Switch(form.tag(reference), form.cases, e.unreachableBlock())
	default:
		e.Switch(form.tag(reference), form.cases, otherwise)
	}
}

// unreachableBlock returns a default for a switch that needs none, which spares it a range check.
func (e *emitter) unreachableBlock() *ir.Block {
	return e.aside(nil, func([]ir.Value) { e.Unreachable() })
}

func (e *emitter) cellTag(cell ir.Value) ir.Value {
	return e.Binary(ir.LShr, e.loadField(cell, abi.CellShape, e.shapes), half(abi.TagShift))
}

func (e *emitter) immediateTag(l *layout.Layout, immediate ir.Value) ir.Value {
	bits := e.Reinterpret(immediate, ir.I32)
	if l.Packed != nil {
		bits = e.Binary(ir.And, bits, half(1<<layout.PayloadShift-1))
	}
	return e.Binary(ir.LShr, bits, half(layout.VariantShift))
}

// tag returns the variant of a value as an Int.
func (e *emitter) tag(t *core.Type, value []ir.Value) ir.Value {
	l := e.layouts.Of(t)
	if l.Tagged {
		return e.Reinterpret(value[0], ir.I64)
	}
	if !l.Boxed {
		return word(0)
	}
	reference := value[0]
	cells, immediates := e.representations(t, nil)
	if len(immediates.variants) == 0 {
		return e.tagWithin(cells, reference)
	}
	return e.either(e.isCell(reference), ir.Unknown,
		func() ir.Value { return e.tagWithin(cells, reference) },
		func() ir.Value { return e.tagWithin(immediates, reference) })
}

func (e *emitter) tagWithin(form representation, reference ir.Value) ir.Value {
	if len(form.variants) == 1 {
		return ir.Int(ir.I64, form.variants[0])
	}
	return e.Reinterpret(form.tag(reference), ir.I64)
}
