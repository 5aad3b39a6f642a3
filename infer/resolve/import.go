package resolve

// This file turns the import lines of a module into tables of names.

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types/known"
)

// An importedModule is one import line, or something that provides names as if it were one.
type importedModule struct {
	decl   *ast.Import // nil unless the line is written in this module
	source *Interface  // nil if it could not be loaded, and for the predeclared names
	alias  string      // the qualifier that its names need, or ""
	tier   tier
	names  symbolTable  // what it provides
	named  map[key]bool // those of names that its list spells out, which `(..)` does not do
	lossy  bool         // errors may have kept some names out of names

	excluded map[key]bool // what a `hiding` list has taken out of names

	// used counts how often the module needed each symbol. Lookups, the export list and the reading of
	// properties write it, and UnusedImports reads it.
	used map[*symbol]int

	qualifier *Definition // of the alias, if Config.Names asks for it
}

// builtIn provides the predeclared names. It is never modified.
var builtIn = &importedModule{tier: predeclaredTier, names: predeclared}

// provides returns the meaning that the import gives to a name, or nil.
func (m *importedModule) provides(qualifier string, k key) *symbol {
	if m.alias != qualifier {
		return nil
	}
	return m.names[k]
}

// importAll fills in imports and providers, and enters all that they reach in the Index.
func (r *resolver) importAll(decls []*ast.Import) {
	if !r.config.Library {
		prelude := r.importModule(known.Prelude.String())
		prelude.tier = preludeTier
	}
	firstWritten := len(r.imports)
	for _, decl := range decls {
		r.importLine(decl)
	}
	r.Interface.imports = slices.Clip(r.imports[firstWritten:])
	r.continueFrom(r.config.Continues)
	r.narrowPrelude()
	r.providers = append(slices.Clip(r.imports), builtIn)
	r.indexReachable()
}

// indexReachable lists each module that the imports lead to once, and enters its classes and instances.
func (r *resolver) indexReachable() {
	seen := map[*Interface]bool{}
	for _, imported := range r.imports {
		if imported.source == nil || seen[imported.source] {
			continue
		}
		for _, source := range imported.source.withReachable() {
			if !seen[source] {
				seen[source] = true
				r.Interface.reachable = append(r.Interface.reachable, source)
				r.Index.Add(source.module)
			}
		}
	}
}

// importModule adds an unqualified import of all that a module exports, for the caller to adjust.
func (r *resolver) importModule(name string) *importedModule {
	m := &importedModule{source: r.config.Imports[name], lossy: true, used: map[*symbol]int{}}
	if m.source != nil {
		m.names = m.source.exports
		m.tier = m.source.tier()
		m.lossy = m.source.incomplete
		r.LostInstances = r.LostInstances || m.source.lostInstances
	}
	r.Incomplete = r.Incomplete || m.lossy
	r.imports = append(r.imports, m)
	return m
}

// tier returns the tier of a written import of the module.
func (i *Interface) tier() tier {
	if i.module.Library {
		return libraryTier
	}
	return ownTier
}

func (r *resolver) importLine(decl *ast.Import) {
	m := r.importModule(decl.Module.Text)
	m.decl = decl
	if decl.Alias != nil {
		m.alias = decl.Alias.Text
	}
	r.noteImport(m)
	if decl.Items != nil {
		r.selectItems(m, decl.Items.Items)
	}
	if decl.Hiding != nil {
		r.excludeItems(m, decl.Hiding.Items)
	}
}

// selectItems narrows an import to the listed items. One that is not on offer gets a faulty symbol,
// so that its uses cause no further messages.
func (r *resolver) selectItems(m *importedModule, items []ast.Item) {
	offered, offerIsLossy := m.names, m.lossy
	m.names = symbolTable{}
	m.named = map[key]bool{}
	m.lossy = false
	for _, item := range items {
		k := itemKey(item)
		s := offered[k]
		if s == nil {
			if !offerIsLossy {
				r.notExported(m.source, item.Name, k.isType)
			}
			s = faulty(k, item.Span)
			if k.isType { // a constructor may have been meant
				m.names[valueKey(k.name)] = faulty(valueKey(k.name), item.Span)
			}
		}
		m.names[k] = s
		m.named[k] = true
		r.noteItem(item, s)
		if item.All && s.isFaulty() {
			m.lossy = true
		}
		for _, member := range r.listedMembers(item, s, offered.has) {
			m.names[member.key] = member
			if !item.All {
				m.named[member.key] = true
			}
		}
	}
}

// itemKey takes a capitalised item for a type or class, since a constructor is listed with its type.
func itemKey(item ast.Item) key { return key{item.Name.Text, ast.IsUpper(item.Name.Text)} }

// listedMembers returns the constructors or methods that an import or export item names, out of
// those that are available. An item may also name properties, which have no symbols.
func (r *resolver) listedMembers(item ast.Item, parent *symbol, available func(*symbol) bool) []*symbol {
	if !listsMembers(item) {
		return nil
	}
	members := slices.DeleteFunc(slices.Clone(parent.members), func(s *symbol) bool { return !available(s) })
	if item.All {
		return members
	}
	var listed []*symbol
	for _, name := range item.Members {
		if member := symbolNamed(members, name.Text); member != nil {
			listed = append(listed, member)
		} else if parent.data == nil || !HasProperty(parent.data, name.Text) {
			listed = append(listed, faulty(valueKey(name.Text), name.Span))
			r.unknownMember(parent, name, namesOf(members))
		}
	}
	return listed
}

func listsMembers(item ast.Item) bool { return item.All || len(item.Members) > 0 }

func (r *resolver) unknownMember(parent *symbol, name ast.Name, available []string) {
	switch {
	case parent.isFaulty():
	case symbolNamed(parent.members, name.Text) != nil:
		r.report(diag.NotExported, name.Span, "`%s` is exported, but its constructor or method `%s` is not", parent.name, name)
	default:
		d := r.report(diag.NotExported, name.Span, "`%s` has no constructor or method `%s`", parent.name, name)
		d.Hint = words.DidYouMean(name.Text, available)
	}
}

func (r *resolver) notExported(source *Interface, name ast.Name, isType bool) {
	d := r.report(diag.NotExported, name.Span, "`%s` does not export `%s`", source.Name, name.Text)
	if source.declared[key{name.Text, isType}] != nil {
		d.Notes = []string{"It is declared there, but left out of the list on the `module` line."}
	} else {
		d.Hint = cmp.Or(memberHint(source.exports, name), r.elsewhereHint(source, key{name.Text, isType}),
			words.DidYouMean(name.Text, source.exports.names(isType)))
	}
}

// elsewhereHint says what to do about a name that Haskell, but not Scotch, keeps in a library module.
func (r *resolver) elsewhereHint(source *Interface, k key) string {
	if !source.module.Library || r.errors > maxHints {
		return ""
	}
	if advice := adviceByName()[k.name]; advice != "" {
		return "Remove it from the list. " + advice
	}
	var homes []string
	for _, other := range r.exporters(k) {
		if other.module.Library {
			homes = append(homes, other.Name)
		}
	}
	if len(homes) == 0 {
		return ""
	}
	return fmt.Sprintf("It is in %s.", words.Some(homes, "and"))
}

// memberHint explains how to list a constructor that was listed as if it were a type.
func memberHint(table symbolTable, name ast.Name) string {
	s := table[valueKey(name.Text)]
	if s == nil || s.constructor == nil {
		return ""
	}
	return fmt.Sprintf("A constructor is listed with its type: `%s(%s)` or `%[1]s(..)`.",
		s.constructor.Data.Name, ast.Standalone(s.name))
}

// mayBeLost reports whether a name with this qualifier might have come from a failed import.
func (r *resolver) mayBeLost(qualifier string) bool {
	return slices.ContainsFunc(r.imports, func(m *importedModule) bool { return m.lossy && m.alias == qualifier })
}
