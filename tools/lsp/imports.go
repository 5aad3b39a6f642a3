package lsp

import (
	"fmt"
	"slices"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// The quick fix for an unknown name: import it from a module that has it.

func (v *view) missingImports(d diag.Diagnostic) (fixes []fix) {
	for _, unknown := range v.Names.Unknown {
		if unknown.Span != d.Span {
			continue
		}
		for _, offer := range v.Names.Offers(unknown, v.Importable()) {
			if f, ok := v.importFix(unknown.Name, offer); ok {
				fixes = append(fixes, f)
			}
		}
	}
	return fixes
}

// importFix changes the list of an import that is there already, or else adds a line.
// There is no fix if the name's qualifier stands for another module.
func (v *view) importFix(name ast.Name, offer resolve.Offer) (fix, bool) {
	qualifierTaken := false
	for _, line := range v.Tree.Imports {
		alias := ""
		if line.Alias != nil {
			alias = line.Alias.Text
		}
		if alias != name.Qualifier {
			continue
		}
		qualifierTaken = alias != ""
		if line.Module.Text == offer.Module && line.Hiding != nil {
			if removal, listed := removeItem(line.Hiding, name.Text); listed {
				return fix{fmt.Sprintf("Stop hiding `%s` from `%s`", name.Text, offer.Module), removal}, true
			}
		}
		if line.Module.Text == offer.Module && line.Items != nil {
			addition := insertion(line.Items.Span.End-1, offer.Item)
			if items := line.Items.Items; len(items) > 0 {
				addition = insertion(items[len(items)-1].Span.End, ", "+offer.Item)
			}
			return fix{fmt.Sprintf("Add `%s` to the import of `%s`", offer.Item, offer.Module), addition}, true
		}
	}
	line := fmt.Sprintf("import %s (%s)", offer.Module, offer.Item)
	if name.Qualifier != "" {
		line = fmt.Sprintf("import %s as %s", offer.Module, name.Qualifier)
	}
	return fix{fmt.Sprintf("Add `%s`", line), v.newImport(line)}, !qualifierTaken
}

// removeItem deletes the item with a name from a list, and a comma with it.
func removeItem(list *ast.ItemList, name string) (removal edit, listed bool) {
	items := list.Items
	switch i := slices.IndexFunc(items, func(item ast.Item) bool { return item.Name.Text == name }); {
	case i < 0:
		return edit{}, false
	case i+1 < len(items):
		return edit{span: diag.Span{Start: items[i].Span.Start, End: items[i+1].Span.Start}}, true
	case i > 0:
		return edit{span: diag.Span{Start: items[i-1].Span.End, End: items[i].Span.End}}, true
	}
	return edit{list.Span, "()"}, true
}

// newImport puts a line after the last import, or else before the first declaration and the comments on it.
func (v *view) newImport(line string) edit {
	text := v.file.Text
	if imports := v.Tree.Imports; len(imports) > 0 {
		all := spanOfAll(imports)
		return insertion(afterTrailingComment(text, all.End), "\n"+alignedWith(text, all.Start)+line)
	}
	if len(v.Tree.Decls) == 0 {
		return insertion(int32(len(text)), "\n"+line+"\n")
	}
	start := v.Tree.Decls[0].Header().Span.Start
	margin := alignedWith(text, start)
	for _, comment := range slices.Backward(v.Tree.Comments) {
		isJustAbove := comment.Span.End+1 == start && comment.Span.Start == lineStart(text, comment.Span.Start)
		if isJustAbove && comment.Text[0] == '/' { // a `#!` line must stay first
			start = comment.Span.Start
		}
	}
	return insertion(start, line+"\n\n"+margin)
}
