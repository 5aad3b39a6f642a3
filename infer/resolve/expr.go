package resolve

// This file resolves expressions. Parts are always resolved in the order of their scopes, and
// otherwise from left to right.

import (
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

func (r *resolver) expr(written ast.Expr) typed.Expr {
	node := at(written.Extent())
	switch e := written.(type) {
	case *ast.Var:
		return r.variable(e.Name, e.Span)
	case *ast.Con:
		return r.constructor(e)
	case *ast.Literal:
		return &typed.Literal{Node: node, Value: e.Value, Spelling: e.Spelling}
	case *ast.Interpolation:
		return &typed.Interpolation{Node: node, Parts: r.exprs(e.Parts)}
	case *ast.Apply:
		return r.call(e.Span, r.expr(e.Fun), e.Args...)
	case *ast.Chain:
		return r.chain(e)
	case *ast.Binary:
		return r.binary(e)
	case *ast.Prefix:
		return r.prefix(e)
	case *ast.Section:
		return r.section(e)
	case *ast.Paren:
		return r.expr(e.Inner)
	case *ast.Annotated:
		return r.annotated(e)
	case *ast.Lambda:
		return r.lambda(e)
	case *ast.LambdaCase:
		return r.lambdaCase(e)
	case *ast.Let:
		return r.let(e)
	case *ast.If:
		return &typed.If{Node: node, Cond: r.expr(e.Cond), Then: r.expr(e.Then), Else: r.expr(e.Else)}
	case *ast.Case:
		return r.caseOf(e)
	case *ast.Do:
		return r.do(e)
	case *ast.Tuple:
		return &typed.Tuple{Node: node, Elements: r.exprs(e.Elements)}
	case *ast.TupleSection:
		return r.tupleSection(e)
	case *ast.List:
		return &typed.List{Node: node, Elements: r.exprs(e.Elements)}
	case *ast.Range:
		return r.rangeOf(e)
	case *ast.Comprehension:
		return r.comprehension(e)
	case *ast.Bag:
		return r.bag(e)
	case *ast.Select:
		return &typed.Select{Node: node, Record: r.expr(e.Record), Name: e.Name.Text, NameSpan: e.Name.Span}
	case *ast.Selector:
		return selector(e)
	case *ast.Lazy:
		return r.lazy(e)
	case *ast.BadExpr:
		return invalid(e.Span)
	default:
		panic(unknownForm(e))
	}
}

func (r *resolver) exprs(written []ast.Expr) []typed.Expr {
	exprs := make([]typed.Expr, len(written))
	for i, e := range written {
		exprs[i] = r.expr(e)
	}
	return exprs
}

func (r *resolver) variable(name ast.Name, span diag.Span) typed.Expr {
	mayBeHole := name.Qualifier == "" && strings.HasPrefix(name.Text, "_")
	if mayBeHole && r.find(name, false) == nil {
		r.errors++ // inference reports it, with its type
		return &Hole{Invalid: *invalid(span), Name: name.Text}
	}
	s := r.lookup(name, false)
	if s.value == nil {
		return invalid(span)
	}
	return &typed.Var{Node: at(span), Value: s.value}
}

func (r *resolver) constructor(e *ast.Con) typed.Expr {
	s := r.lookup(e.Name, false)
	if s.constructor == nil {
		return invalid(e.Span)
	}
	return &typed.Con{Node: at(e.Span), Constructor: s.constructor}
}

// AnnotatedName is the name of the local that holds `e` in an annotation `(e :: T)` which has
// type variables of its own. As in Haskell, that means `let v :: T; v = e in v`.
// The variables of shorthand.go have this name too, so that no message shows it.
const AnnotatedName = "(annotated)"

func (r *resolver) annotated(e *ast.Annotated) typed.Expr {
	scheme := r.signature(e.Type)
	r.refuseDelays(&scheme, e.Type.Span, "the type of an expression",
		"A delayed parameter belongs to a name. Define the function in a `let` or a `where`, with this as its signature.")
	var inner typed.Expr
	r.withTypeVariables(scheme.Params, func() { inner = r.expr(e.Expr) })
	if len(scheme.Params) == 0 {
		return &Annotated{Invalid: *invalid(e.Span), Expr: inner, Written: scheme.Type, WrittenSpan: e.Type.Span}
	}
	value := &typed.Value{Name: AnnotatedName, Span: e.Span, Scheme: scheme, Signature: &e.Type.Span}
	binding := newBinding(e.Span, value)
	binding.Clauses = []*typed.Clause{plainClause(inner)}
	groups := []*typed.Group{{Bindings: []*typed.Binding{binding}}}
	return &typed.Let{Node: at(e.Span), Groups: groups, Body: &typed.Var{Node: at(e.Span), Value: value}}
}

func (r *resolver) lambda(e *ast.Lambda) typed.Expr {
	mark := r.enter()
	clause := r.clause(e.Span, e.Params, plainBody(e.Body))
	r.leave(mark)
	return &typed.Lambda{Node: at(e.Span), Clause: clause}
}

func (r *resolver) let(e *ast.Let) typed.Expr {
	mark := r.enter()
	groups := r.localBlock(e.Decls)
	body := r.expr(e.Body)
	r.leave(mark)
	return &typed.Let{Node: at(e.Span), Groups: groups, Body: body}
}

func (r *resolver) caseOf(e *ast.Case) typed.Expr {
	return &typed.Case{Node: at(e.Span), Scrutinee: r.expr(e.Scrutinee), Clauses: r.arms(e.Arms)}
}

func (r *resolver) arms(written []*ast.Arm) (clauses []*typed.Clause) {
	for _, arm := range written {
		mark := r.enter()
		clauses = append(clauses, r.arm(arm.Span, []ast.Pattern{arm.Pattern}, arm.Body))
		r.leave(mark)
	}
	return clauses
}

// do delays all statements but the first, since they end up in the function that is given to `>>=`.
func (r *resolver) do(e *ast.Do) typed.Expr {
	mark := r.enter()
	first := r.statements(e.Statements[:1])
	r.delay++
	rest := r.statements(e.Statements[1:])
	r.delay--
	r.leave(mark)
	return &typed.Do{Node: at(e.Span), Statements: append(first, rest...)}
}

func (r *resolver) rangeOf(e *ast.Range) typed.Expr {
	result := &typed.Range{Node: at(e.Span), From: r.expr(e.From)}
	if e.Then != nil {
		result.Then = r.expr(e.Then)
	}
	if e.To != nil {
		result.To = r.expr(e.To)
	}
	return result
}

func (r *resolver) comprehension(e *ast.Comprehension) typed.Expr {
	mark := r.enter()
	statements := r.statements(e.Statements)
	element := r.expr(e.Element)
	r.leave(mark)
	return &typed.Comprehension{Node: at(e.Span), Statements: statements, Element: element}
}

func (r *resolver) lazy(e *ast.Lazy) typed.Expr {
	return &typed.Lazy{Node: at(e.Span), Body: r.argument(e.Body, true)}
}

// selector turns `(.a.b)` into `\record -> record.a.b`.
func selector(e *ast.Selector) typed.Expr {
	record := &typed.Value{Name: "record", Span: e.Span}
	var body typed.Expr = &typed.Var{Node: at(e.Span), Value: record}
	for _, name := range e.Path {
		body = &typed.Select{Node: at(e.Span), Record: body, Name: name.Text, NameSpan: name.Span}
	}
	return &typed.Lambda{Node: at(e.Span), Clause: plainClause(body, &typed.Capture{Node: at(e.Span), Value: record})}
}

func at(span diag.Span) typed.Node { return typed.Node{Span: span} }

// invalid stands in for an expression or pattern whose error has been reported.
func invalid(span diag.Span) *typed.Invalid { return &typed.Invalid{Node: at(span)} }

func apply(span diag.Span, fun typed.Expr, args ...typed.Expr) *typed.Apply {
	return &typed.Apply{Node: at(span), Fun: fun, Args: args}
}

func isKnownValue(e typed.Expr, row *known.Value) bool {
	v, ok := e.(*typed.Var)
	return ok && v.Value.Is(row)
}
