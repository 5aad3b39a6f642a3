// Package types represents the types, kinds, schemes and classes of Scotch, and prints them.
package types

// A Type is a *Var, *Param, *Con or *App. Aliases are expanded before they get here.
// Types share structure, so a walk that must stay small remembers the *App nodes it has seen.
type Type interface{ isType() }

// A Var is a unification variable. Once solved it stands for Link.
type Var struct {
	Link  Type
	Level int
}

// A Param is a quantified or rigid type variable. Its identity is its address.
type Param struct {
	Name string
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
