package fix

// Edits that take code away. Each keeps the comments in what it removes.

import (
	"slices"
	"sort"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

func spansOf[Node ast.Located](nodes []Node) []diag.Span {
	spans := make([]diag.Span, len(nodes))
	for i, node := range nodes {
		spans[i] = node.Extent()
	}
	return spans
}

func spansOfDecls(decls []ast.Decl) []diag.Span {
	spans := make([]diag.Span, len(decls))
	for i, decl := range decls {
		spans[i] = decl.Header().Span
	}
	return spans
}

func (e *Editor) commentsIn(span diag.Span) []ast.Comment {
	comments := e.Tree.Comments
	from := func(offset int32) int {
		return sort.Search(len(comments), func(i int) bool { return comments[i].Span.Start >= offset })
	}
	return comments[from(span.Start):from(span.End)]
}

// startsLine reports whether only white space stands before an offset on its line.
func (e *Editor) startsLine(offset int32) bool {
	return isBlank(e.file.Text[syntax.LineStart(e.file.Text, offset):offset])
}

func (e *Editor) restOfLine(offset int32) string {
	return e.file.Text[offset:syntax.LineEnd(e.file.Text, offset)]
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// removeItem deletes one of several items of a block.
func (e *Editor) removeItem(items []diag.Span, i int) diag.Edit {
	if e.startsLine(items[i].Start) && e.restOfLine(syntax.AfterTrailingComment(e.file.Text, items[i].End)) == "" {
		return e.removeLines(items[i])
	}
	return e.removeBetween(items, i)
}

// removeLines deletes a span, and its lines too if that leaves them empty.
func (e *Editor) removeLines(span diag.Span) diag.Edit {
	text := e.file.Text
	if rest := e.restOfLine(span.End); !isBlank(rest) || !e.startsLine(span.Start) || len(e.commentsIn(span)) > 0 {
		span.End += int32(len(rest) - len(strings.TrimLeft(rest, " \t;")))
		edit := e.removeUpTo(span, span.Start)
		if isBlank(e.restOfLine(span.End)) {
			edit.Text = strings.TrimSpace(edit.Text)
		}
		return edit
	}
	lines := diag.Span{Start: syntax.LineStart(text, span.Start), End: min(syntax.LineEnd(text, span.End)+1, int32(len(text)))}
	followsBlankLine := lines.Start == 0 || strings.HasSuffix(text[:lines.Start], "\n\n")
	if followsBlankLine && strings.HasPrefix(text[lines.End:], "\n") {
		lines.End++
	}
	return diag.Edit{Span: lines}
}

// removeBetween deletes one of several items with what separates it from the next, which takes its place.
// The last goes with what separates it from the one before.
func (e *Editor) removeBetween(items []diag.Span, i int) diag.Edit {
	if i+1 < len(items) {
		return e.removeUpTo(diag.Span{Start: items[i].Start, End: items[i+1].Start}, items[i].Start)
	}
	return e.removeTail(diag.Span{Start: items[i-1].End, End: items[i].End}, items[i].Start)
}

// removeUpTo deletes a span. Each comment in it ends a line, and the next line starts below the offset margin.
func (e *Editor) removeUpTo(span diag.Span, margin int32) diag.Edit {
	edit := diag.Edit{Span: span}
	for _, comment := range e.commentsIn(span) {
		edit.Text += comment.Text + "\n" + syntax.AlignedWith(e.file.Text, margin)
	}
	return edit
}

// removeTail deletes a span that follows some code on its line. A comment on that line stays there,
// and each other one gets a line that starts below the offset margin.
func (e *Editor) removeTail(span diag.Span, margin int32) diag.Edit {
	edit := diag.Edit{Span: span}
	newLine := "\n" + syntax.AlignedWith(e.file.Text, margin)
	for _, comment := range e.commentsIn(span) {
		if comment.Span.Start < syntax.LineEnd(e.file.Text, span.Start) {
			edit.Text += " " + comment.Text
		} else {
			edit.Text += newLine + comment.Text
		}
	}
	if edit.Text != "" && !isBlank(e.restOfLine(span.End)) {
		edit.Text += newLine
	}
	return edit
}

// A local is a function or value of a `let` or a `where`.
type local struct {
	*ast.Function
	holder any // an *ast.Let, an *ast.Statement or an *ast.Body
	block  []ast.Decl
	around []any // the nodes around its name, outermost first
}

// localAt finds the local whose first clause has its name at a span.
func (e *Editor) localAt(name diag.Span) (found local, ok bool) {
	nodes := syntax.NodesAt(e.Tree, name)
	for _, node := range nodes {
		var block []ast.Decl
		switch node := node.(type) {
		case *ast.Let:
			block = node.Decls
		case *ast.Statement:
			block = node.Decls
		case *ast.Body:
			block = node.Where
		}
		for _, decl := range block {
			if function, isFunction := decl.(*ast.Function); isFunction && syntax.Contains(function.Name.Span, name) {
				return local{function, node, block, nodes}, true
			}
		}
	}
	return local{}, false
}

// removeLocal deletes a local with the signature just above it, and the `let` or `where` too if nothing else
// is in that. It fails if some other declaration of the block names the local.
func (e *Editor) removeLocal(l local) (edit diag.Edit, ok bool) {
	items := spansOfDecls(l.block)
	at := 0
	for i, decl := range l.block {
		signature, isSignature := decl.(*ast.Signature)
		switch {
		case decl == l.Function:
			at = i
		case !isSignature || !namesAny(signature, l.Name.Text):
		case len(signature.Names) > 1 || i+1 == len(l.block) || l.block[i+1] != l.Function:
			return diag.Edit{}, false
		}
	}
	if signature, isSignature := l.block[max(at-1, 0)].(*ast.Signature); isSignature && namesAny(signature, l.Name.Text) {
		at--
		items = slices.Replace(items, at, at+2, items[at].To(items[at+1]))
	}
	if len(items) > 1 {
		return e.removeItem(items, at), true
	}
	switch holder := l.holder.(type) {
	case *ast.Let:
		return e.removeUpTo(diag.Span{Start: holder.Span.Start, End: holder.Body.Extent().Start}, holder.Span.Start), true
	case *ast.Body:
		end := items[0].End
		if rest := strings.TrimLeft(e.file.Text[end:], " \n;"); strings.HasPrefix(rest, "}") && e.isBraced(items[0].Start) {
			end = int32(len(e.file.Text)-len(rest)) + 1
		}
		return e.removeTail(diag.Span{Start: holder.Branches[len(holder.Branches)-1].Span.End, End: end}, items[0].Start), true
	default:
		return e.removeStatement(holder.(*ast.Statement), l.around)
	}
}

func namesAny(signature *ast.Signature, name string) bool {
	return slices.ContainsFunc(signature.Names, func(other ast.Name) bool { return other.Text == name })
}

// isBraced reports whether a block's first item, which starts at an offset, follows a `{`.
func (e *Editor) isBraced(first int32) bool {
	return strings.HasSuffix(strings.TrimRight(e.file.Text[:first], " \t\n"), "{")
}

// removeStatement deletes a statement, given the nodes around it, unless it is the only one of its list.
func (e *Editor) removeStatement(statement *ast.Statement, around []any) (edit diag.Edit, ok bool) {
	for _, node := range around {
		var list []ast.Statement
		remove := e.removeBetween
		switch node := node.(type) {
		case *ast.Do:
			list, remove = node.Statements, e.removeItem
		case *ast.Comprehension:
			list = node.Statements
		case *ast.Branch:
			list = node.Guards
		}
		if i := slices.Index(spansOf(list), statement.Span); i >= 0 && len(list) > 1 {
			return remove(spansOf(list), i), true
		}
	}
	return diag.Edit{}, false
}
