package llvmgen

import (
	"fmt"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/llvmgen/layout"
)

func (g *generator) define(f *core.Func) {
	e := g.emitterFor(g.functions[f])
	e.source, e.reads = f, map[ir.Value]read{}
	e.values, e.labels, e.tokens = map[*core.Var][]ir.Value{}, map[*core.Label]*ir.Block{}, map[*core.Var]token{}
	if g.Debug && f.At != nil {
		e.Describe(f.Name, f.At.Path, f.At.Line)
	}
	args := e.Args
	if g.cycles[f].Cyclic {
		e.restart = e.NewBlock(e.Params...)
		e.Jump(e.restart, args...)
		args = e.Enter(e.restart)
	}
	e.bindAll(f.Params, args)
	e.block(f.Body)
}

func (e *emitter) bindAll(vars []*core.Var, slots []ir.Value) {
	for _, v := range vars {
		count := len(e.layouts.Of(v.Type).Slots)
		e.values[v], slots = slots[:count:count], slots[count:]
	}
}

func (e *emitter) atom(atom core.Atom) []ir.Value {
	if v, ok := atom.(*core.Var); ok {
		return e.values[v]
	}
	return e.constantSlots(atom)
}

// flatten returns the slots of all the atoms, one after another.
func (e *emitter) flatten(atoms []core.Atom) (slots []ir.Value) {
	for _, atom := range atoms {
		slots = append(slots, e.atom(atom)...)
	}
	return slots
}

func (e *emitter) block(b *core.Block) {
	tail, callee := b.TailCall()
	for i := range b.Steps {
		step := &b.Steps[i]
		if step.At != nil {
			e.Locate(step.At.Path, step.At.Line)
		}
		if step == tail && e.cycles.Together(e.source, callee) {
			e.tailCall(callee, e.flatten(step.Args))
			return
		}
		if values := e.step(*step); step.Result != nil {
			e.values[step.Result] = values
		}
	}
	switch end := b.End.(type) {
	case *core.Return:
		e.leave(e.atom(end.Value))
	case *core.Jump:
		e.Jump(e.labels[end.Label], e.flatten(end.Args)...)
	case *core.Join:
		e.labels[end.Label] = e.NewBlock(e.slotTypes(core.TypesOf(end.Label.Params)...)...)
		e.block(end.In)
		e.bindAll(end.Label.Params, e.Enter(e.labels[end.Label]))
		e.block(end.Label.Body)
	case *core.Case:
		e.branch(end)
	default:
		e.Unreachable()
	}
}

func (e *emitter) step(step core.Step) []ir.Value {
	switch op := step.Op.(type) {
	case core.Call:
		return e.call(op.Func, e.flatten(step.Args))
	case core.Constant:
		return e.readConstant(op.Func)
	case core.Construct:
		return e.construct(step.Result.Type, op, step.Args)
	case core.Field:
		return e.field(step.Args[0], op.Variant, op.Index)
	case core.HoleOf:
		member := e.layouts.Cell(step.Args[0].AtomType(), op.Variant).Fields[op.Index][0]
		return []ir.Value{e.Displace(e.atom(step.Args[0])[0], word(member.Offset))}
	case *core.Prim:
		return e.primitive(op, step)
	case core.Dup:
		e.dupAll(step.Args[0].AtomType(), e.atom(step.Args[0]))
	case core.Drop:
		e.dropAll(step.Args[0].AtomType(), e.atom(step.Args[0]))
	case core.Release:
		return e.release(op, step)
	case core.Free:
		e.freeToken(step.Args[0].(*core.Var))
	default:
		panic(fmt.Sprintf("cannot generate code for %T", op))
	}
	return nil
}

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

// A side is the variants of a boxed type that are cells, or those that are immediates.
type side struct {
	variants []int64
	cases    []ir.Case
}

func (e *emitter) sides(t *core.Type, cases []ir.Case) (cells, immediates side) {
	variants := e.types.Variants(t)
	sideOf := func(variant int64) *side {
		if len(variants[variant].Fields) > 0 {
			return &cells
		}
		return &immediates
	}
	for i := range int64(len(variants)) {
		sideOf(i).variants = append(sideOf(i).variants, i)
	}
	for _, c := range cases {
		sideOf(c.Value).cases = append(sideOf(c.Value).cases, c)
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
		within(immediates, e.immediateTag)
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

func (e *emitter) immediateTag(immediate ir.Value) ir.Value {
	return e.Binary(ir.LShr, e.Reinterpret(immediate, ir.I32), half(1))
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
	return e.either(e.isCell(value[0]), ir.Unknown, within(cells, e.cellTag), within(immediates, e.immediateTag))
}
