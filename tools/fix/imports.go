package fix

// The fixes for imports: add one for an unknown name, or remove one that nothing uses.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// missingImports has a fix for each module that exports the name. It is safe if there is only one, the
// message advises it, and it gives no other name a new meaning.
func (e *Editor) missingImports(d diag.Diagnostic) (fixes []diag.Fix) {
	i := slices.IndexFunc(e.Names.Unknown, func(unknown resolve.Unknown) bool { return unknown.Span == d.Span })
	if i < 0 {
		return nil
	}
	unknown := e.Names.Unknown[i]
	offers := e.Names.Offers(unknown, e.importable())
	for _, offer := range offers {
		if fix, ok := e.Import(unknown.Name, offer); ok {
			fix.Safe = fix.Safe && len(offers) == 1 && strings.Contains(d.Hint, "import "+offer.Module) && !offer.Hides
			fixes = append(fixes, fix)
		}
	}
	return fixes
}

// Import changes the list of an import that is there already, or else adds a line.
// There is no fix if the name's qualifier stands for another module.
func (e *Editor) Import(name ast.Name, offer resolve.Offer) (diag.Fix, bool) {
	qualifierTaken := false
	for _, line := range e.Tree.Imports {
		alias := ""
		if line.Alias != nil {
			alias = line.Alias.Text
		}
		if alias != name.Qualifier {
			continue
		}
		qualifierTaken = alias != ""
		if line.Module.Text == offer.Module && line.Hiding != nil {
			if i := slices.IndexFunc(line.Hiding.Items, func(item ast.Item) bool { return item.Name.Text == name.Text }); i >= 0 {
				return e.fix(fmt.Sprintf("Stop hiding `%s` from `%s`", name.Text, offer.Module), e.removeListed(line.Hiding, i)), true
			}
		}
		if line.Module.Text == offer.Module && line.Items != nil {
			title := fmt.Sprintf("Add `%s` to the import of `%s`", offer.Item, offer.Module)
			return safe(e.fix(title, addListed(line.Items, offer.Item))), true
		}
	}
	line := fmt.Sprintf("import %s (%s)", offer.Module, offer.Item)
	if name.Qualifier != "" {
		line = fmt.Sprintf("import %s as %s", offer.Module, name.Qualifier)
	}
	return safe(e.fix(fmt.Sprintf("Add `%s`", line), e.newImport(line))), !qualifierTaken
}

// addListed puts an item at the end of a list, or widens `Shape` to `Shape(..)`.
func addListed(list *ast.ItemList, item string) diag.Edit {
	if len(list.Items) == 0 {
		return diag.Insertion(list.Span.End-1, item)
	}
	for _, listed := range list.Items {
		if item == listed.Name.Text+"(..)" && len(listed.Members) == 0 {
			return diag.Edit{Span: listed.Span, Text: item}
		}
	}
	return diag.Insertion(list.Items[len(list.Items)-1].Span.End, ", "+item)
}

// newImport puts a line after the last import, or else before the first declaration and the comments on it.
func (e *Editor) newImport(line string) diag.Edit {
	text := e.file.Text
	if imports := e.Tree.Imports; len(imports) > 0 {
		all := syntax.SpanOfAll(imports)
		return diag.Insertion(syntax.AfterTrailingComment(text, all.End), "\n"+syntax.AlignedWith(text, all.Start)+line)
	}
	if len(e.Tree.Decls) == 0 {
		return diag.Insertion(int32(len(text)), "\n"+line+"\n")
	}
	start := e.Tree.Decls[0].Header().Span.Start
	margin := syntax.AlignedWith(text, start)
	for _, comment := range slices.Backward(e.Tree.Comments) {
		isJustAbove := comment.Span.End+1 == start && comment.Span.Start == syntax.LineStart(text, comment.Span.Start)
		if isJustAbove && comment.Text[0] == '/' { // a `#!` line must stay first
			start = comment.Span.Start
		}
	}
	return diag.Insertion(start, line+"\n\n"+margin)
}

// unusedImport removes an import, an item of its list, or an item of a `hiding` list that hides nothing.
func (e *Editor) unusedImport(d diag.Diagnostic) []diag.Fix {
	for _, line := range e.Tree.Imports {
		if line.Span == d.Span {
			return []diag.Fix{safe(e.fix(fmt.Sprintf("Remove the import of `%s`", line.Module.Text), e.removeLines(line.Span)))}
		}
		list := cmp.Or(line.Items, line.Hiding, &ast.ItemList{})
		for i, item := range list.Items {
			if item.Span == d.Span || item.Name.Span == d.Span && !item.All && item.Members == nil {
				title := fmt.Sprintf("Remove `%s` from the import of `%s`", item.Name.Text, line.Module.Text)
				return []diag.Fix{safe(e.fix(title, e.removeListed(list, i)))}
			}
		}
	}
	return nil
}

// removeListed deletes an item of a list, and a comma with it.
func (e *Editor) removeListed(list *ast.ItemList, i int) diag.Edit {
	if len(list.Items) == 1 {
		return e.removeUpTo(diag.Span{Start: list.Span.Start + 1, End: list.Span.End - 1}, list.Items[0].Span.Start)
	}
	return e.removeBetween(spansOf(list.Items), i)
}
