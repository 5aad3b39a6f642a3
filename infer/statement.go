package infer

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types"
)

var monadKind = &types.Kind{}

func (c *checker) do(e *typed.Do, expected expectation) {
	last := len(e.Statements) - 1
	if !slices.ContainsFunc(e.Statements[:last], func(s typed.Statement) bool { return s.Expr != nil }) {
		c.qualifiers(e.Statements[:last], false)
		c.check(&e.Statements[last].Expr, expected)
		return
	}
	monad := c.freshOfKind(monadKind)
	whole := types.Apply(monad, c.fresh())
	fits := types.Head(expected.Type) != types.Arrow || c.isMonad(types.Arrow)
	fits = fits && c.unify(whole, expected.Type) == nil
	final := expected
	why := reason{kind: byStatement}
	for i := range e.Statements[:last] {
		statement := &e.Statements[i]
		c.groups(statement.Groups)
		if statement.Expr == nil {
			continue
		}
		_, setsMonad := find(monad).(*types.Var)
		c.action(statement, monad, why)
		if setsMonad {
			why.span = statement.Expr.Info().Span
		}
	}
	if !fits || expected.kind == unexplained || why.span.End > 0 {
		final = because(whole, why)
	}
	faults := c.faults
	c.check(&e.Statements[last].Expr, final)
	if fits {
		c.wantLibrary("Monad", monad, e)
	} else if c.faults == faults {
		c.expect(e, whole, expected)
	}
}

func (c *checker) isMonad(con *types.Con) bool {
	return c.index.Instance(c.index.LibraryClass("Monad"), con) != nil
}

// action checks `pattern <- action`, or a bare action.
func (c *checker) action(statement *typed.Statement, monad types.Type, why reason) {
	result, faults := c.fresh(), c.faults
	if statement.Pattern != nil {
		why.subject = statement
	}
	c.check(&statement.Expr, because(types.Apply(monad, result), why))
	if c.faults > faults {
		c.spoil(result)
	}
	if statement.Pattern != nil {
		c.pattern(&statement.Pattern, because(result, reason{kind: byDrawnValue, span: statement.Expr.Info().Span}))
	}
}

// qualifiers checks the guards of a branch, or the statements of a comprehension, where `<-` draws
// from a list.
func (c *checker) qualifiers(statements []typed.Statement, fromLists bool) {
	for i := range statements {
		switch s := &statements[i]; {
		case s.Expr == nil:
			c.groups(s.Groups)
		case s.Pattern == nil:
			c.check(&s.Expr, because(types.Bool, reason{kind: byCondition}))
		case fromLists:
			c.action(s, types.List, reason{kind: byGenerator})
		default:
			c.pattern(&s.Pattern, because(c.infer(&s.Expr), reason{kind: byMatchedValue, span: s.Expr.Info().Span}))
		}
	}
}
