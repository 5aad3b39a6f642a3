package known

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"scotch/types"
)

// A Module is the name of a library module. Only a module of the library can have such a name, so
// a declaration is identified by the name of its module and its own.
type Module string

func (m Module) String() string { return string(m) }

// Is reports whether m has the given name.
func (m Module) Is(name string) bool { return string(m) == name }

// InLibraryNamespace reports whether only the standard library may have a module of that name.
func InLibraryNamespace(module string) bool { return strings.HasPrefix(module, "scotch.") }

// IsInternal reports whether a library module is one that only the library may import. It goes by
// the name alone: a program is free to use such a name if the library does not.
func IsInternal(module string) bool { return strings.HasPrefix(module, "scotch.internal.") }

// A Qualified is the name of a declaration together with the module that holds it.
type Qualified struct {
	Module Module
	Name   string // an operator has no parentheses
}

func (q Qualified) String() string { return string(q.Module) + "." + q.Name }

// A Type is the row of a data type.
type Type struct {
	Qualified
	// Declaration is what follows `data`. It stops after the parameters if the compiler assumes
	// nothing about the constructors.
	Declaration string
}

// A Constructor is the row of one alternative of a data type.
type Constructor struct {
	Name  string
	Data  *Type
	Index int // its place among the type's constructors, which is its tag in Core
}

// A Class is the row of a type class. The methods that the compiler assumes are rows of their own.
type Class struct{ Qualified }

// A Value is the row of a function, a constant or a method.
type Value struct {
	Qualified
	Signature string // what follows `::`, with the constraint of its class for a method
	Class     *Class // nil unless it is a method
	Syntax    string // the foreign name of a value that has no definition, such as "%and"; otherwise empty
}

// Is reports whether con, which may be nil, is this type.
func (t *Type) Is(con *types.Con) bool {
	return con != nil && con.Name == t.Name && t.Module.Is(con.Module)
}

// Is reports whether constructor is this one.
func (c *Constructor) Is(constructor *types.Constructor) bool {
	return constructor.Index == c.Index && c.Data.Is(constructor.Data)
}

// Is reports whether class, which may be nil, is this class.
func (c *Class) Is(class *types.Class) bool {
	return class != nil && class.Name == c.Name && c.Module.Is(class.Module)
}

// Rows are the known names that one module declares.
type Rows struct {
	Types   []*Type
	Classes []*Class
	Values  []*Value
}

// table holds every row, by module. The functions below fill it while the package is initialised.
var table = map[Module]Rows{}

// In returns the rows of the named module. Most modules have none.
func In(module string) Rows { return table[Module(module)] }

// TypeOf returns the row for con, or nil if it has none.
func TypeOf(con *types.Con) *Type {
	for _, row := range In(con.Module).Types {
		if row.Is(con) {
			return row
		}
	}
	return nil
}

// ClassOf returns the row for class, or nil if it has none.
func ClassOf(class *types.Class) *Class {
	for _, row := range In(class.Module).Classes {
		if row.Is(class) {
			return row
		}
	}
	return nil
}

// Modules lists the modules that have rows, in order of name.
func Modules() []Module { return slices.Sorted(maps.Keys(table)) }

// data adds the row for a type, from text such as "Maybe a = Nothing | Just a".
func (m Module) data(declaration string) *Type {
	row := &Type{Qualified{m, firstWord(declaration)}, declaration}
	rows := table[m]
	rows.Types = append(rows.Types, row)
	table[m] = rows
	return row
}

// constructor picks a constructor out of the type's declaration.
func (t *Type) constructor(name string) *Constructor {
	_, alternatives, _ := strings.Cut(t.Declaration, " = ")
	for i, alternative := range strings.Split(alternatives, " | ") {
		if firstWord(alternative) == name {
			return &Constructor{Name: name, Data: t, Index: i}
		}
	}
	panic(fmt.Sprintf("the row for %s has no constructor %s", t, name))
}

// class adds the row for a class.
func (m Module) class(name string) *Class {
	row := &Class{Qualified{m, name}}
	rows := table[m]
	rows.Classes = append(rows.Classes, row)
	table[m] = rows
	return row
}

// value adds the row for a value, from text such as "($) :: (a -> b) -> a -> b".
func (m Module) value(declaration string) *Value {
	name, signature, _ := strings.Cut(declaration, " :: ")
	row := &Value{Qualified: Qualified{m, strings.Trim(name, "()")}, Signature: signature}
	rows := table[m]
	rows.Values = append(rows.Values, row)
	table[m] = rows
	return row
}

// method is value for a method of c.
func (c *Class) method(declaration string) *Value {
	row := c.Module.value(declaration)
	row.Class = c
	return row
}

// syntax is value for a `foreign` declaration that binds no primitive.
func (m Module) syntax(foreignName, declaration string) *Value {
	row := m.value(declaration)
	row.Syntax = foreignName
	return row
}

func firstWord(text string) string {
	word, _, _ := strings.Cut(text, " ")
	return word
}
