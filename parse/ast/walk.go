package ast

import (
	"fmt"

	"scotch/internal/diag"
)

// Walk is the one traversal of the syntax tree. It calls visit on root and, if that returns true,
// walks each of root's children in the order of its fields. For `f (x + 1)` it visits
//
//	Apply, Var, Name, Paren, Chain, Link, Var, Name, Link, Name, Link, Literal
//
// A node is a pointer to a struct of this package, down to *Name. One that its parent holds by
// value, such as a Statement, is passed by address, so a visitor matches *Statement.
// Every node but a *Module, a *Body and a *Link is Located.
func Walk(root any, visit func(node any) (descend bool)) {
	walker(visit).node(root)
}

// Located is a node that knows where it stands in its file.
type Located interface{ Extent() diag.Span }

type walker func(node any) (descend bool)

// node accepts a nil interface, which is an optional child that is absent.
func (w walker) node(node any) {
	if node == nil || !w(node) {
		return
	}
	switch node := node.(type) {
	case Expr: // also a *Literal that is a pattern
		w.partsOfExpr(node)
	case Pattern:
		w.partsOfPattern(node)
	case Type:
		w.partsOfType(node)
	case Decl:
		w.partsOfDecl(node)
	default:
		w.partsOfOther(node)
	}
}

func (w walker) partsOfExpr(e Expr) {
	switch e := e.(type) {
	case *Literal, *BadExpr:
	case *Var:
		w.node(&e.Name)
	case *Con:
		w.node(&e.Name)
	case *Interpolation:
		each(w, e.Parts)
	case *Apply:
		w.node(e.Fun)
		each(w, e.Args)
	case *Chain:
		eachByAddress(w, e.Links)
	case *Binary:
		w.node(e.Op)
		w.node(e.Left)
		w.node(e.Right)
	case *Prefix:
		w.node(&e.Op)
		w.node(e.Operand)
	case *Section:
		w.node(e.Op)
		w.node(e.Left)
		w.node(e.Right)
	case *Paren:
		w.node(e.Inner)
	case *Annotated:
		w.node(e.Expr)
		w.node(&e.Type)
	case *Lambda:
		each(w, e.Params)
		w.node(e.Body)
	case *LambdaCase:
		each(w, e.Arms)
	case *Let:
		each(w, e.Decls)
		w.node(e.Body)
	case *If:
		w.node(e.Cond)
		w.node(e.Then)
		w.node(e.Else)
	case *Case:
		w.node(e.Scrutinee)
		each(w, e.Arms)
	case *Do:
		eachByAddress(w, e.Statements)
	case *Tuple:
		each(w, e.Elements)
	case *TupleSection:
		each(w, e.Elements)
	case *List:
		each(w, e.Elements)
	case *Range:
		w.node(e.From)
		w.node(e.Then)
		w.node(e.To)
	case *Comprehension:
		w.node(e.Element)
		eachByAddress(w, e.Statements)
	case *Bag:
		w.node(e.Target)
		eachByAddress(w, e.Fields)
	case *Select:
		w.node(e.Record)
		w.node(&e.Name)
	case *Selector:
		eachByAddress(w, e.Path)
	case *Lazy:
		w.node(e.Body)
	default:
		panic(unknownForm(e))
	}
}

func (w walker) partsOfPattern(p Pattern) {
	switch p := p.(type) {
	case *Wildcard:
	case *Capture:
		w.node(&p.Name)
		w.node(p.Inner)
	case *ConPattern:
		w.node(&p.Name)
		each(w, p.Args)
	case *ChainPattern:
		each(w, p.Operands)
		eachByAddress(w, p.Operators)
	case *BagPattern:
		w.node(&p.Name)
		eachByAddress(w, p.Fields)
	case *TuplePattern:
		each(w, p.Elements)
	case *ListPattern:
		each(w, p.Elements)
	case *Alternatives:
		each(w, p.Choices)
	case *ParenPattern:
		w.node(p.Inner)
	case *BadPattern:
		eachByAddress(w, p.Names)
	default:
		panic(unknownForm(p))
	}
}

func (w walker) partsOfType(t Type) {
	switch t := t.(type) {
	case *BadType:
	case *TypeVar:
		w.node(&t.Name)
	case *TypeCon:
		w.node(&t.Name)
	case *TypeApply:
		w.node(t.Fun)
		each(w, t.Args)
	case *FuncType:
		w.node(t.Param)
		w.node(t.Result)
	case *LazyType:
		w.node(t.Type)
	case *ListType:
		w.node(t.Element)
	case *TupleType:
		each(w, t.Elements)
	case *ParenType:
		w.node(t.Inner)
	default:
		panic(unknownForm(t))
	}
}

func (w walker) partsOfDecl(d Decl) {
	switch d := d.(type) {
	case *Function:
		w.node(&d.Name)
		each(w, d.Clauses)
	case *PatternDecl:
		w.node(d.Pattern)
		w.node(&d.Body)
	case *Signature:
		eachByAddress(w, d.Names)
		w.node(&d.Type)
	case *FixityDecl:
		eachByAddress(w, d.Operators)
	case *Data:
		w.node(&d.Name)
		eachByAddress(w, d.Params)
		each(w, d.Constructors)
	case *Alias:
		w.node(&d.Name)
		eachByAddress(w, d.Params)
		w.node(d.Type)
	case *Class:
		eachByAddress(w, d.Context)
		w.node(&d.Name)
		w.node(&d.Param)
		each(w, d.Decls)
	case *Instance:
		eachByAddress(w, d.Context)
		w.node(&d.Class)
		w.node(d.Type)
		each(w, d.Decls)
	case *Foreign:
		w.node(&d.Name)
		w.node(&d.Type)
	case *Test:
		w.node(d.Clause)
	case *BadDecl:
		eachByAddress(w, d.Values)
		eachByAddress(w, d.Constructors)
		eachByAddress(w, d.Types)
	default:
		panic(unknownForm(d))
	}
}

// partsOfOther handles the nodes that are parts of a module or of one of the four sorts above.
func (w walker) partsOfOther(node any) {
	switch n := node.(type) {
	case *Name, *Comment, *Allow:
	case *Module:
		optional(w, n.Name)
		optional(w, n.Exports)
		each(w, n.Imports)
		each(w, n.Decls)
		eachByAddress(w, n.Comments)
		eachByAddress(w, n.Allows)
	case *Import:
		w.node(&n.Module)
		optional(w, n.Alias)
		optional(w, n.Items)
		optional(w, n.Hiding)
	case *ItemList:
		eachByAddress(w, n.Items)
	case *Item:
		w.node(&n.Name)
		eachByAddress(w, n.Members)
	case *Clause:
		w.node(&n.Name)
		each(w, n.Params)
		w.node(&n.Body)
	case *Body:
		eachByAddress(w, n.Branches)
		each(w, n.Where)
	case *Branch:
		eachByAddress(w, n.Guards)
		w.node(n.Expr)
	case *Constructor:
		w.node(&n.Name)
		eachByAddress(w, n.Properties)
	case *Property:
		w.node(&n.Name)
		w.node(n.Type)
		w.node(n.Default)
	case *Link:
		w.node(n.Operand)
		optional(w, n.Op)
	case *Arm:
		w.node(n.Pattern)
		w.node(&n.Body)
	case *Field:
		w.node(&n.Name)
		w.node(n.Value)
	case *Statement:
		w.node(n.Pattern)
		w.node(n.Type)
		w.node(n.Expr)
		each(w, n.Decls)
	case *FieldPattern:
		w.node(&n.Name)
		w.node(n.Pattern)
	case *QualifiedType:
		eachByAddress(w, n.Context)
		w.node(n.Type)
	case *Constraint:
		w.node(&n.Class)
		w.node(n.Type)
	default:
		panic(unknownForm(n))
	}
}

// each walks a list of interfaces or pointers.
func each[T any](w walker, nodes []T) {
	for _, node := range nodes {
		w.node(node)
	}
}

// eachByAddress walks a list of structs.
func eachByAddress[T any](w walker, nodes []T) {
	for i := range nodes {
		w.node(&nodes[i])
	}
}

// optional walks a pointer that may be nil.
func optional[T any](w walker, node *T) {
	if node != nil {
		w.node(node)
	}
}

func unknownForm(node any) string { return fmt.Sprintf("ast.Walk has no case for %T", node) }
