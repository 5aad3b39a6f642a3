package typed

import (
	"scotch/internal/diag"
	"scotch/types"
)

// Node is the part that all expressions and patterns have.
type Node struct {
	Span diag.Span
	Type types.Type // nil until package infer has reached the node
}

// Info gives access to the Node behind an Expr or a Pattern.
func (n *Node) Info() *Node { return n }

// An Expr is an expression. Operators and negation have become Apply, a right section has become
// Section, `(.name)` has become a Lambda, and parentheses and annotations are gone.
//
// A new form needs an isExpr method and a case in appendChildren. The tests of this package then name
// each switch in the checker that lacks it.
type Expr interface {
	Tree
	Info() *Node
	isExpr()
}

type (
	// Var uses a value. It has one type argument for each of Value.Scheme.Params, also inside
	// the value's own group.
	Var struct {
		Node
		Value    *Value
		TypeArgs []types.Type
	}

	// Con is a constructor, as a curried function if it has properties.
	Con struct {
		Node
		Constructor *types.Constructor
	}

	// Literal holds what an ast.Literal does: an int64 or a larger *big.Int (at any Num type),
	// a float64 (at any Fractional type), a rune or a string.
	Literal struct {
		Node
		Value    any
		Spelling string // has the exact value of a decimal
	}

	// Interpolation joins the `display` of its parts.
	Interpolation struct {
		Node
		Parts []Expr
	}

	// Apply evaluates Fun and then those of Args that are not delayed, from left to right, and calls.
	Apply struct {
		Node
		Fun  Expr
		Args []Expr
	}

	// Section is `(op right)`. Both parts are evaluated once, where the section stands.
	Section struct {
		Node
		Operator, Right Expr
	}

	// Lambda is `\patterns -> body`.
	Lambda struct {
		Node
		Clause *Clause
	}

	// Let is `let groups in body`.
	Let struct {
		Node
		Groups []*Group
		Body   Expr
	}

	// If is `if cond then a else b`.
	If struct {
		Node
		Cond, Then, Else Expr
	}

	// Case is `case scrutinee of clauses`; each clause has one pattern.
	Case struct {
		Node
		Scrutinee Expr
		Clauses   []*Clause
	}

	// Do is a `do` block. Its last statement is a bare expression.
	Do struct {
		Node
		Statements []Statement
	}

	// Tuple has 2 to types.MaxTuple elements. `()` is a Con.
	Tuple struct {
		Node
		Elements []Expr
	}

	// List is `[a, b, c]`.
	List struct {
		Node
		Elements []Expr
	}

	// Range is `[from, then .. to]`; Then and To may be nil.
	Range struct {
		Node
		From, Then, To Expr
	}

	// Comprehension is `[element | statements]`.
	Comprehension struct {
		Node
		Element    Expr
		Statements []Statement
	}

	// Construct is a property bag. Fields holds every property: the written ones in source
	// order, then a use of the default of each other one.
	Construct struct {
		Node
		Constructor *types.Constructor
		Fields      []Field
	}

	// Update is `record { fields }`. It fails for a constructor that lacks one of them.
	Update struct {
		Node
		Record Expr
		Fields []Field
	}

	// Select is `record.name`. It fails for a constructor that lacks the property.
	Select struct {
		Node
		Record   Expr
		Name     string
		NameSpan diag.Span
		Data     *types.Con // the type of Record; nil if the read has an error
	}

	// Lazy is `lazy body`.
	Lazy struct {
		Node
		Body Expr
	}

	// Invalid stands for an expression or a pattern that had an error.
	Invalid struct{ Node }
)

// A Field gives a value to the property of that name.
type Field struct {
	Span  diag.Span // of the name; for a default, of the whole bag
	Name  string
	Value Expr
}

func (*Var) isExpr()           {}
func (*Con) isExpr()           {}
func (*Literal) isExpr()       {}
func (*Interpolation) isExpr() {}
func (*Apply) isExpr()         {}
func (*Section) isExpr()       {}
func (*Lambda) isExpr()        {}
func (*Let) isExpr()           {}
func (*If) isExpr()            {}
func (*Case) isExpr()          {}
func (*Do) isExpr()            {}
func (*Tuple) isExpr()         {}
func (*List) isExpr()          {}
func (*Range) isExpr()         {}
func (*Comprehension) isExpr() {}
func (*Construct) isExpr()     {}
func (*Update) isExpr()        {}
func (*Select) isExpr()        {}
func (*Lazy) isExpr()          {}
func (*Invalid) isExpr()       {}
