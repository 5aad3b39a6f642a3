package typed

import "scotch/types"

// A Pattern is one of the types below, a *Literal (whose number may be negative) or an *Invalid.
type Pattern interface {
	Tree
	Info() *Node
	isPattern()
}

type (
	// Wildcard is `_`, or a property that a bag leaves out.
	Wildcard struct{ Node }

	// Capture is `name`, or `name@inner`.
	Capture struct {
		Node
		Value *Value
		Inner Pattern // nil for a plain name
	}

	// Destructure matches a constructor, with one pattern for each of its properties in declared
	// order. Tuples, lists and bags are written this way too.
	Destructure struct {
		Node
		Constructor *types.Constructor
		Args        []Pattern
	}

	// Alternatives is `(a | b)`. Its choices capture the very same Values.
	Alternatives struct {
		Node
		Choices []Pattern
	}
)

func (*Wildcard) isPattern()     {}
func (*Capture) isPattern()      {}
func (*Destructure) isPattern()  {}
func (*Alternatives) isPattern() {}
func (*Literal) isPattern()      {}
func (*Invalid) isPattern()      {}
