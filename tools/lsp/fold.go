package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// FoldingRanges gives whole lines. Of the ranges that start on one line it keeps the longest, as an editor shows only one.
func (s *server) FoldingRanges(_ context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	byStart := map[uint32]protocol.FoldingRange{}
	add := func(span diag.Span, kind protocol.FoldingRangeKind) {
		first, _ := v.file.Position(span.Start)
		last, _ := v.file.Position(span.End)
		fold := protocol.FoldingRange{StartLine: uint32(first - 1), EndLine: uint32(last - 1), Kind: kind}
		if fold.EndLine > max(fold.StartLine, byStart[fold.StartLine].EndLine) {
			byStart[fold.StartLine] = fold
		}
	}
	if len(v.Tree.Imports) > 0 {
		add(syntax.SpanOfAll(v.Tree.Imports), protocol.FoldingRangeKindImports)
	}
	for _, run := range commentRuns(v.Tree) {
		add(run, protocol.FoldingRangeKindComment)
	}
	ast.Walk(v.Tree, func(node any) bool {
		switch node := node.(type) {
		case ast.Decl, *ast.Clause, *ast.Arm, *ast.Constructor, *ast.ItemList, *ast.Do, *ast.Case, *ast.LambdaCase, *ast.Lambda,
			*ast.List, *ast.Tuple, *ast.Comprehension, *ast.Bag, *ast.Literal, *ast.Interpolation, *ast.Statement, *ast.Let:
			add(node.(ast.Located).Extent(), "")
		case *ast.Body:
			if len(node.Where) > 0 {
				add(whereOf(v.file.Text, node), "")
			}
		}
		return true
	})
	inOrder := func(a, b protocol.FoldingRange) int { return cmp.Compare(a.StartLine, b.StartLine) }
	folds := nested(slices.SortedFunc(maps.Values(byStart), inOrder))
	if limit := v.snapshot.can.foldLimit; limit > 0 {
		folds = folds[:min(len(folds), limit)]
	}
	return folds, nil
}

// whereOf gives the span from a body's `where` to the end of its last declaration.
func whereOf(text string, body *ast.Body) diag.Span {
	first, last := body.Where[0].Header().Span, body.Where[len(body.Where)-1].Header().Span
	after := min(body.Branches[len(body.Branches)-1].Span.End, first.Start)
	return diag.Span{Start: after + int32(max(strings.Index(text[after:first.Start], "where"), 0)), End: last.End}
}

// nested ends each of some sorted folds before any that starts on its last line and goes on, as two may not cross.
func nested(folds []protocol.FoldingRange) []protocol.FoldingRange {
	starts := map[uint32]bool{}
	for _, fold := range folds {
		starts[fold.StartLine] = true
	}
	for i := range folds {
		if starts[folds[i].EndLine] {
			folds[i].EndLine--
		}
	}
	return slices.DeleteFunc(folds, func(fold protocol.FoldingRange) bool { return fold.EndLine == fold.StartLine })
}

// commentRuns joins the comments that stand alone on consecutive lines.
func commentRuns(tree *ast.Module) (runs []diag.Span) {
	text := tree.File.Text
	for _, comment := range tree.Comments {
		start := syntax.LineStart(text, comment.Span.Start)
		switch last := len(runs) - 1; {
		case strings.TrimSpace(text[start:comment.Span.Start]) != "":
		case last >= 0 && runs[last].End+1 == start:
			runs[last].End = comment.Span.End
		default:
			runs = append(runs, comment.Span)
		}
	}
	return runs
}
