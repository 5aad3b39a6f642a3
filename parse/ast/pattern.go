package ast

import "scotch/internal/diag"

// A Pattern is one of the types below, or a *Literal.
type Pattern interface {
	Extent() diag.Span
	isPattern()
}

type (
	// Wildcard is `_`.
	Wildcard struct{ Node }

	// Capture is `name`, or `name@inner`.
	Capture struct {
		Node
		Name  Name
		Inner Pattern // nil for a plain name
	}

	// ConPattern is `Just x`, `Nothing` or `()`; after parse.AssociatePattern, also `x : xs`.
	ConPattern struct {
		Node
		Name Name
		Args []Pattern
	}

	// ChainPattern is `x : y : rest`, with one more operand than operators.
	ChainPattern struct {
		Node
		Operands  []Pattern
		Operators []Name
	}

	// BagPattern is `Job { retries = 0, name }`.
	BagPattern struct {
		Node
		Name   Name
		Fields []FieldPattern
	}

	// TuplePattern has 2 to 12 elements.
	TuplePattern struct {
		Node
		Elements []Pattern
	}

	// ListPattern is `[a, b]` or `[]`.
	ListPattern struct {
		Node
		Elements []Pattern
	}

	// Alternatives is `(a | b)`, with its parentheses.
	Alternatives struct {
		Node
		Choices []Pattern
	}

	// ParenPattern is `(inner)`.
	ParenPattern struct {
		Node
		Inner Pattern
	}

	// BadPattern stands for a pattern that did not parse. It binds Names, which may have any type.
	BadPattern struct {
		Node
		Names []Name
	}
)

// A FieldPattern is `name = pattern`. For the short form `{ name }`, Pattern captures that name.
type FieldPattern struct {
	Node
	Name    Name
	Pattern Pattern
}

func (*Literal) isPattern()      {}
func (*Wildcard) isPattern()     {}
func (*Capture) isPattern()      {}
func (*ConPattern) isPattern()   {}
func (*ChainPattern) isPattern() {}
func (*BagPattern) isPattern()   {}
func (*TuplePattern) isPattern() {}
func (*ListPattern) isPattern()  {}
func (*Alternatives) isPattern() {}
func (*ParenPattern) isPattern() {}
func (*BadPattern) isPattern()   {}
