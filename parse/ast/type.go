package ast

import "scotch/internal/diag"

// A Type is a type as written.
type Type interface {
	Extent() diag.Span
	isType()
}

type (
	// TypeVar is `a`.
	TypeVar struct {
		Node
		Name Name
	}

	// TypeCon is `Int`, `Map.Map`, `()`, `[]`, `(->)` or `(,)`.
	TypeCon struct {
		Node
		Name Name
	}

	// TypeApply is `Either a b`.
	TypeApply struct {
		Node
		Fun  Type
		Args []Type
	}

	// FuncType is `Param -> Result`.
	FuncType struct {
		Node
		Param, Result Type
	}

	// LazyType is `lazy Type`, which reaches up to the next arrow. It marks a delayed parameter,
	// but the parser accepts it wherever a whole type can stand.
	LazyType struct {
		Node
		Type Type
	}

	// ListType is `[Element]`.
	ListType struct {
		Node
		Element Type
	}

	// TupleType has 2 to 12 elements.
	TupleType struct {
		Node
		Elements []Type
	}

	// ParenType is `(Inner)`.
	ParenType struct {
		Node
		Inner Type
	}

	// BadType stands for a type that did not parse. A signature with one says nothing.
	BadType struct{ Node }
)

// A QualifiedType is `Context => Type`.
type QualifiedType struct {
	Node
	Context []Constraint
	Type    Type
}

// A Constraint is `Class Type`.
type Constraint struct {
	Node
	Class Name
	Type  Type
}

func (*TypeVar) isType()   {}
func (*TypeCon) isType()   {}
func (*TypeApply) isType() {}
func (*FuncType) isType()  {}
func (*LazyType) isType()  {}
func (*ListType) isType()  {}
func (*TupleType) isType() {}
func (*ParenType) isType() {}
func (*BadType) isType()   {}
