package desugar

// Properties are found by name here; Core has only numbered fields. Several constructors of one type
// may have a property, each at its own position:
//
//	data Shape = Circle { r Double, name String } | Label { name String } | Dot
//
//	s.name    =>    case s of Circle _ name -> name; Label name -> name; _ -> fail

import (
	"slices"
	"strings"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/runtime/abi"
	"scotch/types"
)

// bag builds `Constructor { ... }`, whose properties are computed in the order written.
func (d *desugarer) bag(e *typed.Construct) core.Atom {
	fields := make([]core.Atom, len(e.Fields))
	for _, field := range e.Fields {
		fields[e.Constructor.Property(field.Name)] = d.value(field.Value)
	}
	return d.Construct(d.typeOf(e), e.Constructor.Index, fields...)
}

// selection reads `record.name`.
func (d *desugarer) selection(e *typed.Select) core.Atom {
	record := d.value(e.Record)
	return d.withProperties(record, []string{e.Name}, e.Span, d.typeOf(e), func(constructor *types.Constructor) core.Atom {
		return d.Field(record, constructor.Index, constructor.Property(e.Name))
	})
}

// update builds `record { ... }`. If only one constructor has the properties, it reads those that stay
// before it computes the new ones: the old record is then dead, and an array inside it can change in
// place. With several, that would copy the code for the new ones into each branch, so they come first.
func (d *desugarer) update(e *typed.Update) core.Atom {
	record := d.value(e.Record)
	t := record.AtomType()
	names := make([]string, len(e.Fields))
	for i, field := range e.Fields {
		names[i] = field.Name
	}

	var changes []core.Atom
	changesFirst := len(constructorsWith(t, names)) > 1
	if changesFirst {
		changes = d.fieldValues(e.Fields)
	}
	return d.withProperties(record, names, e.Span, t, func(constructor *types.Constructor) core.Atom {
		changed := make([]int, len(names))
		for i, name := range names {
			changed[i] = constructor.Property(name)
		}
		rebuild := d.readUnchanged(record, constructor.Index, storageOf(t, constructor.Index), changed)
		if !changesFirst {
			changes = d.fieldValues(e.Fields)
		}
		return rebuild(changes)
	})
}

func (d *desugarer) fieldValues(fields []typed.Field) []core.Atom {
	atoms := make([]core.Atom, len(fields))
	for i, field := range fields {
		atoms[i] = d.value(field.Value)
	}
	return atoms
}

// constructorsWith returns the constructors of t that have all the named properties.
func constructorsWith(t *core.Type, names []string) (found []*types.Constructor) {
	for _, constructor := range t.Con.Constructors {
		isMissing := func(name string) bool { return constructor.Property(name) < 0 }
		if !slices.ContainsFunc(names, isMissing) {
			found = append(found, constructor)
		}
	}
	return found
}

// withProperties computes a result for each constructor of record that has the named properties, and
// fails at span for the others.
func (d *desugarer) withProperties(
	record core.Atom, names []string, span diag.Span, result *core.Type, compute func(*types.Constructor) core.Atom,
) core.Atom {
	all := record.AtomType().Con.Constructors
	if len(all) == 1 {
		return compute(all[onlyVariant])
	}
	having := constructorsWith(record.AtomType(), names)
	return d.joined(result, func(to *core.JoinPoint) {
		c := d.Switch(record)
		for _, constructor := range having {
			d.Arm(c, int64(constructor.Index))
			d.Leave(to, compute(constructor))
		}
		if len(having) < len(all) {
			d.Otherwise(c)
			d.fail(span, abi.NoMatch, "this value's constructor lacks the property `"+strings.Join(names, "` or `")+"`")
		}
	})
}
