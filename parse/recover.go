package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Recovery is panic mode, with the next item of the innermost block as the place to resume:
//
//	f x = (x +        abandoned, and kept as a function f whose body is a BadExpr
//	g y = f y         read as usual, and its use of f is no error
//
// A rule that meets a mistake panics, attempt catches that, skips the rest of the item, and asks the
// block's reader for a placeholder (salvage.go makes those for declarations).

// abandoned is the panic that gives up on the current item, and realigned the one that starts it
// again after a line's indentation was mended.
type (
	abandoned struct{}
	realigned struct{}
)

// fail reports a syntax error and abandons the current item.
func (p *parser) fail(span diag.Span, message, hint string) {
	p.failWith(mistake{message, hint}.at(span))
}

// failWith keeps quiet if the error only follows from another one.
func (p *parser) failWith(d diag.Diagnostic) {
	if p.pos != p.resumed && !p.badTokenAhead() {
		p.add(d)
	}
	panic(abandoned{})
}

// badTokenAhead looks along the line. Where an opening quote is missing, for one, the words before
// the closing quote are no mistakes of their own.
func (p *parser) badTokenAhead() bool {
	const reach = 100
	for i := p.pos; i < p.pos+reach && p.kindAt(i) != tEnd; i++ {
		if i > p.pos && p.tokens[i].startsLine {
			break
		}
		if p.tokens[i].kind == tBad {
			return true
		}
	}
	return false
}

// attempt reads one item, after which ended must hold. If the item is broken, it is skipped and
// the reader makes a placeholder.
func (p *parser) attempt(reader blockReader, ended func() bool) {
	p.itemStart = p.pos
	p.resumed = none
	p.record(itemStarts)
	outer, longestRun := p.context, p.longestRun
	defer func() {
		if p.nesting == aborting {
			return
		}
		cause := recover()
		switch cause {
		case nil:
		case abandoned{}:
			p.leaveBrackets(len(outer.open))
			p.context = outer
			p.longestRun = max(longestRun, p.longestRun)
			p.skipBrokenItem()
			reader.placeholder(outer.itemStart)
		case realigned{}:
			p.context = outer
			p.longestRun = longestRun
			p.pos = outer.itemStart
			p.attempt(reader, ended)
		default:
			p.nesting = aborting
			panic(cause)
		}
	}()
	reader.item(func() {
		if !ended() {
			p.failAfterItem()
		}
	})
	p.outlineItem(outer.layout)
	p.record(itemEnds)
}

// aborting, as the nesting, lets a panic that is not ours pass outward without being caught again.
const aborting = -1

// leaveBrackets moves past the closed brackets that the broken item was in.
func (p *parser) leaveBrackets(keep int) {
	for _, opener := range p.open[keep:] {
		p.pos = max(p.pos, int(p.tokens[opener].link)+1)
	}
}

// skipBrokenItem moves on by at least one token, and over whole brackets, to where reading can resume.
func (p *parser) skipBrokenItem() {
	start := p.itemStart
	// After an opening word at the end of a line, lines that are not indented were meant to be.
	unindented := p.pos > start && p.offside(p.pos) && p.keyword == tModule && p.wantsBlock(p.pos-1)
	for p.pos == start || !p.endsBrokenItem(unindented) {
		if t := p.tokens[p.pos]; t.isPairedOpener() {
			p.pos = int(t.link)
		}
		p.pos++
	}
	p.resumed = p.pos
}

func (p *parser) wantsBlock(index int) bool {
	return p.tokens[index].kind.isOneOf(tDo, tOf, tCase, tEquals)
}

// endsBrokenItem reports whether the next token is past the broken item. If unindented is set,
// a line at the left margin is still part of it, unless that is plainly a declaration.
func (p *parser) endsBrokenItem(unindented bool) bool {
	t := p.tokens[p.pos]
	switch {
	case t.kind == tEnd:
		return true
	case !p.offside(p.pos):
		inBraces := p.first > 0 && p.tokens[p.first-1].kind == tOpenBrace
		closesAroundBlock := p.keyword != tModule && t.kind.closes() && t.link != none
		return inBraces && t.kind == tSemicolon || closesAroundBlock
	case p.keyword == tModule && t.kind.isTopLevelWord():
		return true
	case p.keyword == tModule && unindented:
		return p.startsTopLevel() && t.kind != tLet && p.looksLikeDeclaration(p.pos)
	case p.keyword == tModule:
		return p.startsTopLevel()
	case t.column < p.indent:
		return true
	}
	switch t.kind {
	case tThen, tElse, tOf, tBar, tEquals, tArrow, tComma:
		return false
	}
	return !t.kind.closes() || t.link != none
}

// startsTopLevel reports whether a line at the left margin is a new attempt at a declaration, and
// not the rest of the one above.
func (p *parser) startsTopLevel() bool {
	k := p.next()
	return k.startsOperand() || k == tBad || k == tOperator && p.afterHead(p.pos) == tEquals
}

// variablesIn lists the distinct lower-case names among some tokens, except qualified ones.
func (p *parser) variablesIn(start, end int) (names []ast.Name) {
	seen := map[string]bool{}
	for i := start; i < end; i++ {
		if t := p.tokens[i]; t.kind == tLower && t.link == 0 {
			if name := p.nameAt(i); !seen[name.Text] {
				seen[name.Text] = true
				names = append(names, name)
			}
		}
	}
	return names
}

// endOfBinders returns the `=`, `<-` or the like that ends the patterns of a broken item, and
// failing that, the end of its first line.
func (p *parser) endOfBinders(start int) int {
	end := start + 1
	for ; end < p.pos && !p.tokens[end].startsLine; end++ {
		switch t := p.tokens[end]; t.kind {
		case tEquals, tDraw, tArrow, tBar, tHasType:
			return end
		case tOpenBrace:
			end = max(end, int(t.link))
		}
	}
	return min(end, p.pos)
}

func (p *parser) badPattern(start int) *ast.BadPattern {
	return &ast.BadPattern{Node: p.from(p.tokens[start].span), Names: p.variablesIn(start, p.endOfBinders(start))}
}

func badBody(node ast.Node) ast.Body {
	return ast.Body{Branches: []ast.Branch{{Node: node, Expr: &ast.BadExpr{Node: node}}}}
}
