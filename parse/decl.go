package parse

import (
	"slices"

	"scotch/parse/ast"
)

// The declarations that may stand in any block, and `foreign`:
//
//	decl      = fixity | signature | clause | pattern body("=")
//	fixity    = ("left" "infix" | "right" "infix" | "prefix") digit operator {"," operator}
//	signature = name {"," name} "::" qualifiedType
//	foreign   = "foreign" string name "::" qualifiedType

// A declReader reads the declarations of a block, or of the file.
type declReader struct {
	*parser
	decls  []ast.Decl
	broken map[*ast.Clause]bool // the placeholders among the clauses, which finish settles; nil if there are none
}

func (p *parser) declarationBlock() []ast.Decl {
	r := declReader{parser: p}
	p.block(&r)
	return r.finish()
}

func (r *declReader) item(checkEnd func()) { r.read(r.localDecl, checkEnd) }

// read keeps what a rule reads, with its span and its `///` comment.
func (r *declReader) read(declaration func() ast.Decl, checkEnd func()) {
	start := r.pos
	decl := declaration()
	checkEnd()
	*decl.Header() = ast.DeclHeader{Node: r.from(r.tokens[start].span), Doc: r.docBefore(start)}
	r.keep(decl)
}

// keep adds a declaration, joining a clause to the function above it.
func (r *declReader) keep(decl ast.Decl) {
	if next, ok := decl.(*ast.Function); ok && len(r.decls) > 0 {
		f, ok := r.decls[len(r.decls)-1].(*ast.Function)
		if ok && f.Name.Text == next.Name.Text && r.mayBeOneOfSeveral(f.Clauses[0]) && r.mayBeOneOfSeveral(next.Clauses[0]) {
			f.Clauses = append(f.Clauses, next.Clauses...)
			f.Span = f.Span.To(next.Span)
			return
		}
	}
	r.decls = append(r.decls, decl)
}

// mayBeOneOfSeveral is false for a constant: a second one of the same name is a duplicate, not a clause.
func (r *declReader) mayBeOneOfSeveral(c *ast.Clause) bool { return len(c.Params) > 0 || r.broken[c] }

func (r *declReader) finish() []ast.Decl {
	if r.broken != nil {
		r.settleBrokenClauses()
	}
	r.scopeAllows(r.decls)
	return r.decls
}

func (p *parser) localDecl() ast.Decl {
	switch {
	case p.isFixity(p.pos):
		return p.fixity()
	case p.isSignature(p.pos):
		return p.signature()
	}
	p.checkDeclarationStart()
	if form, _ := p.formOfClause(p.pos, len(p.tokens)); form == notAClause {
		pattern := p.pattern()
		p.checkDeclaredPattern(pattern)
		return &ast.PatternDecl{Pattern: pattern, Body: p.body(tEquals)}
	}
	start := p.here()
	clause := p.clauseHead(len(p.tokens))
	clause.Body = p.body(tEquals)
	clause.Node = p.from(start)
	return &ast.Function{Name: clause.Name, Clauses: []*ast.Clause{clause}}
}

// isSignature looks at the token after the first name.
func (p *parser) isSignature(index int) bool {
	after := index + 1
	if p.isOperatorName(index) {
		after = index + 3
	} else if p.kindAt(index) != tLower {
		return false
	}
	if p.isText(after, tOperator, ":") { // as in Elm, unless it is `x : xs = ...`
		return !p.isDefinition(index)
	}
	return p.kindAt(after) == tHasType || p.kindAt(after) == tComma
}

func (p *parser) signature() ast.Decl {
	names := commaList(p, p.valueName)
	switch {
	case p.atOperator(":"):
		p.report(p.here(), "a signature has two colons", "Write `::` in place of `:`.")
		p.pos++
	case p.at(tEquals):
		p.fail(p.from(names[0].Span).Span, "several names are defined at once only by a tuple",
			"Write it like `(a, b) = (1, 2)`.")
	default:
		p.expect(tHasType, "")
	}
	signature := &ast.Signature{Names: names, Type: p.qualifiedType()}
	if p.at(tEquals) && p.startOfLine(p.pos) == p.itemStart {
		name := p.textOf(p.tokenAt(names[0].Span.Start))
		p.fail(p.here(), "a signature cannot also give the value", "Define it on the next line: "+quote(name+" = ...")+".")
	}
	return signature
}

// isFixity tells a fixity declaration from a clause of a function named `left` or `prefix`.
func (p *parser) isFixity(index int) bool {
	if p.tokens[index].kind != tLower {
		return false
	}
	switch p.textOf(index) {
	case "left", "right":
		if !p.isText(index+1, tLower, "infix") {
			return false
		}
	case "prefix", "infix", "infixl", "infixr":
		if p.kindAt(index+1) != tNumber && !p.isOperatorName(index+1) {
			return false
		}
	default:
		return false
	}
	return !p.isDefinition(index)
}

func (p *parser) fixity() ast.Decl {
	start := p.here()
	word := p.name().Text
	decl := &ast.FixityDecl{Fixity: ast.Fixity{Binds: ast.BindsLeft}}
	switch word {
	case "right", "infixr":
		decl.Fixity.Binds = ast.BindsRight
	case "prefix":
		decl.Fixity.Binds = ast.BindsPrefix
	}
	native := slices.Contains([]string{"left", "right", "prefix"}, word)
	if native && word != "prefix" {
		p.pos++ // `infix`
	}
	const example = "It is written like `left infix 7 (<+>)`."
	if !p.at(tNumber) {
		p.expected("a level from 0 to 9", example)
	}
	level := p.textOf(p.pos)
	if len(level) > 1 {
		p.fail(p.here(), "the level of an operator is a digit from 0 to 9", "9 binds tightest, `*` has 8, and `+` has 7.")
	}
	p.pos++
	decl.Fixity.Level = int(level[0] - '0')
	decl.Operators = commaList(p, func() ast.Name { return p.fixityOperator(example) })
	if !native {
		meant := decl.Fixity.Binds.String() + " infix " + level + " (" + decl.Operators[0].Text + ")"
		p.report(start, "Scotch has no "+quote(word)+" declaration",
			"Write "+quote(meant)+". Levels differ from Haskell's: `*` has 8 and `+` has 7.")
	}
	return decl
}

// fixityOperator reads an operator or a name, with or without parentheses.
func (p *parser) fixityOperator(example string) ast.Name {
	parenthesised := p.at(tOpenParen)
	var outer layout
	if parenthesised {
		outer = p.openBracket()
	}
	if k := p.peek(); !k.isOperator() && k != tLower && k != tUpper {
		p.expected("an operator", example)
	}
	name := p.binder()
	if parenthesised {
		p.closeBracket(outer)
	}
	return name
}

func (p *parser) foreign() ast.Decl {
	const example = "It is written like `foreign \"cbrt\" cubeRoot :: Double -> Double`."
	p.pos++
	p.checkHaskellForeign()
	if !p.at(tString) {
		p.expected("the name of a C function, in quotes,", example)
	}
	symbol := p.text()
	decl := &ast.Foreign{Symbol: symbol.Value.(string), SymbolSpan: symbol.Span, Name: p.valueName()}
	p.expect(tHasType, example)
	decl.Type, decl.Fixed = p.typeOfForeign()
	return decl
}
