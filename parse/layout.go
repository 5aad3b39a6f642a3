package parse

import "math"

// Layout is Haskell's (the 2010 Report, section 10.3), but no braces or semicolons are inserted.
// A block takes the column of its first token, and a line that starts there is a new item:
//
//	main = do
//	  print        the first item: the block's column is 3
//	    1          further right, so the same item
//	  print 2      column 3 again, so the next item
//	f = 3          further left, so the block has ended
//
// To the rules of the grammar, the first token of the next item looks like the end of the file
// (see kindAt). So none of them needs to know of indentation.

// A layout describes the innermost block.
type layout struct {
	keyword   kind  // what opened it; tModule for the top level, and tOf for `\case` too
	indent    int32 // its column, or 0 between braces
	first     int   // its first token
	itemStart int   // the first token of its current item
}

// offside reports whether a token starts a line that is not part of the current item.
func (p *parser) offside(index int) bool {
	t := &p.tokens[index]
	return t.startsLine && t.column <= p.indent && index != p.itemStart
}

// A blockReader reads one kind of item: declarations, statements or arms.
type blockReader interface {
	// item reads one item, and calls checkEnd before it keeps it.
	item(checkEnd func())
	// placeholder stands in for the broken item that runs from start to the current position.
	placeholder(start int)
}

// block reads the block after a layout keyword, which has just been read.
func (p *parser) block(reader blockReader) {
	p.descend()
	outer, keyword := p.layout, p.tokens[p.pos-1].kind
	if keyword == tCase {
		keyword = tOf
	}
	if p.next() == tOpenBrace {
		p.explicitBlock(keyword, reader)
	} else if !p.at(tEnd) {
		p.layout = layout{keyword: keyword, indent: p.tokens[p.pos].column, first: p.pos}
		p.implicitBlock(reader, outer)
	}
	p.layout = outer
	p.ascend()
}

// explicitBlock reads `{ item; item }`.
func (p *parser) explicitBlock(keyword kind, reader blockReader) {
	outer := p.openBracket()
	p.keyword = keyword
	p.first = p.pos
	for {
		p.skipAll(tSemicolon)
		if p.at(tEnd) || p.atEnclosingCloser() {
			break
		}
		p.attempt(reader, func() bool { return p.at(tSemicolon) || p.at(tEnd) || p.atEnclosingCloser() })
	}
	p.closeBracket(outer)
}

// implicitBlock reads items for as long as they line up. A token that cannot go on with the block
// ends it, which is Haskell's parse-error rule.
func (p *parser) implicitBlock(reader blockReader, outer layout) {
	misaligned := int32(0) // lines in one wrong column are one mistake
	for {
		separated := p.skipSemicolons()
		switch t := p.tokens[p.pos]; {
		case t.startsLine && t.column < p.indent:
			if t.column <= outer.indent || !p.isMisalignedItem() {
				return
			}
			if p.belongsOutside(outer) {
				p.moveLeft(p.pos, outer)
				return
			}
			// If the first item is broken, the block's column means little.
			afterBrokenFirst := p.pos == p.resumed && p.itemStart == p.first
			p.underIndentedItem(reader, t.column != misaligned && !afterBrokenFirst)
			misaligned = t.column
		case (separated || p.pos == p.first || p.offside(p.pos)) && p.startsItem():
			p.attempt(reader, p.mayEndItem)
		default:
			return
		}
	}
}

// skipSemicolons passes over the semicolons that separate items of the current block, and reports whether an item may follow.
func (p *parser) skipSemicolons() (skipped bool) {
	for p.next() == tSemicolon {
		if t := p.tokens[p.pos]; t.startsLine && t.column < p.indent {
			break
		}
		if p.keyword == tLet && p.endsLet(p.pos+1) {
			return false
		}
		p.pos++
		skipped = true
	}
	return skipped
}

// endsLet reports whether the token after a semicolon belongs to the block around a `let`,
// as `f` does in `do { let x = 1; f x }`.
func (p *parser) endsLet(index int) bool {
	t := p.tokens[index]
	isStatement := t.kind.startsOperand() && !p.looksLikeDeclaration(index)
	return isStatement || t.startsLine && t.column < p.indent
}

// startsItem reports whether the next token is more likely to start an item than to end the block.
func (p *parser) startsItem() bool {
	switch k := p.next(); {
	case k == tOperator:
		return p.keyword == tLet || p.keyword == tWhere || p.textOf(p.pos) == "-" || !p.tokens[p.pos+1].spaced
	case k == tBackquoted || k == tHasType:
		return false
	}
	return !p.mayEndBlock()
}

func (p *parser) mayEndItem() bool {
	return p.at(tEnd) || p.at(tSemicolon) || p.mayEndBlock()
}

// mayEndBlock reports whether something around an implicit block could go on with the next token.
func (p *parser) mayEndBlock() bool {
	switch p.next() {
	case tEnd, tWhere, tIn, tThen, tElse, tOf, tBar, tSemicolon:
		return true
	case tComma, tDots:
		return p.inGuard() || len(p.open) > 0
	case tEquals, tArrow:
		return p.inGuard()
	}
	return p.atEnclosingCloser()
}

// atEnclosingCloser reports whether the next token closes a bracket that was opened before the current item.
func (p *parser) atEnclosingCloser() bool {
	return p.next().closes() && (p.tokens[p.pos].link != none || len(p.open) > 0)
}

// wholeLine, as an indentation, makes every line a new item.
const wholeLine = math.MaxInt32

// endOfHead finds the token after the names, operators and brackets that start at index. That
// token tells a signature from a definition, and `pattern <- e` from an expression. If a line that
// is not indented past indent comes first, the result is the end of the file.
func (p *parser) endOfHead(index int, indent int32) int {
	for i := index; ; i++ {
		switch t := &p.tokens[i]; {
		case i > index && t.startsLine && t.column <= indent:
			return len(p.tokens) - 1
		case t.isPairedOpener():
			i = int(t.link)
		case !t.kind.isWord() && !t.kind.isOperator() && t.kind != tAt && t.kind != tProperty:
			return i
		}
	}
}

// endOfTypedHead is endOfHead that also passes over a `:: Type` after the head.
func (p *parser) endOfTypedHead(index int, indent int32) int {
	end := p.endOfHead(index, indent)
	if p.tokens[end].kind != tHasType {
		return end
	}
	for {
		if next := &p.tokens[end+1]; next.startsLine && next.column <= indent {
			return len(p.tokens) - 1
		}
		end = p.endOfHead(end+1, indent)
		if !p.tokens[end].kind.isOneOf(tArrow, tLazy) {
			return end
		}
	}
}

// afterHead gives the kind of the token that endOfHead finds within the current item.
func (p *parser) afterHead(index int) kind { return p.tokens[p.endOfHead(index, p.indent)].kind }

func (p *parser) isDefinition(index int) bool {
	end := p.afterHead(index)
	return end == tEquals || end == tBar
}

func (p *parser) looksLikeDeclaration(index int) bool {
	switch p.afterHead(index) {
	case tEquals, tBar, tComma:
		return true
	case tHasType:
		return !p.isDraw(index, p.indent)
	}
	return p.isFixity(index)
}

// startOfLine returns the first token on the line of the one at index, or the start of the current
// item if that is later.
func (p *parser) startOfLine(index int) int {
	for index > p.itemStart && !p.tokens[index].startsLine {
		index--
	}
	return index
}
