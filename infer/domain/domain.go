// Package domain describes the values that can be generated as the inputs of a test. It turns a type
// into a finite graph that a generator can follow without knowing about types. For
//
//	data Tree = Leaf | Node Tree Int Tree
//
// that is a Data domain whose Fields are none for Leaf, and itself, an Int domain and itself for Node.
// Each domain also has the height of its smallest value, by which a generator can be sure to stop.
package domain

import (
	"math"
	"slices"

	"scotch/types"
	"scotch/types/known"
)

// A Form is a way of making values.
type Form int

// The forms. Those before List are the scalars, which have no parts.
const (
	Int Form = iota
	Double
	Char
	List
	Data      // by one of its constructors
	Converted // from plain data, by a function of known.Harness, because the type is abstract
)

// A Domain is the values of one type. The domains of a recursive type refer to each other.
type Domain struct {
	Type    types.Type
	Con     *types.Con // the head of Type
	Form    Form
	Element *Domain     // of a List; for a Converted domain, what it is converted from
	Fields  [][]*Domain // of each constructor of Data
	Height  int         // of its smallest value, or Endless
}

// Endless is the height of what has no finite value.
const Endless = math.MaxInt32

// These stop a type that holds itself at ever larger types.
const (
	maxDomains  = 500
	maxTypeSize = 500
)

// A Reason is why a type has no domain.
type Reason int

// The reasons.
const (
	Function Reason = iota // it is one
	Abstract               // its constructors are hidden, or it has none
	Infinite               // it has no finite value
	Growing                // it is made of too many different types
)

// An Obstacle is the part of a type that has no domain.
type Obstacle struct {
	Type   types.Type
	Reason Reason
}

// Of returns the domain of a type, or else why it has none. Its unsolved variables read as `()`.
// Sealed reports whether the constructors of a data type are hidden from the module that asks.
func Of(t types.Type, sealed func(*types.Con) bool) (*Domain, *Obstacle) {
	b := builder{sealed: sealed, root: t}
	d := b.domain(t)
	if b.obstacle != nil {
		return nil, b.obstacle
	}
	b.findHeights()
	if d.Height == Endless {
		return nil, &Obstacle{t, Infinite}
	}
	return d, nil
}

// FieldsHeight returns the height of the smallest value that a constructor with these fields makes.
func FieldsHeight(fields []*Domain) int {
	height := 0
	for _, field := range fields {
		if field.Height == Endless {
			return Endless
		}
		height = max(height, field.Height+1)
	}
	return height
}

// A builder is the state of one call of Of.
type builder struct {
	sealed   func(*types.Con) bool
	root     types.Type
	domains  []*Domain // one for each type met, entered before its parts so that recursion finds it
	obstacle *Obstacle // the first one; after it, new domains are left unfilled
}

func (b *builder) domain(t types.Type) *Domain {
	if i := slices.IndexFunc(b.domains, func(d *Domain) bool { return types.Equal(d.Type, t) }); i >= 0 {
		return b.domains[i]
	}
	if b.obstacle == nil && (len(b.domains) == maxDomains || types.Size(t) > maxTypeSize) {
		b.obstacle = &Obstacle{b.root, Growing}
	}
	head, args := types.Split(t)
	con, isCon := head.(*types.Con)
	if !isCon || con == types.Unknown {
		con, args = types.Unit, nil
	}
	d := &Domain{Type: t, Con: con}
	if b.obstacle == nil {
		b.domains = append(b.domains, d)
		b.fill(d, args)
	}
	return d
}

var scalars = map[*types.Con]Form{types.Int: Int, types.Double: Double, types.Char: Char}

// fill sets the form and the parts of a domain, given the arguments of its Con. All but Data keep the
// height 0: a list may be empty, and so may what an abstract container is converted from.
func (b *builder) fill(d *Domain, args []types.Type) {
	form, isScalar := scalars[d.Con]
	switch source := convertedFrom(d.Con, args); {
	case isScalar:
		d.Form = form
	case d.Con == types.List:
		d.Form = List
		d.Element = b.domain(args[0])
	case source != nil:
		d.Form = Converted
		d.Element = b.domain(source)
	case d.Con == types.Arrow:
		b.obstacle = &Obstacle{d.Type, Function}
	case len(d.Con.Constructors) == 0 || b.sealed(d.Con):
		b.obstacle = &Obstacle{d.Type, Abstract}
	default:
		d.Form = Data
		d.Height = Endless // until findHeights
		for _, constructor := range d.Con.Constructors {
			fields := make([]*Domain, len(constructor.Properties))
			for i, property := range constructor.Properties {
				fields[i] = b.domain(types.Substitute(property.Type, d.Con.Params, args))
			}
			d.Fields = append(d.Fields, fields)
		}
	}
}

// convertedFrom returns the type that one of the library's abstract types is made from, or nil.
func convertedFrom(con *types.Con, args []types.Type) types.Type {
	listOf := func(element types.Type) types.Type { return types.Apply(types.List, element) }
	pairOf := func(a, b types.Type) types.Type { return types.Apply(types.Tuple(2), a, b) }
	_, isSized := known.WidthOf(con)
	switch {
	case con == types.String:
		return listOf(types.Char)
	case con == types.Array, known.Set.Is(con), known.Seq.Is(con), known.Heap.Is(con):
		return listOf(args[0])
	case known.Map.Is(con), known.HashMap.Is(con):
		return listOf(pairOf(args[0], args[1]))
	case known.Bytes.Is(con):
		return listOf(types.Int)
	case known.Integer.Is(con), known.Rational.Is(con), isSized:
		return pairOf(types.Int, types.Int)
	}
	return nil
}

// findHeights lowers the height of each Data domain to that of its lowest constructor, up to a fixed point.
func (b *builder) findHeights() {
	for changed := true; changed; {
		changed = false
		for _, d := range b.domains {
			for _, fields := range d.Fields {
				if height := FieldsHeight(fields); height < d.Height {
					d.Height = height
					changed = true
				}
			}
		}
	}
}
