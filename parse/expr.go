package parse

import (
	"slices"

	"scotch/parse/ast"
)

// Expressions, from the loosest rule to the tightest. Operators are left in a flat chain, since
// their fixities may be declared in a module that has not been read (see fixity.go).
//
//	expr        = chain ["::" qualifiedType]
//	chain       = {operator} operand {operator {operator} operand}
//	operand     = lambda | lambdaCase | let | if | case | do | application
//	application = argument {argument} [lambdaCase]
//	argument    = ["lazy"] postfix
//	postfix     = atom {.property | "{" fields "}"}

func (p *parser) expr() ast.Expr { return p.annotated(p.chain()) }

// annotated reads the `:: Type` that may follow e.
func (p *parser) annotated(e ast.Expr) ast.Expr {
	if !p.accept(tHasType) {
		return e
	}
	if p.peek() == tNumber || p.peek() == tString {
		p.fail(p.tokens[p.pos-1].span, "`::` gives a type, but a value follows it",
			"To put an element before a list, write `x : xs`.")
	}
	t := p.qualifiedType()
	return &ast.Annotated{Node: p.from(e.Extent()), Expr: e, Type: t}
}

// chain reads operands and operators. It stops before the operator of a left section.
func (p *parser) chain() ast.Expr {
	p.descend()
	start := p.here()
	run := p.startRun()
	var links []ast.Link // stays nil for a lone operand, which is the usual case
	operator := func() {
		op := p.name()
		links = append(links, ast.Link{Op: &op})
		p.extend(&run)
	}
	for {
		for p.atPrefixOperator() {
			operator()
		}
		operand := p.operand()
		more := p.peek().isOperator() && !p.atSectionEnd()
		if more || links != nil {
			links = append(links, ast.Link{Operand: operand})
		}
		if more {
			operator()
			continue
		}
		p.endRun(run)
		p.ascend()
		if links == nil {
			return operand
		}
		return &ast.Chain{Node: p.from(start), Links: links}
	}
}

func (p *parser) atPrefixOperator() bool {
	return p.at(tOperator) && !p.isConstructorOperator(p.pos) && !p.atLeastInt()
}

// atSectionEnd reports whether the operator that is next is the last thing in its parentheses.
func (p *parser) atSectionEnd() bool {
	return p.tokens[p.pos+1].kind == tCloseParen && len(p.open) > 0 && p.opener().kind == tOpenParen
}

func (p *parser) operand() ast.Expr {
	switch p.peek() {
	case tBackslash:
		if p.atLambdaCase() {
			return p.lambdaCase()
		}
		return p.lambda()
	case tLet:
		start := p.here()
		decls := p.letBlock()
		return p.letBody(start, decls)
	case tIf:
		return p.conditional()
	case tCase:
		return p.caseOf()
	case tDo:
		return p.doBlock()
	}
	if p.atLeastInt() {
		return p.number()
	}
	return p.application()
}

func (p *parser) application() ast.Expr {
	run := p.startRun()
	fun := p.argument()
	var args []ast.Expr
	for p.peek().startsAtom() || p.at(tLazy) || p.atLambdaCase() {
		if _, lazy := fun.(*ast.Lazy); lazy {
			p.fail(p.from(fun.Extent()).Span.To(p.here()), "`lazy` takes one argument, but here it has more",
				"Put the whole expression in parentheses: `lazy (f x)`.")
		}
		if p.atLambdaCase() {
			args = append(args, p.lambdaCase())
			break
		}
		args = append(args, p.argument())
		p.extend(&run)
	}
	p.endRun(run)
	if p.peek().startsOpenForm() {
		p.openFormAsArgument()
	}
	if args == nil {
		return fun
	}
	return &ast.Apply{Node: p.from(fun.Extent()), Fun: fun, Args: args}
}

func (p *parser) argument() ast.Expr {
	start := p.here()
	if !p.accept(tLazy) {
		return p.postfix()
	}
	if !p.peek().startsAtom() {
		p.expected("a name, a literal or an opening bracket",
			"`lazy` is a reserved word. It delays one argument, as in `lazy (f x)`.")
	}
	body := p.postfix()
	return &ast.Lazy{Node: p.from(start), Body: body}
}

// postfix reads an atom with the bags and properties after it.
func (p *parser) postfix() ast.Expr {
	run := p.startRun()
	e := p.atom()
	for {
		switch p.peek() {
		case tProperty:
			name := p.name()
			e = &ast.Select{Node: p.from(e.Extent()), Record: e, Name: name}
		case tOpenBrace:
			fields := bracketedList(p, p.field)
			e = &ast.Bag{Node: p.from(e.Extent()), Target: e, Fields: fields}
		default:
			p.endRun(run)
			return e
		}
		p.extend(&run)
	}
}

func (p *parser) field() ast.Field {
	name, short := p.fieldName()
	value := reference(name.Span, name)
	if !short {
		value = p.expr()
	}
	return ast.Field{Node: p.from(name.Span), Name: name, Value: value}
}

// fieldName reads the `name =` of a field, or the `name` of a short one.
func (p *parser) fieldName() (name ast.Name, short bool) {
	isField := p.at(tLower) && (p.kindAt(p.pos+1).isOneOf(tEquals, tComma) || p.tokens[p.pos+1].kind == tCloseBrace)
	if !isField {
		p.failInBag()
	}
	name = p.binder()
	hasValue := p.accept(tEquals)
	return name, !hasValue
}

func (p *parser) lambda() ast.Expr {
	start := p.here()
	p.pos++
	p.checkLambdaCases(start)
	const example = "A function is written `\\x y -> body`."
	params := p.parameters()
	if params == nil {
		p.expectedPattern(example)
	}
	p.expect(tArrow, example)
	body := p.expr()
	return &ast.Lambda{Node: p.from(start), Params: params, Body: body}
}

// conditional reads a run of `else if`s by a loop.
func (p *parser) conditional() ast.Expr {
	run := p.startRun()
	var ifs []*ast.If
	for p.at(tIf) {
		e := &ast.If{Node: at(p.here())}
		p.pos++
		if p.at(tBar) {
			p.fail(e.Span.To(p.here()), "Scotch has no multi-way `if`", "Use `else if`, or guards.")
		}
		e.Cond = p.expr()
		p.continuation(tThen, e.Span, "It is written `if condition then a else b`.")
		e.Then = p.expr()
		p.continuation(tElse, e.Span,
			"An `if` always has a value, so it needs both branches. To run an action or do nothing, use `when condition action`.")
		ifs = append(ifs, e)
		p.extend(&run)
	}
	result := p.expr()
	for _, e := range slices.Backward(ifs) {
		e.Else = result
		e.Node = p.from(e.Span)
		result = e
	}
	p.endRun(run)
	return result
}
