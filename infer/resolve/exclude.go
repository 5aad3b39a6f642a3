package resolve

// This file handles `import m hiding (items)`. As in Haskell, a capitalised item leaves out both the type
// or class and the constructor of that name, and an item that m does not export gets only a warning.
// Here such names are called excluded, since hiding.go is about one import hiding another.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// excludeItems takes the listed items out of an import.
func (r *resolver) excludeItems(m *importedModule, items []ast.Item) {
	m.excluded = map[key]bool{}
	for _, item := range items {
		for _, s := range r.excludedBy(item, m) {
			m.excluded[s.key] = true
		}
	}
	m.names = without(m.names, m.excluded)
	// The line restates the implicit import, so its names must still give way to those of other imports.
	if m.alias == "" && known.Prelude.Is(m.decl.Module.Text) && !r.config.Library {
		m.tier = preludeTier
	}
}

// excludedBy returns those of an import's names that an item of its `hiding` list means.
func (r *resolver) excludedBy(item ast.Item, m *importedModule) []*symbol {
	constructor := m.names[valueKey(item.Name.Text)]
	if !ast.IsUpper(item.Name.Text) || listsMembers(item) {
		constructor = nil
	}
	isBuiltIn := predeclared[itemKey(item)] != nil || predeclared[valueKey(item.Name.Text)] != nil
	if isBuiltIn && known.Prelude.Is(m.decl.Module.Text) {
		d := r.report(diag.UnusedImport, item.Span, "`%s` is built into the language, so it cannot be hidden", item.Name)
		d.Hint = "It can be removed from the list. A module's own declaration of the name takes its place anyway."
		return nil
	}
	s := cmp.Or(m.names[itemKey(item)], constructor)
	if s == nil {
		if !m.lossy {
			r.nothingToExclude(m.source, item.Name)
		}
		return nil
	}
	r.noteItem(item, s)
	return append(r.listedMembers(item, s, m.names.has), s, cmp.Or(constructor, s))
}

func (r *resolver) nothingToExclude(source *Interface, name ast.Name) {
	candidates := slices.Concat(source.exports.names(false), source.exports.names(true))
	d := r.report(diag.UnusedImport, name.Span, "`%s` does not export `%s`, so there is nothing to hide", source.Name, name)
	d.Hint = cmp.Or(words.DidYouMean(name.Text, candidates), "It can be removed from the list.")
}

// narrowPrelude takes all that any `import scotch.prelude hiding` excludes, here or in a module that
// this one continues, out of each unqualified import of the whole prelude.
func (r *resolver) narrowPrelude() {
	excluded := excludedFromPrelude(slices.Concat(r.imports, importsOf(r.config.Continues)))
	if len(excluded) == 0 {
		return
	}
	for _, m := range r.imports {
		if m.tier == preludeTier {
			m.excluded = excluded
			m.names = without(m.names, excluded)
		}
	}
}

func excludedFromPrelude(imports []*importedModule) map[key]bool {
	excluded := map[key]bool{}
	for _, m := range imports {
		if m.tier == preludeTier {
			maps.Copy(excluded, m.excluded)
		}
	}
	return excluded
}

// without copies a table, since that of a module's exports is shared.
func without(table symbolTable, excluded map[key]bool) symbolTable {
	table = maps.Clone(table)
	maps.DeleteFunc(table, func(k key, _ *symbol) bool { return excluded[k] })
	return table
}

// excludedHint explains a name that is unknown because the import leaves it out.
func (m *importedModule) excludedHint() string {
	return fmt.Sprintf("`import %s hiding` leaves it out. Take it off that list to use it.", m.source.Name)
}
