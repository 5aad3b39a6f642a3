package ast

import "scotch/internal/diag"

// A Decl is a declaration. `let`, `where`, classes and instances hold only *Function,
// *PatternDecl, *Signature, *FixityDecl and *BadDecl.
type Decl interface {
	Header() *DeclHeader
}

// DeclHeader is the part that every declaration has.
type DeclHeader struct {
	Node
	Doc string // the `///` lines above, without their slashes
}

// Header gives access to the DeclHeader behind a Decl.
func (h *DeclHeader) Header() *DeclHeader { return h }

type (
	// Function is a run of adjacent clauses for one name, or a constant: one clause with no
	// parameters. The clauses may disagree about the number of parameters.
	Function struct {
		DeclHeader
		Name    Name
		Clauses []*Clause
	}

	// PatternDecl is `(low, high) = ...`.
	PatternDecl struct {
		DeclHeader
		Pattern Pattern
		Body    Body
	}

	// Signature is `f, g :: Context => Type`.
	Signature struct {
		DeclHeader
		Names []Name
		Type  QualifiedType
	}

	// FixityDecl is `left infix 7 (<+>), (<->)`.
	FixityDecl struct {
		DeclHeader
		Fixity    Fixity
		Operators []Name
	}

	// Data declares a data type. It has at least one constructor: `data Unit` declares one
	// named `Unit`. The restatement `data [a] = [] | a : [a]` has the Name "[]".
	Data struct {
		DeclHeader
		Name         Name
		Params       []Name
		Constructors []*Constructor
		Short        bool // no `=`: the one constructor is named as the type
	}

	// Alias is `type Name params = Type`.
	Alias struct {
		DeclHeader
		Name   Name
		Params []Name
		Type   Type
	}

	// Class is `class Context => Name param where decls`.
	Class struct {
		DeclHeader
		Context []Constraint
		Name    Name
		Param   Name
		Decls   []Decl
	}

	// Instance is `instance Context => Class Type where decls`.
	Instance struct {
		DeclHeader
		Context []Constraint
		Class   Name
		Type    Type
		Decls   []Decl
	}

	// Foreign is `foreign "symbol" name :: Type`.
	Foreign struct {
		DeclHeader
		Symbol     string
		SymbolSpan diag.Span
		Name       Name
		Type       QualifiedType
		Fixed      int // how many parameters stand before a `...` in the type; 0 if there is none
	}

	// Test is `test "name" inputs = ...`, at the top level. It is held as it is written: as a
	// clause for the word `test`, whose first parameter is a string *Literal.
	Test struct {
		DeclHeader
		Clause *Clause
	}

	// BadDecl lists what a broken declaration seemed to declare. Any use of these names is
	// accepted, and they clash with nothing.
	BadDecl struct {
		DeclHeader
		Values       []Name
		Constructors []Name
		Types        []Name // or classes
	}
)

// Name returns the text between the quotes, and the span of the whole string.
func (t *Test) Name() (string, diag.Span) {
	name := t.Clause.Params[0].(*Literal)
	return name.Value.(string), name.Span
}

// Inputs returns the parameters of a property.
func (t *Test) Inputs() []Pattern { return t.Clause.Params[1:] }

// A Clause is `f a b = ...`, `a <+> b = ...` or `~a = ...`. One whose left side is broken has
// as many BadPatterns as its neighbours have parameters.
type Clause struct {
	Node
	Name   Name
	Infix  bool // the name stands between the first two parameters
	Params []Pattern
	Body   Body
}

// A Body is what follows the patterns of a clause or of a `case` arm.
type Body struct {
	Branches []Branch // one without guards, or one or more with guards
	Where    []Decl
}

// A Branch is `| guards = Expr`.
type Branch struct {
	Node
	Guards []Statement
	Expr   Expr
}

// A Constructor is one alternative of a data type.
type Constructor struct {
	Node
	Doc        string
	Name       Name
	Properties []Property
	Named      bool // declared with braces
	Infix      bool // declared as `a :+: b`
}

// A Property is one field of a constructor.
type Property struct {
	Node
	Doc     string
	Name    Name // its Text is empty unless the constructor is Named
	Type    Type
	Default Expr // may be nil
}

// A Fixity says how an operator binds. A higher Level, from 0 to 9, binds tighter.
type Fixity struct {
	Binds Binds
	Level int
}

// Binds is the side to which an operator groups. The zero value means "not declared".
type Binds uint8

// The three kinds of fixity declaration.
const (
	BindsLeft Binds = iota + 1
	BindsRight
	BindsPrefix
)

// String returns the word that starts such a declaration.
func (b Binds) String() string { return [...]string{"", "left", "right", "prefix"}[b] }
