package lsp

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Indentation has meaning, so a renaming may have to move lines that do not mention the name:
//
//	f x = let a = 1        →        f count = let a = 1
//	          b = 2                               b = 2

// keepLayout adds to some edits, each within a line, and sorts them. Where they move the first item
// of a layout block sideways, its other lines move with it.
func keepLayout(tree *ast.Module, edits []edit) []edit {
	if len(edits) == 0 {
		return nil
	}
	text := tree.File.Text
	onLine := map[int32][]edit{} // by the start of a line
	for _, e := range edits {
		start := lineStart(text, e.span.Start)
		onLine[start] = append(onLine[start], e)
	}
	// shifts says how many columns each line moves right. Outer blocks come first, so an inner one adds to them.
	shifts := map[int32]int{}
	for _, block := range layoutBlocks(tree) {
		first := lineStart(text, block.Start)
		shift := shifts[first]
		for _, e := range onLine[first] {
			if e.span.End <= block.Start {
				shift += utf8.RuneCountInString(e.text) - utf8.RuneCountInString(tree.File.Slice(e.span))
			}
		}
		if shift == shifts[first] {
			continue
		}
		for start := lineEnd(text, first) + 1; start < block.End; start = lineEnd(text, start) + 1 {
			shifts[start] = shift
		}
	}
	for start, shift := range shifts {
		if line := text[start:lineEnd(text, start)]; line != "" && shift != 0 {
			edits = append(edits, indent(line, start, shift))
		}
	}
	sortEdits(edits)
	return edits
}

// indent moves a line by some columns. To the left, it removes only spaces, and no more than there are.
func indent(line string, start int32, shift int) edit {
	margin := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	end := start + int32(len(margin))
	if shift > 0 {
		return insertion(end, strings.Repeat(" ", shift))
	}
	spaces := len(margin) - len(strings.TrimRight(margin, " "))
	return edit{span: diag.Span{Start: end - int32(min(-shift, spaces)), End: end}}
}

// layoutBlocks gives the span of the items after each `where`, `let`, `of`, `\case` and `do`, in source order.
func layoutBlocks(tree *ast.Module) (blocks []diag.Span) {
	declarations := func(decls []ast.Decl) {
		if len(decls) > 0 {
			blocks = append(blocks, decls[0].Header().Span.To(decls[len(decls)-1].Header().Span))
		}
	}
	ast.Walk(tree, func(node any) bool {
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
			blocks = append(blocks, spanOfAll(node.Statements))
		case *ast.Case:
			blocks = append(blocks, spanOfAll(node.Arms))
		case *ast.LambdaCase:
			blocks = append(blocks, spanOfAll(node.Arms))
		}
		return true
	})
	slices.SortStableFunc(blocks, func(a, b diag.Span) int { return cmp.Compare(a.Start, b.Start) })
	return blocks
}
