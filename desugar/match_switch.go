package desugar

// One node of a decision tree. The rows are sorted by what they need the subject to be, and in each
// branch a row's test of the subject gives way to tests of its fields. Branching on the first column:
//
//	Just 0   p          Just:     0  p        Nothing:  q        any other:  q
//	_        q    =>              _  q                  r
//	Nothing  r
//
// These are the specialised matrices and the default matrix of the paper that match.go names.

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// A partition sorts rows by key: the variant, Int or Char that they need one subject to be.
type partition struct {
	subject  *subject
	variants int             // how many the subject's type has; 0 for Int and Char
	keys     []int64         // in order of first mention
	branches map[int64][]row // the rows that can match for each key, in their order
	defaults []row           // the rows that do not test the subject, which are in every branch too
}

// switchOn ends the block by branching on s for the longest run of first rows that allows it, and
// returns its length. If that is 0, it does nothing.
func (m *matcher) switchOn(s *subject, rows []row, fallback *core.JoinPoint) (count int) {
	p := &partition{
		subject:  s,
		variants: len(m.Types.Variants(s.atom.AtomType())),
		branches: map[int64][]row{},
	}
	for _, r := range rows {
		admitted := m.admit(p, r)
		if !admitted {
			break
		}
		count++
	}
	if count == 0 {
		return 0
	}

	if p.variants == 1 {
		m.specialise(p, onlyVariant, fallback)
		return count
	}
	c := m.Switch(s.atom)
	for _, key := range p.keys {
		m.Arm(c, key)
		m.specialise(p, key, fallback)
	}
	if len(p.keys) != p.variants {
		m.Otherwise(c)
		m.decide(p.defaults, fallback)
	}
	return count
}

// admit adds r to the partition. It reports false, and changes nothing, if r has a test that a Case
// cannot make or would need copies that are not allowed.
func (m *matcher) admit(p *partition, r row) bool {
	index := r.testOf(p.subject)
	if index < 0 {
		return m.admitDefault(p, r)
	}
	pattern := r.tests[index].pattern
	if alternatives, ok := pattern.(*typed.Alternatives); ok {
		return m.admitAlternatives(p, r, index, alternatives)
	}
	key, ok := m.keyOf(pattern)
	if !ok {
		return false
	}
	if _, exists := p.branches[key]; !exists {
		// A new branch starts with a copy of each default so far. None of those is fallible.
		if len(p.defaults) > m.budget {
			return false
		}
		m.budget -= len(p.defaults)
		p.keys = append(p.keys, key)
		p.branches[key] = slices.Clone(p.defaults)
	}
	p.branches[key] = append(p.branches[key], r)
	return true
}

// admitDefault is admit for a row that does not test the subject.
func (m *matcher) admitDefault(p *partition, r row) bool {
	if p.variants != 1 { // with one variant there is one branch, and so no copy
		copies := len(p.keys)
		matchesAnything := len(r.tests) == 0 // it repeats no test if it is left as the fallback
		if matchesAnything || !m.mayCopy(r, copies) {
			return false
		}
		m.budget -= copies
	}
	for _, key := range p.keys {
		p.branches[key] = append(p.branches[key], r)
	}
	p.defaults = append(p.defaults, r)
	return true
}

// admitAlternatives is admit for a row whose test at index is a set of alternatives. It makes a row of
// each choice, if every one has a key.
func (m *matcher) admitAlternatives(p *partition, r row, index int, alternatives *typed.Alternatives) bool {
	for _, choice := range alternatives.Choices {
		if _, ok := m.keyOf(choice); !ok {
			return false
		}
	}
	// Each further choice repeats the row's other tests. Without defaults nothing else is copied,
	// so no choice can be refused after others have been admitted.
	copies := (len(alternatives.Choices) - 1) * (len(r.tests) - 1)
	if len(p.defaults) > 0 || !m.mayCopy(r, copies) {
		return false
	}
	m.budget -= copies
	for _, choice := range alternatives.Choices {
		m.admit(p, r.replace(index, []*subject{p.subject}, []typed.Pattern{choice}))
	}
	return true
}

// mayCopy reports whether r may be in several places, at that cost to the budget. A fallible row may
// not, since its body is built where the row is taken.
func (m *matcher) mayCopy(r row, copies int) bool { return !r.arm.fallible && copies <= m.budget }

// keyOf returns the one arm of a Case that a pattern can match in. It reports false for a pattern
// that has none, such as a string or a number of a type with its own `==`.
func (m *matcher) keyOf(pattern typed.Pattern) (key int64, ok bool) {
	switch pattern := pattern.(type) {
	case *typed.Destructure:
		return int64(pattern.Constructor.Index), true
	case *typed.Literal:
		switch value := pattern.Value.(type) {
		case rune:
			return int64(value), true
		case int64:
			return value, m.typeOf(pattern) == m.Types.Int
		default:
			return 0, false
		}
	case *typed.Wildcard, *typed.Capture, *typed.Alternatives:
		return 0, false
	default:
		panic(typed.UnknownForm(pattern))
	}
}

// specialise ends the block by deciding among the rows of one branch, whose tests of the subject become
// tests of its fields. It reads only the fields that some row looks at or names.
func (m *matcher) specialise(p *partition, key int64, fallback *core.JoinPoint) {
	var fields []*subject // nil for each that has not been read
	rows := p.branches[key]
	for i, r := range rows {
		index := r.testOf(p.subject)
		if index < 0 {
			continue
		}
		var args []typed.Pattern // none for a literal
		if destructure, ok := r.tests[index].pattern.(*typed.Destructure); ok {
			args = destructure.Args
		}
		if fields == nil {
			fields = make([]*subject, len(args))
		}
		for j, arg := range args {
			if _, ignored := arg.(*typed.Wildcard); !ignored && fields[j] == nil {
				fields[j] = &subject{atom: m.Field(p.subject.atom, int(key), j)}
			}
		}
		rows[i] = r.replace(index, fields, args)
	}
	m.decide(rows, fallback)
}
