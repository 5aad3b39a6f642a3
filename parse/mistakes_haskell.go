package parse

import "scotch/internal/diag"

// The wording of errors for those of Haskell's forms that take some looking ahead to recognise. Their
// words are ordinary names in Scotch, so each test holds only for text that could not parse anyway.

// atForall recognises `forall a b.`.
func (p *parser) atForall() bool {
	if !p.atWord("forall") {
		return false
	}
	end := p.pos + 1
	for p.kindAt(end) == tLower || p.kindAt(end) == tOpenParen && p.tokens[end].isPairedOpener() {
		if p.kindAt(end) == tOpenParen {
			end = int(p.tokens[end].link)
		}
		end++
	}
	return p.isText(end, tOperator, ".") || p.kindAt(end) == tProperty
}

func (p *parser) failForall(hint string) { p.fail(p.here(), "Scotch has no `forall`", hint) }

// checkHaskellForeign looks at what follows `foreign`.
func (p *parser) checkHaskellForeign() {
	switch {
	case p.atWord("export"):
		p.fail(p.here(), "Scotch has no `foreign export`", "Scotch can call a C function, but C cannot call a Scotch one.")
	case p.at(tImport):
		p.fail(p.here(), "a `foreign` declaration has no `import` and no calling convention",
			"It is written like `foreign \"cbrt\" cubeRoot :: Double -> Double`.")
	}
}

// checkLambdaCases looks at what follows the backslash at start. `\cases x -> e` is a lambda
// whose first parameter is named `cases`, unless a second arm follows.
func (p *parser) checkLambdaCases(start diag.Span) {
	if !p.atWord("cases") {
		return
	}
	first := p.pos + 1
	if p.kindAt(first) == tOpenBrace || p.afterHead(first) == tBar || p.startsTwoArms(first) {
		p.fail(start.To(p.here()), "Scotch has no `\\cases`",
			"For one argument, write `\\case`. For more, write `\\a b -> case (a, b) of`, or a function with several clauses.")
	}
}

// startsTwoArms reports whether patterns and `->` start at first, and again on the next line in its column.
func (p *parser) startsTwoArms(first int) bool {
	isArm := func(index int) bool {
		return p.kindAt(index).startsAtom() && p.tokens[p.endOfHead(index, wholeLine)].kind == tArrow
	}
	if !isArm(first) {
		return false
	}
	column := p.tokens[first].column
	for i := first + 1; p.kindAt(i) != tEnd; i++ {
		switch t := p.tokens[i]; {
		case t.startsLine && t.column <= column:
			return t.column == column && isArm(i)
		case t.kind == tCase || t.kind.closes(): // a later arm belongs to something else
			return false
		case t.isPairedOpener():
			i = int(t.link)
		}
	}
	return false
}

// checkHaskellDeclaration looks at the start of a top-level declaration.
func (p *parser) checkHaskellDeclaration() {
	isFamily := p.isText(p.pos+1, tLower, "family") && p.kindAt(p.pos+2) == tUpper || p.kindAt(p.pos+1) == tInstance
	switch {
	case p.atWord("deriving") && p.kindAt(p.pos+1) == tInstance:
		p.failWith(noDeriving.at(p.here()))
	case p.peek().isOneOf(tType, tData) && isFamily:
		p.fail(p.here().To(p.tokens[p.pos+1].span), "Scotch has no type families",
			"Give the type a parameter for the part that varies.")
	}
}

// checkKindSignature recognises `(f :: Type -> Type)` where a type is expected.
func (p *parser) checkKindSignature() {
	if p.kindAt(p.pos+1) == tLower && p.kindAt(p.pos+2) == tHasType {
		p.fail(p.tokens[p.pos+2].span, "Scotch has no kind signatures",
			"Write "+quote(p.textOf(p.pos+1))+" alone: its kind is inferred.")
	}
}

// checkHaskellExpression looks at a token that cannot go on with the expression before it.
func (p *parser) checkHaskellExpression() {
	switch {
	case p.at(tAt) && p.tokens[p.pos].spaced && p.kindAt(p.pos+1).isOneOf(tUpper, tOpenParen, tOpenBracket):
		p.fail(p.here(), "Scotch has no type applications with `@`",
			"Give the type of an argument or of the result instead, as in `(maxBound :: Int)`.")
	case p.at(tBar) && len(p.open) > 0 && p.opener().kind == tOpenBracket && p.isDraw(p.pos+1, p.indent):
		p.fail(p.here(), "a comprehension has only one `|`",
			"Separate its statements with commas. To draw from two lists in step, write `(x, y) <- zip xs ys`.")
	}
}
