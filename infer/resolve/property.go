package resolve

import (
	"maps"
	"slices"
	"strings"

	"scotch/types"
)

// HasProperty reports whether some constructor of a data type has the named property.
func HasProperty(data *types.Con, name string) bool {
	return slices.ContainsFunc(data.Constructors, func(c *types.Constructor) bool { return c.Property(name) >= 0 })
}

// Owners returns every data type that has a named property and is not Sealed, visible or not.
func (r *Result) Owners(property string) []*types.Con {
	if r.properties == nil {
		r.properties = map[string][]*types.Con{}
		for _, source := range append(slices.Clip(r.Interface.reachable), r.Interface) {
			for _, data := range source.module.Types {
				if r.owns(source.Name) || !r.hides(source, data) {
					r.indexProperties(data)
				}
			}
		}
	}
	return r.properties[property]
}

func (r *Result) indexProperties(data *types.Con) {
	for _, constructor := range data.Constructors {
		for _, property := range constructor.Properties {
			owners := r.properties[property.Name]
			if constructor.Named && (len(owners) == 0 || owners[len(owners)-1] != data) {
				r.properties[property.Name] = append(owners, data)
			}
		}
	}
}

// Sealed reports whether a data type's module keeps its constructors, and so its properties, to itself.
func (r *Result) Sealed(data *types.Con) bool {
	return !r.owns(data.Module) && slices.ContainsFunc(r.Interface.reachable, func(source *Interface) bool {
		return source.Name == data.Module && r.hides(source, data)
	})
}

// hides also seals a type of an internal module, to programs, unless a public one passes its constructors on.
func (r *Result) hides(home *Interface, data *types.Con) bool {
	s := home.declared[typeKey(data.Name)]
	if r.Module.Library || !home.isInternal() || s == nil {
		return home.seals(data)
	}
	return !slices.ContainsFunc(r.Interface.reachable, func(source *Interface) bool {
		return !source.isInternal() && slices.ContainsFunc(s.members, source.exports.has)
	})
}

func (i *Interface) isInternal() bool {
	return i.module.Library && strings.HasPrefix(i.Name, "scotch.internal.")
}

func (i *Interface) seals(data *types.Con) bool {
	s := i.declared[typeKey(data.Name)]
	return s != nil && !i.incomplete && !slices.ContainsFunc(s.members, i.exports.has)
}

// Visible reports whether the module can name a data type, with or without a qualifier.
func (r *Result) Visible(data *types.Con) bool {
	return data.Module == r.Module.Name ||
		slices.ContainsFunc(r.imports, func(m *importedModule) bool { return m.dataSymbol(data) != nil })
}

// UseType counts the reading of a property as a use of the imports that make its type visible.
func (r *Result) UseType(data *types.Con) {
	for _, m := range r.imports {
		if s := m.dataSymbol(data); s != nil {
			m.used[s] = true
		}
	}
}

func (m *importedModule) dataSymbol(data *types.Con) *symbol {
	if s := m.names[typeKey(data.Name)]; s != nil && s.data == data {
		return s
	}
	return nil
}

// PropertyNames lists the properties of some constructors, each once.
func PropertyNames(constructors ...*types.Constructor) []string {
	var names []string
	seen := map[string]bool{}
	for _, constructor := range constructors {
		for _, property := range constructor.Properties {
			if !seen[property.Name] {
				seen[property.Name] = true
				names = append(names, property.Name)
			}
		}
	}
	return names
}

// AllProperties lists, in alphabetical order, the names for which Owners has an answer.
func (r *Result) AllProperties() []string {
	r.Owners("")
	return slices.Sorted(maps.Keys(r.properties))
}
