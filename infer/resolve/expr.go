package resolve

import (
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

func at(span diag.Span) typed.Node { return typed.Node{Span: span} }

func invalid(span diag.Span) *typed.Invalid { return &typed.Invalid{Node: at(span)} }

func (r *resolver) expr(written ast.Expr) typed.Expr {
	node := at(written.Extent())
	switch e := written.(type) {
	case *ast.Var:
		return r.variable(e.Name, e.Span)
	case *ast.Con:
		if s := r.lookup(e.Name, false); s.constructor != nil {
			return &typed.Con{Node: node, Constructor: s.constructor}
		}
	case *ast.Literal:
		return &typed.Literal{Node: node, Value: e.Value, Spelling: e.Spelling}
	case *ast.Interpolation:
		return &typed.Interpolation{Node: node, Parts: r.exprs(e.Parts)}
	case *ast.Apply:
		return &typed.Apply{Node: node, Fun: r.expr(e.Fun), Args: r.exprs(e.Args)}
	case *ast.Chain:
		return r.chain(e)
	case *ast.Binary:
		return r.binary(e)
	case *ast.Prefix:
		return &typed.Apply{Node: node, Fun: r.prefixOperator(e.Op), Args: []typed.Expr{r.expr(e.Operand)}}
	case *ast.Section:
		return r.section(e)
	case *ast.Paren:
		return r.expr(e.Inner)
	case *ast.Annotated:
		return r.annotated(e)
	case *ast.Lambda:
		defer r.leave(r.enter())
		return &typed.Lambda{Node: node, Clause: r.clause(e.Span, e.Params, plainBody(e.Body))}
	case *ast.Let:
		defer r.leave(r.enter())
		return &typed.Let{Node: node, Groups: r.localBlock(e.Decls), Body: r.expr(e.Body)}
	case *ast.If:
		return &typed.If{Node: node, Cond: r.expr(e.Cond), Then: r.expr(e.Then), Else: r.expr(e.Else)}
	case *ast.Case:
		return r.caseOf(e)
	case *ast.Do:
		return r.do(e)
	case *ast.Tuple:
		return &typed.Tuple{Node: node, Elements: r.exprs(e.Elements)}
	case *ast.List:
		return &typed.List{Node: node, Elements: r.exprs(e.Elements)}
	case *ast.Range:
		return r.rangeOf(e)
	case *ast.Comprehension:
		defer r.leave(r.enter())
		return &typed.Comprehension{Node: node, Statements: r.statements(e.Statements), Element: r.expr(e.Element)}
	case *ast.Bag:
		return r.bag(e)
	case *ast.Select:
		return &typed.Select{Node: node, Record: r.expr(e.Record), Name: e.Name.Text, NameSpan: e.Name.Span}
	case *ast.Selector:
		return selector(e)
	case *ast.Lazy:
		r.delay++
		defer func() { r.delay-- }()
		return &typed.Lazy{Node: node, Body: r.expr(e.Body)}
	}
	return invalid(node.Span)
}

func (r *resolver) exprs(written []ast.Expr) []typed.Expr {
	exprs := make([]typed.Expr, len(written))
	for i, e := range written {
		exprs[i] = r.expr(e)
	}
	return exprs
}

func plainBody(e ast.Expr) ast.Body {
	return ast.Body{Branches: []ast.Branch{{Node: ast.Node{Span: e.Extent()}, Expr: e}}}
}

func plainClause(body typed.Expr, patterns ...typed.Pattern) *typed.Clause {
	span := body.Info().Span
	return &typed.Clause{Span: span, Patterns: patterns, Branches: []typed.Branch{{Span: span, Body: body}}}
}

func (r *resolver) variable(name ast.Name, span diag.Span) typed.Expr {
	if name.Qualifier == "" && strings.HasPrefix(name.Text, "_") && r.find(name, false) == nil {
		r.errors++
		return &Hole{Invalid: *invalid(span), Name: name.Text}
	}
	if s := r.lookup(name, false); s.value != nil {
		return &typed.Var{Node: at(span), Value: s.value}
	}
	return invalid(span)
}

func (r *resolver) associate(e ast.Expr) ast.Expr {
	grouped, diagnostics := parse.Associate(r.file, e, r.fixity)
	r.add(diagnostics...)
	return grouped
}

// chain groups operators, unless one is unknown: any grouping might then lead to false mismatches.
func (r *resolver) chain(e *ast.Chain) typed.Expr {
	if !slices.ContainsFunc(e.Links, r.isUnknownOperator) {
		return r.expr(r.associate(e))
	}
	ungrouped := &typed.Apply{Node: at(e.Span), Fun: invalid(e.Span)}
	for _, link := range e.Links {
		if link.Op == nil {
			ungrouped.Args = append(ungrouped.Args, r.expr(link.Operand))
		} else if link.Op.String() != "-" {
			r.lookup(*link.Op, false)
		}
	}
	return ungrouped
}

func (r *resolver) isUnknownOperator(link ast.Link) bool {
	if link.Op == nil || link.Op.String() == "-" {
		return false
	}
	s := r.find(*link.Op, false)
	return s == nil || s.isFaulty()
}

// binary turns `f $ x` into the call that it means, so that messages can speak of `f`.
func (r *resolver) binary(e *ast.Binary) typed.Expr {
	left, op, right := r.expr(e.Left), r.expr(e.Op), r.expr(e.Right)
	if r.isLibraryValue(op, "$") {
		return &typed.Apply{Node: at(e.Span), Fun: left, Args: []typed.Expr{right}}
	}
	return &typed.Apply{Node: at(e.Span), Fun: op, Args: []typed.Expr{left, right}}
}

func (r *resolver) prefixOperator(op ast.Name) typed.Expr {
	if op.String() != "-" {
		return r.variable(op, op.Span)
	}
	num, diagnostics := r.LibraryClass("Num", op.Span)
	r.add(diagnostics...)
	if num != nil {
		for _, method := range r.Index.Declaration(num).Methods {
			if method.Name == "negate" {
				return &typed.Var{Node: at(op.Span), Value: method}
			}
		}
	}
	return invalid(op.Span)
}

func (r *resolver) section(written *ast.Section) typed.Expr {
	settled := r.associate(written)
	e, ok := settled.(*ast.Section)
	switch {
	case !ok:
		return r.expr(settled)
	case e.Left != nil:
		return &typed.Apply{Node: at(e.Span), Args: []typed.Expr{r.expr(e.Left)}, Fun: r.expr(e.Op)}
	default:
		return &typed.Section{Node: at(e.Span), Operator: r.expr(e.Op), Right: r.expr(e.Right)}
	}
}

// AnnotatedName is the name of the local that holds `e` in an annotation `(e :: T)` which has
// type variables of its own. As in Haskell, that means `let v :: T; v = e in v`.
const AnnotatedName = "(annotated)"

func (r *resolver) annotated(e *ast.Annotated) typed.Expr {
	scheme := r.signature(e.Type)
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

func (r *resolver) caseOf(e *ast.Case) typed.Expr {
	result := &typed.Case{Node: at(e.Span), Scrutinee: r.expr(e.Scrutinee)}
	for _, arm := range e.Arms {
		mark := r.enter()
		result.Clauses = append(result.Clauses, r.arm(arm.Span, []ast.Pattern{arm.Pattern}, arm.Body))
		r.leave(mark)
	}
	return result
}

func (r *resolver) do(e *ast.Do) typed.Expr {
	defer r.leave(r.enter())
	statements := r.statements(e.Statements[:1])
	r.delay++
	statements = append(statements, r.statements(e.Statements[1:])...)
	r.delay--
	return &typed.Do{Node: at(e.Span), Statements: statements}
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

// selector turns `(.a.b)` into `\record -> record.a.b`.
func selector(e *ast.Selector) typed.Expr {
	record := &typed.Value{Name: "record", Span: e.Span}
	var body typed.Expr = &typed.Var{Node: at(e.Span), Value: record}
	for _, name := range e.Path {
		body = &typed.Select{Node: at(e.Span), Record: body, Name: name.Text, NameSpan: name.Span}
	}
	return &typed.Lambda{Node: at(e.Span), Clause: plainClause(body, &typed.Capture{Node: at(e.Span), Value: record})}
}
