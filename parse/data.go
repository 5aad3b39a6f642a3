package parse

import (
	"slices"

	"scotch/parse/ast"
)

// Declarations of types:
//
//	data        = "data" Name {param} ("=" constructor {"|" constructor} | properties)
//	constructor = Name properties | appliedType operator appliedType
//	properties  = {typeAtom} | "{" name type ["=" expr] {"," name type ["=" expr]} [","] "}"
//	alias       = "type" Name {param} "=" type

func (p *parser) data() ast.Decl {
	p.pos++
	data := &ast.Data{}
	if p.at(tOpenBracket) && p.kindAt(p.pos+1) == tLower && p.kindAt(p.pos+2) == tCloseBracket { // the library's `data [a]`
		data.Name = ast.Name{Node: at(p.here().To(p.tokens[p.pos+2].span)), Text: "[]"}
		data.Params = []ast.Name{p.nameAt(p.pos + 1)}
		p.pos += 3
	} else {
		data.Name = p.expectBinder(tUpper, "the name of a type")
		data.Params = p.typeParameters(p.afterHead(p.pos-1) != tEquals)
	}
	p.tolerateUnindented(tEquals, true)
	if p.accept(tEquals) {
		data.Constructors = p.constructors()
	} else {
		data.Short = true
		data.Constructors = []*ast.Constructor{p.shortConstructor(data.Name)}
	}
	p.deriving()
	return data
}

func (p *parser) constructors() (constructors []*ast.Constructor) {
	for {
		constructors = append(constructors, p.constructor())
		p.tolerateUnindented(tBar, true)
		if !p.accept(tBar) {
			return constructors
		}
	}
}

// typeParameters reads lower-case names. Where properties may follow, as in `data Box a a`, a
// repeated name is the first of those.
func (p *parser) typeParameters(propertiesFollow bool) (params []ast.Name) {
	seen := map[string]bool{}
	for p.at(tLower) && !p.atDeriving() && !(propertiesFollow && seen[p.nameAt(p.pos).Text]) {
		params = append(params, p.binder())
		seen[params[len(params)-1].Text] = true
	}
	if p.atOperator("<") {
		p.fail(p.here(), "the parameters of a type do not go in angle brackets",
			"Write them after its name, in lower case: `data Box a = Box a`.")
	}
	return params
}

// shortConstructor reads the properties of a type that has no `=`.
func (p *parser) shortConstructor(name ast.Name) *ast.Constructor {
	c := p.constructorNamed(name)
	switch {
	case p.at(tEquals) && len(c.Properties) > 0:
		p.fail(c.Properties[0].Span, "the parameters of a type must be lower-case names",
			"Write them like `data Pair a b = Pair a b`.")
	case p.at(tBar):
		p.fail(p.here(), "a type with several constructors needs `=` before the first",
			"Write it like `data Color = Red | Green`.")
	case p.at(tWhere):
		p.fail(p.here(), "constructors are not declared with `where`",
			"Write them like `data Shape = Circle Double | Square Double`.")
	}
	return c
}

func (p *parser) constructor() *ast.Constructor {
	// The comment may stand before or after the `=` or `|`.
	start, doc := p.here(), p.docBefore(p.pos-1)+p.docBefore(p.pos)
	var c *ast.Constructor
	switch {
	case p.atForall():
		p.failForall("Type variables need no `forall`, but each must be a parameter of the type, as in `data Box a = Box a`. " +
			"To hide a type, keep the functions that use it as properties.")
	case p.isOperatorName(p.pos) && p.isConstructorOperator(p.pos+1):
		c = p.constructorNamed(p.unqualified(p.operatorName()))
	case p.hasInfixConstructor():
		left := p.appliedType()
		name := p.infixConstructorName()
		right := p.appliedType()
		c = &ast.Constructor{Name: name, Infix: true, Properties: unnamed(left, right)}
	case p.at(tOpenBracket) && p.kindAt(p.pos+1) == tCloseBracket:
		p.pos += 2
		c = &ast.Constructor{Name: ast.Name{Node: p.from(start), Text: "[]"}}
	case p.at(tOpenBrace):
		p.fail(start, "these properties have no constructor",
			"Put a name before the braces, or remove the `=` to name the constructor as the type.")
	default:
		c = p.constructorNamed(p.expectBinder(tUpper, "the name of a constructor"))
	}
	if p.at(tArrow) {
		p.fail(p.here(), "a property that is a function needs parentheses", "Write it like `Handler (Int -> Int)`.")
	}
	c.Node = p.from(start)
	c.Doc = doc
	return c
}

// hasInfixConstructor looks past a type for an operator such as `:+:`.
func (p *parser) hasInfixConstructor() bool {
	for i := p.pos; ; i++ {
		switch k := p.kindAt(i); {
		case k.opens() && p.tokens[i].link != none:
			i = int(p.tokens[i].link)
		case k != tLower && k != tUpper && !p.isText(i, tOperator, "!"):
			return p.isConstructorOperator(i)
		}
	}
}

func (p *parser) infixConstructorName() ast.Name {
	if !p.isConstructorOperator(p.pos) {
		p.expected("a constructor such as `:+:`", "")
	}
	return p.binder()
}

// constructorNamed reads the properties after a constructor's name.
func (p *parser) constructorNamed(name ast.Name) *ast.Constructor {
	c := &ast.Constructor{Name: name, Named: p.at(tOpenBrace)}
	if c.Named {
		c.Properties = slices.Concat(bracketedList(p, p.properties)...)
	} else {
		c.Properties = unnamed(p.typeAtoms()...)
	}
	c.Node = p.from(name.Span)
	return c
}

func unnamed(types ...ast.Type) (properties []ast.Property) {
	for _, t := range types {
		properties = append(properties, ast.Property{Node: at(t.Extent()), Type: t})
	}
	return properties
}

// properties reads `name Type = default`, or `x, y :: Type`.
func (p *parser) properties() (properties []ast.Property) {
	doc := p.docBefore(p.pos)
	names := listElements(p, func() ast.Name { return p.expectBinder(tLower, "the name of a property") })
	switch {
	case p.at(tHasType):
		p.pos++
	case p.atOperator(":"):
		p.report(p.here(), "a property's type follows its name with no `:`", "Write it like `size Int`, or `size :: Int`.")
		p.pos++
	case len(names) > 1 || p.atCloser() || p.at(tEquals):
		p.fail(names[0].Span, "the property "+quote(names[0].Text)+" has no type",
			"Write its type after its name, as in `size Int`.")
	}
	t := p.typ()
	p.checkPropertyType(t)
	var value ast.Expr
	if p.accept(tEquals) {
		value = p.expr()
	}
	for _, name := range names {
		properties = append(properties, ast.Property{Node: p.from(name.Span), Doc: doc, Name: name, Type: t, Default: value})
	}
	return properties
}

// checkPropertyType notices a forgotten comma, after which the next property would be taken for
// two more arguments of this one's type.
func (p *parser) checkPropertyType(t ast.Type) {
	apply, ok := t.(*ast.TypeApply)
	if !ok || len(apply.Args) < 2 {
		return
	}
	for _, arg := range apply.Args[:len(apply.Args)-1] {
		if v, ok := arg.(*ast.TypeVar); ok && p.tokens[p.tokenAt(v.Span.Start)].startsLine && !p.declaresParameter(v.Name) {
			p.failMissingComma(v.Name)
		}
	}
}

// declaresParameter reports whether the current `data` declaration has a parameter of this name.
func (p *parser) declaresParameter(name ast.Name) bool {
	for i := p.itemStart + 2; p.tokens[i].kind == tLower; i++ {
		if p.nameAt(i).Text == name.Text {
			return true
		}
	}
	return false
}

func (p *parser) atDeriving() bool {
	return p.atWord("deriving") && p.kindAt(p.pos+1).isOneOf(tUpper, tOpenParen, tLower)
}

// deriving reports and skips Haskell's `deriving` clauses.
func (p *parser) deriving() {
	if !p.atDeriving() {
		return
	}
	start := p.here()
	for p.atDeriving() {
		p.pos++
		p.typeAtoms()
	}
	p.add(noDeriving.at(p.from(start).Span))
}

var noDeriving = mistake{"Scotch has no `deriving`",
	"Remove it: every data type has `Eq`, `Ord`, `Show` and `Hash` already, and an enumeration has ranges and bounds too. " +
		"Other classes need an `instance`, which for `FromJson`, `ToJson` and their like has no body."}

func (p *parser) alias() ast.Decl {
	p.pos++
	if p.atWord("alias") && p.kindAt(p.pos+1) == tUpper {
		p.report(p.here(), "an alias is declared with `type` alone", "Remove `alias`.")
		p.pos++
	}
	alias := &ast.Alias{Name: p.expectBinder(tUpper, "the name of a type")}
	alias.Params = p.typeParameters(false)
	p.expect(tEquals, "An alias is written `type Name = String`. A new type is declared with `data`.")
	alias.Type = p.typ()
	if p.at(tBar) {
		p.fail(p.tokens[p.itemStart].span, "`type` only gives another name to a type, so it cannot have constructors",
			"Use `data` in its place.")
	}
	return alias
}
