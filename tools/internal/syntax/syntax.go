// Package syntax answers the questions about a file's syntax tree and text that fixes and the language server share.
package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// NodesAt lists the nodes of a syntax tree that touch a span, each before its own parts.
func NodesAt(tree *ast.Module, span diag.Span) (nodes []any) {
	ast.Walk(tree, func(node any) bool {
		if located, ok := node.(ast.Located); ok && !Touches(located.Extent(), span) {
			return false
		}
		nodes = append(nodes, node)
		return true
	})
	return nodes
}

// SpanOfAll gives the span from the first of some nodes to the last. There must be at least one.
func SpanOfAll[Node ast.Located](nodes []Node) diag.Span {
	return nodes[0].Extent().To(nodes[len(nodes)-1].Extent())
}

// WholeOf gives the span of a file.
func WholeOf(file *diag.File) diag.Span { return diag.Span{End: int32(len(file.Text))} }

// IsNamePart reports whether a character may stand inside a name.
func IsNamePart(r rune) bool {
	return r == '_' || r == '\'' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

// ParagraphAt gives the lines from the last one that is not indented up to the next such one. That
// is the top-level declaration around an offset, whether or not it parses.
func ParagraphAt(text string, offset int32) diag.Span {
	continues := func(start int32) bool {
		first, _ := utf8.DecodeRuneInString(text[start:])
		return unicode.IsSpace(first) || strings.ContainsRune(")]}/", first)
	}
	start, end := LineStart(text, offset), LineEnd(text, offset)
	for start > 0 && (continues(start) || int(start) == len(text)) {
		start = LineStart(text, start-1)
	}
	for int(end) < len(text) && continues(end+1) {
		end = LineEnd(text, end+1)
	}
	return diag.Span{Start: start, End: end}
}

// InComment counts the end of a line comment as part of it.
func InComment(tree *ast.Module, offset int32) bool {
	for _, comment := range tree.Comments {
		inside := comment.Span.Start < offset && offset < comment.Span.End
		atEndOfLine := offset == comment.Span.End && strings.HasPrefix(comment.Text, "//")
		if inside || atEndOfLine {
			return true
		}
	}
	return false
}

// AlignedWith gives the white space that puts a new line's text below an offset.
func AlignedWith(text string, offset int32) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, text[LineStart(text, offset):offset])
}

// AfterTrailingComment moves an offset to the end of its line, if no code follows it there.
func AfterTrailingComment(text string, offset int32) int32 {
	end := LineEnd(text, offset)
	if rest := strings.TrimSpace(text[offset:end]); rest == "" || strings.HasPrefix(rest, "//") {
		return end
	}
	return offset
}

// LineStart gives the start of the line that an offset is in.
func LineStart(text string, offset int32) int32 {
	return int32(strings.LastIndexByte(text[:offset], '\n') + 1)
}

// LineEnd gives the offset of that line's "\n", or the end of the text.
func LineEnd(text string, offset int32) int32 {
	if length := strings.IndexByte(text[offset:], '\n'); length >= 0 {
		return offset + int32(length)
	}
	return int32(len(text))
}

// Point gives the empty span at an offset.
func Point(offset int32) diag.Span { return diag.Span{Start: offset, End: offset} }

// Touches also holds for spans that only meet, so that a cursor at the end of a name is on it.
func Touches(a, b diag.Span) bool { return a.Start <= b.End && b.Start <= a.End }

// Contains reports whether all of inner is in outer.
func Contains(outer, inner diag.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// Innermost finds the last node of a type among some that NodesAt has listed.
func Innermost[Node any](nodes []any) (node Node, found bool) {
	for _, candidate := range slices.Backward(nodes) {
		if node, found = candidate.(Node); found {
			break
		}
	}
	return node, found
}
