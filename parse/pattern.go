package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Patterns. As in expressions, operators are left in a flat chain.
//
//	pattern = operand {constructorOperator operand}
//	operand = "-" number | Constructor {atom} | atom
//	atom    = "_" | name ["@" atom] | Constructor ["{" fields "}"] | literal
//	        | "[" patterns "]" | "(" patterns ")" | "(" pattern {"|" pattern} ")"

// pattern reads operands joined by constructor operators.
func (p *parser) pattern() ast.Pattern {
	p.descend()
	run := p.startRun()
	pattern := p.patternOperand()
	if p.isConstructorOperator(p.pos) {
		chain := &ast.ChainPattern{Operands: []ast.Pattern{pattern}}
		for p.isConstructorOperator(p.pos) {
			chain.Operators = append(chain.Operators, p.name())
			chain.Operands = append(chain.Operands, p.patternOperand())
			p.extend(&run)
		}
		chain.Node = p.from(pattern.Extent())
		pattern = chain
	}
	p.endRun(run)
	p.ascend()
	return pattern
}

func (p *parser) patternOperand() ast.Pattern {
	if p.isNegativeNumber(p.pos) {
		return p.number()
	}
	pattern := p.patternAtom()
	if con, ok := pattern.(*ast.ConPattern); ok {
		con.Args = p.parameters()
		con.Node = p.from(con.Span)
	}
	return pattern
}

// parameters reads as many atomic patterns as there are.
func (p *parser) parameters() (params []ast.Pattern) {
	run := p.startRun()
	for p.peek().startsAtom() {
		params = append(params, p.patternAtom())
		p.extend(&run)
	}
	p.endRun(run)
	return params
}

func (p *parser) patternAtom() ast.Pattern {
	start := p.here()
	switch p.peek() {
	case tWildcard:
		p.pos++
		return &ast.Wildcard{Node: at(start)}
	case tLower:
		return p.capture()
	case tUpper:
		return p.constructorPattern(start, p.name())
	case tNumber:
		return p.number()
	case tChar, tString:
		return p.text()
	case tOpenString:
		p.fail(start.To(p.tokens[p.tokens[p.pos].link].span), "a string in a pattern cannot have insertions",
			"Compare it in a guard, or write `\\${` for the characters themselves.")
	case tOpenBracket:
		elements := bracketedList(p, p.innerPattern)
		return &ast.ListPattern{Node: p.from(start), Elements: elements}
	case tOpenParen:
		return p.parenthesisedPattern()
	}
	p.expectedPattern("")
	return nil
}

func (p *parser) capture() ast.Pattern {
	capture := &ast.Capture{Name: p.binder()}
	if p.accept(tAt) {
		p.descend()
		capture.Inner = p.patternAtom()
		p.ascend()
	}
	capture.Node = p.from(capture.Name.Span)
	return capture
}

// constructorPattern reads the braces that may follow a constructor's name. Arguments are for patternOperand to read.
func (p *parser) constructorPattern(start diag.Span, name ast.Name) ast.Pattern {
	if !p.at(tOpenBrace) {
		return &ast.ConPattern{Node: p.from(start), Name: name}
	}
	fields := bracketedList(p, p.fieldPattern)
	return &ast.BagPattern{Node: p.from(start), Name: name, Fields: fields}
}

func (p *parser) fieldPattern() ast.FieldPattern {
	name, short := p.fieldName()
	var pattern ast.Pattern = &ast.Capture{Node: name.Node, Name: name}
	if !short {
		pattern = p.innerPattern()
	}
	return ast.FieldPattern{Node: p.from(name.Span), Name: name, Pattern: pattern}
}

// innerPattern reads a pattern between brackets.
func (p *parser) innerPattern() ast.Pattern {
	pattern := p.pattern()
	p.checkPatternEnd(pattern)
	return pattern
}

func (p *parser) parenthesisedPattern() ast.Pattern {
	start := p.here()
	if p.atBuiltinName() {
		return p.constructorPattern(start, p.builtinName())
	}
	if p.isOperatorName(p.pos) && p.isConstructorOperator(p.pos+1) {
		return p.constructorPattern(start, p.operatorName())
	}
	outer := p.openBracket()
	patterns := []ast.Pattern{p.innerPattern()}
	alternatives := p.at(tBar)
	for p.accept(tBar) {
		patterns = append(patterns, p.innerPattern())
	}
	if !alternatives {
		patterns = moreElements(p, patterns, p.innerPattern)
	}
	if p.at(tBar) || p.at(tComma) {
		p.fail(p.here(), "alternatives need parentheses of their own", "Write them like `((Red | Green), x)`.")
	}
	p.closeBracket(outer)
	node := p.from(start)
	switch {
	case alternatives:
		return &ast.Alternatives{Node: node, Choices: patterns}
	case len(patterns) == 1:
		return &ast.ParenPattern{Node: node, Inner: patterns[0]}
	}
	p.checkTuple(node.Span, len(patterns))
	return &ast.TuplePattern{Node: node, Elements: patterns}
}
