package parse

import (
	"fmt"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// The wording of syntax errors. These run only once a rule has failed, and look at the tokens around
// for a likely cause: an unpaired bracket, a line's indentation, or a habit from another language.
// The first cause that fits is reported. testdata/mistakes.txt has the examples.

// expected abandons the item because what should come next does not. If what ends with an aside, it
// has the closing comma too.
func (p *parser) expected(what, hint string) {
	p.checkCommonCauses()
	if !p.at(tEnd) {
		p.fail(p.here(), fmt.Sprintf("expected %s, but found %s", strings.TrimSuffix(what, ","), p.describeNext()), hint)
	}
	d := mistake{fmt.Sprintf("expected %s after %s", what, quote(p.textOf(p.pos-1))), hint}.at(p.tokens[p.pos-1].span)
	p.failWith(p.withNextLineNote(d))
}

func (p *parser) describeNext() string {
	switch p.next() {
	case tString, tOpenString:
		return "a string"
	case tBackquoted:
		return "the operator " + p.textOf(p.pos)
	}
	return quote(p.textOf(p.pos))
}

// checkCommonCauses abandons the item if brackets or indentation explain why the next token is wrong.
func (p *parser) checkCommonCauses() {
	if p.at(tBad) {
		panic(abandoned{})
	}
	p.checkBrackets()
	p.checkOverIndented()
}

// checkBrackets abandons the item if the next token is wrong because a bracket has no partner, or runs past the item.
func (p *parser) checkBrackets() {
	next := p.tokens[p.pos]
	spare := next.kind.closes() && next.link == none
	if len(p.open) == 0 {
		if spare && !p.at(tEnd) {
			p.fail(next.span, fmt.Sprintf("this %s has no %s to close", next.kind, next.kind.opener()),
				"Remove it, or add the opening bracket.")
		}
		return
	}
	opener := p.opener()
	switch {
	case spare && !p.at(tEnd):
		d := mistake{fmt.Sprintf("expected %s, but found %s", opener.kind.closer(), next.kind), ""}.at(next.span)
		d.Related = []diag.Label{{File: p.file, Span: opener.span, Message: "this is the bracket that is open"}}
		p.failWith(d)
	case opener.link == none && (p.at(tEnd) || next.kind.closes()):
		p.failUnclosed(opener)
	case p.at(tEnd) && !next.kind.closes():
		p.failWith(p.unindentedInBracket(opener))
	}
}

func (p *parser) failUnclosed(opener token) {
	p.fail(opener.span, fmt.Sprintf("this %s is never closed", opener.kind),
		fmt.Sprintf("Add a matching %s.", opener.kind.closer()))
}

// failInBracket abandons the item because the innermost bracket should close here.
func (p *parser) failInBracket() {
	opener := p.opener()
	p.checkCommonCauses()
	if opener.link == none {
		p.failUnclosed(opener)
	}
	if opener.kind == tOpenBrace && p.at(tEquals) && p.tokens[p.pos-1].kind == tLower {
		p.failMissingComma(p.nameAt(p.pos - 1))
	}
	p.checkStrayToken()
	what := opener.kind.closer().String()
	if opener.kind != tOpenInsertion && !p.at(tComma) {
		what = "`,` or " + what
	}
	hint := ""
	if p.at(tSemicolon) {
		hint = "Elements are separated by commas."
	}
	p.expected(what, hint)
}

func (p *parser) failMissingComma(property ast.Name) {
	p.fail(property.Span, "a comma is missing before the property "+quote(property.Text), "Separate properties with commas.")
}

// failAfterItem abandons an item that is complete, but is followed by more.
func (p *parser) failAfterItem() {
	p.checkCommonCauses()
	isDefinition := p.at(tEquals) && p.tokens[p.itemStart].kind.startsAtom() && p.endOfHead(p.itemStart, p.indent) == p.pos
	if isDefinition && p.keyword == tDo {
		p.fail(p.here(), "a name in a `do` block is not defined with `=` alone",
			"Write `let x = value` to name a value, or `x <- action` to run an action and name its result.")
	}
	p.checkStrayToken()
	p.fail(p.here(), fmt.Sprintf("expected the end of the %s, but found %s", itemsOf(p.keyword), p.describeNext()), "")
}

// strays explains the tokens that have a place, when they turn up somewhere else.
var strays = map[kind]mistake{
	tEquals: {"`=` cannot stand inside an expression",
		"To compare two values, use `==`. To name one, use `let x = ... in ...` or `where`."},
	tDraw: {"`<-` can stand only in a `do` block, a comprehension or a guard",
		"If these are statements, put `do` before the first. For a comparison, write `x < -1`."},
	tArrow: {"this `->` belongs to no function or `case`",
		"A function starts with a backslash: `\\x -> x + 1`."},
	tImplies: {"`=>` can stand only after the constraints of a type",
		"A function is written `\\x -> x + 1`, and \"at least\" is `>=`."},
	tDots: {"`..` can stand only in a range",
		"A range has square brackets: `[1..10]`."},
	tAt: {"`@` can stand only in a pattern, after a name",
		"To give an expression a type, write `(e :: Type)`."},
	tBar: {"this `|` belongs to no guard or comprehension",
		"\"Or\" is `||`. Guards come before the `=`, as in `f x | x > 0 = 1`."},
	tComma: {"this comma is not inside brackets",
		"Arguments are separated by spaces: `f a b`. A tuple is `(a, b)`, and a list `[a, b]`."},
	tThen: {"this `then` has no `if`",
		"It is written `if a then b else if c then d else e`."},
	tElse: {"this `else` has no `if`",
		"It is written `if a then b else c`. Several statements in a branch need their own `do`."},
	tOf: {"this `of` has no `case`",
		"It is written `case value of`."},
	tIn: {"this `in` has no `let`",
		"To loop, write `forM_ items (\\x -> ...)`. To look for an element, write `elem x items`."},
	tWhere: {"this `where` follows no definition",
		"`where` comes once, after the whole right side of a definition. Inside an expression, use `let`."},
}

func (p *parser) checkStrayToken() {
	p.checkHaskellExpression()
	if m, ok := strays[p.peek()]; ok {
		p.failWith(m.at(p.here()))
	}
	if p.peek().isTopLevelWord() {
		p.failReserved()
	}
}

// failReserved abandons the item because the reserved word that is next stands where a name should.
func (p *parser) failReserved() {
	word, after := p.textOf(p.pos), p.kindAt(p.pos+1)
	startsDeclaration := p.next().isTopLevelWord() && (after == tUpper || p.next() == tImport && after == tLower)
	if startsDeclaration && p.tokens[p.pos].startsLine {
		p.fail(p.here(), quote(word)+" can stand only at the top level of a file",
			"Move it out of this declaration, to the start of a line.")
	}
	p.fail(p.here(), quote(word)+" is a reserved word, so it cannot be a name",
		"Choose another name, such as "+quote(word+"'")+".")
}

func (p *parser) expectedName(what string) {
	if p.peek().isKeyword() {
		p.failReserved()
	}
	p.expected(what, "")
}

func (p *parser) expectedExpression() {
	before := p.tokens[p.pos-1]
	switch k := p.peek(); {
	case k == tOpenBrace && p.kindAt(p.pos+1) == tLower && p.kindAt(p.pos+2).isOneOf(tEquals, tBar):
		p.fail(p.here(), "these properties belong to nothing",
			"Put a constructor or a value before the braces: `Point { x = 1 }` builds, and `p { x = 1 }` updates.")
	case k == tOpenBrace:
		p.fail(p.here(), "braces alone do not make a block",
			"Write `do` before several statements, and use parentheses to group.")
	case k.isTopLevelWord():
		p.checkCommonCauses()
		p.failReserved()
	case k == tComma && (before.kind == tOpenBracket || before.kind == tComma):
		p.expected("an expression", "Remove the comma, or put a value before it.")
	case before.kind == tOperator && p.textOf(p.pos-1) == "++" && !before.spaced:
		p.expected("an expression", "`++` joins lists and strings. Values never change, so write `n + 1` for the next number.")
	}
	p.expected("an expression", "")
}

func (p *parser) expectedPattern(hint string) {
	p.checkParameter()
	if k := p.peek(); k.isKeyword() && p.pos > p.itemStart || k.isTopLevelWord() {
		p.failReserved()
	}
	if p.at(tElse) || p.at(tIf) {
		hint = "The pattern `_` matches anything."
	}
	p.expected("a pattern", hint)
}

// checkParameter explains what other languages allow among parameters.
func (p *parser) checkParameter() {
	switch {
	case p.isNegativeNumber(p.pos):
		p.fail(p.here().To(p.tokens[p.pos+1].span), "a negative number needs parentheses here",
			"Write "+quote("(-"+p.textOf(p.pos+1)+")")+".")
	case (p.atOperator("!") || p.atOperator("~")) && !p.tokens[p.pos+1].spaced:
		p.fail(p.here(), "Scotch has no "+quote(p.textOf(p.pos))+" patterns",
			"Remove it: arguments are always evaluated before the call.")
	}
}

// checkPatternEnd explains why a pattern cannot go on as it does.
func (p *parser) checkPatternEnd(pattern ast.Pattern) {
	capture, isName := pattern.(*ast.Capture)
	switch k := p.peek(); {
	case k.startsAtom() && isName:
		p.checkOverIndented()
		p.fail(capture.Span, quote(capture.Name.Text)+" is a variable, so it takes no arguments in a pattern",
			"Only constructors do, and their names start with an upper-case letter.")
	case k == tArrow && len(p.open) > 0 && p.opener().kind == tOpenParen && p.opener().link != none:
		p.fail(p.here(), "Scotch has no view patterns",
			"Match a name, and call the function in a guard: `f xs | Just x <- find even xs = ...`.")
	case k == tHasType && p.keyword == tDo && p.isDraw(p.itemStart, p.indent):
		p.fail(p.here(), "a part of a pattern cannot have a type",
			"Give the type of the whole pattern before `<-`, as in `Just n :: Maybe Int <- action`.")
	case k == tHasType:
		p.fail(p.here(), "a pattern cannot have a type",
			"To match a list, write `x : xs`. Types go in a signature, on a line above the definition.")
	case k.isOperator() && len(p.open) > 0:
		p.checkParameter()
		p.fail(p.here(), quote(p.nameAt(p.pos).Text)+" cannot stand in a pattern, because it is not a constructor",
			"Match a name, and test it in a guard: `f n | n > 0 = ...`.")
	case p.atWord("as"):
		p.fail(p.here(), "a pattern is not named with `as`", "Put the name first: `whole@(x : xs)`.")
	}
}

// failInBag abandons the item because what is next between braces is no field.
func (p *parser) failInBag() {
	switch {
	case p.at(tLower) && p.isText(p.pos+1, tOperator, ":"):
		p.fail(p.tokens[p.pos+1].span, "a property gets its value with `=`, not `:`",
			"Write "+quote(p.textOf(p.pos)+" = ...")+".")
	case p.at(tDots):
		p.fail(p.here(), "Scotch has no `{..}`", "List the properties that you need: `Job { name, retries }`.")
	case p.peek().isKeyword() && p.kindAt(p.pos+1) == tEquals:
		p.failReserved()
	case p.at(tLower) && p.kindAt(p.pos+1) == tProperty:
		p.fail(p.here().To(p.tokens[p.pos+1].span), "a bag sets only the properties of the value before it",
			"Nest the updates: `p { a = p.a { b = 1 } }`.")
	case p.at(tEnd) || p.at(tLower) && p.kindAt(p.pos+1) == tEnd:
		p.accept(tLower)
		p.expected("a property", "")
	case p.tokens[p.pos-1].kind == tComma:
		p.expected("a property, as in `size = 1`,", "")
	}
	p.fail(p.tokens[p.pos-1].span, "braces after a value hold its properties, as in `Job { name = \"sync\" }`",
		"Blocks need no braces: write `if a then b else c`, `case a of` or `do`, and indent the lines below.")
}

// openFormAsArgument explains `f \x -> ...` and `when done do`.
func (p *parser) openFormAsArgument() {
	p.checkOverIndented()
	if p.tokens[p.pos].startsLine && p.keyword != tDo && p.at(tLet) {
		p.fail(p.here(), "this `let` continues the expression above it", "If these are statements, put `do` before the first.")
	}
	what := p.peek().String()
	if p.at(tBackslash) {
		what = "a function"
	}
	p.fail(p.here(), what+" cannot be an argument without parentheses", "Put `$` before it, or put it in parentheses.")
}

// continuation reads the `then`, `else` or `of` of the construct that starts at start.
func (p *parser) continuation(k kind, start diag.Span, hint string) {
	if p.next() == tSemicolon && p.tokens[p.pos+1].kind == k {
		p.pos++
	}
	if !p.acceptAnywhere(k) {
		p.missing(k, start, hint)
	}
}

// missing abandons the construct that starts at start, which lacks its `then`, `else`, `of` or `in`.
func (p *parser) missing(k kind, start diag.Span, hint string) {
	if p.at(tEquals) && k == tThen {
		p.checkStrayToken()
	}
	if !p.at(tEnd) && !p.at(tArrow) || p.next() == tEnd {
		p.checkBrackets()
	}
	if k != tOf && !p.at(tEnd) {
		p.checkOverIndented()
	}
	if p.at(tThen) && k == tElse {
		hint = "To test another condition, write `else if`."
	}
	p.fail(start, fmt.Sprintf("this %s has no %s", quote(p.file.Slice(start)), k), hint)
}

func (p *parser) emptyBlock(start diag.Span, message, hint string) {
	p.failWith(p.withTabNote(mistake{message, hint}.at(start), p.pos, p.itemStart))
}
