package infer

// `test` declarations. A test is checked as a function of its inputs that gives `Bool` or `IO Bool`.
// The runner must make up values for the inputs, so the type is defaulted and not generalised.

import (
	"fmt"

	"scotch/infer/domain"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// test checks a test and, if it has no errors, fills in its Inputs and Comparisons.
func (c *checker) test(test *typed.Test) {
	start := c.checkpoint()
	b := test.Binding
	clause := b.Clauses[0]
	var inputs []types.Type
	c.inside(b, func() {
		c.assumeTypes(b)
		var result types.Type
		inputs, result = c.splitFunction(b.Value.Scheme.Type, len(clause.Patterns))
		c.function(b, because(b.Value.Scheme.Type, reason{}))
		c.solveAccesses(start)
		test.Action = c.testResult(clause, result)
		c.defaultInputs(inputs, start)
	})
	c.solveConstraints(nil, start)
	c.finishTopLevel(start)
	c.review.add(b)
	if c.failedSince(start) {
		return
	}
	for i, input := range inputs {
		test.Inputs = append(test.Inputs, c.inputDomain(clause.Patterns[i].Info().Span, input))
	}
	c.comparisonsIn(test, b.Clauses)
}

// testResult demands `Bool` or `IO Bool`, and reports whether it is the latter.
func (c *checker) testResult(clause *typed.Clause, result types.Type) (isAction bool) {
	io := c.index.Type(known.IO)
	head, args := types.Split(result)
	inSomeMonad := isUnsolved(head) && len(args) == 1
	isAction = io != nil && (head == io || inSomeMonad)

	var expected types.Type = types.Bool
	if isAction {
		expected = types.Apply(io, types.Bool)
	}
	if c.mayUnify(result, expected) {
		c.unify(result, expected)
		return isAction
	}
	d := c.report(diag.TypeMismatch, clause.Branches[0].Body.Info().Span,
		"a test must give `Bool` or `IO Bool`, but this %s", typePredicate(result, newPrinter(result)))
	d.Hint = "Say what is expected, as in `test \"sum\" = 1 + 1 == 2`. In a `do` block, end with `pure (a == b)`."
	return isAction
}

// defaultInputs solves each variable in the types of inputs by the first candidate that has its classes.
func (c *checker) defaultInputs(inputs []types.Type, start checkpoint) {
	residual := c.simplify(c.wanted[start.wanted:])
	c.wanted = append(c.wanted[:start.wanted], residual...)
	classes := classesByVariable(residual)
	for _, input := range inputs {
		eachVariable(input, func(v *types.Var) {
			for _, t := range inputCandidates(v.Kind) {
				if c.satisfies(t, classes[v]...) && c.mayUnify(v, t) {
					c.unify(v, t)
					return
				}
			}
		})
	}
}

// inputCandidates prefers types that have many values, since a property of lists of `()` tells little.
func inputCandidates(kind *types.Kind) []types.Type {
	if kind != nil {
		return []types.Type{types.List}
	}
	return []types.Type{types.Int, types.Double, types.Apply(types.List, types.Int), types.Unit}
}

// inputDomain returns the values to try for an input. It reports a type that has none and returns nil.
func (c *checker) inputDomain(span diag.Span, t types.Type) *domain.Domain {
	values, obstacle := domain.Of(t, c.resolved.Sealed)
	if obstacle != nil {
		p := newPrinter(t)
		d := c.report(diag.NoGenerator, span, "values of type `%s` cannot be generated for this input", p.Type(t))
		addNote(d, "%s", describeObstacle(obstacle.Reason, p.Type(obstacle.Type)))
		d.Hint = "Take numbers, lists or other plain data as inputs, and build the value from them in the test."
		return nil
	}
	if !c.showable(t) { // a failure prints the inputs
		c.report(diag.MissingInstance, span, "an input of a test must have `Show`, which `%s` does not", describeType(t))
	}
	return values
}

func describeObstacle(why domain.Reason, culprit string) string {
	switch why {
	case domain.Function:
		return fmt.Sprintf("`%s` is a function.", culprit)
	case domain.Abstract:
		return fmt.Sprintf("The constructors of `%s` are hidden.", culprit)
	case domain.Infinite:
		return fmt.Sprintf("Every value of `%s` would have to be infinite.", culprit)
	case domain.Growing:
		return fmt.Sprintf("`%s` is made of too many different types.", culprit)
	default:
		panic(fmt.Sprintf("no wording for domain.Reason %d", why))
	}
}

func (c *checker) showable(t types.Type) bool {
	show := c.index.Class(known.Show)
	return show != nil && c.satisfies(t, show)
}
