// Package desugar translates checked modules into polymorphic Core.
package desugar

import (
	"fmt"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/internal/deep"
	"scotch/internal/diag"
	"scotch/types"
)

// Program translates modules, which must be free of errors and include the prelude, into a
// program that runs main.
func Program(modules []*typed.Module, main *typed.Value) *core.Program {
	ts := core.NewTypes()
	d := &desugarer{
		Builder: core.Builder{Types: ts},
		program: &core.Program{Types: ts, Stage: core.Polymorphic},
		library: map[string]*typed.Value{},
		methods: map[*typed.Value]*core.Method{},
		funcs:   map[*typed.Value]*core.Func{},
		atoms:   map[*typed.Value]core.Atom{},
		waiting: map[*typed.Value]*whereGroup{},
	}
	var bodies []func()
	for _, d.module = range modules {
		bodies = append(bodies, d.declareModule()...)
	}
	for _, translate := range bodies {
		translate()
	}
	d.deriveInstances(modules)
	d.funcs[d.known("delay")].Role = core.Delay
	d.funcs[d.known("steps")].Role = core.Steps
	d.entry(main)
	return d.program
}

type desugarer struct {
	core.Builder
	program *core.Program
	module  *typed.Module
	current *core.Func
	nesting deep.Recursion
	chain   int // how many applications in it have operands that wait for this one

	library map[string]*typed.Value // see known

	// What each value has become. A local may be translated twice; the latest is the one in scope.
	methods map[*typed.Value]*core.Method
	funcs   map[*typed.Value]*core.Func
	atoms   map[*typed.Value]core.Atom
	waiting map[*typed.Value]*whereGroup
}

// known returns a value that the compiler relies on. It is the first of that name in the library,
// whose modules come dependencies first.
func (d *desugarer) known(name string) *typed.Value {
	value, ok := d.library[name]
	if !ok {
		panic("the standard library does not define " + name)
	}
	return value
}

// declareModule makes a Func for everything in the module, and returns the work that fills in their
// bodies, which may refer to any of them.
func (d *desugarer) declareModule() (bodies []func()) {
	module := d.module
	add := func(definitions ...definition) {
		for _, def := range definitions {
			d.program.Funcs = append(d.program.Funcs, def.Func)
			bodies = append(bodies, func() {
				d.module = module
				d.define(def)
			})
		}
	}
	for _, class := range module.Classes {
		add(d.declareClass(class)...)
	}
	for _, instance := range module.Instances {
		add(d.declareInstance(instance)...)
	}
	for _, value := range module.Foreigns {
		d.publish(value)
		if !isSyntax(value) {
			add(d.declareForeign(value))
		}
	}
	for _, group := range module.Groups {
		for _, binding := range group.Bindings {
			add(d.declareBinding(binding, module.Name+".")...)
			if binding.Value != nil {
				d.publish(binding.Value)
			}
		}
	}
	return bodies
}

func (d *desugarer) publish(value *typed.Value) {
	if earlier := d.library[value.Name]; d.module.Library && (earlier == nil || earlier.Class == nil && value.Class != nil) {
		d.library[value.Name] = value
	}
}

func (d *desugarer) declareClass(class *typed.Class) (definitions []definition) {
	for _, value := range class.Methods {
		d.publish(value)
		method := &core.Method{
			Name:       value.Name,
			TypeParams: value.Scheme.Params,
			Type:       d.Types.Convert(value.Scheme.Type),
			Instances:  map[*types.Con]*core.Func{},
		}
		d.methods[value] = method
		if binding := class.Defaults[value]; binding != nil {
			def := d.declareValue(binding, class.Class.Name+".")
			method.Default, definitions = def.Func, append(definitions, def)
		}
	}
	return definitions
}

func (d *desugarer) declareInstance(instance *typed.Instance) (definitions []definition) {
	prefix := instance.Class.Name + "." + instance.Head.Name + "."
	for _, value := range sortedByPosition(instance.Methods) {
		def := d.declareValue(instance.Methods[value], prefix)
		d.methods[value].Instances[instance.Head], definitions = def.Func, append(definitions, def)
	}
	for _, value := range instance.Missing {
		f := d.declareMethod(value, instance.Head, instance.Params, 0)
		message := d.located(instance.Span, "the instance `%s %s` does not define `%s`", instance.Class.Name, instance.Head.Name, value.Name)
		definitions = append(definitions, definition{f, func() { d.Fail(message) }})
	}
	return definitions
}

// declareMethod makes the compiler's own definition of a method for head applied to params.
func (d *desugarer) declareMethod(value *typed.Value, head *types.Con, params []*types.Param, arity int) *core.Func {
	method := d.methods[value]
	t := d.Types.Instantiate(method.Type, method.TypeParams[:1], []*core.Type{d.Types.Named(head, d.variables(params)...)})
	f := newFunc(value.Class.Name+"."+head.Name+"."+value.Name, t, arity)
	f.TypeParams = append(params[:len(params):len(params)], method.TypeParams[1:]...)
	method.Instances[head] = f
	return f
}

func (d *desugarer) declareForeign(value *typed.Value) definition {
	t := d.Types.Convert(value.Scheme.Type)
	arity := 0
	for t.After(arity).IsFunc() {
		arity++
	}
	f := newFunc(d.module.Name+"."+value.Name, t, arity)
	f.TypeParams = value.Scheme.Params
	d.funcs[value] = f
	if value.C != nil {
		return definition{f, func() { d.defineCFunction(value, f) }}
	}
	prim := core.PrimNamed(strings.TrimPrefix(value.Foreign, "%"))
	return definition{f, func() { d.Return(d.Emit(f.Result, prim, core.Atoms(f.Params)...)) }}
}

func (d *desugarer) entry(main *typed.Value) {
	entry := &core.Func{Name: "scotch.entry", Result: d.Types.Unit}
	d.define(definition{entry, func() {
		typeArgs := d.Types.Solve(main.Scheme.Params, d.Types.Unit, d.Types.Unit)
		d.Return(d.callKnown("runMain", d.Types.Unit, d.use(main, typeArgs)))
	}})
	d.program.Funcs, d.program.Entry = append(d.program.Funcs, entry), entry
}

func (d *desugarer) variables(params []*types.Param) []*core.Type {
	variables := make([]*core.Type, len(params))
	for i, param := range params {
		variables[i] = d.Types.Variable(param)
	}
	return variables
}

// located formats the message of a run-time failure at span.
func (d *desugarer) located(span diag.Span, format string, args ...any) string {
	return d.place(span).String() + ": " + fmt.Sprintf(format, args...)
}

func (d *desugarer) place(span diag.Span) *core.Place {
	line, column := d.module.File.Position(span.Start)
	return &core.Place{Path: d.module.File.Path, Line: line, Column: column}
}

// moveTo attributes the steps that follow to span.
func (d *desugarer) moveTo(span diag.Span) {
	if !d.module.Library {
		if line, _ := d.module.File.Position(span.Start); d.At == nil || d.At.Line != line {
			d.At = d.place(span)
		}
	}
}
