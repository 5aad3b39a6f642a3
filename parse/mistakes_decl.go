package parse

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"scotch/parse/ast"
)

// The wording of syntax errors at the start of a declaration or an arm, up to its `=` or `->`.

// missingSeparator explains why the `=` of a clause or the `->` of an arm is not next.
func (p *parser) missingSeparator(separator kind, guarded bool) {
	if !guarded {
		p.checkParameter()
	}
	switch k := p.peek(); {
	case separator == tArrow && (k == tEquals || k == tImplies || p.atOperator(":")):
		p.fail(p.here(), "an arm of a `case` has `->`, not "+p.describeNext(), "Write it like `Just x -> x`.")
	case separator == tEquals && k == tArrow:
		p.fail(p.here(), "a definition has `=`, not `->`", "`->` belongs to the arms of a `case` and to `\\x -> ...`.")
	case k == tComma && !guarded:
		p.fail(p.here(), "patterns are not separated by commas",
			"Parameters are written `f a b = ...`, and alternatives `(A | B)`.")
	case k == tHasType && !guarded:
		p.fail(p.here(), "a pattern cannot have a type",
			"To match a list, write `x : xs`. Types go in a signature such as `f :: Int -> Int`, on a line above.")
	case (k == tIf || p.atWord("when")) && !guarded:
		p.fail(p.here(), "a guard starts with `|`, not "+p.describeNext(),
			"Write it like `n | n > 0 "+spellings[separator]+" ...`.")
	case separator == tEquals && !guarded:
		p.missingEquals()
	}
	hint := "A guard is written like `| x > 0 = 1`."
	if separator == tArrow {
		hint = "An arm of a `case` is written like `Just x -> x`."
	}
	p.expected(separator.String(), hint)
}

// missingDraw explains why the `<-` that a statement has does not follow its pattern. Most likely the
// `<-` belongs to a later line that is indented too far.
func (p *parser) missingDraw() {
	if arrow := p.endOfTypedHead(p.pos, p.indent); p.tokens[arrow].kind == tDraw && p.startOfLine(arrow) > p.pos {
		stuck := p.pos
		p.pos = p.startOfLine(arrow)
		p.checkOverIndented()
		p.pos = stuck
	}
	p.expected(tDraw.String(), "")
}

// missingEquals explains why the `=` of a clause without guards is not next.
func (p *parser) missingEquals() {
	defines := p.afterHead(p.pos) == tEquals && !p.at(tEnd)
	switch k := p.peek(); {
	case k == tDraw:
		p.fail(p.here(), "`<-` can stand only in a `do` block, a comprehension or a guard",
			"Define a name with `=`. If this line belongs to a `do` block, line it up with the statements above.")
	case p.isAlienFunction(p.itemStart):
		p.fail(p.tokens[p.itemStart].span, "a function is not declared with "+quote(p.textOf(p.itemStart)),
			"Write its name, its parameters and `=`: `add a b = a + b`.")
	case p.isAlienType(p.itemStart):
		p.fail(p.tokens[p.itemStart].span, "a type is not declared with "+quote(p.textOf(p.itemStart)),
			"Write `data Point { x Int, y Int }` or `data Color = Red | Green`.")
	case k == tOpenBrace:
		p.fail(p.here(), "expected `=`, but found `{`",
			"A function needs no braces: `add a b = a + b`. For several statements, write `main = do` and indent them below.")
	case defines && p.isConstructorOperator(p.pos):
		p.fail(p.here(), "a parameter with an operator in it needs parentheses", "Write it like `f (x : xs) = ...`.")
	case k == tWhere && p.tokens[p.itemStart].kind == tUpper:
		p.fail(p.here(), "this `where` follows no definition",
			"To declare a class or an instance, start the line with `class` or `instance`.")
	case k.isKeyword() && (p.afterHead(p.pos+1) == tEquals || k.isTopLevelWord()):
		p.failReserved()
	case p.keyword == tModule && p.itemLooksLikeCall():
		p.checkCommonCauses()
		p.fail(p.from(p.tokens[p.itemStart].span).Span, "this line has no `=`, and only declarations can stand at the top level",
			"A definition is written like `double x = x * 2`. Actions go in `main = do`, indented below it.")
	}
	p.expected("`=`", "A definition is written like `double x = x * 2`.")
}

// itemLooksLikeCall reports whether the current item is more like `print x` than like a clause that lacks its `=`.
func (p *parser) itemLooksLikeCall() bool {
	return p.tokens[p.itemStart].kind == tLower && !p.isDeclaredAbove() && !p.looksLikeDeclaration(p.itemStart)
}

// isDeclaredAbove reports whether the previous top-level line starts with the same name as this one.
func (p *parser) isDeclaredAbove() bool {
	for i := p.itemStart - 1; i >= 0; i-- {
		if p.offside(i) {
			return p.textOf(i) == p.textOf(p.itemStart)
		}
	}
	return false
}

// isAlienFunction recognises another language's function, as in `def add(`.
func (p *parser) isAlienFunction(index int) bool {
	hasShape := p.kindAt(index) == tLower && p.kindAt(index+1) == tLower && p.kindAt(index+2) == tOpenParen
	return hasShape && !p.tokens[index+2].spaced &&
		slices.Contains([]string{"def", "fn", "fun", "func", "function", "void", "int"}, p.textOf(index))
}

// isAlienType recognises another language's type, as in `struct Point`.
func (p *parser) isAlienType(index int) bool {
	return p.kindAt(index) == tLower && p.kindAt(index+1) == tUpper &&
		slices.Contains([]string{"newtype", "struct", "enum", "record", "interface"}, p.textOf(index))
}

// definesKeyword recognises `type = ...` and `in :: ...`.
func (p *parser) definesKeyword() bool {
	return p.peek().isKeyword() && p.kindAt(p.pos+1).isOneOf(tEquals, tHasType)
}

// checkDeclarationStart explains a line that can be no declaration.
func (p *parser) checkDeclarationStart() {
	isAlien := p.isAlienFunction(p.pos) || p.isAlienType(p.pos) && p.kindAt(p.pos+2) == tOpenBrace
	switch k := p.peek(); {
	case p.definesKeyword() || k.isTopLevelWord():
		p.failReserved()
	case k == tLet:
		p.fail(p.here(), "a declaration here does not start with `let`", "Remove `let`, and write just `name = value`.")
	case isAlien && !p.isDefinition(p.pos):
		p.missingEquals()
	case k == tUpper && p.kindAt(p.pos+1) == tHasType:
		p.expectBinder(tLower, "the name of a value")
	case k.startsAtom() || k == tOperator && p.isDefinition(p.pos):
		return
	case k == tOperator && p.kindAt(p.pos+1) == tHasType:
		p.fail(p.here(), "an operator in a signature needs parentheses", "Write "+quote("("+p.textOf(p.pos)+")")+".")
	case k.closes():
		p.checkBrackets()
	case k != tOpenBrace && !k.startsOperand() && p.tokens[p.pos].startsLine && p.pos > p.first:
		p.failWith(p.unindented())
	}
	p.expected("a declaration", "A definition is written like `double x = x * 2`. Actions go in `main = do`, indented below it.")
}

// checkDeclaredPattern explains `Double x = x * 2`, which was hardly meant as a pattern.
func (p *parser) checkDeclaredPattern(pattern ast.Pattern) {
	if con, ok := pattern.(*ast.ConPattern); ok && con.Args == nil && p.at(tEquals) && p.tokens[p.itemStart].kind == tUpper {
		p.fail(con.Span, "the name of a value must start with a lower-case letter",
			"Write "+quote(recase(con.Name.Text))+". Upper-case names are for types and constructors.")
	}
	if _, ok := pattern.(*ast.Literal); ok {
		p.fail(pattern.Extent(), "expected a declaration, but found a value", "Give it a name, as in `answer = 42`.")
	}
}

// recase changes the case of a name's first letter.
func recase(name string) string {
	r, size := utf8.DecodeRuneInString(name)
	if isUpper(r) {
		return string(unicode.ToLower(r)) + name[size:]
	}
	return string(unicode.ToUpper(r)) + name[size:]
}
