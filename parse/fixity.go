package parse

import (
	"fmt"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Operators are grouped after parsing, once the checker knows what each name means. With the
// prelude's fixities, the chain `a + b * -c : d` becomes `(a + (b * (-c))) : d`.
// The method is Dijkstra's shunting-yard algorithm.

// The fixities that no declaration gives.
var (
	consFixity     = ast.Fixity{Binds: ast.BindsRight, Level: 6}
	negationFixity = ast.Fixity{Binds: ast.BindsPrefix, Level: 9}
	defaultFixity  = ast.Fixity{Binds: ast.BindsLeft, Level: 7}
)

// Fixities gives an operator's declared fixity, or the zero Fixity if it has none.
// It is not asked about `:` or about prefix `-`, which are built in.
type Fixities func(ast.Name) ast.Fixity

// Associate groups an *ast.Chain into Binary and Prefix nodes, or settles an *ast.Section, which
// may turn out to be a prefix operator in parentheses. It does not look inside operands or modify
// its argument. After an error the result is an *ast.BadExpr.
func Associate(file *diag.File, e ast.Expr, fixities Fixities) (ast.Expr, []diag.Diagnostic) {
	result := e
	var problem *diag.Diagnostic
	switch e := e.(type) {
	case *ast.Chain:
		result, problem = fixities.chain(e.Links)
	case *ast.Section:
		result, problem = fixities.section(e)
	}
	if problem != nil {
		problem.File = file
		return &ast.BadExpr{Node: at(e.Extent())}, []diag.Diagnostic{*problem}
	}
	return result, nil
}

// AssociatePattern groups a chain into ConPatterns, as Associate does for expressions.
// After an error the grouping is arbitrary, but every operand is still there.
func AssociatePattern(file *diag.File, chain *ast.ChainPattern, fixities Fixities) (ast.Pattern, []diag.Diagnostic) {
	g := grouper[ast.Pattern]{
		operands: []ast.Pattern{chain.Operands[0]},
		binary: func(op ast.Name, left, right ast.Pattern) ast.Pattern {
			return &ast.ConPattern{Node: at(left.Extent().To(right.Extent())), Name: op, Args: []ast.Pattern{left, right}}
		},
	}
	for i, op := range chain.Operators {
		g.infix(op, fixities.of(op))
		g.operands = append(g.operands, chain.Operands[i+1])
	}
	result := g.finish()
	if g.problem != nil {
		g.problem.File = file
		return result, []diag.Diagnostic{*g.problem}
	}
	return result, nil
}

func at(span diag.Span) ast.Node { return ast.Node{Span: span} }

func (f Fixities) of(op ast.Name) ast.Fixity {
	if op.Text == ":" {
		return consFixity
	}
	if fixity := f(op); fixity.Binds != 0 {
		return fixity
	}
	return defaultFixity
}

func (f Fixities) chain(links []ast.Link) (ast.Expr, *diag.Diagnostic) {
	g := grouper[ast.Expr]{binary: binary, prefix: prefix}
	for i, link := range links {
		switch {
		case link.Op == nil:
			g.operands = append(g.operands, link.Operand)
		case i > 0 && links[i-1].Op == nil:
			g.infix(*link.Op, f.of(*link.Op))
		case link.Op.String() == "-":
			g.waiting = append(g.waiting, boundOperator{*link.Op, negationFixity})
		case f.of(*link.Op).Binds == ast.BindsPrefix:
			g.waiting = append(g.waiting, boundOperator{*link.Op, f.of(*link.Op)})
		default:
			return nil, fixityError(*link.Op,
				fmt.Sprintf("the operator `%s` has nothing on its left", link.Op),
				fmt.Sprintf("Put a value before it, or write `(%s)` to use it as a function.", link.Op))
		}
	}
	grouped := g.finish()
	return grouped, g.problem
}

// section checks that the section's operator binds less tightly than all those in its operand,
// by grouping the chain with a stand-in for the missing side.
func (f Fixities) section(s *ast.Section) (ast.Expr, *diag.Diagnostic) {
	op := operatorName(s.Op)
	gap := &ast.BadExpr{}
	links := append(linksOf(s.Left, gap), ast.Link{Op: &op})
	links = append(links, linksOf(s.Right, gap)...)
	if s.Left == nil && f.of(op).Binds == ast.BindsPrefix {
		inner, problem := f.chain(links[1:])
		return &ast.Paren{Node: s.Node, Inner: inner}, problem
	}
	grouped, problem := f.chain(links)
	root, _ := grouped.(*ast.Binary)
	switch {
	case problem != nil:
		return nil, problem
	case root != nil && root.Left == gap:
		return &ast.Section{Node: s.Node, Op: s.Op, Right: root.Right}, nil
	case root != nil && root.Right == gap:
		return &ast.Section{Node: s.Node, Op: s.Op, Left: root.Left}, nil
	}
	return nil, fixityError(op,
		fmt.Sprintf("`%s` binds tighter than another operator in this section", op),
		fmt.Sprintf("Put parentheses around the whole operand of `%s`.", op))
}

// linksOf gives an operand as the links of a chain, with gap in place of a missing one.
func linksOf(operand, gap ast.Expr) []ast.Link {
	switch operand := operand.(type) {
	case nil:
		return []ast.Link{{Operand: gap}}
	case *ast.Chain:
		return append([]ast.Link(nil), operand.Links...)
	}
	return []ast.Link{{Operand: operand}}
}

func operatorName(op ast.Expr) ast.Name {
	if con, ok := op.(*ast.Con); ok {
		return con.Name
	}
	return op.(*ast.Var).Name
}

// reference makes the expression that refers to a name.
func reference(span diag.Span, name ast.Name) ast.Expr {
	if ast.IsUpper(name.Text) {
		return &ast.Con{Node: at(span), Name: name}
	}
	return &ast.Var{Node: at(span), Name: name}
}

func binary(op ast.Name, left, right ast.Expr) ast.Expr {
	return &ast.Binary{Node: at(left.Extent().To(right.Extent())), Op: reference(op.Span, op), Left: left, Right: right}
}

func prefix(op ast.Name, operand ast.Expr) ast.Expr {
	return &ast.Prefix{Node: at(op.Span.To(operand.Extent())), Op: op, Operand: operand}
}

func fixityError(op ast.Name, message, hint string) *diag.Diagnostic {
	return &diag.Diagnostic{Code: diag.Syntax, Span: op.Span, Message: message, Hint: hint}
}

// A boundOperator is an operator with the fixity that it has where it stands.
type boundOperator struct {
	name ast.Name
	ast.Fixity
}

// A grouper is the shunting-yard algorithm, which needs no recursion however long the chain.
type grouper[T any] struct {
	operands []T             // a stack of what has been grouped so far
	waiting  []boundOperator // a stack of the operators whose right operands are not complete
	binary   func(op ast.Name, left, right T) T
	prefix   func(op ast.Name, operand T) T
	problem  *diag.Diagnostic
}

// infix pushes an operator, once those before it that bind tighter have their operands.
func (g *grouper[T]) infix(op ast.Name, fixity ast.Fixity) {
	if fixity.Binds == ast.BindsPrefix {
		g.problem = fixityError(op,
			fmt.Sprintf("`%s` is a prefix operator, but it stands between two values", op),
			fmt.Sprintf("To pass its result as an argument, use parentheses: `f (%sx)`.", op))
		fixity.Binds = ast.BindsLeft
	}
	for len(g.waiting) > 0 && g.goesFirst(g.waiting[len(g.waiting)-1], boundOperator{op, fixity}) {
		g.reduce()
	}
	g.waiting = append(g.waiting, boundOperator{op, fixity})
}

// goesFirst reports whether the operand between two operators belongs to the earlier one.
func (g *grouper[T]) goesFirst(earlier, later boundOperator) bool {
	if earlier.Level != later.Level {
		return earlier.Level > later.Level
	}
	if earlier.Binds != later.Binds && earlier.Binds != ast.BindsPrefix && g.problem == nil {
		g.problem = fixityError(later.name,
			fmt.Sprintf("`%s` and `%s` cannot be mixed: both have level %d, but they group in opposite directions",
				earlier.name, later.name, later.Level),
			"Add parentheses to say which comes first.")
	}
	return later.Binds == ast.BindsLeft
}

// reduce applies the last waiting operator to the last operands.
func (g *grouper[T]) reduce() {
	op := g.waiting[len(g.waiting)-1]
	g.waiting = g.waiting[:len(g.waiting)-1]
	last := len(g.operands) - 1
	if op.Binds == ast.BindsPrefix {
		g.operands[last] = g.prefix(op.name, g.operands[last])
		return
	}
	g.operands[last-1] = g.binary(op.name, g.operands[last-1], g.operands[last])
	g.operands = g.operands[:last]
}

func (g *grouper[T]) finish() T {
	for len(g.waiting) > 0 {
		g.reduce()
	}
	return g.operands[0]
}
