package coverage

// The clauses, alternatives and guards that are useful within their match, but that the context rules out.
// Each warning points at the facts that do so. Nothing is reported inside code that is itself unreachable.

import (
	"fmt"
	"slices"

	"scotch/infer/flow"
	"scotch/infer/internal/words"
	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// mostReasons is the number of places that one warning points at.
const mostReasons = 6

// unreachable blames the outermost thing that is dead. It skips what redundant has reported.
func (c *checker) unreachable(site *flow.Match, m *match) {
	// Nothing is known of the arguments of a function before it has a guard, so there redundant has said it all.
	hasContext := site.Kind != flow.InFunction
	for i, clause := range m.clauses {
		arm := site.Arms[i]
		hasContext = hasContext || len(clause.source.Branches[0].Guards) > 0
		if !hasContext {
			continue
		}
		if !clause.reached || c.unreachableClause(site, clause.source, arm) {
			continue
		}
		c.unreachableChoices(site, clause.redundantChoices(), arm, arm.Choices, arm.Matches)
		for j, branch := range arm.Branches {
			if clause.mayFail() || j <= clause.certain {
				c.unreachableBranch(site, clause.source, j, branch)
			}
		}
	}
}

// unreachableClause reports whether the patterns of a clause never match where it is tried.
func (c *checker) unreachableClause(site *flow.Match, clause *typed.Clause, arm flow.Arm) (isDead bool) {
	proof, isDead := c.Refute(site.At, arm.At, arm.Matches)
	if isDead && site.Kind <= flow.InCase { // any other has one pattern, and is reported as incomplete or as a guard
		c.reportUnreachable(site, c.clauseHead(clause), "this "+part(site), proof, site.Scrutinee())
	}
	return isDead
}

func (c *clause) redundantChoices() map[typed.Pattern]bool {
	if c.choices == nil {
		return nil
	}
	redundant := map[typed.Pattern]bool{}
	for _, choice := range c.choices {
		redundant[choice.source] = !choice.reached
	}
	return redundant
}

// unreachableChoices takes the claim that the clause matches by the choices around these.
func (c *checker) unreachableChoices(site *flow.Match, redundant map[typed.Pattern]bool, arm flow.Arm, choices []flow.Choice, around *symbolic.Formula) {
	for _, side := range choices {
		if redundant[side.Pattern] {
			continue
		}
		taken := c.And(around, side.Taken)
		if proof, isDead := c.Refute(site.At, arm.At, taken); isDead {
			c.reportUnreachable(site, side.Pattern.Info().Span, "this alternative", proof, site.Scrutinee())
		} else {
			c.unreachableChoices(site, redundant, arm, side.Inner, taken)
		}
	}
}

func (c *checker) unreachableBranch(site *flow.Match, clause *typed.Clause, index int, branch flow.Branch) {
	guards := clause.Branches[index].Guards
	if len(guards) == 0 && index == 0 {
		return
	}
	proof, isDead := c.Refute(site.At, branch.At, branch.Holds)
	if !isDead {
		return
	}
	tested := []typed.Expr{site.Scrutinee()}
	for _, guard := range guards {
		tested = append(tested, guard.Expr)
	}
	c.reportUnreachable(site, clause.Branches[index].Span, "this branch", proof, tested...)
}

// reportUnreachable takes the expressions whose values are tested, of which some may be nil.
func (c *checker) reportUnreachable(site *flow.Match, span diag.Span, subject string, proof []*flow.Fact, tested ...typed.Expr) {
	d := diag.Diagnostic{
		Code:    diag.UnreachablePattern,
		File:    c.file,
		Span:    span,
		Message: subject + " is never reached, given what is known here",
		Hint:    "Remove it, or check that it tests the value that you mean.",
	}
	for _, fact := range proof {
		d.Related = append(d.Related, c.label(fact.Span, explanation(fact.Reason))...)
	}
	for _, e := range tested {
		d.Related = append(d.Related, c.definitions(site, e)...)
	}
	if len(d.Related) == 0 && site.Kind == flow.InCase && len(tested) == 1 {
		d.Related = c.label(tested[0].Info().Span, "this value never matches it")
	}
	if len(d.Related) == 0 {
		d.Notes = []string{"Its own tests can never pass."}
	}
	slices.SortStableFunc(d.Related, func(a, b diag.Label) int { return int(a.Span.Start - b.Span.Start) })
	d.Related = slices.Compact(d.Related)
	if extra := len(d.Related) - mostReasons; extra > 0 {
		d.Related = d.Related[:mostReasons]
		d.Notes = []string{fmt.Sprintf("It takes %s like these to rule it out.", words.Count(extra, "more place"))}
	}
	c.unreachables = append(c.unreachables, d)
}

func explanation(reason flow.Reason) string {
	switch reason {
	case flow.Matched:
		return "this has matched"
	case flow.Unmatched:
		return "this is tried first, and takes the values that it matches"
	case flow.HeldTrue:
		return "this is known to be `True`"
	case flow.HeldFalse:
		return "this is known to be `False`"
	case flow.NotGivenUp:
		return "this would have ended the block"
	default:
		panic(fmt.Sprint("no proof has a fact with the reason ", reason))
	}
}

// definitions points at the local values in an expression whose definitions tell something about them.
func (c *checker) definitions(site *flow.Match, e typed.Expr) (labels []diag.Label) {
	typed.Inspect(e, func(t typed.Tree) bool {
		if v, isVar := t.(*typed.Var); isVar && site.IsGiven(v.Value) {
			labels = append(labels, c.label(v.Value.Span, "`"+v.Value.Name+"` gets its value here")...)
		}
		return true
	})
	return labels
}
