package desugar

// The bindings of a `let`. A plain value is computed where it stands. A function, a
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

// group brings a group of a `let` into scope and computes its values.
func (d *desugarer) group(group *typed.Group) {
	switch first := group.Bindings[0]; {
	case !isPlainValue(group):
		d.defineGroup(group, d.current.Name+".")
		for _, value := range d.monomorphicConstants(group) {
			f := d.funcs[value]
			d.bind(value, d.Emit(f.Result, core.Use{Func: f}))
		}
	case soleExpression(first) != nil:
		d.bindResult(first, d.value(soleExpression(first)))
	default:
		d.bindResult(first, d.valueOf(first))
	}
}

// isPlainValue reports whether a group is one binding that is neither a function, polymorphic nor recursive.
func isPlainValue(group *typed.Group) bool {
	first := group.Bindings[0]
	return !group.Recursive && !isFunction(first) && len(first.Params) == 0
}

// defineGroup makes local functions and constants, whose names start with prefix, of a group that is no plain value.
func (d *desugarer) defineGroup(group *typed.Group, prefix string) {
	var definitions []definition
	for _, binding := range group.Bindings {
		definitions = append(definitions, d.declareBinding(binding, prefix)...)
	}
	d.defineLocal(definitions...)
	for _, binding := range group.Bindings {
		if binding.Value != nil && !isFunction(binding) && len(binding.Params) > 0 {
			d.suspendPolymorphic(binding.Value, group.Recursive)
		}
	}
}

// suspendPolymorphic makes a polymorphic value mean a shared thunk for each type that it is used at. So it
// is computed when it is first needed at a type, and once.
func (d *desugarer) suspendPolymorphic(value *typed.Value, isRecursive bool) {
	code := d.funcs[value]
	code.IsConstant = isRecursive // only its uses of itself need more than a function
	suspension := newFunc(code.Name, d.thunkType(code.Result), 0)
	suspension.At = code.At
	suspension.Role = core.Suspension
	suspension.TypeParams = code.TypeParams
	suspension.Fixed = code.Fixed
	d.defineLocal(definition{suspension, func() { d.Return(d.suspendConstant(code)) }})
	d.funcs[value] = suspension
}

// suspendConstant makes a shared thunk for a local function without parameters, at its own type parameters.
func (d *desugarer) suspendConstant(f *core.Func) core.Atom {
	return d.share(d.suspend(f.Result, func() {
		d.Return(d.Emit(f.Result, core.Use{Func: f, TypeArgs: d.typeVariables(f.TypeParams)}))
	}))
}

// monomorphicConstants lists the values of a group, once it is defined, that are neither functions nor polymorphic.
func (d *desugarer) monomorphicConstants(group *typed.Group) (values []*typed.Value) {
	for _, binding := range group.Bindings {
		for _, value := range boundBy(binding) {
			if f := d.funcs[value]; f.IsConstant && len(f.TypeParams) == 0 {
				values = append(values, value)
			}
		}
	}
	return values
}

// typeOfBinding returns the type of the whole of a plain value.
func (d *desugarer) typeOfBinding(binding *typed.Binding) *core.Type {
	return d.delayedType(d.typeOf(binding.Clauses[0].Branches[0].Body), delaysOf(binding))
}

// soleExpression returns the right-hand side of a plain value that has no guard, no `where` and no
// delayed parameter, and otherwise nil. That of a `let` needs no region of its own.
func soleExpression(binding *typed.Binding) typed.Expr {
	clause := binding.Clauses[0]
	if len(clause.Where) > 0 || !isUnguarded(clause.Branches[0]) || delaysOf(binding).Any() {
		return nil
	}
	return clause.Branches[0].Body
}

// valueOf computes the whole of a plain value in the current function.
func (d *desugarer) valueOf(binding *typed.Binding) core.Atom {
	t := d.typeOfBinding(binding)
	if delaysOf(binding).Any() { // only a function's result can have a convention
		return d.outline(t, func() { d.returnValueOf(binding) })
	}
	return d.joined(t, func(to *core.JoinPoint) {
		d.clauses(nil, nil, binding.Clauses, to, d.failure(binding.Span, noGuardHolds))
	})
}

// returnValueOf builds the body of a function that gives the whole of a plain value.
func (d *desugarer) returnValueOf(binding *typed.Binding) {
	d.functionBody(nil, delaysOf(binding), binding.Clauses, d.failure(binding.Span, noGuardHolds))
}

// bindResult binds the name or the pattern of a plain value.
func (d *desugarer) bindResult(binding *typed.Binding, result core.Atom) {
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
	delete(d.thunks, value)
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
