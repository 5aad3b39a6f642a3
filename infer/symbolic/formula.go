package symbolic

import "scotch/types"

// A Formula is a claim about terms: an atom "this variable has this head", a negation or a conjunction.
type Formula struct {
	connective  connective
	mask        Mask
	left, right *Formula // the operands
	negated     *Formula // what Not has returned for it

	subject *Term // of an atom
	head    Head  // likewise

	// While the solver runs.
	isDenied  bool  // the atom is taken as false
	value     truth // as of the round evaluated
	openAtoms int32 // how many undecided atoms that value waits for
	evaluated int   // the last round that evaluated it
	forced    int   // the last round that drew conclusions from it
}

type connective uint8

const (
	constant connective = iota
	atom
	negation
	conjunction
)

// True and False belong to every universe. They are never modified, nor an operand of another formula.
var (
	True  = &Formula{value: yes}
	False = &Formula{value: no}
)

// A Mask summarises a set of variables in the manner of a Bloom filter. Formulas whose masks do not overlap
// share no variable, and so have no bearing on each other.
type Mask uint64

const maskBits = 64

// Mask summarises the variables that f asks about.
func (f *Formula) Mask() Mask { return f.mask }

type test struct {
	subject *Term
	head    Head
}

// Is claims that t has a head.
func (u *Universe) Is(t *Term, h Head) *Formula {
	data := h.Data()
	switch {
	case t.form == built:
		u.IllTyped = u.IllTyped || t.head.Data() != data
		return Constant(t.head == h)
	case data != nil && len(data.Constructors) == 1:
		return True
	case data != nil && len(data.Constructors) == 2 && h.Constructor.Index == 1:
		return Not(u.Is(t, Head{Constructor: data.Constructors[0]}))
	}
	f := u.tests[test{t, h}]
	if f != nil {
		return f
	}
	if t.form == conditional {
		f = u.Or(u.And(t.condition, u.Is(t.yes, h)), u.And(Not(t.condition), u.Is(t.no, h)))
	} else {
		u.IllTyped = u.IllTyped || len(t.tests) > 0 && t.tests[0].head.Data() != data
		f = &Formula{connective: atom, mask: t.bit, subject: t, head: h}
		t.tests = append(t.tests, f)
	}
	u.tests[test{t, h}] = f
	return f
}

// Has claims that t has a constructor.
func (u *Universe) Has(t *Term, c *types.Constructor) *Formula { return u.Is(t, Head{Constructor: c}) }

var falseHead, trueHead = Head{Constructor: types.Bool.Constructors[0]}, Head{Constructor: types.Bool.Constructors[1]}

// Holds claims that t, a `Bool`, is `True`.
func (u *Universe) Holds(t *Term) *Formula { return u.Is(t, trueHead) }

// Truth returns the `Bool` that says whether f holds.
func (u *Universe) Truth(f *Formula) *Term { return u.If(f, u.Build(trueHead), u.Build(falseHead)) }

// Constant returns True or False.
func Constant(holds bool) *Formula {
	if holds {
		return True
	}
	return False
}

// Not claims the opposite of f.
func Not(f *Formula) *Formula {
	if f.connective == constant {
		return Constant(f == False)
	}
	if f.negated == nil {
		f.negated = &Formula{connective: negation, mask: f.mask, left: f, negated: f}
	}
	return f.negated
}

// And claims both.
func (u *Universe) And(a, b *Formula) *Formula {
	switch {
	case a == True || a == b:
		return b
	case b == True:
		return a
	case a == False || b == False || a.negated == b:
		return False
	}
	f := u.conjunctions[[2]*Formula{a, b}]
	if f == nil {
		f = &Formula{connective: conjunction, mask: a.mask | b.mask, left: a, right: b}
		u.conjunctions[[2]*Formula{a, b}] = f
	}
	return f
}

// Or claims at least one.
func (u *Universe) Or(a, b *Formula) *Formula { return Not(u.And(Not(a), Not(b))) }
