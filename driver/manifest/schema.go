package manifest

import (
	"slices"
	"strings"

	"scotch/internal/spelling"
)

// A field is a key that a manifest may have.
type field struct {
	name   string // anyName matches every key
	shape  shape
	fields []field // of a table
}

const anyName = "*"

// A shape is a type of TOML value, as a message describes it.
type shape string

const (
	text  shape = "text in quotes"
	texts shape = `a list of texts, such as ["a", "b"]`
	table shape = "a table"
)

// format1 is the whole of a manifest.
var format1 = []field{
	{name: "name", shape: text},
	{name: "scotch", shape: text},
	{name: "main", shape: text},
	{name: "dependencies", shape: table, fields: []field{
		{name: anyName, shape: table, fields: []field{
			{name: "git", shape: text},
			{name: "tag", shape: text},
			{name: "commit", shape: text},
			{name: "folder", shape: text},
			{name: "path", shape: text},
		}},
	}},
	{name: "native", shape: table, fields: []field{
		{name: "pkg-config", shape: texts},
		{name: "sources", shape: texts},
	}},
}

func (s shape) fits(value any) bool {
	switch value := value.(type) {
	case string:
		return s == text
	case []any:
		return s == texts && !slices.ContainsFunc(value, func(element any) bool { return !text.fits(element) })
	case map[string]any:
		return s == table
	default:
		return false
	}
}

// checkKeys reports the first key that is unknown, or whose value has the wrong shape.
func (d *document) checkKeys() error {
	for _, m := range d.mentions {
		fields := format1
		for depth, name := range m.key {
			k := m.key[:depth+1]
			f, known := fieldNamed(fields, name)
			if !known {
				return d.unknownKey(k, fields)
			}
			if !f.shape.fits(d.value(k)) {
				return d.errorAt(k, "`%s` must be %s", k, f.describe())
			}
			fields = f.fields
		}
	}
	return nil
}

func fieldNamed(fields []field, name string) (field, bool) {
	for _, f := range fields {
		if f.name == name || f.name == anyName {
			return f, true
		}
	}
	return field{}, false
}

func (f field) describe() string {
	if f.shape == table && f.fields[0].name != anyName {
		return "a table with keys from " + quoted(namesOf(f.fields))
	}
	return string(f.shape)
}

// unknownKey reports a key that is none of the fields of its table.
func (d *document) unknownKey(k key, fields []field) error {
	name := k[len(k)-1]
	advice := "the keys here are " + quoted(namesOf(fields))
	if slices.Contains(namesOf(format1), name) {
		advice = "`" + name + "` belongs at the top of the file, above every [table]"
	} else if meant := spelling.Closest(name, namesOf(fields)); meant != "" {
		advice = "did you mean `" + meant + "`?"
	}
	return d.errorAt(k, "there is no key `%s`: %s", k, advice)
}

func namesOf(fields []field) (names []string) {
	for _, f := range fields {
		names = append(names, f.name)
	}
	return names
}

func quoted(names []string) string { return "`" + strings.Join(names, "`, `") + "`" }
