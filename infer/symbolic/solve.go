package symbolic

// Satisfiability, by the method of Davis, Putnam, Logemann and Loveland (1962), run on the graph itself and not on
// clauses. It draws the conclusions that the goals leave no choice about, then tries an open atom both ways:
//
//	goals       not (m is Just and b is True),  b is True,  not (m is Nothing)
//	concluded   b is True,  m is not Nothing,  and so m is Just, which makes the first goal false
//
// A variable has just one head, and has the last constructor of its type once all the others are denied.

import "slices"

// The budget is counted in formulas looked at, so an answer never depends on the machine. Each question pays an
// allowance in, so the total is linear in their number, and one that is too hard cannot starve the easy ones after it.
const (
	openingBalance = 400_000
	allowance      = 1_500
)

// A truth is the value of a formula under the atoms decided so far.
type truth int8

const (
	no   truth = -1
	open truth = 0
	yes  truth = 1
)

type solver struct {
	balance int        // the steps left
	round   int        // values noted in an earlier round are out of date
	trail   []*Formula // the atoms decided, oldest first
}

// Possible reports whether some values satisfy all the goals. It also says so if it runs out of budget, so only
// the answer false is certain.
func (u *Universe) Possible(goals ...*Formula) bool {
	s := &u.solver
	s.balance = max(s.balance, 0) + allowance
	return s.satisfy(goals)
}

// satisfy leaves the trail as it found it.
func (s *solver) satisfy(goals []*Formula) bool {
	defer s.undo(len(s.trail))
	goals, consistent := s.propagate(slices.Clone(goals))
	if !consistent || len(goals) == 0 || s.balance < 0 {
		return consistent
	}
	// The goal with the fewest ways out fails soonest.
	tightest := slices.MinFunc(goals, func(a, b *Formula) int { return int(a.openAtoms - b.openAtoms) })
	choice, helpful := openAtom(tightest, yes)
	mark := len(s.trail)
	s.decide(choice, helpful)
	if s.satisfy(goals) {
		return true
	}
	s.undo(mark)
	s.decide(choice, -helpful)
	return s.satisfy(goals)
}

// propagate decides the atoms that the goals force. It returns the goals that are still open, in the same array.
func (s *solver) propagate(goals []*Formula) (remaining []*Formula, consistent bool) {
	for decided := -1; decided < len(s.trail) && s.balance >= 0; {
		decided = len(s.trail)
		s.round++
		remaining = goals[:0]
		for _, goal := range goals {
			switch s.evaluate(goal) {
			case no:
				return nil, false
			case open:
				s.force(goal, yes)
				remaining = append(remaining, goal)
			}
		}
		goals = remaining
	}
	return goals, true
}

// evaluate may call a formula open although an atom decided in this round has settled it. The next round sees that.
// It calls everything open once the budget is spent.
func (s *solver) evaluate(f *Formula) truth {
	s.balance--
	if s.balance < 0 {
		return open
	}
	if f.connective == constant || f.evaluated == s.round && f.connective != atom {
		return f.value
	}
	f.evaluated = s.round
	switch f.connective {
	case atom:
		f.value, f.openAtoms = atomValue(f), 1
	case negation:
		f.value = -s.evaluate(f.left)
		f.openAtoms = f.left.openAtoms
	case conjunction:
		s.evaluateConjunction(f)
	default:
		panic("unknown connective")
	}
	return f.value
}

func (s *solver) evaluateConjunction(f *Formula) {
	const plenty = 1 << 20 // shared operands are counted twice, so the sum could overflow
	f.value, f.openAtoms = yes, 0
	for _, operand := range [...]*Formula{f.left, f.right} {
		switch s.evaluate(operand) {
		case no:
			f.value = no
			return
		case open:
			f.value, f.openAtoms = open, min(f.openAtoms+operand.openAtoms, plenty)
		}
	}
}

func atomValue(f *Formula) truth {
	t, data := f.subject, f.head.Data()
	switch {
	case t.holds == f:
		return yes
	case t.holds != nil || f.isDenied:
		return no
	case data != nil && t.denied == len(data.Constructors)-1:
		return yes
	default:
		return open
	}
}

// force decides the atoms without which f cannot have the wanted value. The next round finds any conflict.
func (s *solver) force(f *Formula, wanted truth) {
	if f.forced == s.round || s.evaluate(f) != open || s.balance < 0 {
		return
	}
	f.forced = s.round
	switch {
	case f.connective == atom:
		s.decide(f, wanted)
	case f.connective == negation:
		s.force(f.left, -wanted)
	case wanted == yes:
		s.force(f.left, yes)
		s.force(f.right, yes)
	case s.evaluate(f.left) == yes:
		s.force(f.right, no)
	case s.evaluate(f.right) == yes:
		s.force(f.left, no)
	}
}

// openAtom takes a formula that the last round has found open. It returns an undecided atom of that, and the value of
// the atom that helps the formula to the wanted one.
func openAtom(f *Formula, wanted truth) (*Formula, truth) {
	for f.connective != atom {
		switch {
		case f.connective == negation:
			f, wanted = f.left, -wanted
		case f.left.value == open:
			f = f.left
		default:
			f = f.right
		}
	}
	return f, wanted
}

// decide gives an open atom a value.
func (s *solver) decide(f *Formula, value truth) {
	s.trail = append(s.trail, f)
	if value == yes {
		f.subject.holds = f
	} else {
		f.isDenied = true
		f.subject.denied++
	}
}

// undo takes back all decisions but the first kept.
func (s *solver) undo(kept int) {
	for _, f := range s.trail[kept:] {
		if f.isDenied {
			f.isDenied = false
			f.subject.denied--
		} else {
			f.subject.holds = nil
		}
	}
	s.trail = s.trail[:kept]
}
