package lsp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Questions about a file's syntax tree and text that several requests ask.

// nodesAt lists the nodes of a syntax tree that touch a span, each before its own parts.
func nodesAt(tree *ast.Module, span diag.Span) (nodes []any) {
	ast.Walk(tree, func(node any) bool {
		if located, ok := node.(ast.Located); ok && !touches(located.Extent(), span) {
			return false
		}
		nodes = append(nodes, node)
		return true
	})
	return nodes
}

// spanOfAll gives the span from the first of some nodes to the last. There must be at least one.
func spanOfAll[Node ast.Located](nodes []Node) diag.Span {
	return nodes[0].Extent().To(nodes[len(nodes)-1].Extent())
}

func wholeOf(file *diag.File) diag.Span { return diag.Span{End: int32(len(file.Text))} }

func isNamePart(r rune) bool {
	return r == '_' || r == '\'' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

// paragraphAt gives the lines from the last one that is not indented up to the next such one. That
// is the top-level declaration around an offset, whether or not it parses.
func paragraphAt(text string, offset int32) diag.Span {
	continues := func(start int32) bool {
		first, _ := utf8.DecodeRuneInString(text[start:])
		return unicode.IsSpace(first) || strings.ContainsRune(")]}/", first)
	}
	start, end := lineStart(text, offset), lineEnd(text, offset)
	for start > 0 && (continues(start) || int(start) == len(text)) {
		start = lineStart(text, start-1)
	}
	for int(end) < len(text) && continues(end+1) {
		end = lineEnd(text, end+1)
	}
	return diag.Span{Start: start, End: end}
}

// inComment counts the end of a line comment as part of it.
func inComment(tree *ast.Module, offset int32) bool {
	for _, comment := range tree.Comments {
		inside := comment.Span.Start < offset && offset < comment.Span.End
		atEndOfLine := offset == comment.Span.End && strings.HasPrefix(comment.Text, "//")
		if inside || atEndOfLine {
			return true
		}
	}
	return false
}

// alignedWith gives the white space that puts a new line's text below an offset.
func alignedWith(text string, offset int32) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, text[lineStart(text, offset):offset])
}

// afterTrailingComment moves an offset to the end of its line, if no code follows it there.
func afterTrailingComment(text string, offset int32) int32 {
	end := lineEnd(text, offset)
	if rest := strings.TrimSpace(text[offset:end]); rest == "" || strings.HasPrefix(rest, "//") {
		return end
	}
	return offset
}
