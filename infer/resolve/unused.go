package resolve

// This file warns about the imports and variables that nothing uses.

import (
	"fmt"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// UnusedImports returns a warning for each import, or item of one, that nothing needed.
// It is meant for a module without errors, after inference has resolved the properties.
func (r *Result) UnusedImports() []diag.Diagnostic {
	if r.Incomplete {
		return nil
	}
	var warnings []diag.Diagnostic
	for _, m := range r.imports {
		if m.decl != nil && m.tier != preludeTier { // a line that hides some of the prelude needs no use
			warnings = append(warnings, r.unusedIn(m)...)
		}
	}
	return warnings
}

func (r *Result) unusedIn(m *importedModule) (warnings []diag.Diagnostic) {
	list := m.decl.Items
	if list != nil && len(list.Items) == 0 { // `import m ()` asks for no names on purpose
		return nil
	}
	if len(m.used) == 0 && !r.mayServeSyntax(m) {
		return []diag.Diagnostic{{
			Code: diag.UnusedImport, File: r.Module.File, Span: m.decl.Span,
			Message: fmt.Sprintf("nothing from `%s` is used", m.source.Name),
			Notes:   r.whyHidden(m, func(key) bool { return true }),
			Hint:    "The import can be removed.",
		}}
	}
	if list == nil {
		return nil
	}
	for _, item := range list.Items {
		if !m.usesItem(item) {
			warnings = append(warnings, diag.Diagnostic{
				Code: diag.UnusedImport, File: r.Module.File, Span: item.Span,
				Message: fmt.Sprintf("`%s` is imported but never used", item.Name),
				Notes:   r.whyHidden(m, func(k key) bool { return k == itemKey(item) }),
				Hint:    "It can be removed from the list.",
			})
		}
	}
	return warnings
}

// whyHidden returns a note on the first use that looks like one of an import's names, but is not.
func (r *Result) whyHidden(m *importedModule, relevant func(key) bool) []string {
	for _, h := range r.hidings {
		if h.loser == m && relevant(h.key) {
			return []string{h.String()}
		}
	}
	return nil
}

// mayServeSyntax reports whether a library module, which has no prelude, may need an import for the
// classes behind literals and `do`, or for instances at the predeclared types.
func (r *Result) mayServeSyntax(m *importedModule) bool {
	source := m.source.module
	hasClassesOrInstances := len(source.Classes) > 0 || len(source.Instances) > 0
	return r.Module.Library && m.decl.Items == nil && hasClassesOrInstances
}

func (m *importedModule) usesItem(item ast.Item) bool {
	s := m.names[itemKey(item)]
	if m.used[s] > 0 {
		return true
	}
	return listsMembers(item) && slices.ContainsFunc(s.members, func(member *symbol) bool { return m.used[member] > 0 })
}

func (r *resolver) unusedVariable(local *symbol) diag.Diagnostic {
	d := diag.Diagnostic{
		Code: diag.UnusedVariable, File: r.file, Span: local.span,
		Message: fmt.Sprintf("`%s` is never used", local.name),
		Hint:    fmt.Sprintf("If that is intended, write `_` or `_%s`.", local.name),
	}
	hasOwnDefinition := local.owner != nil && local.owner.binding.Pattern == nil
	if hasOwnDefinition || ast.IsOperator(local.name) {
		d.Hint = "Its definition can be removed."
	}
	return d
}

// topLevel resolves one top-level declaration. An error in it may well be a misspelt use of a
// variable, so its unused variables are reported only if it has none.
func (r *resolver) topLevel(resolve func()) {
	errorsBefore := r.errors
	resolve()
	if r.errors == errorsBefore && !r.broken {
		r.add(r.unused...)
	}
	r.unused = r.unused[:0]
}

// parameterUses excuses a parameter that one clause ignores while another uses it under the same
// name, as the first does in `power base 0 = 1`. The zero value is ready to use.
type parameterUses struct {
	used    map[parameter]bool      // by some clause of the function
	ignored map[diag.Span]parameter // by the clause that binds it at this place
}

// A parameter is a variable that is a whole pattern of a clause.
type parameter struct {
	position int
	name     string
}

// record takes a resolved clause's patterns and the locals that are in scope at its end.
func (p *parameterUses) record(patterns []typed.Pattern, locals []*symbol) {
	if p.used == nil {
		p.used = map[parameter]bool{}
		p.ignored = map[diag.Span]parameter{}
	}
	for _, local := range locals {
		position := slices.IndexFunc(patterns, func(pattern typed.Pattern) bool {
			capture, ok := pattern.(*typed.Capture)
			return ok && capture.Value == local.value
		})
		switch {
		case position < 0:
		case local.used:
			p.used[parameter{position, local.name}] = true
		default:
			p.ignored[local.span] = parameter{position, local.name}
		}
	}
}

// excuse deletes the warnings about such parameters in place, and returns the rest.
func (p *parameterUses) excuse(warnings []diag.Diagnostic) []diag.Diagnostic {
	return slices.DeleteFunc(warnings, func(d diag.Diagnostic) bool { return p.used[p.ignored[d.Span]] })
}
