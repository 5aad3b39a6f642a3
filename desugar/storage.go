package desugar

// Where properties are stored. Each is a field of its variant, unless that is so wide that core.Groups makes a
// tree of it. The methods here take properties by their positions, and hide the Builder's, which take fields.

import (
	"slices"

	"scotch/core"
)

// A storage is a field, or at the root a whole variant. It holds the properties from first up to end.
type storage struct {
	first, end int
	parts      []storage // nil for a single property
}

func storageOf(t *core.Type, variant int) storage {
	count := len(t.Con.Constructors[variant].Properties)
	parts := make([]storage, count)
	for i := range parts {
		parts[i] = storage{first: i, end: i + 1}
	}
	for lengths := core.Groups(len(parts)); lengths != nil; lengths = core.Groups(len(parts)) {
		var groups []storage
		for _, length := range lengths {
			groups = append(groups, storage{parts[0].first, parts[length-1].end, parts[:length]})
			parts = parts[length:]
		}
		parts = groups
	}
	return storage{0, count, parts}
}

func (s storage) holds(property int) bool { return s.first <= property && property < s.end }

// Construct builds a variant from all its properties.
func (d *desugarer) Construct(t *core.Type, variant int, properties ...core.Atom) core.Atom {
	if core.Groups(len(properties)) == nil {
		return d.Builder.Construct(t, variant, properties...)
	}
	return d.pack(t, variant, storageOf(t, variant), properties)
}

func (d *desugarer) pack(t *core.Type, variant int, s storage, properties []core.Atom) core.Atom {
	if s.parts == nil {
		return properties[s.first]
	}
	fields := make([]core.Atom, len(s.parts))
	for i, fieldType := range d.Types.Variants(t)[variant].Fields {
		fields[i] = d.pack(fieldType, onlyVariant, s.parts[i], properties)
	}
	return d.Builder.Construct(t, variant, fields...)
}

// Field reads one property of a value that is known to be of that variant.
func (d *desugarer) Field(of core.Atom, variant, property int) core.Atom {
	if core.Groups(len(of.AtomType().Con.Constructors[variant].Properties)) == nil {
		return d.Builder.Field(of, variant, property)
	}
	for s := storageOf(of.AtomType(), variant); s.parts != nil; {
		index := slices.IndexFunc(s.parts, func(part storage) bool { return part.holds(property) })
		of = d.Builder.Field(of, variant, index)
		s, variant = s.parts[index], onlyVariant
	}
	return of
}

// Fields reads all the properties of a value that is known to be of that variant.
func (d *desugarer) Fields(of core.Atom, variant int) []core.Atom {
	return d.unpack(of, variant, storageOf(of.AtomType(), variant))
}

func (d *desugarer) unpack(of core.Atom, variant int, s storage) (properties []core.Atom) {
	if s.parts == nil {
		return []core.Atom{of}
	}
	for i, field := range d.Builder.Fields(of, variant) {
		properties = append(properties, d.unpack(field, onlyVariant, s.parts[i])...)
	}
	return properties
}

// readUnchanged reads what an update of some properties leaves as it is. It returns the work that builds the
// new value, from one new property for each of those.
func (d *desugarer) readUnchanged(of core.Atom, variant int, s storage, changed []int) func([]core.Atom) core.Atom {
	fields := make([]core.Atom, len(s.parts))
	groups := make([]func([]core.Atom) core.Atom, len(s.parts)) // for those that change
	for i, part := range s.parts {
		switch {
		case !slices.ContainsFunc(changed, part.holds):
			fields[i] = d.Builder.Field(of, variant, i)
		case part.parts != nil:
			groups[i] = d.readUnchanged(d.Builder.Field(of, variant, i), onlyVariant, part, changed)
		}
	}
	return func(changes []core.Atom) core.Atom {
		for i, part := range s.parts {
			if groups[i] != nil {
				fields[i] = groups[i](changes)
			} else if fields[i] == nil {
				fields[i] = changes[slices.Index(changed, part.first)]
			}
		}
		return d.Builder.Construct(of.AtomType(), variant, fields...)
	}
}
