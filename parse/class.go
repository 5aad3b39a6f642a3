package parse

import "scotch/parse/ast"

func (p *parser) class() ast.Decl {
	const example = "A class has one parameter, as in `class Eq a => Container a where`."
	context, head, decls := p.classOrInstance(example)
	param, ok := head.Type.(*ast.TypeVar)
	if !ok {
		p.resumed = none
		p.fail(head.Type.Extent(), "the parameter of a class must be a lower-case name", example)
	}
	return &ast.Class{Context: context, Name: p.unqualified(head.Class), Param: param.Name, Decls: decls}
}

func (p *parser) instance() ast.Decl {
	context, head, decls := p.classOrInstance("A type with arguments needs parentheses, as in `instance Show a => Show (Tree a) where`.")
	return &ast.Instance{Context: context, Class: head.Class, Type: head.Type, Decls: decls}
}

func (p *parser) classOrInstance(example string) (context []ast.Constraint, head ast.Constraint, decls []ast.Decl) {
	keyword, outer := p.next(), p.indent
	p.pos++
	methods := p.methodsWithoutWhere()
	if methods != none {
		p.indent = p.tokens[methods].column
	}
	context, t := p.contextAndType()
	p.indent = outer
	head, ok := asConstraint(t)
	if !ok {
		p.fail(t.Extent(), "expected the name of a class and one type after "+keyword.String(), example)
	}
	if p.pos == methods {
		p.report(p.tokens[p.pos-1].span, "expected `where` after "+quote(p.textOf(p.pos-1)), "End this line with `where`; the methods follow it.")
		return context, head, p.declarationBlock()
	}
	if p.tolerateUnindented(tWhere, false); p.accept(tWhere) {
		decls = p.declarationBlock()
	}
	return context, head, decls
}

// methodsWithoutWhere finds the line where the methods start, if the `where` before them is missing.
func (p *parser) methodsWithoutWhere() int {
	end := p.endOfHead(p.pos, p.indent)
	if p.tokens[end].kind == tImplies {
		end = p.endOfHead(end+1, p.indent)
	}
	if k := p.tokens[end].kind; k == tEquals || k == tHasType || k == tBar || k == tComma {
		if line := p.startOfLine(end); line > p.pos {
			return line
		}
	}
	return none
}
