package typed

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/types"
	"scotch/types/known"
)

// Is reports whether v, which may be nil, is one of the given known values.
func (v *Value) Is(rows ...*known.Value) bool {
	return v != nil && slices.ContainsFunc(rows, func(row *known.Value) bool {
		return v.Name == row.Name && row.Module.Is(v.Module)
	})
}

// A Library holds the known values of a program, for the stages that generate code from them.
type Library struct {
	values map[*known.Value]*Value
}

// NewLibrary finds the known values of modules, which must be free of errors. It returns an error,
// which is a fault of the compiler, if a module lacks one of its known names or declares it in another shape.
//
// The checker asks for no such guarantee, so that it can report on a copy of the library that is being edited.
func NewLibrary(modules []*Module) (*Library, error) {
	l := &Library{values: map[*known.Value]*Value{}}
	seen := map[string]bool{} // the REPL can load a copy of a library module after the real one
	for _, m := range modules {
		if !m.Library || seen[m.Name] {
			continue
		}
		seen[m.Name] = true
		err := l.add(m)
		if err != nil {
			return nil, err
		}
	}
	return l, nil
}

// add checks the rows of one module, and enters its known values.
func (l *Library) add(m *Module) error {
	rows := known.In(m.Name)
	for _, row := range rows.Types {
		if err := row.Check(m.declaredType(row)); err != nil {
			return err
		}
	}
	for _, row := range rows.Classes {
		if err := row.Check(m.declaredClass(row)); err != nil {
			return err
		}
	}
	for _, row := range rows.Values {
		value := m.declaredValue(row)
		if value == nil {
			return row.Missing()
		}
		if err := row.Check(value.Scheme, value.Class, value.Foreign); err != nil {
			return err
		}
		l.values[row] = value
	}
	return nil
}

// Has reports whether the program includes the module of a row.
func (l *Library) Has(row *known.Value) bool { return l.values[row] != nil }

// Value returns a known value. It is a fault of the compiler if the program lacks the value's module.
func (l *Library) Value(row *known.Value) *Value {
	value := l.values[row]
	if value == nil {
		panic(fmt.Sprintf("the compiler needs %s, but the program does not include that module", row))
	}
	return value
}

// declaredType returns m's declaration of a known type, or nil.
func (m *Module) declaredType(row *known.Type) *types.Con {
	for _, con := range m.Types {
		if row.Is(con) {
			return con
		}
	}
	return nil
}

// declaredClass returns m's declaration of a known class, or nil.
func (m *Module) declaredClass(row *known.Class) *types.Class {
	for _, class := range m.Classes {
		if row.Is(class.Class) {
			return class.Class
		}
	}
	return nil
}

// declaredValue returns m's declaration of a known value, or nil.
func (m *Module) declaredValue(row *known.Value) *Value {
	found := findValue(m.Foreigns, row)
	for _, class := range m.Classes {
		found = cmp.Or(found, findValue(class.Methods, row))
	}
	for _, group := range m.Groups {
		for _, binding := range group.Bindings {
			found = cmp.Or(found, findValue(binding.Variables, row))
		}
	}
	return found
}

// findValue returns the one of values that is the known value, or nil.
func findValue(values []*Value, row *known.Value) *Value {
	for _, value := range values {
		if value.Is(row) {
			return value
		}
	}
	return nil
}
