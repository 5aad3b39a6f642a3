package partial

// A case is also missing if its clause only throws, as in `head [] = throw "..."`. It must be patterns that choose
// that clause: `| n < 0 = throw "..."` checks a value, and is not a missing case.

import (
	"slices"

	"scotch/infer/coverage"
	"scotch/infer/flow"
	"scotch/infer/typed"
)

// A refusal is a branch that stands for a missing case.
type refusal struct{ clause, branch int }

// refusals returns none if every branch throws, since failing is then the purpose of the match.
func refusals(clauses []*typed.Clause) (found []refusal) {
	hasResult := false
	for i, clause := range clauses {
		for j, branch := range clause.Branches {
			switch {
			case !alwaysThrows(branch.Body):
				hasResult = true
			case isChosenByPatterns(clauses[:i+1], j):
				found = append(found, refusal{i, j})
			}
		}
	}
	if !hasResult {
		return nil
	}
	return found
}

// alwaysThrows also looks through a few helpers such as `die message = throw ("error: " ++ message)`.
func alwaysThrows(e typed.Expr) bool {
	const mostHelpers = 3
	for range mostHelpers + 1 {
		if flow.Throws(e) {
			return true
		}
		function, _ := flow.Spine(e)
		helper, isVar := function.(*typed.Var)
		if !isVar || helper.Value.Binding == nil || !flow.IsTrivial(helper.Value.Binding.Clauses) {
			return false
		}
		e = helper.Value.Binding.Clauses[0].Branches[0].Body
	}
	return false
}

// isChosenByPatterns takes the clauses up to that of the branch.
func isChosenByPatterns(clauses []*typed.Clause, branch int) bool {
	hasPatternGuard := func(b typed.Branch) bool {
		return slices.ContainsFunc(b.Guards, func(guard typed.Statement) bool { return canFail(guard.Pattern) })
	}
	branches := clauses[len(clauses)-1].Branches[:branch+1]
	isCondition := func(guard typed.Statement) bool { return guard.Pattern == nil && guard.Expr != nil }
	switch {
	case slices.ContainsFunc(branches[branch].Guards, isCondition):
		return false
	case branch > 0:
		return slices.ContainsFunc(branches, hasPatternGuard)
	}
	return slices.ContainsFunc(clauses, func(c *typed.Clause) bool {
		return slices.ContainsFunc(c.Patterns, canFail) || slices.ContainsFunc(c.Branches, hasPatternGuard)
	})
}

// canFail reports whether a pattern, which may be nil, misses some value.
func canFail(p typed.Pattern) bool { return p != nil && !coverage.IsComplete(flow.Alone(p)) }
