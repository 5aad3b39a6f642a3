package desugar

import (
	"slices"

	"scotch/core"
	"scotch/infer/typed"
)

// Clauses become a decision tree, in which no value is tested twice. That copies a clause into each
// branch that it could match in, which can be exponential, so the copies have a budget. Where it runs
// out, and at clauses that must exist only once because their guards may fail, the rest of the clauses
// go behind a join point that the tree falls back to. The code is linear in the size of the patterns.

const (
	copiesPerMatch = 64
	copiesPerArm   = 4
)

// An arm is the patterns of a clause and what to do when they match.
type arm struct {
	patterns []typed.Pattern
	fallible bool                     // body may give up and go to next
	body     func(next *core.JoinPoint) // runs at most once

	captures []*typed.Value
	entry    *core.JoinPoint // for an arm that is not fallible
}

// A subject is a value under test. Rows know it by its address.
type subject struct{ atom core.Atom }

// A test is a pattern that looks at its subject: neither a wildcard nor a name.
type test struct {
	subject *subject
	pattern typed.Pattern
}

// A row is what remains to be tested before an arm is taken.
type row struct {
	tests    []test
	captured *captured
	arm      *arm
}

type captured struct {
	value   *typed.Value
	subject *subject
	earlier *captured
}

type matcher struct {
	*desugarer
	budget int
}

func (d *desugarer) match(atoms []core.Atom, arms []*arm, unmatched func()) {
	m := &matcher{d, copiesPerMatch + copiesPerArm*len(arms)}
	subjects := make([]*subject, len(atoms))
	for i, atom := range atoms {
		subjects[i] = &subject{atom}
	}
	rows := make([]row, len(arms))
	for i, arm := range arms {
		arm.entry, rows[i].arm = d.NewJoinPoint(), arm
		for j, pattern := range arm.patterns {
			arm.captures = append(arm.captures, captures(pattern)...)
			rows[i].require(subjects[j], pattern)
		}
	}
	fallback := d.NewJoinPoint()
	m.decide(rows, fallback)
	if _, reached := d.Resume(fallback); reached {
		unmatched()
	}
	for _, arm := range arms {
		if args, reached := d.Resume(arm.entry); reached {
			m.enter(arm, args, nil)
		}
	}
}

// require adds to r that subject matches pattern.
func (r *row) require(s *subject, pattern typed.Pattern) {
	switch pattern := pattern.(type) {
	case nil, *typed.Wildcard:
	case *typed.Capture:
		r.captured = &captured{pattern.Value, s, r.captured}
		r.require(s, pattern.Inner)
	default:
		r.tests = append(r.tests, test{s, pattern})
	}
}

// replace returns r with the test at index replaced by tests of the given subjects.
func (r row) replace(index int, subjects []*subject, patterns []typed.Pattern) row {
	later := r.tests[index+1:]
	r.tests = slices.Clone(r.tests[:index])
	for i, pattern := range patterns {
		r.require(subjects[i], pattern)
	}
	if r.tests == nil {
		r.tests = later
	} else {
		r.tests = append(r.tests, later...)
	}
	return r
}

// testOf returns the index of r's test of s, or -1.
func (r row) testOf(s *subject) int {
	return slices.IndexFunc(r.tests, func(t test) bool { return t.subject == s })
}

// decide ends the current block by taking the first row that matches, or going to fallback.
func (m *matcher) decide(rows []row, fallback *core.JoinPoint) {
	for len(rows) > 0 {
		rest := m.NewJoinPoint()
		if len(rows) == 1 {
			rest = fallback
		}
		if rows = rows[m.decideSome(rows, rest):]; rest == fallback {
			return
		}
		if len(rows) == 0 {
			fallback.Paths = append(fallback.Paths, rest.Paths...)
			return
		}
		if _, reached := m.Resume(rest); !reached {
			return
		}
	}
	m.Leave(fallback)
}

// decideSome deals with as many of the first rows as it can at once, and returns their number.
func (m *matcher) decideSome(rows []row, rest *core.JoinPoint) int {
	first := rows[0]
	if len(first.tests) == 0 {
		m.take(first, rest)
		return 1
	}
	if count := m.switchOn(first.tests[0].subject, rows, rest); count > 0 {
		return count
	}
	switch t := first.tests[0]; pattern := t.pattern.(type) {
	case *typed.Alternatives:
		first = m.chooseAmong(first, pattern, rest)
	case *typed.Literal:
		equal := m.callKnown("==", m.Types.Bool, t.subject.atom, m.literal(pattern))
		rest.Paths = append(rest.Paths, core.Path{Block: m.If(equal)})
	}
	m.decide([]row{first.replace(0, nil, nil)}, rest)
	return 1
}

// chooseAmong tests a row's first pattern, a set of alternatives, without copying the row.
func (m *matcher) chooseAmong(r row, pattern *typed.Alternatives, rest *core.JoinPoint) row {
	chosen := &arm{captures: captures(pattern), entry: m.NewJoinPoint()}
	choices := make([]row, len(pattern.Choices))
	for i, choice := range pattern.Choices {
		choices[i].arm = chosen
		choices[i].require(r.tests[0].subject, choice)
	}
	m.decide(choices, rest)
	args, _ := m.Resume(chosen.entry)
	for i, value := range chosen.captures {
		r.captured = &captured{value, &subject{args[i]}, r.captured}
	}
	return r
}

// take goes to the arm of a row that has passed its tests.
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

func (m *matcher) enter(arm *arm, args []core.Atom, next *core.JoinPoint) {
	for i, value := range arm.captures {
		m.bind(value, args[i])
	}
	arm.body(next)
}
