package doc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"scotch/infer/resolve"
	"scotch/internal/diag"
)

// Lookup describes a module, or whatever has a name such as `map`, `Map.insert` or `(<|>)`, as plain text.
func (m *Manual) Lookup(query string) (text string, found bool) {
	var out strings.Builder
	places := m.find(query)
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
func (m *Manual) modulesNamed(name string, loosely bool) []*module {
	return slices.DeleteFunc(slices.Clone(m.modules), func(module *module) bool {
		return module.name != name && !(loosely && module.answersTo(name))
	})
}

func (m *Manual) find(query string) []place {
	return slices.DeleteFunc(m.places(), func(p place) bool { return !p.answersTo(query) })
}

func (p place) answersTo(query string) bool {
	name := p.entry.Name
	for _, spelling := range []string{name, "(" + name + ")"} {
		qualifier, qualified := strings.CutSuffix(query, "."+spelling)
		if query == spelling || qualified && (p.module.answersTo(qualifier) || p.parent != nil && p.parent.Name == qualifier) {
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
		if meanings[0].module.name == resolve.Prelude && p.module != meanings[0].module {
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
func (m *Manual) Suggest(query string) (best string) {
	least := min(len(query)/3, 2) + 1
	consider := func(candidate string) {
		if distance := levenshtein.ComputeDistance(strings.ToLower(query), strings.ToLower(candidate)); distance < least {
			best, least = candidate, distance
		}
	}
	qualifier := query[:max(strings.LastIndexByte(query, '.'), 0)]
	for _, module := range m.modules {
		consider(module.name)
	}
	for _, p := range m.places() {
		if consider(p.entry.Name); p.module.answersTo(qualifier) {
			consider(qualifier + "." + p.entry.Name)
		}
	}
	return best
}

// Complete lists the queries that start with prefix.
func (m *Manual) Complete(prefix string) (queries []string) {
	qualifier := prefix[:max(strings.LastIndexByte(prefix, '.'), 0)]
	for _, module := range m.modules {
		queries = append(queries, module.name)
	}
	for _, p := range m.places() {
		if queries = append(queries, p.entry.Name); p.module.answersTo(qualifier) {
			queries = append(queries, qualifier+"."+p.entry.Name)
		}
	}
	slices.Sort(queries)
	return slices.DeleteFunc(slices.Compact(queries), func(query string) bool { return !strings.HasPrefix(query, prefix) })
}
