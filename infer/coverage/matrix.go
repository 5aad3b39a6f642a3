package coverage

// The matrix has a row for each clause and a column for each part of the matched values. Splitting it on
// a column gives a specialised matrix for each head there, and a default matrix for all other heads:
//
//	matrix              specialised to Just    default
//	Just True   A       True   A
//	_           B       _      B               B
//
// It differs from the paper in two ways. A row is sparse, and so any column may be split next. And all
// the heads of a column are sorted out in one pass, so that a type of many constructors takes linear time.

import (
	"encoding/binary"
	"slices"

	"scotch/infer/typed"
)

// A column is a part of the matched values. The arguments come first; a split numbers the rest.
type column int32

// A test is a cell of the matrix that is not a wildcard.
type test struct {
	column  column
	pattern *pattern
}

// A row is what is left of a clause once some columns are known. It lists only the columns that it
// still tests, so a wide match with few tests stays small.
type row struct {
	clause *clause
	tests  []test
	chosen *choiceSet // the sides of `(a | b)` that led here
	// irrelevant says that if this row can be reached here, another part of the search reaches it too.
	// specialise sets it, and the search for reachable rows spends nothing on such a row.
	irrelevant bool
}

// catchesAll reports whether the row is sure to match, so that none after it can.
func (r row) catchesAll() bool { return len(r.tests) == 0 && !r.clause.mayFail() }

// A choiceSet is the union of choice, left and right, each of which may be nil. Sets share their parts.
type choiceSet struct {
	choice      *choice
	left, right *choiceSet
	reached     bool // every member is known to have been, so that the set need not be walked again
}

// An outcome is how a search ended.
type outcome int

const (
	finished outcome = iota
	outOfBudget
	illTyped // the match has an error, which is reported elsewhere
)

// The budget is counted in rows and tests looked at, so a result never depends on the machine.
const (
	baseBudget       = 1_200_000
	budgetPerPattern = 30

	splitCost = 20 // on top of its rows
	// These are so cheap that one step pays for several.
	scannedPerStep = 4
	copiedPerStep  = 2
)

// A search is the state of answering one question about a match.
type search struct {
	columns column // how many have been numbered
	budget  int
	outcome outcome // once it is not finished, the search unwinds
}

// newSearch also returns the whole matrix of the match.
func (m *match) newSearch() (*search, []row) {
	rows := make([]row, len(m.clauses))
	for i, c := range m.clauses {
		rows[i] = row{clause: c, tests: testsOf(c.patterns, 0)}
	}
	s := &search{columns: column(m.arity), budget: baseBudget + budgetPerPattern*m.size}
	if m.invalid {
		s.outcome = illTyped
	}
	return s, rows
}

func (s *search) spend(steps int) {
	s.budget -= steps
	if s.budget < 0 && s.outcome == finished {
		s.outcome = outOfBudget
	}
}

// testsOf puts patterns in the columns from first on, and leaves out the wildcards.
func testsOf(patterns []*pattern, first column) (tests []test) {
	for i, p := range patterns {
		if p != nil {
			tests = append(tests, test{first + column(i), p})
		}
	}
	return tests
}

// shortest returns the row with the fewest tests. Splitting on it soon ends one side of the search.
func shortest(rows []row) row {
	return slices.MinFunc(rows, func(a, b row) int { return len(a.tests) - len(b.tests) })
}

// A split sorts rows by what they demand of one column.
type split struct {
	column    column
	branches  []*branch        // in order of first appearance
	byHead    map[head]*branch // the same, once there are more than mostSearched
	wildcards []entry          // the rows that demand nothing
	added     int              // counts the calls of addEntry, and so exceeds the number of rows if there are choices
}

// A branch holds the rows that demand one head.
type branch struct {
	head     head
	literal  *typed.Literal // an example of how the head is written, if it is one
	firstArg column         // where the head's arguments are
	entries  []entry
	sameAs   *branch // an earlier branch with the same specialised matrix, which is searched in its stead
}

// An entry is a row without its test of the column that was split. A row with choices there has one for each.
type entry struct {
	row
	origin int        // the index of its row among those that were split
	order  int        // rises from each entry of the split to the next
	args   []*pattern // of the head that it demands
}

func (s *search) split(rows []row, at column) *split {
	s.spend(splitCost)
	sp := &split{column: at, wildcards: make([]entry, 0, len(rows))}
	for i, r := range rows {
		p := s.takeTest(&r, at)
		s.addEntry(sp, entry{row: r, origin: i}, p)
	}
	hasChoices := sp.added > len(rows)
	// A choice such as the `_` of `(A | _)` is in every branch, but has different rivals in each.
	isWildcardChoice := func(e entry) bool { return e.chosen != rows[e.origin].chosen }
	if hasChoices && !slices.ContainsFunc(sp.wildcards, isWildcardChoice) {
		sp.mergeBranches()
	}
	return sp
}

// addEntry files a row under the head of p, or under that of each of its choices.
func (s *search) addEntry(sp *split, e entry, p *pattern) {
	s.spend(1)
	e.order = sp.added
	sp.added++
	switch {
	case p == nil:
		sp.wildcards = append(sp.wildcards, e)
	case p.choices != nil:
		for _, c := range p.choices {
			side := e
			side.chosen = &choiceSet{choice: c, left: e.chosen}
			s.addEntry(sp, side, c.pattern)
		}
	default:
		e.args = p.args
		b := s.branchFor(sp, p.head)
		b.literal = p.literal
		b.entries = append(b.entries, e)
	}
}

// takeTest removes a row's test of a column, and returns its pattern. Rows share their tests, so the
// slice is never changed in place.
func (s *search) takeTest(r *row, at column) *pattern {
	if len(r.tests) > 0 && r.tests[0].column == at {
		p := r.tests[0].pattern
		r.tests = r.tests[1:]
		return p
	}
	s.spend(len(r.tests) / scannedPerStep)
	i := slices.IndexFunc(r.tests, func(t test) bool { return t.column == at })
	if i < 0 {
		return nil
	}
	p := r.tests[i].pattern
	s.spend(len(r.tests) / copiedPerStep)
	r.tests = slices.Concat(r.tests[:i], r.tests[i+1:])
	return p
}

// branchFor returns the branch for a head. A new one gets new columns for the head's arguments.
func (s *search) branchFor(sp *split, h head) *branch {
	if b := sp.branchOf(h); b != nil {
		return b
	}
	if len(sp.branches) > 0 && sp.branches[0].head.Data() != h.Data() {
		s.outcome = illTyped
	}
	b := &branch{head: h, firstArg: s.columns}
	s.columns += column(h.Arity())
	sp.branches = append(sp.branches, b)
	if len(sp.branches) > mostSearched {
		if sp.byHead == nil {
			sp.byHead = map[head]*branch{}
		}
		for _, added := range sp.branches[len(sp.byHead):] {
			sp.byHead[added.head] = added
		}
	}
	return b
}

// mostSearched is how many branches are quicker to search than to put in a map.
const mostSearched = 8

// branchOf returns nil if no row demands the head.
func (sp *split) branchOf(h head) *branch {
	if sp.byHead != nil {
		return sp.byHead[h]
	}
	if i := slices.IndexFunc(sp.branches, func(b *branch) bool { return b.head == h }); i >= 0 {
		return sp.branches[i]
	}
	return nil
}

// mergeBranches notices that `(A | B)` leaves the same problem for A as for B, which keeps a row of many
// such patterns from doubling the work at each. The first of equal branches takes on the others' choices.
func (sp *split) mergeBranches() {
	byRows := map[string]*branch{}
	for _, b := range sp.branches {
		key, ok := b.rowsKey()
		if !ok {
			continue
		}
		first := byRows[key]
		if first == nil {
			byRows[key] = b
			continue
		}
		b.sameAs = first
		for i, e := range b.entries {
			first.entries[i].chosen = &choiceSet{left: first.entries[i].chosen, right: e.chosen}
		}
	}
}

// rowsKey encodes which rows are in a branch. That is all there is to it only if none tests the head's arguments.
func (b *branch) rowsKey() (key string, ok bool) {
	var origins []byte
	for _, e := range b.entries {
		if !allWildcards(e.args) {
			return "", false
		}
		origins = binary.AppendUvarint(origins, uint64(e.origin))
	}
	return string(origins), true
}

// complete reports whether every value has one of the heads: a complete signature, in the paper's terms.
// Literals never are.
func (sp *split) complete() bool {
	if len(sp.branches) == 0 {
		return false
	}
	data := sp.branches[0].head.Data()
	return data != nil && len(sp.branches) == len(data.Constructors)
}

// specialise returns, in order, the rows that can match a value with the branch's head. It stops at a
// row that is sure to.
func (s *search) specialise(sp *split, b *branch) (rows []row) {
	own, wildcards := b.entries, sp.wildcards
	hasDefault := !sp.complete()
	for len(own)+len(wildcards) > 0 {
		var r row
		ownIsNext := len(wildcards) == 0 || len(own) > 0 && own[0].order < wildcards[0].order
		if ownIsNext {
			r = own[0].row
			if inner := testsOf(own[0].args, b.firstArg); inner != nil {
				r.tests = append(inner, r.tests...)
				s.spend(len(r.tests))
			}
			own = own[1:]
		} else {
			r = wildcards[0].row
			r.irrelevant = r.irrelevant || hasDefault // in the default matrix it has fewer rivals
			wildcards = wildcards[1:]
		}
		rows = append(rows, r)
		if r.catchesAll() {
			break
		}
	}
	s.spend(len(rows))
	return rows
}

// defaultRows returns the rows that can match a value with none of the heads.
func (sp *split) defaultRows() []row {
	rows := make([]row, len(sp.wildcards))
	for i, e := range sp.wildcards {
		rows[i] = e.row
	}
	return rows
}
