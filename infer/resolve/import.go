package resolve

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// An importedModule is one import line, or the implicit one of the prelude.
type importedModule struct {
	decl   *ast.Import // nil for the implicit import
	source *Interface  // nil if it could not be loaded
	alias  string
	names  symbolTable
	lossy  bool // it might have provided names that are not in names
	used   map[*symbol]bool

	qualifier *Definition // see Names
}

func (m *importedModule) provides(qualifier string, k key) *symbol {
	if m.alias != qualifier {
		return nil
	}
	return m.names[k]
}

func (r *resolver) importAll(decls []*ast.Import) {
	if !r.config.Library {
		r.importModule(Prelude, nil)
	}
	for _, decl := range decls {
		r.importModule(decl.Module.Text, decl)
	}
	r.Interface.imports = slices.Clip(r.imports[len(r.imports)-len(decls):])
	r.continueFrom(r.config.Continues)
	seen := map[*Interface]bool{}
	for _, imported := range r.imports {
		if imported.source == nil || seen[imported.source] {
			continue
		}
		for _, source := range append(slices.Clip(imported.source.reachable), imported.source) {
			if !seen[source] {
				seen[source] = true
				r.Interface.reachable = append(r.Interface.reachable, source)
				r.Index.Add(source.module)
			}
		}
	}
}

func (r *resolver) importModule(name string, decl *ast.Import) {
	m := &importedModule{decl: decl, source: r.config.Imports[name], used: map[*symbol]bool{}}
	r.imports = append(r.imports, m)
	m.lossy = m.source == nil || m.source.incomplete
	r.Incomplete = r.Incomplete || m.lossy
	if m.source != nil {
		m.names = m.source.exports
		r.LostInstances = r.LostInstances || m.source.lostInstances
	}
	if decl == nil {
		return
	}
	if decl.Alias != nil {
		m.alias = decl.Alias.Text
	}
	r.noteImport(m)
	if decl.Items != nil {
		r.selectItems(m, decl.Items.Items)
	}
}

// selectItems narrows an import to the listed items.
func (r *resolver) selectItems(m *importedModule, items []ast.Item) {
	offered, lossy := m.names, m.lossy
	m.names, m.lossy = symbolTable{}, false
	for _, item := range items {
		k := itemKey(item)
		s := offered[k]
		if s == nil {
			if !lossy {
				r.notExported(m.source, item.Name, k.isType)
			}
			s = faulty(k, item.Span)
			if k.isType {
				m.names[valueKey(k.name)] = faulty(valueKey(k.name), item.Span)
			}
		}
		m.names[k] = s
		r.noteItem(item, s)
		m.lossy = m.lossy || item.All && s.isFaulty()
		for _, member := range r.listedMembers(item, s, offered.has) {
			m.names[member.key] = member
		}
	}
}

func itemKey(item ast.Item) key { return key{item.Name.Text, ast.IsUpper(item.Name.Text)} }

// listedMembers returns the constructors or methods that an import or export item names, out of
// those that are available.
func (r *resolver) listedMembers(item ast.Item, parent *symbol, available func(*symbol) bool) []*symbol {
	if !item.All && len(item.Members) == 0 {
		return nil
	}
	members := slices.DeleteFunc(slices.Clone(parent.members), func(s *symbol) bool { return !available(s) })
	if item.All {
		return members
	}
	var listed []*symbol
	for _, name := range item.Members {
		if i := slices.IndexFunc(members, func(s *symbol) bool { return s.name == name.Text }); i >= 0 {
			listed = append(listed, members[i])
		} else if parent.data == nil || !HasProperty(parent.data, name.Text) {
			listed = append(listed, faulty(valueKey(name.Text), name.Span))
			r.unknownMember(parent, name, memberNames(members))
		}
	}
	return listed
}

func (r *resolver) unknownMember(parent *symbol, name ast.Name, available []string) {
	switch {
	case parent.isFaulty():
	case slices.Contains(memberNames(parent.members), name.Text):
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
		d.Hint = cmp.Or(memberHint(source.exports, name), words.DidYouMean(name.Text, source.exports.names(isType)))
	}
}

// memberHint explains how to list a constructor that was listed as if it were a type.
func memberHint(table symbolTable, name ast.Name) string {
	s := table[valueKey(name.Text)]
	if s == nil || s.constructor == nil {
		return ""
	}
	return fmt.Sprintf("A constructor is listed with its type: `%s(%s)` or `%[1]s(..)`.",
		s.constructor.Data.Name, words.Standalone(s.name))
}

// lookupImported returns what the imports mean by a name, or nil.
func (r *resolver) lookupImported(name ast.Name, k key) *symbol {
	var meaning *symbol
	ambiguous := false
	for _, m := range r.imports {
		s := m.provides(name.Qualifier, k)
		switch {
		case s == nil:
			continue
		case meaning == nil || s.isFaulty():
			meaning = s
		case s != meaning:
			ambiguous = true
		}
		m.used[s] = true
	}
	if ambiguous && !meaning.isFaulty() {
		r.ambiguousName(name, k)
		return faulty(k, name.Span)
	}
	return meaning
}

func (r *resolver) ambiguousName(name ast.Name, k key) {
	var modules []string
	var related []diag.Label
	for _, m := range r.imports {
		if m.provides(name.Qualifier, k) == nil {
			continue
		}
		modules = append(modules, m.source.Name)
		if m.decl != nil {
			related = append(related, r.label(m.decl.Span, fmt.Sprintf("this imports one `%s`", name))...)
		}
	}
	last := modules[len(modules)-1]
	d := r.report(diag.AmbiguousName, name.Span, "`%s` is ambiguous: it could come from %s", name, words.List(modules, "or"))
	d.Related = related
	d.Hint = fmt.Sprintf("Import one of them under its own name, as in `import %s as %s`, and write `%[2]s.%s`.",
		last, aliasFor(last), name.Text)
}

// mayBeLost reports whether a name with this qualifier might have come from a failed import.
func (r *resolver) mayBeLost(qualifier string) bool {
	return slices.ContainsFunc(r.imports, func(m *importedModule) bool { return m.lossy && m.alias == qualifier })
}

// UnusedImports returns a warning for each import, or item of one, that nothing needed.
// It is meant for a module without errors, after inference has resolved the properties.
func (r *Result) UnusedImports() []diag.Diagnostic {
	var warnings []diag.Diagnostic
	warn := func(span diag.Span, message, hint string) {
		warnings = append(warnings, diag.Diagnostic{
			Code: diag.UnusedImport, File: r.Module.File, Span: span, Message: message, Hint: hint,
		})
	}
	for _, m := range r.imports {
		switch {
		case r.Incomplete || m.decl == nil || m.decl.Items != nil && len(m.decl.Items.Items) == 0:
		case len(m.used) == 0 && !r.mayServeSyntax(m):
			warn(m.decl.Span, fmt.Sprintf("nothing from `%s` is used", m.source.Name), "The import can be removed.")
		case m.decl.Items != nil:
			for _, item := range m.decl.Items.Items {
				if !m.usesItem(item) {
					warn(item.Span, fmt.Sprintf("`%s` is imported but never used", item.Name), "It can be removed from the list.")
				}
			}
		}
	}
	return warnings
}

// mayServeSyntax reports whether a library module, which has no prelude, may need an import for the
// classes behind literals and `do`, or for instances at the predeclared types.
func (r *Result) mayServeSyntax(m *importedModule) bool {
	source := m.source.module
	return r.Module.Library && m.decl.Items == nil && len(source.Classes)+len(source.Instances) > 0
}

func (m *importedModule) usesItem(item ast.Item) bool {
	s := m.names[itemKey(item)]
	return m.used[s] || (item.All || len(item.Members) > 0) &&
		slices.ContainsFunc(s.members, func(member *symbol) bool { return m.used[member] })
}
