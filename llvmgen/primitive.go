package llvmgen

import (
	"strings"

	"scotch/core"
	"scotch/llvmgen/ir"
)

func (e *emitter) primitive(prim *core.Prim, step core.Step) []ir.Value {
	args := e.flatten(step.Args)
	if op, ok := scalarOps[prim.Name]; ok {
		return []ir.Value{op(e, args)}
	}
	switch family, _, _ := strings.Cut(prim.Name, "."); {
	case prim.Foreign != nil:
		return e.callForeign(prim.Foreign, args)
	case prim.IsC():
		return e.callC(prim.Name, step.Result.Type, args)
	case family == "array":
		return e.arrayPrimitive(prim.Name, step, args)
	case family == "string":
		return e.stringPrimitive(prim.Name, args)
	case family == "ref":
		return e.refPrimitive(prim.Name, step, args)
	}
	switch prim.Name {
	case "fail":
		e.abort("scotch_fail", args...)
		e.Enter(e.NewBlock())
		var never []ir.Value
		for _, t := range e.slotTypes(step.Result.Type) {
			never = append(never, ir.Undefined(t))
		}
		return never
	case "tag":
		return []ir.Value{e.tag(step.Args[0].AtomType(), args)}
	case "hole.fill":
		e.Store(args[1], args[0], 0, e.fields)
		return nil
	}
	panic("cannot generate code for the primitive " + prim.Name)
}

func (e *emitter) refPrimitive(name string, step core.Step, args []ir.Value) []ir.Value {
	if name == "ref.new" {
		return []ir.Value{e.newCell(e.layouts.Cell(step.Result.Type, 0), [][]ir.Value{args})}
	}
	t := step.Args[0].AtomType()
	members := e.layouts.Cell(t, 0).Fields[0]
	if name == "ref.write" {
		e.replace(args[1:], members, args[0], e.fields)
		return nil
	}
	content := e.load(members, args[0], e.fields)
	if name == "ref.take" {
		e.vacate(members, args[0], e.fields)
	} else {
		e.dupAll(t.Args[0], content)
	}
	return content
}
