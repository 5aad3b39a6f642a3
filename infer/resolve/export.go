package resolve

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// export completes the module's interface.
func (r *resolver) export(list *ast.ItemList) {
	for _, s := range r.Interface.declared {
		s.owner = nil // lets go of the syntax tree
	}
	if list == nil {
		r.Interface.exports = r.Interface.declared
		return
	}
	r.Interface.exports = symbolTable{}
	for _, item := range list.Items {
		s := r.exportedSymbol(item)
		r.noteItem(item, s)
		r.exportSymbol(s, item)
		for _, member := range r.listedMembers(item, s, r.reexportable) {
			r.exportSymbol(member, item)
		}
		r.Interface.incomplete = r.Interface.incomplete || item.All && s.isFaulty()
	}
}

func (r *resolver) exportedSymbol(item ast.Item) *symbol {
	k := itemKey(item)
	if hint := memberHint(r.Interface.declared, item.Name); hint != "" && r.find(item.Name, k.isType) == nil {
		r.report(diag.UnknownName, item.Name.Span, "there is no type or class named `%s`", item.Name).Hint = hint
		return faulty(valueKey(k.name), item.Span)
	}
	return r.lookup(item.Name, k.isType)
}

func (r *resolver) exportSymbol(s *symbol, item ast.Item) {
	if other := r.Interface.exports[s.key]; other != nil && other != s && !other.isFaulty() && !s.isFaulty() {
		r.report(diag.DuplicateDeclaration, item.Span, "two different things named `%s` are exported", s.name)
		return
	}
	r.Interface.exports[s.key] = s
	for _, m := range r.imports {
		if m.names.has(s) {
			m.used[s] = true
		}
	}
}

// reexportable reports whether the module can name s, with or without a qualifier.
func (r *resolver) reexportable(s *symbol) bool {
	for _, m := range r.imports {
		if m.names.has(s) {
			return true
		}
	}
	return r.Interface.declared.has(s) || predeclared.has(s)
}
