package llvmgen

// How generated code reaches the C runtime. A function is declared from its row, in package abi or in
// the table of primitives, and never from the arguments at hand. Package ir then checks each call
// against the declaration, and testsuite/agreement checks each declaration against the C definition.

import (
	"fmt"
	"slices"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

func abiType(t abi.Type) ir.Type {
	switch t {
	case abi.Void:
		return ir.Void
	case abi.Bool:
		return ir.I8
	case abi.Uint32:
		return ir.I32
	case abi.Int64:
		return ir.I64
	case abi.Pointer:
		return ir.Pointer
	default:
		panic(fmt.Sprintf("the C type %s has no LLVM type", t))
	}
}

// declareRuntime declares one of the functions that only the code generator calls.
func (g *generator) declareRuntime(f *abi.Function) *ir.Function {
	params := make([]ir.Type, len(f.Params))
	for i, param := range f.Params {
		params[i] = abiType(param)
	}
	var attributes []ir.Attribute
	if f.NoReturn {
		attributes = append(attributes, ir.NoReturn)
	}
	if f.Cold {
		attributes = append(attributes, ir.Cold)
	}
	return g.module.Declare(f.Name, params, abiType(f.Result), attributes...)
}

func (e *emitter) callRuntime(f *abi.Function, args ...ir.Value) ir.Value {
	return e.Call(e.declareRuntime(f), args...)
}

// variable returns the address of one of the runtime's variables.
func (g *generator) variable(v *abi.Global) ir.Value {
	if _, declared := g.variables[v]; !declared {
		g.variables[v] = g.external(g.module, v, max(v.Length, 1))
	}
	return g.variables[v]
}

// external declares one of the runtime's variables in a module.
func (whole *program) external(module *ir.Module, v *abi.Global, words int) ir.Value {
	if v.PerThread && whole.threaded() {
		return module.ExternalPerThread(v.Name, words)
	}
	return module.External(v.Name, words)
}

// declarePrim declares the C function of a primitive by the convention in runtime/c/scotch.h: each
// argument is its slots, a result of one slot is returned, and any other is left in abi.Results.
// It also returns the slots of the result.
func (g *generator) declarePrim(prim *core.Prim) (function *ir.Function, result []ir.Type) {
	var params []ir.Type
	for _, param := range prim.Params {
		params = append(params, g.slotTypes(g.types.Convert(param))...)
	}
	result = g.slotTypes(g.types.Convert(prim.Result))
	returned := ir.Void
	if len(result) == 1 {
		returned = result[0]
	}
	return g.module.Declare(prim.Name, params, returned), result
}

// callPrim calls the C function of a primitive.
func (e *emitter) callPrim(prim *core.Prim, o operands) []ir.Value {
	function, result := e.declarePrim(prim)
	if !slices.Equal(result, e.slotTypes(o.resultType())) {
		panic(fmt.Sprintf("%s does not give a %s", prim.Name, o.resultType()))
	}
	if prim.TakesSite() {
		e.Store(e.Reinterpret(e.site, ir.I64), e.variable(abi.Site), 0, e.globals)
		e.locateCall(e.stepAt)
	}
	value := []ir.Value{e.Call(function, o.all()...)}
	if function.Result == ir.Void {
		value = e.loadWords(e.results, result)
	}
	if prim.TakesSite() {
		e.checkFailing(func() { e.dropAll(o.resultType(), value) })
	}
	return value
}

// loadField reads a field of one of the runtime's structs.
func (e *emitter) loadField(cell ir.Value, field *abi.Field, region ir.Region) ir.Value {
	return e.Load(abiType(field.Type), cell, field.Offset, region)
}

// storeField writes what loadField reads.
func (e *emitter) storeField(v, cell ir.Value, field *abi.Field, region ir.Region) {
	if v.Type != abiType(field.Type) {
		panic(fmt.Sprintf("%s.%s is a %s, and is given something else", field.Struct, field.Name, field.Type))
	}
	e.Store(v, cell, field.Offset, region)
}
