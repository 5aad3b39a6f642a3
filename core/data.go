package core

import (
	"sync"

	"scotch/internal/graph"
	"scotch/types"
	"scotch/types/known"
)

// A Variant is one way to build a value of a data type, with its fields at that type's arguments.
type Variant struct {
	Name   string
	Fields []*Type
}

// The variants of Bool and of lists.
const (
	False, True = 0, 1
	Nil, Cons   = 0, 1
)

// Variants lists the ways to build a value of type t. A primitive has none, and a function type
// has none until AddVariant gives it some.
func (ts *Types) Variants(t *Type) []Variant {
	if t.Con == nil {
		return nil
	}
	t.declared.Do(func() {
		for _, constructor := range t.Con.Constructors {
			variant := Variant{Name: constructor.Name}
			for _, property := range constructor.Properties {
				variant.Fields = append(variant.Fields, ts.propertyType(t, property))
			}
			variant.Fields = ts.grouped(variant.Fields)
			t.variants = append(t.variants, variant)
		}
	})
	return t.variants
}

// AddVariant makes function type t a data type with one more variant, and returns its index.
func (ts *Types) AddVariant(t *Type, variant Variant) int {
	t.variants = append(t.variants, variant)
	return len(t.variants) - 1
}

func (ts *Types) propertyType(data *Type, property types.Property) *Type {
	return ts.Instantiate(ts.Convert(property.Type), data.Con.Params, data.Args)
}

// IsWrapper reports whether con only gives a new name to its one property, as Haskell's newtype does.
// A recursive type is none, since erasing it would never end. Nor is a narrow integer, which has its own layout.
func (ts *Types) IsWrapper(con *types.Con) bool {
	return len(con.Constructors) == 1 && len(con.Constructors[0].Properties) == 1 && !known.IsNarrow(con) &&
		!ts.recursion.anywhere.includes(con, func(*types.Con) bool { return true })
}

// ContainsItself reports whether a value of con may hold another, other than behind a function,
// an Array or a Ref. Such a type has no fixed size.
func (ts *Types) ContainsItself(con *types.Con) bool {
	return ts.recursion.directly.includes(con, func(c *types.Con) bool { return len(c.Constructors) > 0 })
}

// unwrapped returns the type that t wraps, if the table erases wrappers and t is one.
func (ts *Types) unwrapped(t *Type) *Type {
	if ts.unwraps && t.Con != nil && len(t.Args) == len(t.Con.Params) && ts.IsWrapper(t.Con) {
		return ts.propertyType(t, t.Con.Constructors[0].Properties[0])
	}
	return t
}

// recursion remembers the answers of IsWrapper and ContainsItself, which follow different mentions.
type recursion struct{ anywhere, directly cycles }

// cycles remembers which declarations lie on a cycle of mentions.
type cycles struct {
	lock   sync.Mutex
	cyclic map[*types.Con]bool
}

// includes decides for con, looking only inside applications of the constructors that `enters` accepts.
func (c *cycles) includes(con *types.Con, enters func(*types.Con) bool) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.cyclic == nil {
		c.cyclic = map[*types.Con]bool{}
	}
	if _, decided := c.cyclic[con]; !decided {
		undecided := func(from *types.Con) (to []*types.Con) {
			for _, mentioned := range mentions(from, enters) {
				if _, decided := c.cyclic[mentioned]; !decided {
					to = append(to, mentioned)
				}
			}
			return to
		}
		for _, component := range graph.Components([]*types.Con{con}, undecided) {
			for _, member := range component.Nodes {
				c.cyclic[member] = component.Cyclic
			}
		}
	}
	return c.cyclic[con]
}

// mentions lists the type constructors in the properties of con, leaving out applications that `enters` refuses.
func mentions(con *types.Con, enters func(*types.Con) bool) (found []*types.Con) {
	seen := map[types.Type]bool{}
	var visit func(types.Type)
	visit = func(t types.Type) {
		if seen[t] {
			return
		}
		seen[t] = true
		head, args := types.Split(t)
		if head, ok := head.(*types.Con); ok {
			if !enters(head) {
				return
			}
			found = append(found, head)
		}
		for _, arg := range args {
			visit(arg)
		}
	}
	for _, constructor := range con.Constructors {
		for _, property := range constructor.Properties {
			visit(property.Type)
		}
	}
	return found
}
