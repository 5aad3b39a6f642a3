package loop

// Choosing the arm that the fast copy keeps, of a branch on predictable numbers. A wrong choice costs only
// speed: the guard then fails, and the original runs.

import (
	"slices"

	"scotch/core"
	"scotch/types"
)

// assumeBranch returns the one arm of c that the copy needs, or nil if it needs them all.
func (s *speculation) assumeBranch(c *core.Case) *core.Block {
	if known, ok := c.Subject.(core.Literal); ok { // a helper's answer, now that its own branches are gone
		for _, arm := range c.Arms {
			if arm.Value == known.Bits {
				return arm.Body
			}
		}
		return c.Default
	}
	branches := slices.Collect((&core.Block{End: c}).Children())
	main := s.mainBranch(branches)
	tests := s.testsFor(c, main)
	if len(tests) == 0 {
		return nil
	}
	var others outcome
	for _, branch := range branches {
		if branch != main {
			others |= s.shape.outcomes[branch]
		}
	}
	for _, test := range tests {
		s.assumptions = append(s.assumptions, test)
		isLinear := s.highestDegree(test.left, test.right) == linear
		switch {
		case !isLinear:
		case others&repeats != 0:
			s.hasEdges = true
		case others == 0: // a check that the library spells out
			s.gains = true
		case s.exit == nil && s.countsRounds(test):
			s.exit = &test
		}
	}
	return main
}

// mainBranch guesses which branch nearly every round takes: the one with the most code, among those that
// lead to another round. It is nil if there is no telling.
func (s *speculation) mainBranch(branches []*core.Block) (main *core.Block) {
	most := 0
	for _, branch := range branches {
		if s.shape.outcomes[branch]&repeats == 0 {
			continue
		}
		// `max 0 (i - 1)` has two arms of one size, and only one of them passes on the index.
		weight := 2 * branch.Size()
		if jump, ok := branch.End.(*core.Jump); ok && s.highestDegree(jump.Args...) == linear {
			weight++
		}
		if weight == most {
			main = nil
		} else if weight > most {
			main, most = branch, weight
		}
	}
	return main
}

// testsFor lists the comparisons that send c to a branch, or none if they are not predictable.
func (s *speculation) testsFor(c *core.Case, branch *core.Block) (tests []comparison) {
	if branch == nil {
		return nil
	}
	t := c.Subject.AtomType()
	if t.Con == types.Int && branch == c.Default && s.degreeOf(c.Subject) != unpredictable {
		for _, arm := range c.Arms {
			tests = append(tests, comparison{core.PrimIntEqual, c.Subject, core.Literal{Type: t, Bits: arm.Value}, false})
		}
		return tests
	}

	test := s.definitions[c.Subject]
	if test == nil || len(c.Arms) == 0 || !s.isPredictableTest(*test) {
		return nil
	}
	first := c.Arms[0]
	holds := (branch == first.Body) == (first.Value == core.True)
	if test.Op == core.PrimUnsignedLess && !holds { // the numbers outside a range do not form one
		return nil
	}
	return []comparison{{test.Op.(*core.Prim), test.Args[0], test.Args[1], holds}}
}

func (s *speculation) isPredictableTest(step core.Step) bool {
	switch step.Op {
	case core.PrimIntEqual, core.PrimIntLess, core.PrimIntAtMost:
		return s.highestDegree(step.Args...) != unpredictable
	case core.PrimUnsignedLess:
		return s.degreeOf(step.Args[0]) != unpredictable && s.degreeOf(step.Args[1]) == invariant
	}
	return false
}

// countsRounds reports whether the guard can tell from a test that keeps the loop going how long it will hold.
func (s *speculation) countsRounds(test comparison) bool {
	return test.prim != core.PrimUnsignedLess && (test.prim != core.PrimIntEqual || !test.holds)
}
