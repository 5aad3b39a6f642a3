package desugar

import (
	"slices"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

func propertyIndex(constructor *types.Constructor, name string) int {
	return slices.IndexFunc(constructor.Properties, func(p types.Property) bool { return p.Name == name })
}

func (d *desugarer) bag(e *typed.Construct) core.Atom {
	fields := make([]core.Atom, len(e.Fields))
	for _, field := range e.Fields {
		fields[propertyIndex(e.Constructor, field.Name)] = d.value(field.Value)
	}
	return d.Construct(d.typeOf(e), e.Constructor.Index, fields...)
}

func (d *desugarer) selection(e *typed.Select) core.Atom {
	record := d.value(e.Record)
	return d.withProperties(record, []string{e.Name}, e.Span, d.typeOf(e), func(constructor *types.Constructor) core.Atom {
		return d.Field(record, constructor.Index, propertyIndex(constructor, e.Name))
	})
}

// update reads the properties that stay before it computes the new ones, if it can tell the
// constructor. The old record is then dead, and an array inside it can change in place.
func (d *desugarer) update(e *typed.Update) core.Atom {
	record := d.value(e.Record)
	t := record.AtomType()
	names := make([]string, len(e.Fields))
	for i, field := range e.Fields {
		names[i] = field.Name
	}
	var changes []core.Atom
	computeChanges := func() {
		for _, field := range e.Fields[len(changes):] {
			changes = append(changes, d.value(field.Value))
		}
	}
	if len(constructorsWith(t, names)) > 1 {
		computeChanges()
	}
	return d.withProperties(record, names, e.Span, t, func(constructor *types.Constructor) core.Atom {
		fields := make([]core.Atom, len(constructor.Properties))
		for i, property := range constructor.Properties {
			if !slices.Contains(names, property.Name) {
				fields[i] = d.Field(record, constructor.Index, i)
			}
		}
		computeChanges()
		for i, name := range names {
			fields[propertyIndex(constructor, name)] = changes[i]
		}
		return d.Construct(t, constructor.Index, fields...)
	})
}

func constructorsWith(t *core.Type, names []string) (found []*types.Constructor) {
	for _, constructor := range t.Con.Constructors {
		if !slices.ContainsFunc(names, func(name string) bool { return propertyIndex(constructor, name) < 0 }) {
			found = append(found, constructor)
		}
	}
	return found
}

// withProperties computes a result for each constructor that has the named properties, and fails for the others.
func (d *desugarer) withProperties(record core.Atom, names []string, span diag.Span, result *core.Type, compute func(*types.Constructor) core.Atom) core.Atom {
	all, having := record.AtomType().Con.Constructors, constructorsWith(record.AtomType(), names)
	if len(all) == 1 {
		return compute(all[0])
	}
	return d.gather(result, func(to *core.JoinPoint) {
		c := d.Switch(record)
		for _, constructor := range having {
			d.Arm(c, int64(constructor.Index))
			d.Leave(to, compute(constructor))
		}
		if len(having) < len(all) {
			d.Otherwise(c)
			d.Fail(d.located(span, "this value's constructor lacks the property `%s`", strings.Join(names, "` or `")))
		}
	})
}
