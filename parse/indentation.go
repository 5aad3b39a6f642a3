package parse

import (
	"fmt"
	"strings"

	"scotch/internal/diag"
)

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

// misaligned describes the line that starts with the token at index, which should line up with its block.
func (p *parser) misaligned(index int, message string) diag.Diagnostic {
	hint := fmt.Sprintf("Start it in column %d, like the %s on line %d.", p.indent, itemsOf(p.keyword), p.lineOf(p.tokens[p.first].span.Start))
	if p.keyword == tModule && p.indent == 1 {
		hint = "Remove the space before it: a top-level declaration starts in column 1."
	}
	return p.withTabNote(mistake{message, hint}.at(p.tokens[index].span), index, p.first)
}

func (p *parser) underIndented() diag.Diagnostic {
	return p.misaligned(p.pos, fmt.Sprintf("this line is indented less than the %ss above it", itemsOf(p.keyword)))
}

// checkOverIndented abandons the item if the current line looks like an item of its own.
func (p *parser) checkOverIndented() {
	line := p.startOfLine(p.pos)
	inBracket := len(p.open) > 0 && p.open[len(p.open)-1] >= p.itemStart
	if line <= p.itemStart || p.at(tEnd) || !p.tokens[line-1].kind.endsAtom() || !p.looksLikeItem(line) {
		return
	}
	if inBracket {
		if opener := p.tokens[p.open[len(p.open)-1]]; opener.link == none {
			p.failUnclosed(opener)
		}
		return
	}
	p.swallowed = line
	if p.indent == 0 {
		p.fail(p.tokens[line].span, "a `;` is missing before this line", "Between braces, indentation does not separate one "+itemsOf(p.keyword)+" from the next.")
	}
	d := p.misaligned(line, fmt.Sprintf("this line is indented too far, so it continues the %s above it", itemsOf(p.keyword)))
	if end := p.tokens[p.endOfHead(line, wholeLine)].kind; p.keyword != tDo && end == tDraw {
		d = strays[tDraw].at(p.here())
	}
	p.failWith(d)
}

func (p *parser) looksLikeItem(line int) bool {
	first := p.tokens[line].kind
	if line == p.pos && first.isKeyword() {
		return p.keyword == tDo && (first == tLet || first == tIf || first == tCase) || p.keyword == tModule && first <= tForeign
	}
	end := p.endOfHead(line, wholeLine)
	if !first.startsAtom() || end < p.pos {
		return false
	}
	switch p.tokens[end].kind {
	case tEquals, tHasType:
		return p.keyword != tDo && p.keyword != tOf
	case tDraw:
		return true
	case tArrow:
		return p.keyword == tOf
	case tBar:
		return p.keyword != tDo
	}
	return false
}

// unindented describes a line that starts with a token that can only continue the line above.
func (p *parser) unindented() diag.Diagnostic {
	m := mistake{
		fmt.Sprintf("this line starts with %s, so it must be indented further than the %s that it continues", p.describeNext(), itemsOf(p.keyword)),
		fmt.Sprintf("Start it to the right of column %d.", p.indent),
	}
	return p.withTabNote(m.at(p.here()), p.pos, p.first)
}

// tolerateUnindented reports a k that stands in the block's own column, and from then on takes it
// as part of the current item. Below the top level such a token may belong to an outer block, so it
// is taken only if the item is sure to need it.
func (p *parser) tolerateUnindented(k kind, needed bool) bool {
	t := &p.tokens[p.pos]
	if t.kind != k || !p.offside(p.pos) || t.column != p.indent || !needed && p.keyword != tModule {
		return false
	}
	if p.tolerated != p.itemStart {
		p.add(p.unindented())
	}
	p.tolerated, t.startsLine = p.itemStart, false
	return true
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
	m := mistake{"this declaration is indented further than those below it", "Remove the space before it: top-level declarations all start in the same column."}
	return p.withTabNote(m.at(p.tokens[0].span), 0, p.pos)
}

// withNextLineNote explains that the next line was not read as the rest of an unfinished item,
// unless it plainly is an item of its own.
func (p *parser) withNextLineNote(d diag.Diagnostic) diag.Diagnostic {
	next := p.tokens[p.pos]
	if next.kind == tEnd || next.kind.closes() || next.kind.isKeyword() && !next.kind.startsOperand() || p.looksLikeDeclaration(p.pos) {
		return d
	}
	d.Notes = append(d.Notes, fmt.Sprintf("Line %d would continue this %s if it started to the right of column %d.",
		p.lineOf(next.span.Start), itemsOf(p.keyword), p.indent))
	return p.withTabNote(d, p.pos, p.itemStart)
}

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
	d.Notes = append(d.Notes, fmt.Sprintf("Line %d is indented with a tab, which advances to the next multiple of 8 columns, whatever an editor shows.", lineA))
	d.Hint = strings.TrimSpace("Indent with spaces in place of the tab. " + d.Hint)
	return d
}

func (p *parser) indentedWithTab(number int) bool {
	line := p.file.Line(number)
	return strings.Contains(line[:len(line)-len(strings.TrimLeftFunc(line, isSpace))], "\t")
}
