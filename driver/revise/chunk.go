package revise

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A chunk is some whole lines of the base. Those at even places hold the header (the first, which may be
// empty) or top-level declarations. Those at odd places are the gaps after them, and may be empty too.
type chunk struct {
	span  diag.Span
	decls []ast.Decl // several if they share a line
}

// chunksOf tiles a file. It gives nil if the top level is not at the left margin.
func chunksOf(tree *ast.Module) []chunk {
	text := tree.File.Text
	startsLine := func(offset int32) bool { return offset == 0 || text[offset-1] == '\n' }
	chunks := []chunk{{span: diag.Span{End: endOfLines(tree, headerEnd(tree))}}}
	for _, decl := range tree.Decls {
		span, last := decl.Header().Span, &chunks[len(chunks)-1]
		switch {
		case span.Start >= last.span.End && startsLine(span.Start):
			gap := chunk{span: diag.Span{Start: last.span.End, End: span.Start}}
			chunks = append(chunks, gap, chunk{diag.Span{Start: span.Start, End: endOfLines(tree, span.End)}, []ast.Decl{decl}})
		case len(chunks) == 1:
			return nil
		default:
			last.span.End = endOfLines(tree, span.End)
			last.decls = append(last.decls, decl)
		}
	}
	return append(chunks, chunk{span: diag.Span{Start: chunks[len(chunks)-1].span.End, End: int32(len(text))}})
}

// headerEnd gives the end of the `module` line and the imports, or 0 if there are none.
func headerEnd(tree *ast.Module) (end int32) {
	if tree.Name != nil {
		end = tree.Name.Span.End
	}
	if tree.Exports != nil {
		end = max(end, tree.Exports.Span.End)
	}
	for _, line := range tree.Imports {
		end = max(end, line.Span.End)
	}
	return end
}

// endOfLines gives the first start of a line, from offset on, that is not inside a comment.
func endOfLines(tree *ast.Module, offset int32) int32 {
	text, comments := tree.File.Text, tree.Comments
	for offset > 0 {
		length := strings.IndexByte(text[offset:], '\n')
		if length < 0 {
			return int32(len(text))
		}
		offset += int32(length) + 1
		i := sort.Search(len(comments), func(i int) bool { return comments[i].Span.End >= offset })
		if i == len(comments) || comments[i].Span.Start >= offset {
			break
		}
		offset = comments[i].Span.End
	}
	return offset
}

// spanAt finds an offset among spans that tile a text. The end of the text is in the last.
func spanAt(spans []diag.Span, offset int32) int {
	return sort.Search(len(spans)-1, func(i int) bool { return spans[i].End > offset })
}

// align gives each chunk its span in an edited text, so that they tile that too. A declaration is where
// its text is next found, or else gets an empty span, and the gaps get all the rest. Any such tiling leads
// to the right diagnostics. It gives nil if the header has changed, or more than maxLost declarations have.
func align(chunks []chunk, before, after string) []diag.Span {
	textOf := func(i int) string { return before[chunks[i].span.Start:chunks[i].span.End] }
	standsAt := func(text string, offset int) bool {
		endsLine := text == "" || strings.HasSuffix(text, "\n") || offset+len(text) == len(after)
		return strings.HasPrefix(after[offset:], text) && endsLine
	}
	if !standsAt(textOf(0), 0) {
		return nil
	}
	spans := make([]diag.Span, len(chunks))
	spans[0] = chunks[0].span
	done, lost := int(spans[0].End), 0
	for i := 2; i < len(chunks); i += 2 {
		gap, text := textOf(i-1), textOf(i)
		start := done
		if standsAt(gap, done) {
			start += len(gap)
		}
		if !standsAt(text, start) {
			searchFrom := max(start-1, 0)
			found := searchFrom + strings.Index(after[searchFrom:], "\n"+text) + 1
			if found > searchFrom && standsAt(text, found) {
				start = found
			} else {
				text = ""
				lost++
			}
		}
		if lost > maxLost {
			return nil
		}
		spans[i-1] = diag.Span{Start: int32(done), End: int32(start)}
		done = start + len(text)
		spans[i] = diag.Span{Start: int32(start), End: int32(done)}
	}
	spans[len(spans)-1] = diag.Span{Start: int32(done), End: int32(len(after))}
	return spans
}

// isSeparable reports whether a declaration can be checked apart from its module. The others make
// up the types, classes and fixities that everything is checked against.
func isSeparable(decl ast.Decl) bool {
	switch decl := decl.(type) {
	case *ast.Function, *ast.PatternDecl, *ast.Signature, *ast.Instance, *ast.Test:
		return !slices.Contains(namesIn(decl), "test") // that name changes how tests are parsed
	case *ast.BadDecl:
		return len(decl.Types)+len(decl.Constructors) == 0
	case *ast.Data, *ast.Alias, *ast.Class, *ast.Foreign, *ast.FixityDecl:
		return false
	default:
		panic(fmt.Sprintf("isSeparable has no case for %T", decl))
	}
}

// namesIn lists the values that a top-level declaration defines or gives a type. A test has its name in quotes.
func namesIn(decl ast.Decl) (names []string) {
	add := func(written ...ast.Name) {
		for _, name := range written {
			names = append(names, name.Text)
		}
	}
	switch decl := decl.(type) {
	case *ast.Function:
		add(decl.Name)
	case *ast.Signature:
		add(decl.Names...)
	case *ast.Foreign:
		add(decl.Name)
	case *ast.BadDecl:
		add(decl.Values...)
	case *ast.Test:
		name, _ := decl.Name()
		names = append(names, `"`+name+`"`)
	case *ast.Class:
		for _, member := range decl.Decls {
			names = append(names, namesIn(member)...)
		}
	case *ast.PatternDecl:
		ast.Walk(decl.Pattern, func(node any) bool {
			if capture, ok := node.(*ast.Capture); ok {
				add(capture.Name)
			} else if bad, ok := node.(*ast.BadPattern); ok {
				add(bad.Names...)
			}
			return true
		})
	case *ast.Data, *ast.Alias, *ast.Instance, *ast.FixityDecl:
	default:
		panic(fmt.Sprintf("namesIn has no case for %T", decl))
	}
	return names
}
