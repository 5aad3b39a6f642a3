package ast

import "scotch/internal/diag"

// An Expr is an expression.
type Expr interface {
	Extent() diag.Span
	isExpr()
}

type (
	// Var is `x`, `Map.insert` or `(+)`. The hole `_` is a Var too.
	Var struct {
		Node
		Name Name
	}

	// Con is `Just`, `Map.Leaf`, `(:)`, `(,)` or `()`. The expression `[]` is an empty List.
	Con struct {
		Node
		Name Name
	}

	// Literal is an expression or a pattern. Value is an int64, a *big.Int beyond that, the nearest
	// float64 (which may be infinite), a rune or a string. Only a pattern, or the least Int, is negative.
	Literal struct {
		Node
		Value    any
		Spelling string
	}

	// Interpolation is a string with insertions. Its pieces of text are string Literals.
	Interpolation struct {
		Node
		Parts []Expr
	}

	// Apply is `f a b`.
	Apply struct {
		Node
		Fun  Expr
		Args []Expr
	}

	// Chain is operands and operators as written, such as `a * -b + c`.
	Chain struct {
		Node
		Links []Link
	}

	// Binary is `Left Op Right`. Only parse.Associate makes one. Op is a *Var or a *Con.
	Binary struct {
		Node
		Op          Expr
		Left, Right Expr
	}

	// Prefix is `~Operand`. Only parse.Associate makes one. An unqualified "-" means `negate`.
	Prefix struct {
		Node
		Op      Name
		Operand Expr
	}

	// Section is `(Left Op)` or `(Op Right)`; the other side is nil. Op is a *Var or a *Con.
	// Give it to parse.Associate first, since `(~ x)` is not a section if `~` is a prefix operator.
	Section struct {
		Node
		Op          Expr
		Left, Right Expr
	}

	// Paren is `(Inner)`.
	Paren struct {
		Node
		Inner Expr
	}

	// Annotated is `Expr :: Type`.
	Annotated struct {
		Node
		Expr Expr
		Type QualifiedType
	}

	// Lambda is `\params -> body`.
	Lambda struct {
		Node
		Params []Pattern
		Body   Expr
	}

	// LambdaCase is `\case arms`, with at least one arm.
	LambdaCase struct {
		Node
		Keyword diag.Span // from the backslash to the end of `case`
		Arms    []*Arm
	}

	// Let is `let decls in body`.
	Let struct {
		Node
		Decls []Decl
		Body  Expr
	}

	// If is `if cond then a else b`.
	If struct {
		Node
		Cond, Then, Else Expr
	}

	// Case is `case scrutinee of arms`, with at least one arm.
	Case struct {
		Node
		Scrutinee Expr
		Arms      []*Arm
	}

	// Do is a `do` block. Its last statement is a bare expression.
	Do struct {
		Node
		Statements []Statement
	}

	// Tuple has 2 to 12 elements.
	Tuple struct {
		Node
		Elements []Expr
	}

	// TupleSection is `(, a, )`: a tuple in which some Elements, but not all, are nil.
	TupleSection struct {
		Node
		Elements []Expr
	}

	// List is `[a, b, c]` or `[]`.
	List struct {
		Node
		Elements []Expr
	}

	// Range is `[From, Then .. To]`. Then and To may be nil.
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

	// Bag is `Target { fields }`: a construction if Target is a *Con, and otherwise an update.
	Bag struct {
		Node
		Target Expr
		Fields []Field
	}

	// Select is `record.name`.
	Select struct {
		Node
		Record Expr
		Name   Name
	}

	// Selector is `(.name)`, or `(.address.city)`.
	Selector struct {
		Node
		Path []Name
	}

	// Lazy is `lazy body`.
	Lazy struct {
		Node
		Body Expr
	}

	// BadExpr stands for an expression that did not parse.
	BadExpr struct{ Node }
)

// A Link is an operand, or else an operator: a prefix one if no operand comes directly before it.
type Link struct {
	Operand Expr
	Op      *Name
}

// An Arm is `pattern -> ...` in a `case`.
type Arm struct {
	Node
	Pattern Pattern
	Body    Body
}

// A Field is `name = value` in a bag. For the short form `{ name }`, Value is that variable.
type Field struct {
	Node
	Name  Name
	Value Expr
}

// A Statement is a step of a `do` block, a comprehension or a guard. It is `Pattern <- Expr`,
// `let Decls` (Expr is nil), or a bare Expr.
type Statement struct {
	Node
	Pattern Pattern
	Type    Type // in `Pattern :: Type <- Expr`; otherwise nil
	Expr    Expr
	Decls   []Decl
}

func (*Var) isExpr()           {}
func (*Con) isExpr()           {}
func (*Literal) isExpr()       {}
func (*Interpolation) isExpr() {}
func (*Apply) isExpr()         {}
func (*Chain) isExpr()         {}
func (*Binary) isExpr()        {}
func (*Prefix) isExpr()        {}
func (*Section) isExpr()       {}
func (*Paren) isExpr()         {}
func (*Annotated) isExpr()     {}
func (*Lambda) isExpr()        {}
func (*LambdaCase) isExpr()    {}
func (*Let) isExpr()           {}
func (*If) isExpr()            {}
func (*Case) isExpr()          {}
func (*Do) isExpr()            {}
func (*Tuple) isExpr()         {}
func (*TupleSection) isExpr()  {}
func (*List) isExpr()          {}
func (*Range) isExpr()         {}
func (*Comprehension) isExpr() {}
func (*Bag) isExpr()           {}
func (*Select) isExpr()        {}
func (*Selector) isExpr()      {}
func (*Lazy) isExpr()          {}
func (*BadExpr) isExpr()       {}
