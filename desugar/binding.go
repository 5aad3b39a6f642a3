package desugar

// The bindings of a `let` or a `where`. A plain value is computed where it stands. A function, a
// polymorphic value and a recursive group need code that can be run again, and become local functions:
//
//	let n = f 1                 n = f(1)
//	    go k = go (k + n)  =>   define go(k) = ...
//	in go 0                     go(0)

import (
	"scotch/core"
	"scotch/infer/typed"
)

func (d *desugarer) groups(groups []*typed.Group) {
	for _, group := range groups {
		d.group(group)
	}
}

// group brings a local group into scope and computes its values.
func (d *desugarer) group(group *typed.Group) {
	first := group.Bindings[0]
	isPlainValue := !group.Recursive && !isFunction(first) && len(first.Params) == 0
	if isPlainValue {
		d.localValue(first)
		return
	}

	var definitions []definition
	for _, binding := range group.Bindings {
		definitions = append(definitions, d.declareBinding(binding, d.current.Name+".")...)
	}
	d.defineLocal(definitions...)

	// The language is strict, so the group's constants are computed here. A polymorphic one cannot
	// be, since it has a value for each type at which it is used.
	for _, binding := range group.Bindings {
		for _, value := range boundBy(binding) {
			if f := d.funcs[value]; f.IsConstant && len(f.TypeParams) == 0 {
				d.bind(value, d.Emit(f.Result, core.Use{Func: f}))
			}
		}
	}
}

// localValue computes a binding in the current function, and binds its name or its pattern.
func (d *desugarer) localValue(binding *typed.Binding) {
	t := d.typeOf(binding.Clauses[0].Branches[0].Body)
	unmatched := d.failure(binding.Span, noGuardHolds)
	var result core.Atom
	if delays := delaysOf(binding); delays.Any() {
		result = d.outline(d.delayedType(t, delays), func() { d.functionBody(nil, delays, binding.Clauses, unmatched) })
	} else {
		result = d.joined(t, func(to *core.JoinPoint) { d.clauses(nil, nil, binding.Clauses, to, unmatched) })
	}
	if binding.Value != nil {
		d.bind(binding.Value, result)
	} else {
		d.destructure(result, binding.Pattern)
	}
}

// bind makes value mean atom from here on. An unnamed variable takes its name, for dumps and debuggers.
func (d *desugarer) bind(value *typed.Value, atom core.Atom) {
	if v, ok := atom.(*core.Var); ok && v.Name == "" {
		v.Name = value.Name
	}
	d.atoms[value] = atom
}

// bindFunc makes value mean f from here on, whatever an earlier translation made of it.
func (d *desugarer) bindFunc(value *typed.Value, f *core.Func) {
	d.funcs[value] = f
	delete(d.atoms, value)
}

// boundBy lists the values that a binding defines, in the order in which declareBinding declares them.
func boundBy(binding *typed.Binding) []*typed.Value {
	if binding.Value != nil {
		return []*typed.Value{binding.Value}
	}
	return captures(binding.Pattern)
}

// captures lists the variables that a pattern binds, once each.
func captures(pattern typed.Pattern) (values []*typed.Value) {
	typed.Inspect(pattern, func(tree typed.Tree) bool {
		switch pattern := tree.(type) {
		case *typed.Capture:
			values = append(values, pattern.Value)
		case *typed.Alternatives: // every choice binds the same ones
			values = append(values, captures(pattern.Choices[0])...)
			return false
		}
		return true
	})
	return values
}
