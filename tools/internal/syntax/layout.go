package syntax

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Indentation has meaning, so an edit may have to move lines that it does not touch:
//
//	f x = let a = 1        →        f count = let a = 1
//	          b = 2                               b = 2

// KeepLayout adds to some edits, and sorts them. Where they move the first item of a layout block
// sideways, its other lines move with it.
func KeepLayout(tree *ast.Module, edits []diag.Edit) []diag.Edit {
	if len(edits) == 0 {
		return nil
	}
	text := tree.File.Text
	diag.SortEdits(edits)
	// isReplaced reports whether an edit takes away the character before an offset, and the one after it or a line end.
	isReplaced := func(offset int32) bool {
		i := sort.Search(len(edits), func(i int) bool { return edits[i].Span.Start >= offset }) - 1
		return i >= 0 && (offset < edits[i].Span.End || offset == edits[i].Span.End && text[offset-1] == '\n')
	}
	// shifts says how many columns each line moves right. Outer blocks come first, so an inner one adds to them.
	shifts := map[int32]int{}
	for _, block := range Blocks(tree, edits[0].Span.To(edits[len(edits)-1].Span)) {
		first := LineStart(text, block.Start)
		shift := columnAfter(text, edits, shifts, block.Start) - utf8.RuneCountInString(text[first:block.Start])
		if shift == shifts[first] || isReplaced(block.Start) {
			continue
		}
		for start := LineEnd(text, first) + 1; start < block.End; start = LineEnd(text, start) + 1 {
			shifts[start] = shift
		}
	}
	var moves []diag.Edit
	for start, shift := range shifts {
		if line := text[start:LineEnd(text, start)]; line != "" && shift != 0 && !isReplaced(start) {
			moves = append(moves, indent(line, start, shift))
		}
	}
	all := append(moves, edits...)
	diag.SortEdits(all)
	return all
}

// columnAfter counts the characters that stand before an offset on its line, once edits and shifts are made.
func columnAfter(text string, edits []diag.Edit, shifts map[int32]int, offset int32) (column int) {
	before := sort.Search(len(edits), func(i int) bool { return edits[i].Span.End > offset })
	for _, e := range slices.Backward(edits[:before]) {
		if e.Span.End < LineStart(text, offset) {
			break
		}
		lastLine := e.Text[strings.LastIndexByte(e.Text, '\n')+1:]
		column += utf8.RuneCountInString(lastLine + text[e.Span.End:offset])
		if lastLine != e.Text {
			return column
		}
		offset = e.Span.Start
	}
	start := LineStart(text, offset)
	return column + utf8.RuneCountInString(text[start:offset]) + shifts[start]
}

// Shifted moves each line of a text but the first by some columns.
func Shifted(text string, shift int) string {
	var edits []diag.Edit
	for start := LineEnd(text, 0) + 1; int(start) < len(text); start = LineEnd(text, start) + 1 {
		if line := text[start:LineEnd(text, start)]; line != "" {
			edits = append(edits, indent(line, start, shift))
		}
	}
	return diag.ApplyEdits(text, edits)
}

// indent moves a line by some columns. To the left, it removes only spaces, and no more than there are.
func indent(line string, start int32, shift int) diag.Edit {
	margin := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	end := start + int32(len(margin))
	if shift > 0 {
		return diag.Insertion(end, strings.Repeat(" ", shift))
	}
	spaces := len(margin) - len(strings.TrimRight(margin, " "))
	return diag.Edit{Span: diag.Span{Start: end - int32(min(-shift, spaces)), End: end}}
}

// Blocks gives the span of the items after each `where`, `let`, `of`, `\case` and `do`, in source order.
// It looks only in the top-level declarations that touch the lines of a span.
func Blocks(tree *ast.Module, near diag.Span) (blocks []diag.Span) {
	declarations := func(decls []ast.Decl) {
		if len(decls) > 0 {
			blocks = append(blocks, decls[0].Header().Span.To(decls[len(decls)-1].Header().Span))
		}
	}
	lines := diag.Span{Start: LineStart(tree.File.Text, near.Start), End: LineEnd(tree.File.Text, near.End)}
	isFar := func(decl ast.Decl) bool { return !Touches(decl.Header().Span, lines) }
	ast.Walk(&ast.Module{Decls: slices.DeleteFunc(slices.Clone(tree.Decls), isFar)}, func(node any) bool {
		switch node := node.(type) {
		case *ast.Body:
			declarations(node.Where)
		case *ast.Let:
			declarations(node.Decls)
		case *ast.Statement:
			declarations(node.Decls)
		case *ast.Class:
			declarations(node.Decls)
		case *ast.Instance:
			declarations(node.Decls)
		case *ast.Do:
			blocks = append(blocks, SpanOfAll(node.Statements))
		case *ast.Case:
			blocks = append(blocks, SpanOfAll(node.Arms))
		case *ast.LambdaCase:
			blocks = append(blocks, SpanOfAll(node.Arms))
		}
		return true
	})
	slices.SortStableFunc(blocks, func(a, b diag.Span) int { return cmp.Compare(a.Start, b.Start) })
	return blocks
}
