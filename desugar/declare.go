package desugar

// Declarations become functions without bodies, each paired with the work that will build its body.
// A function is named after its module, as `main.area`, or after its class and type, as `Show.Shape.show`.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
)

// declareModule declares everything in the current module.
func (d *desugarer) declareModule() (definitions []definition) {
	for _, class := range d.module.Classes {
		definitions = append(definitions, d.declareClass(class)...)
	}
	for _, instance := range d.module.Instances {
		definitions = append(definitions, d.declareInstance(instance)...)
	}
	for _, value := range d.module.Foreigns {
		if !isSyntax(value) && !value.IsReflection() {
			definitions = append(definitions, d.declareForeign(value))
		}
	}
	for _, group := range d.module.Groups {
		for _, binding := range group.Bindings {
			definitions = append(definitions, d.declareBinding(binding, d.module.Name+".")...)
		}
	}
	return definitions
}

// declareClass makes a Method for each method of the class, and declares the defaults.
func (d *desugarer) declareClass(class *typed.Class) (defaults []definition) {
	for _, value := range class.Methods {
		method := d.declareClassMethod(value)
		if binding := class.Defaults[value]; binding != nil {
			def := d.declareValue(binding, class.Class.Name+".")
			method.Default = def.Func
			defaults = append(defaults, def)
		}
	}
	for _, reflection := range class.Reflections {
		defaults = append(defaults, d.declareReflection(reflection))
	}
	return defaults
}

// declareClassMethod makes the Method for a value, with no instances yet.
func (d *desugarer) declareClassMethod(value *typed.Value) *core.Method {
	d.methods[value] = &core.Method{
		Name:       value.Name,
		TypeParams: value.Scheme.Params,
		Type:       d.typeOfValue(value),
		Instances:  map[*types.Con]*core.Func{},
		Derivable:  map[*types.Con]func(){},
	}
	return d.methods[value]
}

// declareInstance declares the written methods of an instance, and one that fails for each that is missing.
func (d *desugarer) declareInstance(instance *typed.Instance) (definitions []definition) {
	class, head := instance.Class.Name, instance.Head.Name
	for _, value := range inSourceOrder(instance.Methods) {
		def := d.declareValue(instance.Methods[value], class+"."+head+".")
		d.methods[value].Instances[instance.Head] = def.Func
		definitions = append(definitions, def)
	}
	if instance.Structure != nil {
		d.deriveStructure(instance)
	}
	for _, value := range instance.Missing {
		constant := d.declareMethod(value, instance.Head, instance.Params, 0)
		constant.At = d.placeOfDefinition(instance.Span, value.Name)
		message := fmt.Sprintf("the instance `%s %s` does not define `%s`", class, head, value.Name)
		definitions = append(definitions, definition{constant, d.failure(instance.Span, message)})
	}
	return definitions
}

// inSourceOrder lists an instance's methods so that every build gives the same program.
func inSourceOrder(methods map[*typed.Value]*typed.Binding) []*typed.Value {
	return slices.SortedFunc(maps.Keys(methods), func(a, b *typed.Value) int {
		return cmp.Compare(methods[a].Span.Start, methods[b].Span.Start)
	})
}

// declareMethod declares the compiler's own definition of a method, for head applied to params.
func (d *desugarer) declareMethod(value *typed.Value, head *types.Con, params []*types.Param, arity int) *core.Func {
	method := d.methods[value]
	classParam, ownParams := method.TypeParams[:1], method.TypeParams[1:]
	instanceType := d.Types.Named(head, d.typeVariables(params)...)
	t := d.Types.Instantiate(method.Type, classParam, []*core.Type{instanceType})

	f := newFunc(value.Class.Name+"."+head.Name+"."+value.Name, t, arity)
	f.TypeParams = slices.Concat(params, ownParams)
	f.At = &core.Place{In: value.Name, Library: true} // it has no source, and fails as the library does
	method.Instances[head] = f
	return f
}

// declareBinding declares the functions and constants that a binding makes. Their names start with prefix.
func (d *desugarer) declareBinding(binding *typed.Binding, prefix string) []definition {
	if binding.Value == nil {
		return d.declarePattern(binding, prefix)
	}
	def := d.declareValue(binding, prefix)
	d.bindFunc(binding.Value, def.Func)
	return []definition{def}
}

// declarePattern makes a constant for the whole value of a pattern declaration, and one for each variable:
//
//	(a, b) = e    =>    pattern = e
//	                    a = case pattern of (a, b) -> a
//	                    b = case pattern of (a, b) -> b
func (d *desugarer) declarePattern(binding *typed.Binding, prefix string) []definition {
	whole := d.declareClauses(binding, prefix+"pattern", d.typeOf(binding.Pattern))
	definitions := []definition{whole}
	variables := captures(binding.Pattern)
	for _, value := range variables {
		part := newFunc(prefix+value.Name, d.typeOfValue(value), 0)
		part.At = whole.At
		part.TypeParams = whole.TypeParams
		part.Fixed = whole.Fixed
		d.bindFunc(value, part)
		definitions = append(definitions, definition{part, func() {
			subject := d.Emit(whole.Result, core.Use{Func: whole.Func, TypeArgs: d.typeVariables(whole.TypeParams)})
			d.destructure(subject, binding.Pattern)
			d.Return(d.atoms[value])
			// Outside this body, the variables mean their constants.
			for _, variable := range variables {
				delete(d.atoms, variable)
			}
		}})
	}
	return definitions
}

// declareValue declares the function for a binding that has a name.
func (d *desugarer) declareValue(binding *typed.Binding, prefix string) definition {
	return d.declareClauses(binding, prefix+binding.Value.Name, d.typeOfValue(binding.Value))
}

// declareClauses declares a function of type t, with as many parameters as the binding's clauses have patterns.
func (d *desugarer) declareClauses(binding *typed.Binding, name string, t *core.Type) definition {
	clauses := clausesOf(binding)
	f := newFunc(name, t, len(clauses[0].Patterns))
	f.At = d.placeOfDefinition(binding.Span, nameOf(binding))
	f.TypeParams = binding.Params
	f.Fixed = map[*types.Param]*core.Type{}
	for param, fixed := range binding.Fixed {
		f.Fixed[param] = d.Types.Convert(fixed)
	}
	message := noGuardHolds
	if !f.IsConstant {
		message = "no clause of `" + binding.Value.Name + "` matches its arguments"
	}
	return definition{f, func() {
		d.functionBody(core.Atoms(f.Params), delaysOf(binding), clauses, d.failure(binding.Span, message))
	}}
}

// delaysOf returns the convention of the value that a binding defines.
func delaysOf(binding *typed.Binding) types.Delays {
	if binding.Value == nil {
		return nil
	}
	return binding.Value.Scheme.Delays
}

// nameOf returns what a trace calls a binding. That of a pattern goes by its first variable, if it has one.
func nameOf(binding *typed.Binding) string {
	if binding.Value != nil {
		return binding.Value.Name
	}
	if variables := captures(binding.Pattern); len(variables) > 0 {
		return variables[0].Name
	}
	return ""
}

const noGuardHolds = "no guard of this declaration holds"

// clausesOf reads `f = \x -> e` as `f x = e`, so that f is a function and not a constant that holds a closure.
func clausesOf(binding *typed.Binding) []*typed.Clause {
	clause := binding.Clauses[0]
	branch := clause.Branches[0]
	lambda, isLambda := branch.Body.(*typed.Lambda)
	isBare := len(clause.Patterns) == 0 && len(clause.Where) == 0 && isUnguarded(branch)
	if binding.Value != nil && isLambda && isBare {
		return []*typed.Clause{lambda.Clause}
	}
	return binding.Clauses
}

// isFunction reports whether a binding becomes a function with parameters, so that defining it computes nothing.
func isFunction(binding *typed.Binding) bool { return len(clausesOf(binding)[0].Patterns) > 0 }
