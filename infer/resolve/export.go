package resolve

// This file reads the list on the `module` line.

import (
	"slices"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// export completes the module's interface. With no list, it exports all that it declares.
func (r *resolver) export(list *ast.ItemList) {
	for _, s := range r.Interface.declared {
		s.owner = nil // lets go of the syntax tree
	}
	if list == nil {
		r.Interface.exports = r.Interface.declared
		return
	}
	r.Interface.exports = symbolTable{}
	r.Interface.added = map[key]release{}
	for _, item := range list.Items {
		r.exportItem(item)
	}
}

func (r *resolver) exportItem(item ast.Item) {
	s := r.exportedSymbol(item)
	r.noteItem(item, s)
	r.exportSymbol(s, original, item.Span)
	for _, member := range r.listedMembers(item, s, r.canName) {
		added := original
		if item.All {
			added = r.nameableSince(member)
		}
		r.exportSymbol(member, added, item.Span)
	}
	if item.All && s.isFaulty() {
		r.Interface.incomplete = true
	}
}

func (r *resolver) exportedSymbol(item ast.Item) *symbol {
	k := itemKey(item)
	if hint := memberHint(r.Interface.declared, item.Name); hint != "" && r.find(item.Name, k.isType) == nil {
		d := r.report(diag.UnknownName, item.Name.Span, "there is no type or class named `%s`", item.Name)
		d.Hint = hint
		return faulty(valueKey(k.name), item.Span)
	}
	return r.lookup(item.Name, k.isType)
}

// exportSymbol exports s, which the list has covered since the release added. When a standard class
// gains a method, `Class(..)` covers it too. That must not break the module, so of two exports with
// one name the older stays, and only two original ones are an error.
func (r *resolver) exportSymbol(s *symbol, added release, item diag.Span) {
	if other := r.Interface.exports[s.key]; other != nil {
		otherAdded := r.Interface.added[s.key]
		if added != original && otherAdded <= added {
			return
		}
		clashes := other != s && !other.isFaulty() && !s.isFaulty()
		if clashes && otherAdded == original {
			r.report(diag.DuplicateDeclaration, item, "two different things named `%s` are exported", s.name)
			return
		}
	}
	r.Interface.exports[s.key] = s
	if added == original {
		delete(r.Interface.added, s.key)
	} else {
		r.Interface.added[s.key] = added
	}
	for _, m := range r.imports {
		if m.names.has(s) {
			m.used[s]++
		}
	}
}

// canName reports whether the module declares or imports s, with or without a qualifier, hidden or not.
func (r *resolver) canName(s *symbol) bool {
	return r.Interface.declared.has(s) || slices.ContainsFunc(r.providers, func(m *importedModule) bool { return m.names.has(s) })
}

// nameableSince returns the release from which canName has held for s. The library needs no
// answer, since it is only ever checked against its own release.
func (r *resolver) nameableSince(s *symbol) release {
	if r.config.Library || r.Interface.declared.has(s) {
		return original
	}
	var releases []release
	for _, m := range r.providers {
		if m.names.has(s) {
			releases = append(releases, m.added(s.key))
		}
	}
	return slices.Min(releases)
}
