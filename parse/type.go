package parse

import "scotch/parse/ast"

// Types:
//
//	qualifiedType = [type "=>"] type
//	type          = ["lazy"] appliedType ["->" type]
//	appliedType   = typeAtom {typeAtom}
//	typeAtom      = variable | Name | "[" [type] "]" | "(" types ")" | "(->)" | "(,)"

func (p *parser) qualifiedType() ast.QualifiedType {
	start := p.here()
	context, t := p.contextAndType()
	return ast.QualifiedType{Node: p.from(start), Context: context, Type: t}
}

// contextAndType reads a context as a type, and finds out what it was on meeting `=>`.
func (p *parser) contextAndType() (context []ast.Constraint, t ast.Type) {
	if p.atForall() || p.atWord("forall") && p.kindAt(p.pos+1) == tLower {
		p.failForall("Type variables need no `forall`, so leave it out: those of a signature stand for any type, and scope over its body.")
	}
	t = p.typ()
	if !p.accept(tImplies) {
		return nil, t
	}
	context = p.constraints(t)
	t = p.typ()
	if p.at(tImplies) {
		p.fail(p.here(), "a type can have only one `=>`", "Put all the constraints before it: `(Eq a, Show a) => ...`.")
	}
	return context, t
}

// constraints takes apart the type that stood before `=>`.
func (p *parser) constraints(t ast.Type) (context []ast.Constraint) {
	elements := []ast.Type{t}
	switch t := withoutParens(t).(type) {
	case *ast.TupleType:
		elements = t.Elements
	case *ast.TypeCon:
		if t.Name.Text == "()" {
			return nil
		}
	}
	for _, element := range elements {
		constraint, ok := asConstraint(element)
		if !ok {
			p.fail(element.Extent(), "what stands before `=>` must be a class and one type, as in `Eq a`",
				"The arrow of a function type is `->`. Several constraints are written `(Eq a, Show a) => ...`.")
		}
		context = append(context, constraint)
	}
	return context
}

func asConstraint(t ast.Type) (ast.Constraint, bool) {
	if apply, ok := withoutParens(t).(*ast.TypeApply); ok && len(apply.Args) == 1 {
		if class, ok := apply.Fun.(*ast.TypeCon); ok {
			return ast.Constraint{Node: apply.Node, Class: class.Name, Type: apply.Args[0]}, true
		}
	}
	return ast.Constraint{}, false
}

func withoutParens(t ast.Type) ast.Type {
	for {
		paren, ok := t.(*ast.ParenType)
		if !ok {
			return t
		}
		t = paren.Inner
	}
}

func (p *parser) typ() ast.Type {
	p.descend()
	t := p.parameterType()
	if p.accept(tArrow) {
		p.afterArrow()
		result := p.typ()
		t = &ast.FuncType{Node: p.from(t.Extent()), Param: t, Result: result}
	}
	if p.atOperator("<") {
		p.fail(p.here(), "the arguments of a type do not go in angle brackets",
			"Write them after it, as in `Maybe Int`. A list is `[Int]`.")
	}
	p.ascend()
	return t
}

// parameterType reads a type up to the next arrow.
func (p *parser) parameterType() ast.Type {
	if p.atForall() {
		p.failForall("Type variables need no `forall`: each stands for one type, which the caller chooses. " +
			"To use an argument at two types, pass it twice.")
	}
	start := p.here()
	if !p.accept(tLazy) {
		return p.appliedType()
	}
	if !p.atTypeAtom() {
		p.expected("a type", "`lazy` is a reserved word. It stands before the type of a parameter, as in `Bool -> lazy a -> a`.")
	}
	t := p.appliedType()
	return &ast.LazyType{Node: p.from(start), Type: t}
}

func (p *parser) appliedType() ast.Type {
	fun := p.typeAtom()
	args := p.typeAtoms()
	if args == nil {
		return fun
	}
	return &ast.TypeApply{Node: p.from(fun.Extent()), Fun: fun, Args: args}
}

func (p *parser) typeAtoms() (atoms []ast.Type) {
	run := p.startRun()
	for p.atTypeAtom() {
		atoms = append(atoms, p.typeAtom())
		p.extend(&run)
	}
	p.endRun(run)
	if p.at(tLazy) {
		p.fail(p.here(), "`lazy` can mark only a parameter in the signature of a named function",
			"There it comes before the whole type, as in `Bool -> lazy Maybe a -> a`. For a delayed value elsewhere, use the type `Lazy`.")
	}
	return atoms
}

func (p *parser) atTypeAtom() bool {
	k := p.peek()
	return k.isOneOf(tUpper, tOpenParen, tOpenBracket) || k == tLower && !p.atDeriving() || p.atStrictnessMark()
}

func (p *parser) atStrictnessMark() bool {
	return p.atOperator("!") && !p.tokens[p.pos+1].spaced
}

func (p *parser) typeAtom() ast.Type {
	if p.atStrictnessMark() {
		p.report(p.here(), "Scotch has no strictness marks", "Remove the `!`: every property is strict already.")
		p.pos++
	}
	start := p.here()
	switch p.peek() {
	case tLower:
		return &ast.TypeVar{Node: at(start), Name: p.binder()}
	case tUpper:
		return &ast.TypeCon{Node: at(start), Name: p.name()}
	case tOpenBracket:
		return p.listType()
	case tOpenParen:
		return p.parenthesisedType()
	case tOpenBrace:
		p.fail(start, "a type with named properties needs a name of its own",
			"Declare it as `data Point { x Int, y Int }`, and use `Point`.")
	}
	p.expected("a type", "")
	return nil
}

func builtinType(node ast.Node, text string) ast.Type {
	return &ast.TypeCon{Node: node, Name: ast.Name{Node: node, Text: text}}
}

func (p *parser) listType() ast.Type {
	start := p.here()
	elements := bracketed(p, p.typ)
	node := p.from(start)
	if len(elements) == 0 {
		return builtinType(node, "[]")
	}
	if len(elements) > 1 {
		p.fail(node.Span, "a list has one type for all its elements",
			"A fixed number of values of different types is a tuple: `(Int, String)`.")
	}
	return &ast.ListType{Node: node, Element: elements[0]}
}

func (p *parser) parenthesisedType() ast.Type {
	p.checkKindSignature()
	start := p.here()
	if p.atBuiltinName() {
		name := p.builtinName()
		return builtinType(name.Node, name.Text)
	}
	if p.kindAt(p.pos+1) == tArrow && p.kindAt(p.pos+2) == tCloseParen {
		p.pos += 3
		return builtinType(p.from(start), "->")
	}
	elements := bracketed(p, p.typ)
	node := p.from(start)
	if len(elements) == 1 {
		return &ast.ParenType{Node: node, Inner: elements[0]}
	}
	if !p.at(tImplies) { // a context may be longer than a tuple
		p.checkTuple(node.Span, len(elements))
	}
	return &ast.TupleType{Node: node, Elements: elements}
}
