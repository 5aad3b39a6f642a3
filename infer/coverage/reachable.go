package coverage

// Redundancy. The paper asks of each row in turn whether it is useful after those above it. This search
// answers for all rows at once: it splits the matrix until the first row tests nothing, and marks that
// row as reached. It leaves a part as soon as no row in it has anything left to be marked.

import "slices"

// markReached marks each clause and choice that some value reaches.
func (m *match) markReached() outcome {
	s, rows := m.newSearch()
	s.reach(rows)
	return s.outcome
}

// reach marks the rows that some value reaches. It may overwrite the slice.
func (s *search) reach(rows []row) {
	if s.outcome != finished {
		return
	}
	rows = s.prune(rows)
	rows = markLeadingRows(rows)
	if len(rows) == 0 {
		return
	}
	sp := s.split(rows, pivot(rows))
	if !sp.complete() {
		s.reach(sp.defaultRows())
	}
	for _, b := range sp.branches {
		if b.sameAs == nil && s.outcome == finished {
			s.reach(s.specialise(sp, b))
		}
	}
}

// pivot chooses the column to split, given that some row has a test. It prefers one of the last row,
// since that is the row for whose sake prune has kept the others.
func pivot(rows []row) column {
	guide := rows[len(rows)-1]
	if len(guide.tests) == 0 {
		guide = shortest(slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return len(r.tests) == 0 }))
	}
	return guide.tests[0].column
}

// markLeadingRows marks the first rows if they test nothing more, and returns the rows that a failing
// guard leads to. It does not lead to another choice of the same clause.
func markLeadingRows(rows []row) []row {
	for len(rows) > 0 && len(rows[0].tests) == 0 {
		first := rows[0].clause
		first.reached = true
		rows[0].chosen.mark()
		if !first.mayFail() {
			return nil
		}
		for len(rows) > 0 && rows[0].clause == first {
			rows = rows[1:]
		}
	}
	return rows
}

func (set *choiceSet) mark() {
	if set == nil || set.reached {
		return
	}
	set.reached = true
	if set.choice != nil {
		set.choice.reached = true
	}
	set.left.mark()
	set.right.mark()
}

// prune keeps the rows that are undecided, and those that can stand in their way.
func (s *search) prune(rows []row) []row {
	s.spend(len(rows))
	if i := slices.IndexFunc(rows, row.catchesAll); i >= 0 {
		rows = rows[:i+1]
	}
	for len(rows) > 0 && !s.isUndecided(rows[len(rows)-1]) {
		rows = rows[:len(rows)-1]
	}
	return slices.DeleteFunc(rows, func(r row) bool {
		// A row whose guards may fail hides only the later choices of its own clause.
		hidesNothing := r.clause.mayFail() && r.clause.choices == nil
		return hidesNothing && !s.isUndecided(r)
	})
}

// isUndecided reports whether reaching a row here could mark a clause or a choice that is not marked yet.
// What it looks at is charged to the budget.
func (s *search) isUndecided(r row) bool {
	switch {
	case r.irrelevant:
		return false
	case !r.clause.reached:
		return true
	case r.clause.choices == nil:
		return false
	}
	for _, t := range r.tests {
		s.spend(1 + len(t.pattern.allChoices)/scannedPerStep)
		if slices.ContainsFunc(t.pattern.allChoices, func(c *choice) bool { return !c.reached }) {
			return true
		}
	}
	return !s.allReached(r.chosen)
}

// allReached reports whether every member of a set has been reached, and remembers it if so.
func (s *search) allReached(set *choiceSet) bool {
	if set == nil || set.reached {
		return true
	}
	s.spend(1)
	if set.choice != nil && !set.choice.reached {
		return false
	}
	set.reached = s.allReached(set.right) && s.allReached(set.left)
	return set.reached
}
