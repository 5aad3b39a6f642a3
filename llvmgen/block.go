package llvmgen

// The walk over a function's blocks, steps and ends.

import (
	"fmt"

	"scotch/core"
	"scotch/llvmgen/ir"
)

// define emits the body of a function that has been declared.
func (g *generator) define(f *core.Func) {
	e := g.emitterFor(g.functions[f])
	e.begin(f)
	e.describe(f)
	args := e.receive()
	e.profileEntry()
	e.body(args)
}

// begin makes e ready for the code of f.
func (e *emitter) begin(f *core.Func) {
	e.source = f
	e.values = map[*core.Var][]ir.Value{}
	e.labels = map[*core.Label]*ir.Block{}
	e.tokens = map[*core.Var]token{}
	e.origins = map[ir.Value]place{}
	if f.At != nil && f.At.Library { // only a full stack names a function of the library, or a derived method
		e.unplaced = f.At
	}
}

// body emits the whole of the source, given the slots of its parameters.
func (e *emitter) body(args []ir.Value) {
	f := e.source
	if e.cycles[f].Cyclic {
		e.restart = e.NewBlock(ir.TypesOf(args)...)
		e.Jump(e.restart, args...)
		args = e.Enter(e.restart)
	}
	e.bindAll(f.Params, args)
	e.block(f.Body)
}

// bindAll deals out slots to variables. It undoes flatten.
func (e *emitter) bindAll(vars []*core.Var, slots []ir.Value) {
	for _, v := range vars {
		count := len(e.layouts.Of(v.Type).Slots)
		e.values[v] = slots[:count:count]
		slots = slots[count:]
	}
}

// atom returns the slots of an atom. It emits no code.
func (e *emitter) atom(atom core.Atom) []ir.Value {
	if v, ok := atom.(*core.Var); ok {
		return e.values[v]
	}
	return e.constantSlots(atom)
}

// atoms returns the slots of each atom.
func (e *emitter) atoms(atoms []core.Atom) [][]ir.Value {
	values := make([][]ir.Value, len(atoms))
	for i, atom := range atoms {
		values[i] = e.atom(atom)
	}
	return values
}

// flatten returns the slots of all the atoms, one after another.
func (e *emitter) flatten(atoms []core.Atom) (slots []ir.Value) {
	for _, atom := range atoms {
		slots = append(slots, e.atom(atom)...)
	}
	return slots
}

// block emits b from the current LLVM block on, and terminates every path through it.
func (e *emitter) block(b *core.Block) {
	tail, callee := b.TailCall()
	for i := range b.Steps {
		step := &b.Steps[i]
		e.moveTo(step.At)
		e.cleanup = step.Cleanup
		e.profileBefore(step)
		if step == tail && e.cycles.Together(e.source, callee) {
			e.tailCall(callee, e.flatten(step.Args))
			return
		}
		result := e.step(step)
		// After a tail call, a function that unwinds returns either way, and leaves the test to its caller.
		if call, ok := step.Op.(core.Call); ok && call.Func.Unwinds && (step != tail || !e.source.Unwinds) {
			e.checkFailing(nil)
		}
		if step.Result != nil {
			e.values[step.Result] = result
		}
		e.profileAfter(step)
	}
	e.end(b.End)
}

// step emits a step, and returns the slots of its result.
func (e *emitter) step(step *core.Step) []ir.Value {
	switch op := step.Op.(type) {
	case core.Call:
		if e.embedded[op.Func] {
			return e.embed(op.Func, e.flatten(step.Args))
		}
		return e.call(op.Func, e.flatten(step.Args))
	case core.Constant:
		if step.Proved.Has(core.EvaluatedCheck) {
			return e.loadConstant(op.Func)
		}
		return e.readConstant(op.Func)
	case core.Construct:
		return e.construct(step.Result.Type, op, e.atoms(step.Args))
	case core.Field:
		return e.field(step.Args[0], op.Variant, op.Index)
	case core.HoleOf:
		return e.hole(step.Args[0], op.Variant, op.Index)
	case *core.Prim:
		return e.primitive(op, step)
	case core.Release:
		return e.release(op, step)
	case core.Dup:
		e.dupAll(step.Args[0].AtomType(), e.atom(step.Args[0]))
		return nil
	case core.Drop:
		e.dropAll(step.Args[0].AtomType(), e.atom(step.Args[0]))
		return nil
	case core.Free:
		e.freeToken(step.Args[0].(*core.Var))
		return nil
	case *core.Define, core.Use, core.Closure, core.Apply:
		panic(fmt.Sprintf("%T is left in a Counted program", op))
	default:
		panic(fmt.Sprintf("cannot generate code for %T", op))
	}
}

func (e *emitter) end(end core.End) {
	switch end := end.(type) {
	case *core.Return:
		e.leave(e.atom(end.Value))
	case *core.Jump:
		e.Jump(e.labels[end.Label], e.flatten(end.Args)...)
	case *core.Join:
		e.join(end)
	case *core.Case:
		e.branch(end)
	case core.Unreachable:
		e.Unreachable()
	default:
		panic(fmt.Sprintf("cannot generate code for %T", end))
	}
}

func (e *emitter) join(j *core.Join) {
	label := j.Label
	joinPoint := e.NewBlock(e.slotTypes(core.TypesOf(label.Params)...)...)
	e.labels[label] = joinPoint
	e.block(j.In)
	e.bindAll(label.Params, e.Enter(joinPoint))
	e.block(label.Body)
}
