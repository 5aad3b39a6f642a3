package desugar

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// A definition is a declared function and the work that builds its body.
type definition struct {
	*core.Func
	build func()
}

// newFunc declares a function of type t, or a constant if arity is 0.
func newFunc(name string, t *core.Type, arity int) *core.Func {
	params, result, _ := t.Uncurry(arity)
	return &core.Func{Name: name, Params: core.NewVars(params), Result: result, IsConstant: arity == 0}
}

// define builds the body of a function, and then carries on where it was.
func (d *desugarer) define(def definition) {
	outer, outerFunc, outerChain := d.Builder, d.current, d.chain
	d.Builder, d.current, d.chain = *d.Types.Begin(def.Func), def.Func, 0
	if outerFunc != nil {
		d.At = outer.At
	}
	d.nesting.Descend(def.build)
	def.Body.Walk(dissolveLinks)
	d.Builder, d.current, d.chain = outer, outerFunc, outerChain
}

// declareBinding declares the functions and constants that a binding makes.
func (d *desugarer) declareBinding(binding *typed.Binding, prefix string) []definition {
	if binding.Value != nil {
		def := d.declareValue(binding, prefix)
		d.bindFunc(binding.Value, def.Func)
		return []definition{def}
	}
	// A pattern declaration is a constant for the whole value, and one for each variable.
	whole := d.declareClauses(binding, prefix+"pattern", d.typeOf(binding.Pattern))
	definitions := []definition{whole}
	for _, value := range captures(binding.Pattern) {
		part := newFunc(prefix+value.Name, d.Types.Convert(value.Scheme.Type), 0)
		part.TypeParams, part.Fixed, part.At = whole.TypeParams, whole.Fixed, whole.At
		d.bindFunc(value, part)
		definitions = append(definitions, definition{part, func() {
			subject := d.Emit(whole.Result, core.Use{Func: whole.Func, TypeArgs: d.variables(whole.TypeParams)})
			d.destructure(subject, binding.Pattern)
			d.Return(d.atoms[value])
			for _, value := range captures(binding.Pattern) {
				delete(d.atoms, value)
			}
		}})
	}
	return definitions
}

func (d *desugarer) bindFunc(value *typed.Value, f *core.Func) {
	d.funcs[value] = f
	delete(d.atoms, value)
}

func (d *desugarer) declareValue(binding *typed.Binding, prefix string) definition {
	return d.declareClauses(binding, prefix+binding.Value.Name, d.Types.Convert(binding.Value.Scheme.Type))
}

func (d *desugarer) declareClauses(binding *typed.Binding, name string, t *core.Type) definition {
	clauses := clausesOf(binding)
	f := newFunc(name, t, len(clauses[0].Patterns))
	f.At, f.TypeParams = d.place(binding.Span), binding.Params
	f.Fixed = map[*types.Param]*core.Type{}
	for param, fixed := range binding.Fixed {
		f.Fixed[param] = d.Types.Convert(fixed)
	}
	failure := "no guard of this declaration holds"
	if binding.Value != nil && !f.IsConstant {
		failure = "no clause of `" + binding.Value.Name + "` matches its arguments"
	}
	return definition{f, func() {
		d.moveTo(binding.Span)
		d.clauses(core.Atoms(f.Params), clauses, nil, d.failure(binding.Span, failure))
	}}
}

// clausesOf reads `f = \x -> e` as `f x = e`.
func clausesOf(binding *typed.Binding) []*typed.Clause {
	if clause := binding.Clauses[0]; binding.Value != nil && len(clause.Patterns) == 0 && len(clause.Where) == 0 {
		if lambda, ok := clause.Branches[0].Body.(*typed.Lambda); ok && len(clause.Branches[0].Guards) == 0 {
			return []*typed.Clause{lambda.Clause}
		}
	}
	return binding.Clauses
}

func isFunction(binding *typed.Binding) bool { return len(clausesOf(binding)[0].Patterns) > 0 }

func (d *desugarer) groups(groups []*typed.Group) {
	for _, group := range groups {
		d.group(group)
	}
}

// group brings a local group into scope and computes its values.
func (d *desugarer) group(group *typed.Group) {
	if first := group.Bindings[0]; !group.Recursive && !isFunction(first) && len(first.Params) == 0 {
		d.localValue(first)
		return
	}
	var definitions []definition
	for _, binding := range group.Bindings {
		definitions = append(definitions, d.declareBinding(binding, d.current.Name+".")...)
	}
	d.defineLocal(definitions...)
	for _, binding := range group.Bindings {
		for _, value := range boundBy(binding) {
			if f := d.funcs[value]; f.IsConstant && len(f.TypeParams) == 0 {
				d.bind(value, d.Emit(f.Result, core.Use{Func: f}))
			}
		}
	}
}

func (d *desugarer) defineLocal(definitions ...definition) {
	define := &core.Define{}
	for _, def := range definitions {
		define.Funcs = append(define.Funcs, def.Func)
		d.define(def)
	}
	d.Block.Steps = append(d.Block.Steps, core.Step{Op: define})
}

func (d *desugarer) localValue(binding *typed.Binding) {
	t := binding.Clauses[0].Branches[0].Body.Info().Type
	result := d.gather(d.Types.Convert(t), func(to *core.JoinPoint) {
		d.clauses(nil, binding.Clauses, to, d.failure(binding.Span, "no guard of this declaration holds"))
	})
	if binding.Value != nil {
		d.bind(binding.Value, result)
	} else {
		d.destructure(result, binding.Pattern)
	}
}

func (d *desugarer) bind(value *typed.Value, atom core.Atom) {
	if v, ok := atom.(*core.Var); ok && v.Name == "" {
		v.Name = value.Name
	}
	d.atoms[value] = atom
}

// lambda makes a function value of type t, whose body build makes from its parameters.
func (d *desugarer) lambda(t *core.Type, arity int, build func(params []core.Atom)) core.Atom {
	return d.Emit(t, core.Use{Func: d.localFunc(t, arity, build)})
}

func (d *desugarer) localFunc(t *core.Type, arity int, build func(params []core.Atom)) *core.Func {
	f := newFunc(strings.TrimSuffix(d.current.Name, ".lambda")+".lambda", t, arity)
	f.At = cmp.Or(d.At, d.current.At)
	d.defineLocal(definition{f, func() { build(core.Atoms(f.Params)) }})
	return f
}

func boundBy(binding *typed.Binding) []*typed.Value {
	if binding.Value != nil {
		return []*typed.Value{binding.Value}
	}
	return captures(binding.Pattern)
}

// captures lists the variables that a pattern binds.
func captures(pattern typed.Pattern) (values []*typed.Value) {
	var visit func(typed.Pattern)
	visit = func(pattern typed.Pattern) {
		switch pattern := pattern.(type) {
		case *typed.Capture:
			values = append(values, pattern.Value)
			visit(pattern.Inner)
		case *typed.Destructure:
			for _, arg := range pattern.Args {
				visit(arg)
			}
		case *typed.Alternatives:
			visit(pattern.Choices[0])
		}
	}
	visit(pattern)
	return values
}

func sortedByPosition(methods map[*typed.Value]*typed.Binding) []*typed.Value {
	return slices.SortedFunc(maps.Keys(methods), func(a, b *typed.Value) int {
		return cmp.Compare(methods[a].Span.Start, methods[b].Span.Start)
	})
}
