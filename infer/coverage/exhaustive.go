package coverage

// Exhaustiveness. The matrix is split until a part has no rows. The heads on the way to that part
// describe values that nothing matches. This is algorithm I of the paper, extended to find several.

import (
	"cmp"
	"slices"
)

// A witness is a set of values that no clause matches, as a linked list of facts, each of which gives
// the head in one column. The nil witness is every value.
type witness struct {
	column   column
	head     head      // the zero head stands for any literal that no row names
	literals []*branch // for a literal, its own branch; for the zero head, those of the literals that it is not
	firstArg column    // where the head's arguments are, or unconstrained
	rest     *witness
}

// unconstrained is the firstArg of a head whose arguments may be anything.
const unconstrained column = -1

// witnesses returns up to limit disjoint witnesses. If it finishes with fewer, they are all there are.
// A clause whose guards may fail covers nothing.
func (m *match) witnesses(limit int) ([]*witness, outcome) {
	s, rows := m.newSearch()
	rows = slices.DeleteFunc(rows, func(r row) bool { return r.clause.mayFail() })
	found := s.witnesses(rows, limit)
	return found, s.outcome
}

func (s *search) witnesses(rows []row, limit int) (found []*witness) {
	if s.outcome != finished {
		return nil
	}
	if len(rows) == 0 {
		return []*witness{nil}
	}
	guide := shortest(rows)
	if len(guide.tests) == 0 {
		return nil
	}
	sp := s.split(rows, guide.tests[0].column)
	if len(sp.branches) == 0 { // the only tests were such as `(_ | _)`
		return s.witnesses(sp.defaultRows(), limit)
	}
	if !sp.complete() {
		found = s.defaultWitnesses(sp, limit)
		if found == nil { // rows that cover the heads that nobody names cover the named ones too
			return nil
		}
	}
	below := map[*branch][]*witness{} // the witnesses of each specialised matrix, for the branches that are the same
	for i, b := range sp.branches {
		if len(found) >= limit || s.outcome != finished {
			break
		}
		fact := witness{column: sp.column, head: b.head, literals: sp.branches[i : i+1], firstArg: b.firstArg}
		if b.sameAs == nil {
			below[b] = s.witnesses(s.specialise(sp, b), limit-len(found))
		} else {
			below[b] = below[b.sameAs]
			fact.firstArg = unconstrained
		}
		found = appendWitnesses(found, fact, below[b], limit)
	}
	slices.SortStableFunc(found, func(a, b *witness) int { return cmp.Compare(rank(a.head), rank(b.head)) })
	return found
}

// defaultWitnesses returns the witnesses whose head, in the column that was split, no row names.
func (s *search) defaultWitnesses(sp *split, limit int) (found []*witness) {
	inner := s.witnesses(sp.defaultRows(), limit)
	if inner == nil {
		return nil
	}
	data := sp.branches[0].head.Data()
	if data == nil {
		return appendWitnesses(nil, witness{column: sp.column, literals: sp.branches}, inner, limit)
	}
	for _, constructor := range data.Constructors {
		h := head{Constructor: constructor}
		if sp.branchOf(h) != nil {
			continue
		}
		found = appendWitnesses(found, witness{column: sp.column, head: h, firstArg: unconstrained}, inner, limit)
		if len(found) == limit {
			break
		}
	}
	return found
}

// appendWitnesses puts a fact before each of the inner witnesses, and adds as many to found as the limit allows.
func appendWitnesses(found []*witness, fact witness, inner []*witness, limit int) []*witness {
	for _, rest := range inner[:min(len(inner), limit-len(found))] {
		w := fact
		w.rest = rest
		found = append(found, &w)
	}
	return found
}

// rank puts constructors in declared order, and "any other literal" last. That one is printed as
// `_`, which would hide the rows after it when they are pasted.
func rank(h head) int {
	switch {
	case h.Constructor != nil:
		return h.Constructor.Index
	case h.Literal != nil:
		return 0
	default:
		return 1
	}
}
