package llvmgen

import (
	"cmp"
	"fmt"

	"scotch/core"
	"scotch/llvmgen/ir"
)

func (g *generator) define(f *core.Func) {
	e := g.emitterFor(g.functions[f])
	e.source, e.reads = f, map[ir.Value]read{}
	e.values, e.labels, e.tokens = map[*core.Var][]ir.Value{}, map[*core.Label]*ir.Block{}, map[*core.Var]token{}
	if g.Debug {
		e.describe(f)
	}
	args := e.receive()
	if g.cycles[f].Cyclic {
		e.restart = e.NewBlock(ir.TypesOf(args)...)
		e.Jump(e.restart, args...)
		args = e.Enter(e.restart)
	}
	e.bindAll(f.Params, args)
	e.block(f.Body)
}

// describe places a function that the compiler made at the first source that was inlined into it.
func (e *emitter) describe(f *core.Func) {
	at := f.At
	f.Body.EachStep(func(step *core.Step) { at = cmp.Or(at, step.At) })
	if at != nil {
		e.Describe(f.Name, at.Path, at.Line)
	}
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
