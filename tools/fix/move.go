package fix

// Text that moves to another place, where its lines must still line up.

import (
	"math"
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// step is how much further in than an item its later lines start.
const step = "  "

// width counts the columns of the start of a line.
func width(text string) int { return int(parse.ColumnAfter(1, text)) - 1 }

func (e *Editor) marginOf(offset int32) string { return syntax.AlignedWith(e.file.Text, offset) }

// itemMargin gives the margin of the innermost declaration, clause, arm or `do` statement around a span.
func (e *Editor) itemMargin(span diag.Span) string {
	start := int32(0)
	for _, node := range syntax.NodesAt(e.Tree, span) {
		var items []diag.Span
		switch node := node.(type) {
		case *ast.Do:
			items = spansOf(node.Statements)
		case *ast.Clause, *ast.Arm, *ast.PatternDecl, *ast.Data:
			items = append(items, node.(ast.Located).Extent())
		}
		if i := slices.IndexFunc(items, func(item diag.Span) bool { return syntax.Contains(item, span) }); i >= 0 {
			start = items[i].Start
		}
	}
	return e.marginOf(start)
}

// moved gives the text of a span as it must be written after the text lead, in an item with the given margin.
// If a block starts on its first line, all its lines move as that one does. Otherwise the rest hang below the item.
func (e *Editor) moved(span diag.Span, lead, margin string) string {
	text := e.file.Slice(span)
	_, rest, hasLines := strings.Cut(text, "\n")
	if !hasLines {
		return text
	}
	endOfFirst := syntax.LineEnd(e.file.Text, span.Start)
	isAligned := slices.ContainsFunc(syntax.Blocks(e.Tree, span), func(block diag.Span) bool {
		return span.Start < block.Start && block.Start < endOfFirst && endOfFirst < block.End
	})
	if isAligned {
		return syntax.Shifted(text, width(lead)-width(e.marginOf(span.Start)))
	}
	least := math.MaxInt
	for line := range strings.Lines(rest) {
		if !isBlank(line) {
			least = min(least, width(line[:len(line)-len(strings.TrimLeft(line, " \t"))]))
		}
	}
	return syntax.Shifted(text, width(margin+step)-least)
}

// withoutParens gives what is inside any parentheses.
func withoutParens(e ast.Expr) ast.Expr {
	if paren, ok := e.(*ast.Paren); ok {
		return withoutParens(paren.Inner)
	}
	return e
}
