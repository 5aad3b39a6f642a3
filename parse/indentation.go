package parse

import (
	"fmt"
	"slices"
	"strings"

	"scotch/internal/diag"
)

// Mistakes of indentation. Each is reported once, and the parser then reads the line as it was
// most likely meant, so that the lines after it give no errors of their own.

// itemsOf names what a block holds.
func itemsOf(keyword kind) string {
	switch keyword {
	case tDo:
		return "statement"
	case tOf:
		return "arm"
	}
	return "declaration"
}

// misaligned describes the line that starts with the token at index, which should line up with a block.
func (p *parser) misaligned(index int, block layout, message string) diag.Diagnostic {
	firstLine := p.lineOf(p.tokens[block.first].span.Start)
	hint := fmt.Sprintf("Start it in column %d, like the %s on line %d.", block.indent, itemsOf(block.keyword), firstLine)
	if block.keyword == tModule && block.indent == 1 {
		hint = "Remove the space before it: a top-level declaration starts in column 1."
	}
	return p.withTabNote(mistake{message, hint}.at(p.tokens[index].span), index, block.first)
}

// moveLeft reports a line that is indented too far for its block, and lines it up.
func (p *parser) moveLeft(line int, block layout) {
	message := fmt.Sprintf("this line is indented too far, so it continues the %s above it", itemsOf(block.keyword))
	p.add(p.misaligned(line, block, message))
	column := p.tokens[line].column
	p.tokens[line].column = block.indent
	// The lines that follow in the same column share the mistake.
	for i := line + 1; !p.tokens[i].startsLine || p.tokens[i].column > block.indent; i++ {
		if t := &p.tokens[i]; t.startsLine && t.column == column && t.kind.startsOperand() && p.tokens[i-1].kind.endsAtom() {
			t.column = block.indent
		}
	}
}

// isMisalignedItem reports whether a line between two blocks' columns can only be meant as an item.
// After `let`, such a line is normally the body, with `in` left out.
func (p *parser) isMisalignedItem() bool {
	if p.keyword != tLet {
		return p.next().startsOperand()
	}
	return p.next().startsAtom() && p.tokens[p.endOfHead(p.pos, wholeLine)].kind == tEquals
}

// belongsOutside guesses whether a line between two blocks' columns was meant for the outer one.
func (p *parser) belongsOutside(outer layout) bool {
	column := p.tokens[p.pos].column
	if outer.indent == 0 || p.isInBracket(outer) || !p.suits(outer.keyword, p.pos) {
		return false
	}
	return !p.suits(p.keyword, p.pos) || column-outer.indent < p.indent-column
}

// isInBracket reports whether a bracket that the block's current item has opened is still open.
func (p *parser) isInBracket(block layout) bool {
	return len(p.open) > 0 && p.open[len(p.open)-1] >= block.itemStart
}

// suits reports whether a line has the shape of the items of a kind of block.
func (p *parser) suits(keyword kind, line int) bool {
	if p.isDraw(line, wholeLine) {
		return keyword == tDo
	}
	end := p.tokens[p.endOfHead(line, wholeLine)].kind
	switch keyword {
	case tDo:
		return !end.isOneOf(tEquals, tHasType, tArrow, tBar)
	case tOf:
		return end == tArrow || end == tBar
	}
	return end.isOneOf(tEquals, tHasType, tBar)
}

// underIndentedItem reads an item that starts to the left of its block. The lines after it are
// either its own, or go on with the block.
func (p *parser) underIndentedItem(reader blockReader, report bool) {
	if report {
		p.add(p.misaligned(p.pos, p.layout, fmt.Sprintf("this line is indented less than the %ss above it", itemsOf(p.keyword))))
	}
	indent, next := p.indent, p.pos+1
	for !p.offside(next) {
		next++
	}
	if p.tokens[next].column != indent || !p.tokens[next-1].kind.endsAtom() {
		p.indent = p.tokens[p.pos].column
	}
	p.attempt(reader, p.mayEndItem)
	p.indent = indent
}

// checkOverIndented starts the item again if the current line looks like an item of its own.
func (p *parser) checkOverIndented() {
	line := p.startOfLine(p.pos)
	if line <= p.itemStart || p.at(tEnd) || !p.tokens[line-1].kind.endsAtom() || !p.looksLikeItem(line) {
		return
	}
	switch {
	case p.isInBracket(p.layout):
		if opener := p.opener(); opener.link == none {
			p.failUnclosed(opener)
		}
	case p.indent == 0:
		p.fail(p.tokens[line].span, "a `;` is missing before this line",
			"Between braces, indentation does not separate one "+itemsOf(p.keyword)+" from the next.")
	case !p.offside(line) && p.pos != p.resumed:
		p.checkMissingWord(line)
		p.moveLeft(line, p.layout)
		panic(realigned{})
	}
}

// checkMissingWord abandons a definition in which an indented line lacks its `|` or `where`.
func (p *parser) checkMissingWord(line int) {
	inDefinition := !p.keyword.isOneOf(tDo, tOf) && !p.tokens[p.itemStart].kind.isKeyword()
	isSlightSlip := p.tokens[line].column <= p.indent+1
	if !inDefinition || isSlightSlip {
		return
	}
	form, index := p.formOfClause(line, len(p.tokens))
	name, start := p.textOf(index), p.tokens[line].span
	isCondition := form == infixName && slices.Contains([]string{"==", "/=", "<", "<=", ">", ">=", "&&", "||"}, name)
	if name == "otherwise" || isCondition {
		p.fail(start, "this guard has no `|` before it", "A guard is written like `| x > 0 = 1`.")
	}
	definesAnother := form == nameFirst && name != p.textOf(p.itemStart)
	isUse := func(t token) bool { return p.file.Slice(t.span) == name }
	if definesAnother && !p.keyword.isOneOf(tLet, tWhere) && slices.ContainsFunc(p.tokens[p.itemStart:line], isUse) {
		p.fail(start, "this definition is indented, but has no `where` before it",
			"Add `where` to make it local to the declaration above, or start it in that declaration's column.")
	}
}

// looksLikeItem reports whether the line that holds the next token has the shape of an item of the current block.
func (p *parser) looksLikeItem(line int) bool {
	first := p.tokens[line].kind
	if line == p.pos && first.isKeyword() {
		return p.keyword == tDo && first.isOneOf(tLet, tIf, tCase) || p.keyword == tModule && first.isTopLevelWord()
	}
	if !first.startsAtom() || p.endOfHead(line, wholeLine) < p.pos {
		return false
	}
	if p.keyword == tDo { // any other statement could as well be more arguments
		return p.isDraw(line, wholeLine)
	}
	return p.suits(p.keyword, line)
}

// unindented describes a line that starts with a token that can only continue the line above.
func (p *parser) unindented() diag.Diagnostic {
	m := mistake{
		fmt.Sprintf("this line starts with %s, so it must be indented further than the %s that it continues",
			p.describeNext(), itemsOf(p.keyword)),
		fmt.Sprintf("Start it to the right of column %d.", p.indent),
	}
	return p.withTabNote(m.at(p.here()), p.pos, p.first)
}

// tolerateUnindented reports a k that stands in the block's own column, and from then on takes it
// as part of the current item. Below the top level such a token may belong to an outer block, so it
// is taken only if the item is sure to need it.
func (p *parser) tolerateUnindented(k kind, needed bool) {
	if !p.atUnindented(k) || !needed && p.keyword != tModule {
		return
	}
	if p.tolerated != p.itemStart {
		p.add(p.unindented())
	}
	p.tolerated = p.itemStart
	p.tokens[p.pos].startsLine = false
}

// atUnindented reports whether the next token is a k that starts a line in the block's own column.
func (p *parser) atUnindented(k kind) bool {
	return p.next() == k && p.offside(p.pos) && p.tokens[p.pos].column == p.indent
}

func (p *parser) unindentedInBracket(opener token) diag.Diagnostic {
	d := mistake{
		fmt.Sprintf("this line is inside a %s, but is not indented enough to continue the %s", opener.kind, itemsOf(p.keyword)),
		fmt.Sprintf("Start it to the right of column %d.", p.indent),
	}.at(p.here())
	d.Related = []diag.Label{{File: p.file, Span: opener.span, Message: "the bracket opens here"}}
	return p.withTabNote(d, p.pos, p.itemStart)
}

func (p *parser) firstLineIndented() diag.Diagnostic {
	m := mistake{"this declaration is indented further than those below it",
		"Remove the space before it: top-level declarations all start in the same column."}
	return p.withTabNote(m.at(p.tokens[0].span), 0, p.pos)
}

// withNextLineNote explains that the next line was not read as the rest of an unfinished item,
// unless it plainly is an item of its own.
func (p *parser) withNextLineNote(d diag.Diagnostic) diag.Diagnostic {
	next := p.tokens[p.pos]
	cannotContinue := next.kind == tEnd || next.kind.closes() || next.kind.isKeyword() && !next.kind.startsOperand()
	if cannotContinue || p.looksLikeDeclaration(p.pos) {
		return d
	}
	d.Notes = append(d.Notes, fmt.Sprintf("Line %d would continue this %s if it started to the right of column %d.",
		p.lineOf(next.span.Start), itemsOf(p.keyword), p.indent))
	return p.withTabNote(d, p.pos, p.itemStart)
}

const tabHint = "Indent with spaces in place of the tab."

// withTabNote points out a tab, if it is why the lines of two tokens only seem to line up.
func (p *parser) withTabNote(d diag.Diagnostic, a, b int) diag.Diagnostic {
	lineA, lineB := p.lineOf(p.tokens[a].span.Start), p.lineOf(p.tokens[b].span.Start)
	tabA, tabB := p.indentedWithTab(lineA), p.indentedWithTab(lineB)
	if tabA == tabB {
		return d
	}
	if tabB {
		lineA = lineB
	}
	d.Notes = append(d.Notes, fmt.Sprintf(
		"Line %d is indented with a tab, which advances to the next multiple of 8 columns, whatever an editor shows.", lineA))
	d.Hint = strings.TrimSpace(tabHint + " " + d.Hint)
	return d
}

func (p *parser) indentedWithTab(number int) bool {
	line := p.file.Line(number)
	return strings.Contains(line[:len(line)-len(strings.TrimLeftFunc(line, isSpace))], "\t")
}
