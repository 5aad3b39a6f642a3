package doc

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/internal/spelling"
	"scotch/types/known"
)

// Lookup describes a module, or whatever has a name such as `map`, `Map.insert` or `(<|>)`, as plain text.
func (m *Manual) Lookup(query string) (text string, found bool) {
	var out strings.Builder
	places := m.find(query)
	// The last word of a module's name finds it, unless a type or a value has that name.
	onlyConstructors := !slices.ContainsFunc(places, func(p place) bool { return p.entry.Constructor == nil })
	for _, module := range m.modulesNamed(query, onlyConstructors) {
		out.WriteString(module.listing() + "\n")
	}
	if len(places) > 0 {
		out.WriteString(describeAll(places))
	}
	return diag.PrintableLines(strings.TrimRight(out.String(), "\n")) + "\n", out.Len() > 0
}

// modulesNamed also accepts the last word of a name if loosely is set.
func (m *Manual) modulesNamed(name string, loosely bool) (found []*module) {
	for _, module := range m.modules {
		if module.name == name || loosely && module.answersTo(name) {
			found = append(found, module)
		}
	}
	return found
}

func (m *Manual) find(query string) []place {
	return slices.DeleteFunc(m.places(), func(p place) bool { return !p.answersTo(query) })
}

// answersTo reports whether a query is the entry's name, alone or after that of its module or its parent.
func (p place) answersTo(query string) bool {
	name := p.entry.Name
	for _, written := range []string{name, "(" + name + ")"} {
		qualifier, qualified := strings.CutSuffix(query, "."+written)
		namesParent := p.parent != nil && p.parent.Name == qualifier
		if query == written || qualified && (namesParent || p.module.answersTo(qualifier)) {
			return true
		}
	}
	return false
}

// describeAll describes each meaning of a name once. If the prelude has one, the others get only a line.
func describeAll(places []place) string {
	var meanings []place
	exporters := map[identity][]string{}
	for _, p := range places {
		id := identify(p.entry.Definition)
		if exporters[id] == nil {
			meanings = append(meanings, p)
		}
		exporters[id] = append(exporters[id], p.module.name)
	}
	var full, brief strings.Builder
	for _, p := range meanings {
		if known.Prelude.Is(meanings[0].module.name) && p.module != meanings[0].module {
			fmt.Fprintf(&brief, "  %s.%s\n", p.module.name, p.entry.code)
			continue
		}
		fmt.Fprintf(&full, "// %s\n%s\n", strings.Join(exporters[identify(p.entry.Definition)], ", "), p.description())
	}
	if brief.Len() > 0 {
		return full.String() + "Also:\n" + brief.String()
	}
	return full.String()
}

// description shows a constructor as part of its type.
func (p place) description() string {
	if p.entry.Kind == resolve.KindConstructor && p.parent != nil {
		return p.parent.description()
	}
	return p.entry.description()
}

func (e *entry) description() string {
	text := e.code + "\n"
	if e.fixity != "" {
		text = e.code + "  // " + e.fixity + "\n"
	}
	text += indented(e.doc, "    ")
	for i, member := range e.members {
		if i == 0 || member.doc != "" || e.members[i-1].doc != "" {
			text += "\n"
		}
		text += indented(member.description(), "  ")
	}
	if len(e.instances) > 0 {
		text += "\n" + indented(strings.Join(e.instances, "\n"), "  ")
	}
	return text
}

// listing gives a module's comment, and a line for each of its entries and their members.
func (m *module) listing() string {
	text := "module " + m.name + "\n" + indented(m.doc, "    ") + "\n"
	for _, e := range m.entries {
		text += e.code + "\n"
		for _, member := range e.members {
			text += "  " + member.code + "\n"
		}
	}
	return text
}

func indented(text, margin string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		out.WriteString(strings.TrimRight(margin+line, " \n") + "\n")
	}
	return out.String()
}

// Suggest gives the name that a failed query most likely meant, or "".
func (m *Manual) Suggest(query string) string {
	// The whole library is in the running, so less is forgiven than among the names in a scope.
	const lettersPerEdit, mostEdits = 3, 2
	return spelling.ClosestWithin(min(len(query)/lettersPerEdit, mostEdits), query, m.queriesLike(query))
}

// Complete lists the queries that start with prefix.
func (m *Manual) Complete(prefix string) []string {
	queries := slices.DeleteFunc(m.queriesLike(prefix), func(query string) bool { return !strings.HasPrefix(query, prefix) })
	slices.Sort(queries)
	return slices.Compact(queries)
}

// queriesLike lists every module, every bare name, and the names that can follow the qualifier of query.
func (m *Manual) queriesLike(query string) (queries []string) {
	qualifier := query[:max(strings.LastIndexByte(query, '.'), 0)]
	for _, module := range m.modules {
		queries = append(queries, module.name)
	}
	for _, p := range m.places() {
		queries = append(queries, p.entry.Name)
		if p.module.answersTo(qualifier) {
			queries = append(queries, qualifier+"."+p.entry.Name)
		}
	}
	return queries
}
