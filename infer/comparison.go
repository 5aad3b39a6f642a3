package infer

// The comparisons that decide a test, so that a failure can show their two sides. In
//
//	test "halves" n = if n < 0 then True else half n <= n && half 4 == 2
//
// they are `half n <= n` and `half 4 == 2`: if either is false, so is the test. `n < 0` only chooses a branch.

import (
	"scotch/infer/typed"
	"scotch/types/known"
)

func (c *checker) comparisonsIn(test *typed.Test, clauses []*typed.Clause) {
	for _, clause := range clauses {
		for _, branch := range clause.Branches {
			c.comparisons(test, branch.Body)
		}
	}
}

// comparisons adds to a test the comparisons that decide e, which itself decides the test. It follows
// only the parts whose value becomes that of e, and so cannot be a typed.Inspect.
func (c *checker) comparisons(test *typed.Test, e typed.Expr) {
	switch e := e.(type) {
	case *typed.Let:
		c.comparisons(test, e.Body)
	case *typed.If:
		c.comparisons(test, e.Then)
		c.comparisons(test, e.Else)
	case *typed.Case:
		c.comparisonsIn(test, e.Clauses)
	case *typed.Do:
		c.comparisons(test, e.Statements[len(e.Statements)-1].Expr)
	case *typed.Apply:
		c.comparisonsInCall(test, e)
	case *typed.Var, *typed.Con, *typed.Literal, *typed.Interpolation, *typed.Section, *typed.Lambda,
		*typed.Tuple, *typed.List, *typed.Range, *typed.Comprehension,
		*typed.Construct, *typed.Update, *typed.Select, *typed.Lazy, *typed.Invalid:
		// No part of these is their value.
	default:
		panic(typed.UnknownForm(e))
	}
}

func (c *checker) comparisonsInCall(test *typed.Test, e *typed.Apply) {
	first, last := e.Args[0], e.Args[len(e.Args)-1]
	isPure := func(e typed.Expr) bool { return isUseOf(e, known.Pure, known.Return) }
	switch {
	case isUseOf(e.Fun, known.Equal, known.NotEqual, known.Less, known.AtMost, known.Greater, known.AtLeast):
		if len(e.Args) == 2 && c.showable(last.Info().Type) {
			test.Comparisons = append(test.Comparisons, e)
		}
	case isUseOf(e.Fun, known.And):
		c.comparisons(test, first)
		c.comparisons(test, last)
	case isUseOf(e.Fun, known.Or): // a false left side fails nothing
		c.comparisons(test, last)
	case isPure(e.Fun), isUseOf(e.Fun, known.Dollar) && isPure(first):
		c.comparisons(test, last)
	}
}
