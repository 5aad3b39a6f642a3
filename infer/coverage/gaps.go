package coverage

import (
	"cmp"
	"slices"
)

// A gap is a set of values that no clause matches, as a list of facts. The nil gap is every value.
type gap struct {
	place place
	head  head  // the zero head stands for any literal that no row names
	first place // where the head's arguments are, or unconstrained
	rest  *gap
}

const unconstrained place = -1

// gaps returns up to limit disjoint gaps. If it returns fewer, they are all there are.
func (m *match) gaps(limit int) ([]*gap, outcome) {
	s, rows := m.newSearch()
	found := s.gaps(slices.DeleteFunc(rows, func(r row) bool { return r.clause.mayFail() }), limit)
	return found, s.outcome
}

func (s *search) gaps(rows []row, limit int) (found []*gap) {
	if s.outcome != finished {
		return nil
	}
	if len(rows) == 0 {
		return []*gap{nil}
	}
	guide := shortest(rows)
	if len(guide.tests) == 0 {
		return nil
	}
	sp := s.split(rows, guide.tests[0].place)
	if len(sp.branches) == 0 {
		return s.gaps(sp.otherRows(), limit)
	}
	if !sp.complete() {
		// Rows that cover the heads that nobody names cover the named ones too.
		if found = s.gapsAmongOthers(sp, limit); found == nil {
			return nil
		}
	}
	below := map[*branch][]*gap{}
	for _, b := range sp.branches {
		if len(found) >= limit || s.outcome != finished {
			break
		}
		inner, first := below[b.twin], unconstrained
		if b.twin == nil {
			inner, first = s.gaps(s.rowsOf(sp, b), limit-len(found)), b.first
			below[b] = inner
		}
		found = appendGaps(found, gap{place: sp.place, head: b.head, first: first}, inner, limit)
	}
	slices.SortStableFunc(found, func(a, b *gap) int { return cmp.Compare(a.head.rank(), b.head.rank()) })
	return found
}

func (s *search) gapsAmongOthers(sp *split, limit int) (found []*gap) {
	inner := s.gaps(sp.otherRows(), limit)
	data := sp.branches[0].head.data()
	if data == nil || inner == nil {
		return appendGaps(nil, gap{place: sp.place}, inner, limit)
	}
	for _, constructor := range data.Constructors {
		if h := (head{constructor: constructor}); sp.byHead[h] == nil {
			if found = appendGaps(found, gap{place: sp.place, head: h, first: unconstrained}, inner, limit); len(found) == limit {
				break
			}
		}
	}
	return found
}

// appendGaps adds a fact to each of the inner gaps.
func appendGaps(found []*gap, fact gap, inner []*gap, limit int) []*gap {
	for _, rest := range inner[:min(len(inner), limit-len(found))] {
		g := fact
		g.rest = rest
		found = append(found, &g)
	}
	return found
}

// rank puts constructors in declared order, and "any other literal" last. That one is printed as
// `_`, which would hide the rows after it when they are pasted.
func (h head) rank() int {
	switch {
	case h.constructor != nil:
		return h.constructor.Index
	case h.literal != nil:
		return 0
	}
	return 1
}
