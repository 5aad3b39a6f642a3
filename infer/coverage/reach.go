package coverage

import "slices"

// markReached marks each clause and choice that some value reaches.
func (m *match) markReached() outcome {
	s, rows := m.newSearch()
	s.reach(rows)
	return s.outcome
}

// reach explores the values that the rows compete for, for as long as one of them has something to
// gain. It takes over the slice.
func (s *search) reach(rows []row) {
	if s.outcome != finished {
		return
	}
	if rows = markLeaders(s.contenders(rows)); len(rows) == 0 {
		return
	}
	guide := rows[len(rows)-1]
	if len(guide.tests) == 0 {
		guide = shortest(slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return len(r.tests) == 0 }))
	}
	sp := s.split(rows, guide.tests[0].place)
	if len(sp.branches) == 0 || !sp.complete() {
		s.reach(sp.otherRows())
	}
	for _, b := range sp.branches {
		if b.twin == nil && s.outcome == finished {
			s.reach(s.rowsOf(sp, b))
		}
	}
}

// markLeaders marks the first rows if they test nothing more, and returns the rows that a failing
// guard leads to. It does not lead to another choice of the same clause.
func markLeaders(rows []row) []row {
	for len(rows) > 0 && len(rows[0].tests) == 0 {
		leader := rows[0].clause
		leader.reached = true
		rows[0].chosen.mark()
		if !leader.mayFail() {
			return nil
		}
		for len(rows) > 0 && rows[0].clause == leader {
			rows = rows[1:]
		}
	}
	return rows
}

func (t *trail) mark() {
	if t == nil || t.reached {
		return
	}
	if t.reached = true; t.choice != nil {
		t.choice.reached = true
	}
	t.left.mark()
	t.right.mark()
}

// contenders keeps the rows that have something to gain, and those that can stand in their way.
func (s *search) contenders(rows []row) []row {
	s.spend(len(rows))
	if i := slices.IndexFunc(rows, row.catchesAll); i >= 0 {
		rows = rows[:i+1]
	}
	for len(rows) > 0 && !s.hasSomethingToGain(rows[len(rows)-1]) {
		rows = rows[:len(rows)-1]
	}
	return slices.DeleteFunc(rows, func(r row) bool {
		return r.clause.mayFail() && r.clause.choices == nil && !s.hasSomethingToGain(r)
	})
}

func (s *search) hasSomethingToGain(r row) bool {
	switch {
	case r.settled:
		return false
	case !r.clause.reached:
		return true
	case r.clause.choices == nil:
		return false
	}
	for _, t := range r.tests {
		s.spend(1 + len(t.pattern.inside)/4)
		if slices.ContainsFunc(t.pattern.inside, func(c *choice) bool { return !c.reached }) {
			return true
		}
	}
	return !s.allReached(r.chosen)
}

func (s *search) allReached(t *trail) bool {
	if t == nil || t.reached {
		return true
	}
	s.spend(1)
	t.reached = (t.choice == nil || t.choice.reached) && s.allReached(t.right) && s.allReached(t.left)
	return t.reached
}
