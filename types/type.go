// Package types represents the types, kinds, schemes and classes of Scotch, and prints them.
package types

import (
	"iter"
	"slices"
)

// A Type is a *Var, *Param, *Con or *App. Aliases are expanded before they get here.
// Types share structure, so a walk that must stay small remembers the *App nodes it has seen.
type Type interface{ isType() }

// A Var is a unification variable. Once solved it stands for Link.
type Var struct {
	Link    Type
	Kind    *Kind
	Level   int32
	Numeric bool // only a type with a Num instance can solve it
}

// A Param is a quantified or rigid type variable. Its identity is its address.
type Param struct {
	Name string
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

// A Constructor is one alternative of a data type.
type Constructor struct {
	Name       string
	Data       *Con
	Index      int // its place in Data.Constructors
	Properties []Property
	Named      bool // declared with braces
}

// A Property is one field of a constructor. Its type is in terms of the data type's Params.
type Property struct {
	Name string // `_0`, `_1`, ... where the source gives none
	Type Type
}

// A Class is a type class with one parameter.
type Class struct {
	Name   string
	Module string
	Param  *Param
	Supers []*Class
	// Ancestors are the Supers, their Supers, and so on.
	Ancestors []*Class
}

// A Constraint demands an instance of Class for Type.
type Constraint struct {
	Class *Class
	Type  Type
}

// A Scheme is a type quantified over Params.
type Scheme struct {
	Params  []*Param
	Context []Constraint
	Type    Type
}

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
	app, ok := Resolve(t).(*App)
	if !ok {
		return Resolve(t), nil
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
	x, ok := a.(*App)
	y, alsoOK := b.(*App)
	return ok && alsoOK && Equal(x.Fun, y.Fun) && Equal(x.Arg, y.Arg)
}

// Leaves yields the variables and constructors of t from left to right, with repeats.
func Leaves(t Type) iter.Seq[Type] {
	return func(yield func(Type) bool) { eachLeaf(t, yield) }
}

func eachLeaf(t Type, yield func(Type) bool) bool {
	t = Resolve(t)
	if app, ok := t.(*App); ok {
		return eachLeaf(app.Fun, yield) && eachLeaf(app.Arg, yield)
	}
	return yield(t)
}

// MaxSize is the number of variables and constructors in the largest type, written out in full.
const MaxSize = 50_000

// Size counts the variables and constructors of t, but stops once it is past MaxSize.
func Size(t Type) (size int) {
	eachLeaf(t, func(Type) bool { size++; return size <= MaxSize })
	return size
}

// TooLarge reports whether t exceeds MaxSize.
func TooLarge(t Type) bool { return Size(t) > MaxSize }

// Mentions reports whether a variable or constructor occurs in t.
func Mentions(t, leaf Type) bool {
	return !eachLeaf(t, func(other Type) bool { return other != leaf })
}

// AsTypes converts parameters to a list of type arguments.
func AsTypes(params []*Param) []Type {
	args := make([]Type, len(params))
	for i, p := range params {
		args[i] = p
	}
	return args
}

// Implies reports whether every instance of c is one of other: it is the same class or a subclass.
func (c *Class) Implies(other *Class) bool {
	return c == other || slices.Contains(c.Ancestors, other)
}

// Property returns the index of the named property, or -1.
func (c *Constructor) Property(name string) int {
	return slices.IndexFunc(c.Properties, func(p Property) bool { return p.Name == name })
}
