// Package symbolic describes values that are not known, states facts about their constructors, and decides
// whether such facts can hold together. It knows nothing of syntax. With m a fresh Term,
//
//	And(Not(Is(m, Nothing)), Not(Is(m, Just)))    cannot hold
//	Is(Build(Just, n), Nothing)                   is False as soon as it is made
//
// Terms are here, formulas in formula.go, and the search for values that satisfy them in solve.go. Together they
// play the part of the refinement types in "Lower Your Guards" (Graf, Peyton Jones and Scott, 2020). The paper keeps
// what is known in disjunctive form, which it must throttle; here it is a shared graph that is searched on demand.
package symbolic

import (
	"slices"

	"scotch/types"
)

// A Head is the outermost part of a value: a constructor, or else a literal. Different heads exclude each other.
type Head struct {
	Constructor *types.Constructor
	Literal     any
}

// Arity returns the number of properties.
func (h Head) Arity() int {
	if h.Constructor == nil {
		return 0
	}
	return len(h.Constructor.Properties)
}

// Data returns the type of a constructor, and nil for a literal.
func (h Head) Data() *types.Con {
	if h.Constructor == nil {
		return nil
	}
	return h.Constructor.Data
}

// A Term stands for one value. Terms that are made in the same way are the same pointer.
type Term struct {
	form form
	size int32 // of its tree of conditionals
	bit  Mask

	head Head    // of a built term
	args []*Term // likewise

	condition *Formula // of a conditional
	yes, no   *Term    // likewise

	tests []*Formula // the atoms that ask about a variable, in the order in which they were made
	// While the solver runs: the atom that it has taken as true, and how many it has taken as false.
	holds  *Formula
	denied int
}

type form uint8

const (
	variable    form = iota // only formulas tell anything about it
	built                   // a head with its arguments
	conditional             // one of two terms
)

// largestConditional bounds the formula that one test of a term can give. A larger term becomes a variable.
const largestConditional = 256

// IsVariable reports whether the way in which t was made tells nothing about it.
func (t *Term) IsVariable() bool { return t.form == variable }

// Head returns the head of a term that Build has made.
func (t *Term) Head() (h Head, isBuilt bool) { return t.head, t.form == built }

// Tested returns the heads that some formula asks a variable for.
func (t *Term) Tested() []Head {
	heads := make([]Head, len(t.tests))
	for i, atom := range t.tests {
		heads[i] = atom.head
	}
	return heads
}

// A Universe owns terms and formulas, which must not be mixed with those of another. It serves one goroutine.
type Universe struct {
	// IllTyped is set once one term has been given heads of two types. No conclusion is then reliable.
	IllTyped bool

	variables    int
	named        map[any]*Term
	derived      map[derivation]*Term
	tests        map[test]*Formula
	conjunctions map[[2]*Formula]*Formula
	solver       solver
}

// A derivation is how a term is made of others: by Apply, by If, or by Field.
type derivation struct {
	first, second *Term
	condition     *Formula
	constructor   *types.Constructor
	index         int
}

// NewUniverse returns an empty universe.
func NewUniverse() *Universe {
	return &Universe{
		named:        map[any]*Term{},
		derived:      map[derivation]*Term{},
		tests:        map[test]*Formula{},
		conjunctions: map[[2]*Formula]*Formula{},
		solver:       solver{balance: openingBalance},
	}
}

// Reset empties the universe, but keeps the room in its tables.
func (u *Universe) Reset() {
	clear(u.named)
	clear(u.derived)
	clear(u.tests)
	clear(u.conjunctions)
	u.IllTyped, u.variables, u.solver.balance = false, 0, openingBalance
}

// Fresh returns a variable that differs from all others.
func (u *Universe) Fresh() *Term {
	u.variables++
	return &Term{bit: 1 << (u.variables % maskBits)}
}

// Named returns the variable for a key, which must be comparable.
func (u *Universe) Named(key any) *Term {
	t := u.named[key]
	if t == nil {
		t = u.Fresh()
		u.named[key] = t
	}
	return t
}

// Apply returns the variable for the result of a function. Functions are pure, so equal calls have one result.
func (u *Universe) Apply(function *Term, args ...*Term) *Term {
	for _, arg := range args {
		function = u.derive(derivation{first: function, second: arg}, u.Fresh)
	}
	return function
}

func (u *Universe) derive(key derivation, create func() *Term) *Term {
	t := u.derived[key]
	if t == nil {
		t = create()
		u.derived[key] = t
	}
	return t
}

// Build returns the value with this head, and an argument for each of its properties.
func (u *Universe) Build(h Head, args ...*Term) *Term {
	t := u.Apply(u.Named(h), args...)
	t.form, t.head, t.args = built, h, slices.Clone(args)
	return t
}

// If returns yes where the condition holds, and no elsewhere.
func (u *Universe) If(condition *Formula, yes, no *Term) *Term {
	switch {
	case condition == True || yes == no:
		return yes
	case condition == False:
		return no
	}
	return u.derive(derivation{first: yes, second: no, condition: condition}, func() *Term {
		size := 1 + yes.size + no.size
		if size > largestConditional {
			return u.Fresh()
		}
		return &Term{form: conditional, size: size, condition: condition, yes: yes, no: no}
	})
}

// Field returns a property of t, given that t has this constructor. If it has another, the result means nothing.
func (u *Universe) Field(t *Term, c *types.Constructor, index int) *Term {
	if t.form == built && t.head.Constructor == c {
		return t.args[index]
	}
	isOther := func(side *Term) bool { return side.form == built && side.head.Constructor != c }
	return u.derive(derivation{first: t, constructor: c, index: index}, func() *Term {
		switch {
		case t.form != conditional:
			return u.Fresh()
		case isOther(t.yes):
			return u.Field(t.no, c, index)
		case isOther(t.no):
			return u.Field(t.yes, c, index)
		default:
			return u.If(t.condition, u.Field(t.yes, c, index), u.Field(t.no, c, index))
		}
	})
}

// Fields returns every Field of t for a constructor.
func (u *Universe) Fields(t *Term, c *types.Constructor) []*Term {
	fields := make([]*Term, len(c.Properties))
	for i := range fields {
		fields[i] = u.Field(t, c, i)
	}
	return fields
}
