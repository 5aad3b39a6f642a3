package coverage

import (
	"encoding/binary"
	"slices"
)

// A place is a part of the matched values. The arguments come first; a split numbers the rest.
type place int32

type test struct {
	place   place
	pattern *pattern
}

// A row is what is left of a clause once some places are known. It lists only the places that it
// still tests, so a wide match with few tests stays small.
type row struct {
	clause *clause
	tests  []test
	chosen *trail // the choices that led here
	// settled says that if this row can be reached here, another part of the search reaches it too.
	settled bool
}

// A trail is a set of choices that shares its parts with other trails.
type trail struct {
	choice      *choice // may be nil
	left, right *trail
	reached     bool // all of them have been
}

type outcome int

const (
	finished outcome = iota
	outOfBudget
	illTyped
)

// The budget is counted in rows and tests looked at, so a result never depends on the machine.
const (
	baseBudget       = 1_200_000
	budgetPerPattern = 30
)

type search struct {
	places  place
	budget  int
	outcome outcome
}

func (m *match) newSearch() (*search, []row) {
	rows := make([]row, len(m.clauses))
	for i, c := range m.clauses {
		rows[i] = row{clause: c, tests: testsOf(c.patterns, 0)}
	}
	s := &search{places: place(m.arity), budget: baseBudget + budgetPerPattern*m.size}
	if m.invalid {
		s.outcome = illTyped
	}
	return s, rows
}

func (s *search) spend(steps int) {
	if s.budget -= steps; s.budget < 0 && s.outcome == finished {
		s.outcome = outOfBudget
	}
}

func testsOf(patterns []*pattern, first place) (tests []test) {
	for i, p := range patterns {
		if p != nil {
			tests = append(tests, test{first + place(i), p})
		}
	}
	return tests
}

// shortest returns the row with the fewest tests. Splitting on it soon ends one side of the search.
func shortest(rows []row) row {
	return slices.MinFunc(rows, func(a, b row) int { return len(a.tests) - len(b.tests) })
}

// A split sorts rows by what they demand of one place.
type split struct {
	place    place
	branches []*branch // in order of first appearance
	byHead   map[head]*branch
	anything []entry // the rows that demand nothing
}

// A branch holds the rows that demand one head.
type branch struct {
	head    head
	first   place // where the head's arguments are
	entries []entry
	twin    *branch // an earlier branch with the same rows, if any
}

type entry struct {
	row
	origin, order int // its index among the rows that were split, before and after expanding choices
	args          []*pattern
}

func (s *search) split(rows []row, at place) *split {
	const overhead = 20
	s.spend(overhead)
	sp := &split{place: at, byHead: map[head]*branch{}, anything: make([]entry, 0, len(rows))}
	order, uniform := 0, true
	var add func(e entry, p *pattern)
	add = func(e entry, p *pattern) {
		s.spend(1)
		e.order, order = order, order+1
		switch {
		case p == nil:
			sp.anything = append(sp.anything, e)
			uniform = uniform && e.chosen == rows[e.origin].chosen
		case p.choices != nil:
			for _, c := range p.choices {
				side := e
				side.chosen = &trail{choice: c, left: e.chosen}
				add(side, c.pattern)
			}
		default:
			e.args = p.args
			b := s.branchFor(sp, p.head)
			b.entries = append(b.entries, e)
		}
	}
	for i, r := range rows {
		p := s.take(&r, at)
		add(entry{row: r, origin: i}, p)
	}
	if order > len(rows) && uniform {
		sp.findTwins()
	}
	return sp
}

// take removes a row's test of a place, and returns its pattern.
func (s *search) take(r *row, at place) *pattern {
	if len(r.tests) > 0 && r.tests[0].place == at {
		p := r.tests[0].pattern
		r.tests = r.tests[1:]
		return p
	}
	s.spend(len(r.tests) / 4)
	i := slices.IndexFunc(r.tests, func(t test) bool { return t.place == at })
	if i < 0 {
		return nil
	}
	p := r.tests[i].pattern
	s.spend(len(r.tests) / 2)
	r.tests = slices.Concat(r.tests[:i], r.tests[i+1:])
	return p
}

func (s *search) branchFor(sp *split, h head) *branch {
	b := sp.byHead[h]
	if b == nil {
		if len(sp.branches) > 0 && sp.branches[0].head.data() != h.data() {
			s.outcome = illTyped
		}
		b = &branch{head: h, first: s.places}
		s.places += place(h.arity())
		sp.byHead[h], sp.branches = b, append(sp.branches, b)
	}
	return b
}

// findTwins notices that `(A | B)` leaves the same problem for A as for B, which keeps a row of many
// such patterns from doubling the work at each. The first twin takes on the others' choices.
func (sp *split) findTwins() {
	seen := map[string]*branch{}
	for _, b := range sp.branches {
		var key []byte
		for _, e := range b.entries {
			if testsOf(e.args, 0) != nil {
				key = nil
				break
			}
			key = binary.AppendUvarint(key, uint64(e.origin))
		}
		if key == nil {
			continue
		}
		if b.twin = seen[string(key)]; b.twin == nil {
			seen[string(key)] = b
			continue
		}
		for i, e := range b.entries {
			b.twin.entries[i].chosen = &trail{left: b.twin.entries[i].chosen, right: e.chosen}
		}
	}
}

// complete reports whether every value has one of the heads. Literals never are.
func (sp *split) complete() bool {
	data := sp.branches[0].head.data()
	return data != nil && len(sp.branches) == len(data.Constructors)
}

// rowsOf returns, in order, the rows that can match a value with the branch's head. It stops at a
// row that is sure to.
func (s *search) rowsOf(sp *split, b *branch) (rows []row) {
	own, shared, incomplete := b.entries, sp.anything, !sp.complete()
	for len(own)+len(shared) > 0 {
		var r row
		if len(shared) == 0 || len(own) > 0 && own[0].order < shared[0].order {
			r = own[0].row
			if inner := testsOf(own[0].args, b.first); inner != nil {
				r.tests = append(inner, r.tests...)
				s.spend(len(r.tests))
			}
			own = own[1:]
		} else {
			// With a head that no row names, this row has fewer rivals.
			r, shared = shared[0].row, shared[1:]
			r.settled = r.settled || incomplete
		}
		if rows = append(rows, r); r.catchesAll() {
			break
		}
	}
	s.spend(len(rows))
	return rows
}

// otherRows returns the rows that can match a value with none of the heads.
func (sp *split) otherRows() []row {
	rows := make([]row, len(sp.anything))
	for i, e := range sp.anything {
		rows[i] = e.row
	}
	return rows
}

func (r row) catchesAll() bool { return len(r.tests) == 0 && !r.clause.mayFail() }
