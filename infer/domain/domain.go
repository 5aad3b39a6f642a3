// Package domain describes the values that can be generated as the inputs of a property.
package domain

import (
	"math"
	"slices"

	"scotch/types"
)

// A Form is a way of making values.
type Form int

// The forms. A Converted value is made by the function `makeNAME` of scotch.internal.harness.
const (
	Int Form = iota
	Double
	Char
	List
	Data
	Converted
)

// A Domain is the values of one type. The domains of a recursive type refer to each other.
type Domain struct {
	Type    types.Type
	Con     *types.Con
	Form    Form
	Element *Domain     // of a List; for a Converted domain, what it is converted from
	Fields  [][]*Domain // of each constructor of Data
	Height  int         // of its smallest value, or Endless
}

// Endless is the height of what has no finite value.
const Endless = math.MaxInt32

// maxDomains stops a type that holds itself at ever larger types.
const maxDomains = 500

// A Reason is why a type has no domain.
type Reason int

// The reasons.
const (
	Function Reason = iota
	Abstract
	Infinite
	Growing
)

// An Obstacle is the part of a type that has no domain.
type Obstacle struct {
	Type   types.Type
	Reason Reason
}

// A Scope says what a module can know about a type.
type Scope struct {
	Library func(*types.Con) bool
	Sealed  func(*types.Con) bool // its constructors are hidden
}

// Of returns the domain of a type. Its unsolved variables read as `()`.
func Of(t types.Type, scope Scope) (*Domain, *Obstacle) {
	b := builder{Scope: scope, root: t}
	d := b.domain(t)
	if b.obstacle != nil {
		return nil, b.obstacle
	}
	for b.lowerHeights() {
	}
	if d.Height == Endless {
		return nil, &Obstacle{t, Infinite}
	}
	return d, nil
}

// FieldsHeight returns the height of the smallest value that a constructor with these fields makes.
func FieldsHeight(fields []*Domain) int {
	height := 0
	for _, field := range fields {
		height = max(height, min(field.Height, Endless-1)+1)
	}
	return height
}

type builder struct {
	Scope
	root     types.Type
	made     []*Domain
	obstacle *Obstacle
}

func (b *builder) domain(t types.Type) *Domain {
	if i := slices.IndexFunc(b.made, func(d *Domain) bool { return types.Equal(d.Type, t) }); i >= 0 {
		return b.made[i]
	}
	if b.obstacle == nil && (len(b.made) == maxDomains || types.Size(t) > maxDomains) {
		b.obstacle = &Obstacle{b.root, Growing}
	}
	head, args := types.Split(t)
	con, known := head.(*types.Con)
	if !known || con == types.Unknown {
		con, args = types.Unit, nil
	}
	d := &Domain{Type: t, Con: con, Height: Endless}
	if b.obstacle == nil {
		b.made = append(b.made, d)
		b.fill(d, args)
	}
	return d
}

var scalars = map[*types.Con]Form{types.Int: Int, types.Double: Double, types.Char: Char}

func (b *builder) fill(d *Domain, args []types.Type) {
	form, isScalar := scalars[d.Con]
	switch source := b.source(d.Con, args); {
	case isScalar:
		d.Form, d.Height = form, 0
	case d.Con == types.List:
		d.Form, d.Height, d.Element = List, 0, b.domain(args[0])
	case source != nil:
		d.Form, d.Height, d.Element = Converted, 0, b.domain(source)
	case d.Con == types.Arrow:
		b.obstacle = &Obstacle{d.Type, Function}
	case len(d.Con.Constructors) == 0 || b.Sealed(d.Con):
		b.obstacle = &Obstacle{d.Type, Abstract}
	default:
		d.Form = Data
		for _, constructor := range d.Con.Constructors {
			fields := make([]*Domain, len(constructor.Properties))
			for i, property := range constructor.Properties {
				fields[i] = b.domain(types.Substitute(property.Type, d.Con.Params, args))
			}
			d.Fields = append(d.Fields, fields)
		}
	}
}

// source returns the type that one of the library's abstract types is converted from, or nil.
func (b *builder) source(con *types.Con, args []types.Type) types.Type {
	listOf := func(element types.Type) types.Type { return types.Apply(types.List, element) }
	if con.Module != "" && !b.Library(con) {
		return nil
	}
	switch con.Name {
	case "String":
		return listOf(types.Char)
	case "Array", "Set":
		return listOf(args[0])
	case "Map", "HashMap":
		return listOf(types.Apply(types.Tuple(2), args...))
	case "Bytes":
		return listOf(types.Int)
	case "Integer", "Rational":
		return types.Apply(types.Tuple(2), types.Int, types.Int)
	}
	return nil
}

func (b *builder) lowerHeights() (changed bool) {
	for _, d := range b.made {
		for _, fields := range d.Fields {
			if height := FieldsHeight(fields); height < d.Height {
				d.Height, changed = height, true
			}
		}
	}
	return changed
}
