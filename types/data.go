package types

import "slices"

// A Constructor is one alternative of a data type.
type Constructor struct {
	Name       string
	Data       *Con // the type that it makes
	Index      int  // its place in Data.Constructors
	Properties []Property
	Named      bool // declared with braces
}

// A Property is one field of a constructor. Its type is in terms of the data type's Params.
type Property struct {
	Name string // `_0`, `_1`, ... where the source gives none
	Type Type
}

// Property returns the index of the named property, or -1.
func (c *Constructor) Property(name string) int {
	return slices.IndexFunc(c.Properties, func(p Property) bool { return p.Name == name })
}
