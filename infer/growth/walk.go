package growth

import (
	"scotch/infer/typed"
	"scotch/types"
)

// A walker finds the code that specialisation would make for one use, and hands it to a visitor.
type walker struct {
	terms
	index   *typed.Index
	visitor visitor
}

// A visitor decides what to do with the code that a walker finds, and whether to go on from there.
type visitor interface {
	// visit is given the copy of d at args. For a local binding, parent is the copy that encloses it.
	visit(d definition, args []*term, parent *frame)
	// dispatch is told of each call of a method, also of one whose code needs no visit.
	dispatch(class *types.Class, head *types.Con)
}

// use visits the code that a use in the copy f leads to, given its typeArguments.
func (w *walker) use(use *typed.Use, args []*term, f *frame) {
	if use.Var == nil {
		w.allMethods(use.Class, args[0])
	} else {
		w.value(use.Var.Value, args, f)
	}
}

// properties visits the code that a copy of an automatic instance calls.
func (w *walker) properties(f *frame) {
	for _, constructor := range f.data.Constructors {
		for _, property := range constructor.Properties {
			w.allMethods(f.class, w.ground(property.Type, f))
		}
	}
}

// typeArguments returns the types that a use is at, in one copy of its binding.
func (w *walker) typeArguments(use *typed.Use, f *frame) []*term {
	if use.Var == nil {
		return []*term{w.ground(use.Type, f)}
	}
	args := make([]*term, len(use.Var.TypeArgs))
	for i, t := range use.Var.TypeArgs {
		args[i] = w.ground(t, f)
	}
	return args
}

// value visits the code that a value has at args.
func (w *walker) value(value *typed.Value, args []*term, user *frame) {
	switch b := value.Binding; {
	case value.Class != nil && len(args) > 0:
		w.method(value, args[0], args[1:])
	case b == nil || len(args) != len(b.Params):
		// Only after an error.
	case b.Parent != nil:
		w.visitor.visit(definition{binding: b}, args, user.enclosing(b.Parent))
	case len(args) > 0: // one without Params is a root in its own module
		w.visitor.visit(definition{binding: b.Defined()}, args, nil)
	}
}

// allMethods stands for syntax and automatic instances, which may call any method of their class.
func (w *walker) allMethods(class *types.Class, t *term) {
	for _, method := range w.index.Declaration(class).Methods {
		w.method(method, t, opaques(len(method.Scheme.Params)-1))
	}
}

// method visits the code that a method has in the instance for t, with own for its other variables.
func (w *walker) method(method *typed.Value, t *term, own []*term) {
	head, args := t.split()
	if head == nil { // the user of the root will choose the instance, and be checked with it
		return
	}
	w.visitor.dispatch(method.Class, head)
	instance := w.index.Instance(method.Class, head)
	if instance == nil {
		w.visitor.visit(definition{class: method.Class, data: head}, args, nil)
		return
	}
	if written := instance.DefinitionOf(method); written != nil {
		if len(written.Params) > 0 {
			w.visitor.visit(definition{binding: written.Defined()}, append(args, own...), nil)
		}
		return
	}
	if fallback := w.index.Declaration(method.Class).Defaults[method]; fallback != nil {
		w.visitor.visit(definition{binding: fallback.Defined()}, append([]*term{t}, own...), nil)
	}
}
