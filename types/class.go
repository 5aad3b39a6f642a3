package types

import "slices"

// A Class is a type class with one parameter.
type Class struct {
	Name   string
	Module string
	Param  *Param   // the `a` of `class Eq a => Ord a`
	Supers []*Class // as written: Eq
	// Ancestors are the Supers, their Supers, and so on.
	Ancestors []*Class
}

// Implies reports whether every instance of c is one of other: it is the same class or a subclass.
func (c *Class) Implies(other *Class) bool {
	return c == other || slices.Contains(c.Ancestors, other)
}

// A Constraint demands an instance of Class for Type.
type Constraint struct {
	Class *Class
	Type  Type
}

// A Scheme is a type quantified over Params, such as `Ord a => [a] -> [a]`. A value that is not
// polymorphic has a scheme without any.
type Scheme struct {
	Params  []*Param
	Context []Constraint
	Type    Type
	Delays  Delays // from its signature
}
