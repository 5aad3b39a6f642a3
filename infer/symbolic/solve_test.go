package symbolic

import "testing"

// A question that is too hard gets the safe answer, and leaves the next one unharmed.
func TestBudget(t *testing.T) {
	u := NewUniverse()
	u.solver.balance = 0
	first := u.Holds(u.Fresh())
	large := first
	for range allowance {
		large = u.And(large, u.Holds(u.Fresh()))
	}
	if !u.Possible(large, Not(first)) {
		t.Error("a contradiction was found beyond the budget")
	}
	second := u.Holds(u.Fresh())
	if u.Possible(u.Or(first, second), Not(first), Not(second)) || !u.Possible(u.Or(first, second), Not(first)) {
		t.Error("an easy question is answered wrongly after a hard one")
	}
}
