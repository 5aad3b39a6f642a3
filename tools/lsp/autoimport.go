package lsp

// Completion of the names that an import would bring.

import (
	"strings"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/parse/ast"
	"scotch/tools/fix"
)

// addImportable offers, last of all, each name that has no meaning yet, with the edit that imports it.
// There are too many to list before a letter is typed, so the editor is told to ask again.
func (c *completer) addImportable(qualifier string, wanted func(*resolve.Definition) bool) {
	if qualifier == "" && c.typed == "" {
		c.isIncomplete = true
		return
	}
	editor, importable := fix.NewEditor(c.Module), c.Importable()
	for _, source := range importable {
		if qualifier != "" && !c.mayBeCalled(source, qualifier) {
			continue
		}
		for _, d := range source.Exports() {
			isMeant := qualifier != "" || strings.HasPrefix(strings.ToLower(d.Name), strings.ToLower(c.typed))
			if !isMeant || !wanted(d) || ast.IsOperator(d.Name) || c.offered[d.Name] {
				continue
			}
			name := resolve.Unknown{Name: ast.Name{Qualifier: qualifier, Text: d.Name}, IsType: isType(d)}
			for _, offer := range c.Names.Offers(name, []*infer.Interface{source}) {
				if addition, ok := editor.Import(name.Name, offer); ok {
					item := c.itemFor(d)
					item.Detail.Set(strings.TrimSpace(oneLine(typeOf(d)) + " (from " + source.Name + ")"))
					item.AdditionalTextEdits = c.textEdits(addition.Edits...)
					c.append(item)
				}
			}
		}
	}
}

// mayBeCalled reports whether a qualifier stands for a module, or would if it were imported in the usual way.
func (c *completer) mayBeCalled(source *infer.Interface, qualifier string) bool {
	for _, line := range c.Tree.Imports {
		if line.Alias != nil && line.Alias.Text == qualifier && line.Module.Text == source.Name {
			return true
		}
	}
	return strings.EqualFold(source.UsualAlias(), qualifier)
}
