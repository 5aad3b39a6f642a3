package resolve

// This file tells inference which types could be the x of `x.name`. Properties are not imported:
// they go with their type, unless its module seals it by keeping its constructors to itself.
//
// When nothing else gives the type of x, inference goes by how many types have the property. A type
// that the library gains must not change that count for a program that was written before it, so
// Owners and Visible leave out what a later release added, by the history in release.go.

import (
	"cmp"
	"maps"
	"slices"

	"scotch/types"
)

// HasProperty reports whether some constructor of a data type has the named property.
func HasProperty(data *types.Con, name string) bool {
	return slices.ContainsFunc(data.Constructors, func(c *types.Constructor) bool { return c.Property(name) >= 0 })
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

// An ownerIndex holds, by the name of a property, the data types that have it and are not Sealed.
// It is made when first needed.
type ownerIndex struct {
	all    map[string][]*types.Con
	oldest map[string][]*types.Con // the answers that Owners has given
}

func (r *Result) allOwners() map[string][]*types.Con {
	if r.owners.all != nil {
		return r.owners.all
	}
	r.owners = ownerIndex{all: map[string][]*types.Con{}, oldest: map[string][]*types.Con{}}
	for _, source := range r.Interface.withReachable() {
		for _, data := range source.module.Types {
			if r.Owns(source.Name) || !r.sealedBy(source, data) {
				r.owners.add(data)
			}
		}
	}
	return r.owners.all
}

func (x ownerIndex) add(data *types.Con) {
	for _, constructor := range data.Constructors {
		if !constructor.Named {
			continue
		}
		for _, property := range constructor.Properties {
			owners := x.all[property.Name]
			if len(owners) == 0 || owners[len(owners)-1] != data {
				x.all[property.Name] = append(owners, data)
			}
		}
	}
}

// AllProperties lists, in alphabetical order, the names for which Owners has an answer.
func (r *Result) AllProperties() []string { return slices.Sorted(maps.Keys(r.allOwners())) }

// Owners returns the data types that have a named property and are not Sealed, Visible or not.
// If they came within the module's reach in different releases, it returns only the oldest.
func (r *Result) Owners(property string) []*types.Con {
	all := r.allOwners()[property]
	if len(all) <= 1 {
		return all
	}
	if r.owners.oldest[property] == nil {
		byRelease := map[release][]*types.Con{}
		for _, data := range all {
			added := r.readableSince(data, property)
			byRelease[added] = append(byRelease[added], data)
		}
		r.owners.oldest[property] = byRelease[slices.Min(slices.Collect(maps.Keys(byRelease)))]
	}
	return r.owners.oldest[property]
}

// readableSince returns the release from which the module has been able to read any of some
// properties of a data type: the earliest in which one of the program's imports led to it.
func (r *Result) readableSince(data *types.Con, properties ...string) release {
	if r.Module.Library || !r.Index.IsLibrary(data.Module) {
		return original
	}
	since := published().unreleased
	for _, source := range r.importedLibrary() {
		if source.reach(data.Module) == nil {
			continue
		}
		for _, property := range properties {
			since = min(since, published().added(propertyEntry(source.Name, data.Name, property)))
		}
	}
	return since
}

// importedLibrary lists the public standard modules that are imported by this module, or by those
// that it reaches outside the library.
func (r *Result) importedLibrary() (sources []*Interface) {
	imports := slices.Clip(r.imports)
	for _, source := range r.Interface.reachable {
		if !source.module.Library {
			imports = append(imports, source.imports...)
		}
	}
	for _, m := range imports {
		isPublic := m.source != nil && m.source.module.Library && !m.source.isInternal()
		if isPublic && !slices.Contains(sources, m.source) {
			sources = append(sources, m.source)
		}
	}
	return sources
}

// Visible reports whether the module can name a data type, with or without a qualifier. An import
// does not count if it gained the name in a later release than the module gained the properties.
func (r *Result) Visible(data *types.Con) bool {
	if data.Module == r.Module.Name {
		return true
	}
	return slices.ContainsFunc(r.imports, func(m *importedModule) bool {
		s := m.dataSymbol(data)
		if s == nil {
			return false
		}
		added := m.added(s.key)
		return added == original || added <= r.readableSince(data, PropertyNames(data.Constructors...)...)
	})
}

// A Guess offers a type for the record of one of several accesses.
type Guess struct {
	Access int // its index
	Owner  *types.Con
}

// PreferredOwners is inference's last resort, for accesses of these properties that have no single
// Visible owner. It ranks the owners that the module can name as hiding.go ranks names, so the
// program's own type hides the library's. The guesses at the oldest types come first.
func (r *Result) PreferredOwners(properties []string) []Guess {
	var guesses []Guess
	added := make([]release, len(properties))
	for i, property := range properties {
		if owner, best := r.preferredOwner(property); owner != nil {
			guesses = append(guesses, Guess{i, owner})
			added[i] = best.added
		}
	}
	slices.SortStableFunc(guesses, func(a, b Guess) int { return cmp.Compare(added[a.Access], added[b.Access]) })
	return guesses
}

// preferredOwner returns the one owner with the best standing, or nil.
func (r *Result) preferredOwner(property string) (owner *types.Con, best standing) {
	tied := false
	for _, data := range r.allOwners()[property] {
		standings := r.standingsOf(data, property)
		if len(standings) == 0 {
			continue
		}
		s := slices.MinFunc(standings, standing.compare)
		if owner == nil || s.compare(best) < 0 {
			owner = data
			best = s
			tied = false
		} else if s == best {
			tied = true
		}
	}
	if tied {
		return nil, best
	}
	return owner, best
}

// standingsOf returns a standing for each way in which the module can name an owner of a property.
func (r *Result) standingsOf(data *types.Con, property string) (standings []standing) {
	if data.Module == r.Module.Name {
		return []standing{{original, ownTier}}
	}
	for _, m := range r.imports {
		if s := m.dataSymbol(data); s != nil {
			added := max(m.added(s.key), r.readableSince(data, property))
			standings = append(standings, standing{added, m.tier})
		}
	}
	return standings
}

// UseType counts the reading of a property as a use of the imports that name its type.
func (r *Result) UseType(data *types.Con) {
	for _, m := range r.imports {
		if s := m.dataSymbol(data); s != nil {
			m.used[s]++
		}
	}
}

// dataSymbol returns the symbol by which the import names a data type, or nil.
func (m *importedModule) dataSymbol(data *types.Con) *symbol {
	if s := m.names[typeKey(data.Name)]; s != nil && s.data == data {
		return s
	}
	return nil
}

// Sealed reports whether a data type's module keeps its constructors, and so its properties, to itself.
func (r *Result) Sealed(data *types.Con) bool {
	if r.Owns(data.Module) {
		return false
	}
	// At a prompt, several versions of a module may be reachable under one name.
	return slices.ContainsFunc(r.Interface.reachable, func(source *Interface) bool {
		return source.Name == data.Module && r.sealedBy(source, data)
	})
}

// sealedBy is Sealed for a type of another module, home. Programs cannot import an internal module,
// so to them its types are sealed unless a public module passes their constructors on.
func (r *Result) sealedBy(home *Interface, data *types.Con) bool {
	s := home.declared[typeKey(data.Name)]
	if s == nil {
		return false
	}
	offersConstructors := func(source *Interface) bool { return slices.ContainsFunc(s.members, source.exports.has) }
	if r.Module.Library || !home.isInternal() {
		return !home.incomplete && !offersConstructors(home)
	}
	return !slices.ContainsFunc(r.Interface.reachable, func(source *Interface) bool {
		return !source.isInternal() && offersConstructors(source)
	})
}
