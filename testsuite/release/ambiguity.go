package release

// This file checks that the library's growth takes no meaning away. For scotch.data.list and
// scotch.data.maybe it resolves a probe like the following, and compares each meaning with the export
// that the name stood for:
//
//	module probe (Maybe, Ord, ...)
//	import scotch.data.list
//	import scotch.data.maybe
//	use = sortOn
//	...

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/parse/ast"
)

// Ambiguities imports every two of a release's modules unqualified, beside the prelude, and lists
// each name that had one meaning then and has several now, or another. The same goes for the name
// of a property that only one of their types had.
func (l *Library) Ambiguities(frozen []Export) (breaks []string) {
	modules := modulesOf(frozen)
	offered := l.exportsOfEach(modules)
	for i, a := range modules {
		for _, b := range modules[i:] {
			imports := slices.Compact([]string{infer.Prelude, a, b})
			var visible []Export
			for _, e := range frozen {
				if slices.Contains(imports, e.Module) {
					visible = append(visible, e)
				}
			}
			found := slices.Concat(l.ambiguousNames(imports, visible, offered), l.ambiguousProperties(imports, visible))
			for _, problem := range found {
				breaks = append(breaks, fmt.Sprintf("with %s: %s", strings.Join(imports, " and "), problem))
			}
		}
	}
	return breaks
}

// addImports imports modules unqualified. The prelude is left implicit, since a name from an explicit import ranks higher.
func (p *probe) addImports(modules []string) {
	for _, module := range modules {
		if module != infer.Prelude {
			p.add("the import of "+module, "import "+module)
		}
	}
}

// ambiguousNames mentions each name that had one meaning: a type or a class in the export list,
// where it needs no arguments, and any other name in a declaration.
func (l *Library) ambiguousNames(imports []string, visible []Export, offered map[string]scope) []string {
	visible = withOneMeaning(visible)
	p := &probe{}
	p.add("the export list", "module probe (")
	for _, e := range visible {
		if e.key().isType {
			p.add(e.Name, "  "+e.Name+",")
		}
	}
	p.add("the export list", "  end')") // no comma may end the list
	p.addImports(imports)
	p.add("the export list", "end' = ()")
	for _, e := range visible {
		if !e.key().isType {
			p.add(e.Name, p.fresh("use")+" = "+standalone(e.Name))
		}
	}
	names, refuted := l.resolve(p)

	meanings := map[name]identity{}
	for _, mention := range names.Mentions {
		if mention.Definition.Kind != resolve.KindModule {
			meanings[nameOf(mention.Definition)] = identityOf(mention.Definition)
		}
	}
	for _, e := range visible {
		def := offered[e.Module][e.key()]
		if def != nil && refuted[e.Name] == "" && meanings[e.key()] != identityOf(def) {
			refuted[e.Name] = "it no longer means the " + e.String()
		}
	}
	return sortedMessages(refuted)
}

// withOneMeaning leaves out the exports that share their name with a different thing.
func withOneMeaning(exports []Export) []Export {
	origins := map[name]string{}
	contested := map[name]bool{}
	for _, e := range exports {
		if origin, seen := origins[e.key()]; seen && origin != e.Origin {
			contested[e.key()] = true
		}
		origins[e.key()] = e.Origin
	}
	return slices.DeleteFunc(slices.Clone(exports), func(e Export) bool { return contested[e.key()] })
}

func standalone(name string) string {
	if ast.IsOperator(name) {
		return "(" + name + ")"
	}
	return name
}

// ambiguousProperties reads each property that one visible type had, where nothing else says which type is meant.
func (l *Library) ambiguousProperties(imports []string, visible []Export) []string {
	owners := map[string]map[string]bool{} // the types that have each property
	for _, e := range visible {
		if e.Sort != Constructor {
			continue
		}
		parts := strings.Split(e.Type, " -> ")
		owner := parts[len(parts)-1]
		for _, property := range e.Members {
			if owners[property] == nil {
				owners[property] = map[string]bool{}
			}
			owners[property][owner] = true
		}
	}
	if len(owners) == 0 {
		return nil
	}
	p := &probe{}
	p.addImports(imports)
	for _, property := range slices.Sorted(maps.Keys(owners)) {
		if len(owners[property]) == 1 {
			p.add("."+property, p.fresh("read")+" record = record."+property)
		}
	}
	_, refuted := l.check(p)
	return sortedMessages(refuted)
}
