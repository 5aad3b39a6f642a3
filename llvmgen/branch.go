package llvmgen

import (
	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
)

func (e *emitter) branch(c *core.Case) {
	t, subject := c.Subject.AtomType(), e.atom(c.Subject)
	cases := make([]ir.Case, len(c.Arms))
	for i, arm := range c.Arms {
		cases[i] = ir.Case{Value: arm.Value, To: e.NewBlock()}
	}
	otherwise := e.NewBlock()
	switch l := e.layouts.Of(t); {
	case l.Boxed:
		e.switchOnReference(t, subject[0], cases, otherwise)
	case len(l.Fields) == 1 && len(cases) == 1:
		e.Jump(cases[0].To)
	case len(subject) == 0 || len(l.Fields) == 1:
		e.Jump(otherwise)
	default:
		e.Switch(subject[0], cases, otherwise)
	}
	for i, arm := range c.Arms {
		e.Enter(cases[i].To)
		e.block(arm.Body)
	}
	if e.Enter(otherwise); c.Default != nil {
		e.block(c.Default)
	} else {
		e.Unreachable()
	}
}

// A side is the variants of a boxed type that may be cells, or those that may be immediates.
type side struct {
	variants []int64
	cases    []ir.Case
}

func (e *emitter) sides(t *core.Type, cases []ir.Case) (cells, immediates side) {
	variants, l := e.types.Variants(t), e.layouts.Of(t)
	sidesOf := func(variant int64) []*side {
		switch {
		case l.Packs(int(variant)):
			return []*side{&cells, &immediates}
		case len(variants[variant].Fields) > 0:
			return []*side{&cells}
		}
		return []*side{&immediates}
	}
	for variant := range int64(len(variants)) {
		for _, s := range sidesOf(variant) {
			s.variants = append(s.variants, variant)
		}
	}
	for _, c := range cases {
		for _, s := range sidesOf(c.Value) {
			s.cases = append(s.cases, c)
		}
	}
	return cells, immediates
}

// switchOnReference looks at the header, or at the immediate, only if its side has several variants.
func (e *emitter) switchOnReference(t *core.Type, reference ir.Value, cases []ir.Case, otherwise *ir.Block) {
	within := func(s side, tag func(ir.Value) ir.Value) {
		switch {
		case len(s.cases) == 0:
			e.Jump(otherwise)
		case len(s.variants) == 1:
			e.Jump(s.cases[0].To)
		case len(s.variants) == len(s.cases):
			e.Switch(tag(reference), s.cases, e.unreachableBlock())
		default:
			e.Switch(tag(reference), s.cases, otherwise)
		}
	}
	cells, immediates := e.sides(t, cases)
	if len(immediates.variants) > 0 {
		isCell, isImmediate := e.Branch(e.isCell(reference), ir.Unknown)
		e.Enter(isImmediate)
		within(immediates, e.immediateTag(t))
		e.Enter(isCell)
	}
	within(cells, e.cellTag)
}

func (e *emitter) unreachableBlock() *ir.Block {
	defer e.Enter(e.Current())
	block := e.NewBlock()
	e.Enter(block)
	e.Unreachable()
	return block
}

func (e *emitter) cellTag(cell ir.Value) ir.Value {
	return e.Binary(ir.LShr, e.Load(ir.I32, cell, layout.ShapeOffset, e.shapes), half(layout.TagShift))
}

func (e *emitter) immediateTag(t *core.Type) func(ir.Value) ir.Value {
	return func(immediate ir.Value) ir.Value {
		bits := e.Reinterpret(immediate, ir.I32)
		if e.layouts.Of(t).Packed != nil {
			bits = e.Binary(ir.And, bits, half(1<<layout.PayloadShift-1))
		}
		return e.Binary(ir.LShr, bits, half(1))
	}
}

// tag returns the variant of a value as an Int.
func (e *emitter) tag(t *core.Type, value []ir.Value) ir.Value {
	switch l := e.layouts.Of(t); {
	case l.Tagged:
		return e.Reinterpret(value[0], ir.I64)
	case !l.Boxed:
		return word(0)
	}
	within := func(s side, tag func(ir.Value) ir.Value) func() ir.Value {
		return func() ir.Value {
			if len(s.variants) == 1 {
				return ir.Int(ir.I64, s.variants[0])
			}
			return e.Reinterpret(tag(value[0]), ir.I64)
		}
	}
	cells, immediates := e.sides(t, nil)
	if len(immediates.variants) == 0 {
		return within(cells, e.cellTag)()
	}
	return e.either(e.isCell(value[0]), ir.Unknown, within(cells, e.cellTag), within(immediates, e.immediateTag(t)))
}
