package flow

import (
	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/types"
)

// A frame gives meaning to the variables of one activation of a definition.
type frame struct {
	*Analysis
	parent *frame // the one in which a local definition stands
	types  types.Substitution
	// Entering the same code again enters the same terms, so the walk and the evaluation of an expression agree.
	variables map[*typed.Value]*symbolic.Term
	locals    map[*typed.Binding]bool       // those declared here; true once the variables have their terms
	evaluated map[typed.Expr]*symbolic.Term // each expression that has been evaluated without further arguments
}

func (a *Analysis) newFrame(parent *frame) *frame {
	return &frame{
		Analysis: a, parent: parent,
		variables: map[*typed.Value]*symbolic.Term{}, locals: map[*typed.Binding]bool{}, evaluated: map[typed.Expr]*symbolic.Term{},
	}
}

// A definition is the binding that a variable refers to, with what its body needs.
type definition struct {
	Binding  *typed.Binding
	home     *frame       // where a local one is declared
	typeArgs []types.Type // for Binding.Params
}

// frameFor returns a new activation of a definition.
func (a *Analysis) frameFor(d definition) *frame {
	f := a.newFrame(d.home)
	if len(d.typeArgs) == len(d.Binding.Params) { // they differ only after an error
		f.types = types.NewSubstitution(d.Binding.Params, d.typeArgs)
	}
	return f
}

// definitionOf gives a definition with no Binding if the variable has none, or has an error.
func (f *frame) definitionOf(v *typed.Var) definition {
	d := definition{Binding: v.Value.Binding}
	if d.Binding == nil && v.Value.Class == nil {
		return d
	}
	for _, t := range v.TypeArgs {
		d.typeArgs = append(d.typeArgs, f.typeOf(t))
	}
	if v.Value.Class != nil {
		return f.method(v.Value, d.typeArgs)
	}
	d.Binding = d.Binding.Defined()
	switch {
	case len(d.Binding.Clauses) == 0:
		return definition{}
	case v.Value.Module == "":
		d.home = f.homeOf(d.Binding)
	}
	return d
}

// method finds the definition in a written instance, or else the class's default.
func (a *Analysis) method(method *typed.Value, typeArgs []types.Type) definition {
	if a.scope == OneDeclaration {
		return definition{}
	}
	head, args := types.Split(typeArgs[0])
	con, isKnown := head.(*types.Con)
	if !isKnown {
		return definition{}
	}
	if instance := a.index.Instance(method.Class, con); instance != nil && instance.Methods[method] != nil {
		return definition{Binding: instance.Methods[method], typeArgs: append(args, typeArgs[1:]...)}
	}
	if class := a.index.Declaration(method.Class); class != nil {
		return definition{Binding: class.Defaults[method], typeArgs: typeArgs}
	}
	return definition{}
}

// declare enters local definitions, whose values are worked out only if they are asked for.
func (f *frame) declare(groups []*typed.Group) {
	for _, group := range groups {
		for _, b := range group.Bindings {
			if _, isDeclared := f.locals[b]; !isDeclared {
				f.locals[b] = false
			}
		}
	}
}

// homeOf returns the frame that declares a local binding. The outermost stands in for the code around a walk.
func (f *frame) homeOf(b *typed.Binding) *frame {
	for ; f.parent != nil; f = f.parent {
		if _, isDeclared := f.locals[b]; isDeclared {
			break
		}
	}
	return f
}

// variable returns the term of a local value that takes no arguments and no types.
func (f *frame) variable(v *typed.Value) *symbolic.Term {
	if b := v.Binding; b != nil {
		f = f.homeOf(b)
		f.define(b)
	}
	for f.variables[v] == nil && f.parent != nil {
		f = f.parent
	}
	if f.variables[v] == nil {
		f.variables[v] = f.Fresh()
	}
	return f.variables[v]
}

// define gives the variables of a local binding their terms, unless that has begun.
func (f *frame) define(b *typed.Binding) {
	if f.locals[b] {
		return
	}
	f.locals[b] = true
	for _, v := range b.Variables {
		f.variables[v] = f.Fresh() // for a value that refers to itself
	}
	value := f.outcome(b.Clauses, nil, nil)
	if b.Pattern != nil {
		f.match(b.Pattern, value, nil)
	} else {
		f.variables[b.Value] = value
	}
}

// typeOf replaces the type variables that the activation has arguments for.
func (f *frame) typeOf(t types.Type) types.Type {
	for ; f != nil; f = f.parent {
		t = f.types.Apply(t)
	}
	return types.Resolve(t)
}

// conOf returns the type constructor at the head of a type, or nil.
func (f *frame) conOf(t types.Type) *types.Con {
	con, _ := types.Head(f.typeOf(types.Head(t))).(*types.Con)
	return con
}

// typeTerm names a type, so that one overloaded function at two types does not count as the same.
func (f *frame) typeTerm(t types.Type) *symbolic.Term {
	parts := 64 // a type may be far larger written out than in memory
	var name func(types.Type) *symbolic.Term
	name = func(t types.Type) *symbolic.Term {
		parts--
		app, isApp := types.Resolve(t).(*types.App)
		switch {
		case t == nil || parts < 0:
			return f.Fresh()
		case isApp:
			return f.Apply(name(app.Fun), name(app.Arg))
		default:
			return f.Named(types.Resolve(t))
		}
	}
	return name(f.typeOf(t))
}
