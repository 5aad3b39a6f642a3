package desugar

import (
	"scotch/core"
	"scotch/infer/typed"
)

// A fork sorts rows by the variant, Int or Char that they need one subject to be.
type fork struct {
	subject  *subject
	keys     []int64 // in order of first mention
	branches map[int64][]row
	others   []row // the rows that do not test the subject, which are in every branch too
}

// switchOn branches on s for the longest run of rows that allows it, and returns its length.
func (m *matcher) switchOn(s *subject, rows []row, fallback *core.JoinPoint) (count int) {
	f := &fork{subject: s, branches: map[int64][]row{}}
	for count < len(rows) && m.admit(f, rows[count]) {
		count++
	}
	if count == 0 {
		return 0
	}
	variants := m.Types.Variants(s.atom.AtomType())
	if len(variants) == 1 {
		m.descend(f, 0, fallback)
		return count
	}
	c := m.Switch(s.atom)
	for _, key := range f.keys {
		m.Arm(c, key)
		m.descend(f, key, fallback)
	}
	if len(f.keys) != len(variants) {
		m.Otherwise(c)
		m.decide(f.others, fallback)
	}
	return count
}

// admit adds r to the fork, unless that would take a copy of it that we cannot afford.
func (m *matcher) admit(f *fork, r row) bool {
	index := r.testOf(f.subject)
	if index < 0 {
		single := len(m.Types.Variants(f.subject.atom.AtomType())) == 1
		if !single && (len(r.tests) == 0 || !m.afford(r, len(f.keys))) {
			return false
		}
		for _, key := range f.keys {
			f.branches[key] = append(f.branches[key], r)
		}
		f.others = append(f.others, r)
		return true
	}
	if alternatives, ok := r.tests[index].pattern.(*typed.Alternatives); ok {
		return m.admitAlternatives(f, r, index, alternatives)
	}
	key, ok := m.keyOf(r.tests[index].pattern)
	if !ok {
		return false
	}
	if _, exists := f.branches[key]; !exists {
		if len(f.others) > 0 && !m.afford(f.others[0], len(f.others)) {
			return false
		}
		f.keys, f.branches[key] = append(f.keys, key), append([]row(nil), f.others...)
	}
	f.branches[key] = append(f.branches[key], r)
	return true
}

// admitAlternatives makes a row of each choice, if all of them plainly belong to some branch.
func (m *matcher) admitAlternatives(f *fork, r row, index int, alternatives *typed.Alternatives) bool {
	for _, choice := range alternatives.Choices {
		if _, ok := m.keyOf(choice); !ok {
			return false
		}
	}
	if len(f.others) > 0 || !m.afford(r, (len(alternatives.Choices)-1)*(len(r.tests)-1)) {
		return false
	}
	for _, choice := range alternatives.Choices {
		m.admit(f, r.replace(index, []*subject{f.subject}, []typed.Pattern{choice}))
	}
	return true
}

func (m *matcher) afford(r row, copies int) bool {
	if r.arm.fallible || copies > m.budget {
		return false
	}
	m.budget -= copies
	return true
}

// keyOf returns the one arm of a Case that a pattern can match in.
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
		}
	}
	return 0, false
}

// descend decides among the rows of one branch, whose tests of the subject become tests of its fields.
func (m *matcher) descend(f *fork, key int64, fallback *core.JoinPoint) {
	var fields []*subject
	rows := f.branches[key]
	for i, r := range rows {
		index := r.testOf(f.subject)
		if index < 0 {
			continue
		}
		var args []typed.Pattern
		if destructure, ok := r.tests[index].pattern.(*typed.Destructure); ok {
			args = destructure.Args
		}
		if fields == nil {
			fields = make([]*subject, len(args))
		}
		for j, arg := range args {
			if _, ignored := arg.(*typed.Wildcard); !ignored && fields[j] == nil {
				fields[j] = &subject{m.Field(f.subject.atom, int(key), j)}
			}
		}
		rows[i] = r.replace(index, fields, args)
	}
	m.decide(rows, fallback)
}
