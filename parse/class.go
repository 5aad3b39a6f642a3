package parse

import "scotch/parse/ast"

// Classes and instances share one rule, which reads the head as a type and then takes it apart:
//
//	("class" | "instance") [context "=>"] Class type ["where" block(decl)]

func (p *parser) class() ast.Decl {
	const example = "A class has one parameter, as in `class Eq a => Container a where`."
	context, head, decls := p.classOrInstance(example)
	param, ok := head.Type.(*ast.TypeVar)
	if !ok {
		p.resumed = none // this mistake does not follow from one among the methods
		p.fail(head.Type.Extent(), "the parameter of a class must be a lower-case name", example)
	}
	return &ast.Class{Context: context, Name: p.unqualified(head.Class), Param: param.Name, Decls: decls}
}

func (p *parser) instance() ast.Decl {
	const example = "A type with arguments needs parentheses, as in `instance Show a => Show (Tree a) where`."
	context, head, decls := p.classOrInstance(example)
	return &ast.Instance{Context: context, Class: head.Class, Type: head.Type, Decls: decls}
}

func (p *parser) classOrInstance(example string) (context []ast.Constraint, head ast.Constraint, decls []ast.Decl) {
	keyword, outer := p.next(), p.indent
	p.pos++
	methods := p.methodsWithoutWhere()
	if methods != none {
		p.indent = p.tokens[methods].column // so that the head ends before them
	}
	context, t := p.contextAndType()
	p.indent = outer
	head, ok := asConstraint(t)
	if !ok {
		head = p.mendHead(keyword, t, example)
	}
	if p.pos == methods {
		p.report(p.tokens[p.pos-1].span, "expected `where` after "+quote(p.textOf(p.pos-1)),
			"End this line with `where`; the methods follow it.")
		return context, head, p.declarationBlock()
	}
	p.tolerateUnindented(tWhere, false)
	if p.accept(tWhere) {
		decls = p.declarationBlock()
	}
	return context, head, decls
}

// mendHead reports a head that is not a class and one type. It reads `instance Show Tree a` as
// `instance Show (Tree a)`, and gives up on anything else.
func (p *parser) mendHead(keyword kind, t ast.Type, example string) ast.Constraint {
	d := mistake{"expected the name of a class and one type after " + keyword.String(), example}.at(t.Extent())
	if apply, ok := t.(*ast.TypeApply); ok && keyword == tInstance {
		class, isClass := apply.Fun.(*ast.TypeCon)
		if con, isCon := apply.Args[0].(*ast.TypeCon); isClass && isCon {
			p.add(d)
			applied := &ast.TypeApply{Node: at(con.Span.To(apply.Span)), Fun: con, Args: apply.Args[1:]}
			return ast.Constraint{Node: apply.Node, Class: class.Name, Type: applied}
		}
	}
	p.failWith(d)
	return ast.Constraint{}
}

// methodsWithoutWhere finds the line where the methods start, if the `where` before them is missing.
func (p *parser) methodsWithoutWhere() int {
	end := p.endOfHead(p.pos, p.indent)
	if p.tokens[end].kind == tImplies {
		end = p.endOfHead(end+1, p.indent)
	}
	if p.tokens[end].kind.isOneOf(tEquals, tHasType, tBar, tComma) {
		if line := p.startOfLine(end); line > p.pos {
			return line
		}
	}
	return none
}
