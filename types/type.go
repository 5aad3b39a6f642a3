// Package types represents the types, kinds, schemes and classes of Scotch, and prints them.
//
// A type is a binary tree of applications, with no special form for functions, lists or tuples:
//
//	Int -> [a]    is    App{App{Arrow, Int}, App{List, a}}
//
// So a variable can stand for a partial application, as the `m` of `m a` does for `Either e`.
// Constructors, variables and classes are compared by address, never by name.
package types

// A Type is a *Var, *Param, *Con or *App. Aliases are expanded before they get here.
// Types share structure, so a walk that must stay small remembers the *App nodes it has seen.
type Type interface{ isType() }

// A Var is a unification variable, which only package infer makes and solves. A solved one stays in
// the types that held it, so call Resolve before looking at the form of a Type.
type Var struct {
	Link    Type // what it stands for; nil while it is unsolved
	Kind    *Kind
	Level   int32 // how deeply nested the outermost binding is whose type may hold it
	Numeric bool  // only a type with a Num instance can solve it
}

// A Param is a variable that a scheme, a data type, a class or an instance binds. Inside the definition
// that it scopes over, it is a skolem: a type that is equal only to itself.
type Param struct {
	Name string // for printing only
	Kind *Kind
}

// A Con is a type constructor: a data type, or a primitive with no Constructors.
type Con struct {
	Name         string
	Module       string // empty for the predeclared types
	Params       []*Param
	Constructors []*Constructor
}

// An App applies a type to one argument: `Either a b` is App{App{Either, a}, b}.
type App struct{ Fun, Arg Type }

func (*Var) isType()   {}
func (*Param) isType() {}
func (*Con) isType()   {}
func (*App) isType()   {}

// Resolve follows solved variables to the type that t stands for.
func Resolve(t Type) Type {
	for {
		v, ok := t.(*Var)
		if !ok || v.Link == nil {
			return t
		}
		t = v.Link
	}
}

// Apply applies head to each argument in turn.
func Apply(head Type, args ...Type) Type {
	for _, arg := range args {
		head = &App{head, arg}
	}
	return head
}

// Split undoes Apply. The head that it returns is resolved and is not an *App.
func Split(t Type) (head Type, args []Type) {
	t = Resolve(t)
	app, ok := t.(*App)
	if !ok {
		return t, nil
	}
	head, args = Split(app.Fun)
	return head, append(args, app.Arg)
}

// AsFunc returns the two sides of a function type.
func AsFunc(t Type) (param, result Type, ok bool) {
	if outer, ok := Resolve(t).(*App); ok {
		if inner, ok := Resolve(outer.Fun).(*App); ok && Resolve(inner.Fun) == Arrow {
			return inner.Arg, outer.Arg, true
		}
	}
	return nil, nil, false
}

// Head returns the head that Split would, without collecting the arguments.
func Head(t Type) Type {
	for {
		t = Resolve(t)
		app, ok := t.(*App)
		if !ok {
			return t
		}
		t = app.Fun
	}
}

// Equal reports whether two types are the same, variable for variable.
func Equal(a, b Type) bool {
	a, b = Resolve(a), Resolve(b)
	if a == b {
		return true
	}
	x, aIsApp := a.(*App)
	y, bIsApp := b.(*App)
	return aIsApp && bIsApp && Equal(x.Fun, y.Fun) && Equal(x.Arg, y.Arg)
}

// AsTypes converts parameters to a list of type arguments.
func AsTypes(params []*Param) []Type {
	args := make([]Type, len(params))
	for i, p := range params {
		args[i] = p
	}
	return args
}
