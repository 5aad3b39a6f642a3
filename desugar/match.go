package desugar

// Patterns become a decision tree, in which no value is tested twice:
//
//	f []      _       = a           case xs of []    -> a
//	f _       []      = b     =>               x : _ -> case ys of []    -> b
//	f (x : _) (y : _) = c                                          y : _ -> c
//
// The clauses are the rows of a matrix. The first test of the first row chooses a subject to branch on,
// and each branch goes on with the rows that can still match there, as in Maranget, "Compiling Pattern
// Matching to Good Decision Trees" (2008). A right-hand side that several leaves reach is a join point.
//
// A row that does not test the subject, as `b` does not test xs, is copied into every branch. That can
// be exponential, so copies have a budget. Where it runs out, and at a row that must exist only once
// because its guards may fail, the later rows go behind a join point that the tree falls back to: the
// backtracking of Augustsson, "Compiling Pattern Matching" (1985). So the code is linear in the size
// of the patterns.

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// The budget for copies of rows in one match. The fixed part lets a small match be a pure tree.
const (
	copiesPerMatch = 64
	copiesPerArm   = 4
)

// An arm is the patterns of a clause and what to do when they match.
type arm struct {
	patterns []typed.Pattern            // one for each subject, or none if it matches anything
	fallible bool                       // body may give up and go to next
	body     func(next *core.JoinPoint) // runs at most once, with the patterns' variables bound

	// match fills these in.
	captures []*typed.Value  // the variables of patterns
	delayed  []*typed.Value  // those of them that name a delayed subject
	entry    *core.JoinPoint // leads to body if the arm is not fallible, with an argument for each capture
}

// A subject is a value under test: an argument, or a field of another subject. It is known by its
// address, since two subjects may be the same atom.
type subject struct {
	atom      core.Atom
	isDelayed bool // atom is a thunk
}

// A test is a pattern that looks at its subject: neither a wildcard nor a name.
type test struct {
	subject *subject
	pattern typed.Pattern
}

// A row is what remains to be tested before an arm is taken. Its copies share structure, so only
// require, on a row that is still being made, may change one.
type row struct {
	tests    []test
	captured *captured
	arm      *arm
}

// A captured is a linked list of the variables that a row has met, with the subject that each names.
type captured struct {
	value   *typed.Value
	subject *subject
	earlier *captured
}

// A matcher is the state of one match.
type matcher struct {
	*desugarer
	budget int // how many more copies of rows it may make
}

// match ends the block by running the body of the first arm that matches atoms, or else unmatched.
func (d *desugarer) match(atoms []core.Atom, delays types.Delays, arms []*arm, unmatched func()) {
	m := &matcher{desugarer: d, budget: copiesPerMatch + copiesPerArm*len(arms)}
	subjects := make([]*subject, len(atoms))
	for i, atom := range atoms {
		subjects[i] = &subject{atom: atom, isDelayed: delays.At(i)}
	}
	rows := make([]row, len(arms))
	for i, arm := range arms {
		arm.entry = d.NewJoinPoint()
		rows[i].arm = arm
		for j, pattern := range arm.patterns {
			arm.captures = append(arm.captures, captures(pattern)...)
			rows[i].require(subjects[j], pattern)
		}
	}

	fallback := d.NewJoinPoint()
	m.decide(rows, fallback)
	_, canFail := d.Resume(fallback)
	if canFail {
		unmatched()
	}
	for _, arm := range arms {
		args, reached := d.Resume(arm.entry)
		if reached {
			m.enter(arm, args, nil)
		}
	}
}

// require adds to r that s matches pattern.
func (r *row) require(s *subject, pattern typed.Pattern) {
	switch pattern := pattern.(type) {
	case *typed.Wildcard:
	case *typed.Capture:
		r.captured = &captured{pattern.Value, s, r.captured}
		if s.isDelayed {
			r.arm.delayed = append(r.arm.delayed, pattern.Value)
		}
		if pattern.Inner != nil {
			r.require(s, pattern.Inner)
		}
	case *typed.Destructure, *typed.Literal, *typed.Alternatives:
		r.tests = append(r.tests, test{s, pattern})
	default:
		panic(typed.UnknownForm(pattern))
	}
}

// replace returns r with the test at index replaced by those that patterns make of subjects.
func (r row) replace(index int, subjects []*subject, patterns []typed.Pattern) row {
	later := r.tests[index+1:]
	r.tests = slices.Clone(r.tests[:index])
	for i, pattern := range patterns {
		r.require(subjects[i], pattern)
	}
	r.tests = append(r.tests, later...)
	return r
}

// testOf returns the index of r's test of s, or -1.
func (r row) testOf(s *subject) int {
	return slices.IndexFunc(r.tests, func(t test) bool { return t.subject == s })
}

// decide ends the current block by taking the first row that matches, or going to fallback.
func (m *matcher) decide(rows []row, fallback *core.JoinPoint) {
	for len(rows) > 1 {
		rows = m.forceFirstTest(rows)
		later := m.NewJoinPoint()
		count := m.decideSome(rows, later)
		rows = rows[count:]
		if len(rows) == 0 {
			fallback.Paths = append(fallback.Paths, later.Paths...)
			return
		}
		_, reached := m.Resume(later)
		if !reached {
			return
		}
	}
	if len(rows) == 1 {
		m.decideSome(m.forceFirstTest(rows), fallback)
	} else {
		m.Leave(fallback)
	}
}

// decideSome is decide for as many of the first rows as fit in one tree. It returns their number,
// which is at least 1.
func (m *matcher) decideSome(rows []row, fallback *core.JoinPoint) int {
	first := rows[0]
	if len(first.tests) == 0 {
		m.take(first, fallback)
		return 1
	}
	t := first.tests[0]
	count := m.switchOn(t.subject, rows, fallback)
	if count > 0 {
		return count
	}

	// No Case can make this test, so it is made for the first row alone.
	switch pattern := t.pattern.(type) {
	case *typed.Alternatives:
		first = m.chooseAmong(first, pattern, fallback)
	case *typed.Literal:
		literal := m.literal(pattern)
		equal := m.callKnown(known.Equal, m.Types.Bool, t.subject.atom, literal)
		m.continueIf(equal, fallback)
	default: // a Destructure is always switched on
		panic(typed.UnknownForm(pattern))
	}
	first.tests = first.tests[1:]
	m.decide([]row{first}, fallback)
	return 1
}

// chooseAmong makes a row's first test, a set of alternatives, as a match of its own, so that the row is
// not copied. It continues where one has matched, and returns the row with their variables captured.
func (m *matcher) chooseAmong(r row, pattern *typed.Alternatives, fallback *core.JoinPoint) row {
	chosen := &arm{captures: captures(pattern), entry: m.NewJoinPoint()}
	choices := make([]row, len(pattern.Choices))
	for i, choice := range pattern.Choices {
		choices[i].arm = chosen
		choices[i].require(r.tests[0].subject, choice)
	}
	m.decide(choices, fallback)
	args, _ := m.Resume(chosen.entry)
	for i, value := range chosen.captures {
		r.captured = &captured{value, &subject{atom: args[i]}, r.captured}
	}
	return r
}

// take ends the block by going to the arm of a row that has passed its tests. A fallible arm has only
// this one row, and its body goes here, since only here is it known what comes next if it gives up.
func (m *matcher) take(r row, next *core.JoinPoint) {
	atoms := map[*typed.Value]core.Atom{}
	for c := r.captured; c != nil; c = c.earlier {
		atoms[c.value] = c.subject.atom
	}
	args := make([]core.Atom, len(r.arm.captures))
	for i, value := range r.arm.captures {
		args[i] = atoms[value]
	}
	if r.arm.fallible {
		m.enter(r.arm, args, next)
	} else {
		m.Leave(r.arm.entry, args...)
	}
}

// enter binds the variables of an arm to args, and builds its body.
func (m *matcher) enter(arm *arm, args []core.Atom, next *core.JoinPoint) {
	for i, value := range arm.captures {
		if slices.Contains(arm.delayed, value) {
			m.thunks[value] = args[i]
		} else {
			m.bind(value, args[i])
		}
	}
	arm.body(next)
}
