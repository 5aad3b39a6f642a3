package parse

import (
	"slices"
	"strings"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// atom reads an expression that can be an argument: a name, a literal, or something in brackets.
func (p *parser) atom() ast.Expr {
	switch p.peek() {
	case tLower, tUpper, tWildcard:
		name := p.name()
		return reference(name.Span, name)
	case tNumber:
		return p.number()
	case tChar, tString:
		return p.text()
	case tOpenString:
		return p.interpolation()
	case tOpenParen:
		return p.parenthesised()
	case tOpenBracket:
		return p.list()
	}
	p.expectedExpression()
	return nil
}

// text reads a string or a character.
func (p *parser) text() *ast.Literal {
	t := p.tokens[p.pos]
	p.pos++
	literal := &ast.Literal{Node: at(t.span), Value: p.texts[t.link], Spelling: p.file.Slice(t.span)}
	if t.kind == tChar {
		literal.Value, _ = utf8.DecodeRuneInString(p.texts[t.link])
	}
	return literal
}

// interpolation reads a string with insertions, and leaves out its empty pieces of text.
func (p *parser) interpolation() ast.Expr {
	start := p.here()
	outer := p.openBracket()
	var parts []ast.Expr
	for {
		piece := p.text()
		if piece.Value != "" {
			parts = append(parts, piece)
		}
		if p.atCloser() {
			break
		}
		inString := p.openBracket()
		if p.atCloser() {
			p.fail(p.tokens[p.pos-1].span.To(p.here()), "this insertion is empty",
				"Put an expression between the braces, or write `\\${` for the characters themselves.")
		}
		parts = append(parts, p.expr())
		p.closeBracket(inString)
	}
	p.closeBracket(outer)
	return &ast.Interpolation{Node: p.from(start), Parts: parts}
}

// atBuiltinName reports whether `()`, `(,)`, `(,,)` or the like is next.
func (p *parser) atBuiltinName() bool {
	end := p.pos + 1
	for p.kindAt(end) == tComma {
		end++
	}
	return p.at(tOpenParen) && p.tokens[end].kind == tCloseParen
}

func (p *parser) builtinName() ast.Name {
	start, first := p.here(), p.pos
	p.pos++
	p.skipAll(tComma)
	commas := p.pos - first - 1
	p.pos++
	name := ast.Name{Node: p.from(start), Text: "(" + strings.Repeat(",", commas) + ")"}
	p.checkTuple(name.Span, commas+1)
	return name
}

func (p *parser) checkTuple(span diag.Span, size int) {
	if size > types.MaxTuple {
		d := mistake{"a tuple can have at most 12 elements", "Use a list, or a `data` type with named properties."}.at(span)
		d.Code = diag.LimitExceeded
		p.failWith(d)
	}
}

// parenthesised reads all that starts with `(`: `()`, `(,)`, `(+)`, `(.name)`, a section, a tuple or `(e)`.
func (p *parser) parenthesised() ast.Expr {
	start := p.here()
	if p.atBuiltinName() {
		name := p.builtinName()
		return reference(name.Span, name)
	}
	if p.isOperatorName(p.pos) {
		name := p.operatorName()
		return reference(p.from(start).Span, name)
	}
	outer := p.openBracket()
	finish := func() ast.Node {
		p.closeBracket(outer)
		return p.from(start)
	}
	if p.at(tProperty) {
		path := p.propertyPath()
		return &ast.Selector{Node: finish(), Path: path}
	}
	var first ast.Expr // stays nil in `(, b)`
	switch {
	case p.at(tComma):
	case p.peek().isOperator() && !p.atOperator("-"):
		op := p.name()
		right := p.chain()
		if p.atCloser() || ast.IsUpper(op.Text) || !ast.IsOperator(op.Text) {
			return &ast.Section{Node: finish(), Op: reference(op.Span, op), Right: right}
		}
		// More follows, as in `(~a, b)`, so the operator can only be a prefix one.
		first = &ast.Chain{Node: p.from(op.Span), Links: append([]ast.Link{{Op: &op}}, linksOf(right, nil)...)}
	default:
		first = p.chain()
	}
	if p.peek().isOperator() {
		op := p.name()
		return &ast.Section{Node: finish(), Op: reference(op.Span, op), Left: first}
	}
	elements := p.tupleElements(p.annotated(first))
	node := finish()
	if len(elements) == 1 {
		return &ast.Paren{Node: node, Inner: elements[0]}
	}
	p.checkTuple(node.Span, len(elements))
	if slices.Contains(elements, nil) {
		return &ast.TupleSection{Node: node, Elements: elements}
	}
	return &ast.Tuple{Node: node, Elements: elements}
}

// tupleElements reads what follows the first element of a tuple, with nil for each that is left out.
func (p *parser) tupleElements(first ast.Expr) []ast.Expr {
	elements := []ast.Expr{first}
	for p.accept(tComma) {
		var element ast.Expr
		if !p.at(tComma) && !p.atCloser() {
			element = p.expr()
		}
		elements = append(elements, element)
	}
	return elements
}

func (p *parser) propertyPath() (path []ast.Name) {
	run := p.startRun()
	for p.at(tProperty) {
		path = append(path, p.name())
		p.extend(&run)
	}
	p.endRun(run)
	if p.peek().isOperator() || p.peek().startsAtom() {
		p.expected("`)`", "`(.name)` only reads a property. To do more, write a function: `\\x -> x.name + 1`.")
	}
	return path
}

// list reads a list, a range or a comprehension.
func (p *parser) list() ast.Expr {
	start := p.here()
	outer := p.openBracket()
	finish := func() ast.Node {
		p.closeBracket(outer)
		return p.from(start)
	}
	elements := listElements(p, p.expr)
	switch {
	case p.at(tDots):
		r := p.listRange(elements)
		r.Node = finish()
		return r
	case len(elements) == 1 && p.at(tBar):
		p.pos++
		statements := commaList(p, p.statement)
		return &ast.Comprehension{Node: finish(), Element: elements[0], Statements: statements}
	}
	return &ast.List{Node: finish(), Elements: elements}
}

func (p *parser) listRange(elements []ast.Expr) *ast.Range {
	if len(elements) > 2 {
		p.fail(p.here(), "a range has one or two elements before `..`", "Write `[1..9]`, or `[1, 3..9]` to set the step.")
	}
	p.pos++
	r := &ast.Range{From: elements[0]}
	if len(elements) == 2 {
		r.Then = elements[1]
	}
	if !p.atCloser() {
		r.To = p.expr()
	}
	return r
}
