package resolve

// This file serves the prompt, where each input is a module that continues the earlier ones. It sees
// all their declarations and imports, and may add instances for their types and classes.

import (
	"maps"
	"slices"

	"scotch/infer/typed"
	"scotch/parse/ast"
)

// continueFrom takes on the scopes of the modules in Config.Continues.
func (r *resolver) continueFrom(earlier []*Interface) {
	if len(earlier) == 0 {
		return
	}
	r.continued = earlier
	r.inherited = symbolTable{}
	for _, i := range earlier {
		maps.Copy(r.inherited, i.declared)
	}
	add := func(m importedModule) {
		m.used = map[*symbol]int{}
		r.imports = append(r.imports, &m)
	}
	// Lookups find inherited before any import. As an import too, it makes its types Visible.
	add(importedModule{source: earlier[len(earlier)-1], names: r.inherited})
	for _, i := range slices.Backward(earlier) {
		add(importedModule{source: i}) // for its instances
	}
	for _, m := range importsOf(earlier) {
		add(importedModule{source: m.source, alias: m.alias, tier: m.tier, names: m.names, named: m.named})
	}
}

// importsOf gives the import lines of some modules. Of two versions of a module, only the later counts.
func importsOf(modules []*Interface) (imports []*importedModule) {
	latest := map[string]*Interface{}
	for _, i := range slices.Backward(modules) {
		for _, m := range i.imports {
			if latest[m.source.Name] == nil {
				latest[m.source.Name] = m.source
			}
			if latest[m.source.Name] == m.source {
				imports = append(imports, m)
			}
		}
	}
	return imports
}

// Owns reports whether a module is this one, or one that it continues.
func (r *Result) Owns(module string) bool {
	return module == r.Module.Name || slices.ContainsFunc(r.continued, func(i *Interface) bool { return i.Name == module })
}

// NamesAfter lists, in order, the names that a module which continues these would see.
func NamesAfter(modules []*Interface, prelude *Interface) []string {
	seen := map[string]bool{}
	add := func(qualifier string, table symbolTable) {
		for k := range table {
			seen[ast.Name{Qualifier: qualifier, Text: k.name}.String()] = true
		}
	}
	add("", predeclared)
	add("", without(prelude.exports, excludedFromPrelude(importsOf(modules))))
	for _, i := range modules {
		add("", i.declared)
	}
	for _, m := range importsOf(modules) {
		add(m.alias, m.names)
	}
	return slices.Sorted(maps.Keys(seen))
}

// As gives a module that does nothing but import i under an alias, for others to continue.
func (i *Interface) As(alias string) *Interface {
	return &Interface{
		Name: alias, module: &typed.Module{}, reachable: i.withReachable(),
		imports: []*importedModule{{source: i, alias: alias, tier: i.tier(), names: i.exports}},
	}
}
