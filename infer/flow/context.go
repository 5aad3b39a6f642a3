package flow

// What is known at a place in the program.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/internal/diag"
)

// A Context is the facts that hold whenever a place is reached, as a list with the nearest first.
// The nil Context has none.
type Context struct {
	Fact
	outer *Context
}

// A Fact is a claim, and the part of the source that establishes it.
type Fact struct {
	Claim  *symbolic.Formula
	Reason Reason
	Span   diag.Span
}

// A Reason is the way in which a fact is established.
type Reason uint8

// The reasons.
const (
	Matched    Reason = iota // patterns have matched
	Unmatched                // an earlier clause or guard has not been chosen
	HeldTrue                 // a condition has held
	HeldFalse                // a condition has failed
	NotGivenUp               // a statement that would have ended its `do` block has not
	Needed                   // one of the uses of a local function or `where` value has been reached; it has no Span
)

// window is how many facts a question looks back over, which keeps a very long function from taking quadratic time.
const window = 400

func (c *Context) with(claim *symbolic.Formula, reason Reason, span diag.Span) *Context {
	if claim == symbolic.True {
		return c
	}
	return &Context{Fact{claim, reason, span}, c}
}

// facts lists the facts within the window, nearest first.
func (c *Context) facts() (facts []*Fact) {
	for ; c != nil && len(facts) < window; c = c.outer {
		facts = append(facts, &c.Fact)
	}
	return facts
}

// Possible reports whether a place may be reached with the claim true. Only the answer false is certain.
func (a *Analysis) Possible(at *Context, claim *symbolic.Formula) bool {
	if claim == symbolic.False {
		return false
	}
	// Facts that share no variable are decided apart, so that a search does not try their combinations.
	related, others := partition(at.facts(), claim.Mask())
	for a.satisfiable(related, claim) {
		if len(others) == 0 {
			return true
		}
		claim = others[0].Claim
		related, others = partition(others[1:], claim.Mask())
	}
	return false
}

// Refute looks for a proof that a claim is false at a place inside a match, which stands at start and can itself be
// reached. It returns facts that are enough for that and of which none can be left out, oldest first.
//
// It does not argue from the uses of a local function or `where` value. One that handles a case which
// its present uses never give it is not a mistake.
func (a *Analysis) Refute(start, at *Context, claim *symbolic.Formula) (proof []*Fact, refuted bool) {
	// The facts of the match so far may be contradictory by themselves, as when its first clause is sure to match.
	variables := claim.Mask()
	for c, count := at, 0; c != start && count < window; c, count = c.outer, count+1 {
		variables |= c.Claim.Mask()
	}
	facts := slices.DeleteFunc(at.facts(), func(f *Fact) bool { return f.Reason == Needed })
	proof, _ = partition(facts, variables)
	if a.satisfiable(proof, claim) || !a.Possible(start, symbolic.True) {
		return nil, false
	}
	slices.Reverse(proof)
	// Halves are tried before single facts, since most of a long list has no part in the proof.
	for step := (len(proof) + 1) / 2; step > 0; step /= 2 {
		for i := 0; i < len(proof); {
			shorter := slices.Concat(proof[:i], proof[min(i+step, len(proof)):])
			if a.satisfiable(shorter, claim) {
				i += step
			} else {
				proof = shorter
			}
		}
	}
	return proof, true
}

func (a *Analysis) satisfiable(facts []*Fact, claim *symbolic.Formula) bool {
	goals := append(make([]*symbolic.Formula, 0, 1+len(facts)), claim)
	for _, f := range facts {
		goals = append(goals, f.Claim)
	}
	return a.Universe.Possible(goals...)
}

// partition separates the facts that bear on some variables, directly or through each other, from the rest.
// Both keep their order. A fact that is plainly false bears on everything.
func partition(facts []*Fact, variables symbolic.Mask) (related, others []*Fact) {
	for before := symbolic.Mask(0); before != variables; {
		before = variables
		for _, f := range facts {
			if f.Claim.Mask()&variables != 0 {
				variables |= f.Claim.Mask()
			}
		}
	}
	for _, f := range facts {
		if f.Claim.Mask()&variables != 0 || f.Claim == symbolic.False {
			related = append(related, f)
		} else {
			others = append(others, f)
		}
	}
	return related, others
}

// since returns the conjunction of the facts that at adds to start, which it must extend. It may leave some out.
func (a *Analysis) since(start, at *Context) *symbolic.Formula {
	claim := symbolic.True
	for count := 0; at != start && count < window; count++ {
		claim = a.And(at.Claim, claim)
		at = at.outer
	}
	return claim
}
