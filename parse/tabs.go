package parse

import (
	"fmt"
	"slices"
	"strings"

	"scotch/internal/diag"
)

// Tab stops are 8 columns apart, but an editor may show them closer. With → for a tab, the last line of
//
//	main = do
//	    when False $ do
//	        println "inside"
//	→println "outside?"
//
// is in the inner block, though at a width of 4 it looks like part of the outer one. Comparing margins
// would not be exact, since the column of a `then`, say, means nothing. So a file with tabs is read
// again at each narrower width, and the readings of each top-level declaration are compared (trace.go):
//
//   - If a sound declaration reads differently, that is the warning mixed-indentation, unless the file
//     is indented with tabs alone.
//   - If a broken one becomes sound, its errors give way to one that names the tab.

// otherTabWidths has the usual ones first, since a message names the first that matters.
var otherTabWidths = []int32{4, 2, 3, 6, 5, 7, 1}

// readMindingTabs runs read, which reads all of p's tokens, and then reports what depends on the width of a tab.
func readMindingTabs[T any](p *parser, read func(*parser) T) T {
	if len(p.problems) > 0 || !strings.Contains(p.file.Text, "\t") { // the lexer's errors are the same at any width
		return read(p)
	}
	pristine := slices.Clone(p.tokens) // reading mends the columns of misplaced lines
	p.trace = &trace{}
	result := read(p)

	warns := p.someMarginHasSpace(pristine)
	pending := slices.DeleteFunc(p.tracedDeclarations(), func(d tracedDeclaration) bool { return !d.broken && !warns })
	for _, width := range otherTabWidths {
		if len(pending) == 0 {
			break
		}
		tokens := withTabWidth(p.file, pristine, width)
		if slices.Equal(tokens, pristine) {
			continue
		}
		other := newParser(&lexer{reporter: &reporter{file: p.file}, tokens: tokens, texts: p.texts})
		other.trace = &trace{}
		other.untilAbort(func() { read(other) })
		pending = p.compareReadings(pending, other, width)
	}
	return result
}

// withTabWidth gives a copy of the tokens that has their columns at another width.
func withTabWidth(file *diag.File, tokens []token, width int32) []token {
	tokens = slices.Clone(tokens)
	column, counted := int32(1), int32(0)
	for i := range len(tokens) - 1 { // the end of the file stays left of every block
		start := tokens[i].span.Start
		column = columnAfter(column, file.Text[counted:start], width)
		counted = start
		tokens[i].column = column
	}
	return tokens
}

// someMarginHasSpace reports whether any line of code has a space in its indentation.
func (p *parser) someMarginHasSpace(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool {
		before := strings.TrimRight(p.file.Text[:t.span.Start], " \t")
		isMargin := before == "" || strings.HasSuffix(before, "\n")
		return isMargin && t.kind != tEnd && strings.Contains(p.file.Text[len(before):t.span.Start], " ")
	})
}

// A tracedDeclaration is a top-level item as it was read with the true width of a tab.
type tracedDeclaration struct {
	events []event
	span   diag.Span // up to the next one
	broken bool
}

func (p *parser) tracedDeclarations() []tracedDeclaration {
	declarations := make([]tracedDeclaration, len(p.trace.declarations))
	end := int32(len(p.file.Text))
	for i, events := range slices.Backward(p.trace.declarations) {
		d := tracedDeclaration{events: events, span: diag.Span{Start: p.tokens[events[0].pos].span.Start, End: end}}
		d.broken = slices.ContainsFunc(p.problems, d.holds)
		declarations[i] = d
		end = d.span.Start
	}
	return declarations
}

func (d tracedDeclaration) holds(problem diag.Diagnostic) bool {
	return d.span.Start <= problem.Span.Start && problem.Span.Start < d.span.End
}

// compareReadings reports on the declarations that other has read differently, and returns the rest.
func (p *parser) compareReadings(declarations []tracedDeclaration, other *parser, width int32) (rest []tracedDeclaration) {
	readings := other.trace.byStart()
	for _, d := range declarations {
		reading, found := readings[d.events[0].pos]
		parting := divergence(d.events, reading)
		switch {
		case !found || parting == none || d.broken && slices.ContainsFunc(other.problems, d.holds):
			rest = append(rest, d)
		case d.broken:
			p.blameTab(d, p.lineFrom(parting, d), width)
		default:
			p.warnOfTab(d, p.lineFrom(parting, d), width)
		}
	}
	return rest
}

// lineFrom gives the first token at or after index that starts a line, or else the start of d's last line.
func (p *parser) lineFrom(index int, d tracedDeclaration) int {
	for !p.tokens[index].startsLine {
		index++
	}
	for index > d.events[0].pos && (p.tokens[index].kind == tEnd || !p.tokens[index].startsLine) {
		index--
	}
	return index
}

// warnOfTab does not go through add, since warnings do not count towards the limit on errors.
func (p *parser) warnOfTab(d tracedDeclaration, line int, width int32) {
	p.problems = append(p.problems, diag.Diagnostic{
		Code: diag.MixedIndentation, File: p.file, Span: p.tokens[line].span,
		Message: "the block that this line belongs to depends on the width of a tab",
		Notes: []string{
			p.describeReading(d, line),
			fmt.Sprintf("An editor that sets the width of a tab to %d makes it look otherwise.", width),
		},
		Hint: "Indent with spaces in place of tabs. If this reading is the one you meant, `scotch fmt` does that for you.",
	})
}

// blameTab replaces the errors of a declaration, unless one of them has named a tab already.
func (p *parser) blameTab(d tracedDeclaration, line int, width int32) {
	namesTab := func(problem diag.Diagnostic) bool {
		return d.holds(problem) && strings.HasPrefix(problem.Hint, tabHint)
	}
	if slices.ContainsFunc(p.problems, namesTab) {
		return
	}
	p.problems = slices.DeleteFunc(p.problems, d.holds)
	p.problems = append(p.problems, diag.Diagnostic{
		Code: diag.Syntax, File: p.file, Span: p.tokens[line].span,
		Message: "a tab keeps this line from lining up with its block",
		Notes: []string{
			p.describeReading(d, line),
			fmt.Sprintf("It would be right if the width of a tab were %d, as an editor may show it.", width),
		},
		Hint: tabHint,
	})
}

// describeReading says which item the line that starts with a token was taken to start or continue.
func (p *parser) describeReading(d tracedDeclaration, line int) string {
	const rule = "A tab advances to the next multiple of 8 columns, so this line"
	lineOf := func(index int) int { return p.lineOf(p.tokens[index].span.Start) }
	var open []event // the starts of the items around the line, innermost last
	for _, e := range d.events {
		if e.pos > line || e.kind == mistakeFound { // after a mistake, the line may have been read again
			break
		}
		switch {
		case e.kind == itemStarts:
			open = append(open, e)
		case e.kind == itemEnds && len(open) > 1:
			open = open[:len(open)-1]
		}
	}
	item := open[len(open)-1]
	switch {
	case item.pos != line:
		return fmt.Sprintf("%s continues the %s on line %d.", rule, itemsOf(item.of), lineOf(item.pos))
	case item.block == line:
		return fmt.Sprintf("%s starts a block of its own.", rule)
	}
	return fmt.Sprintf("%s is one more %s beside that on line %d.", rule, itemsOf(item.of), lineOf(item.block))
}
