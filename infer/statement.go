package infer

// The statements of `do` blocks, comprehensions and guards. They are checked as written, and not as
// calls of `>>=`, so that messages can speak of statements.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// monadKind is `Type -> Type`.
var monadKind = &types.Kind{}

// do checks that each statement is an action of one monad. A block with only `let` before its last
// expression binds nothing, and so may have any type.
func (c *checker) do(e *typed.Do, expected expectation) {
	last := len(e.Statements) - 1
	leading, result := e.Statements[:last], &e.Statements[last].Expr
	if !slices.ContainsFunc(leading, func(s typed.Statement) bool { return s.Expr != nil }) {
		for _, statement := range leading {
			c.groups(statement.Groups)
		}
		c.check(result, expected)
		return
	}

	monad := c.freshOfKind(monadKind)
	whole := types.Apply(monad, c.fresh())
	// A function would unify with `m a`, but it more likely means that a parameter is missing.
	fits := types.Head(expected.Type) != types.Arrow || c.isMonad(types.Arrow)
	if fits {
		fits = c.unify(whole, expected.Type) == nil
	}
	decidedAt := c.leadingStatements(leading, monad)

	// The last statement is held to the context's reason only if that is what decided the monad.
	ofResult := expected
	if !fits || expected.kind == unexplained || decidedAt.End > 0 {
		ofResult = because(whole, reason{kind: byStatement, span: decidedAt})
	}
	errorsBefore := c.errors
	c.check(result, ofResult)
	if fits {
		c.wantKnown(known.Monad, monad, e)
	} else if c.errors == errorsBefore {
		c.expect(e, whole, expected)
	}
}

// leadingStatements checks all but the last statement of a `do` block. It returns the last action
// that was reached with the monad still unsolved, or the empty span if there was none.
func (c *checker) leadingStatements(statements []typed.Statement, monad types.Type) (decidedAt diag.Span) {
	for i := range statements {
		statement := &statements[i]
		c.groups(statement.Groups)
		if statement.Expr == nil {
			continue
		}
		_, undecided := find(monad).(*types.Var)
		c.action(statement, monad, reason{kind: byStatement, span: decidedAt})
		if undecided {
			decidedAt = statement.Expr.Info().Span
		}
	}
	return decidedAt
}

func (c *checker) isMonad(con *types.Con) bool {
	return c.index.Instance(c.index.Class(known.Monad), con) != nil
}

// action checks `pattern <- action`, or a bare action.
func (c *checker) action(statement *typed.Statement, monad types.Type, why reason) {
	if statement.Pattern != nil {
		why.subject = statement
	}
	result := c.fresh()
	errorsBefore := c.errors
	c.check(&statement.Expr, because(types.Apply(monad, result), why))
	if c.errors > errorsBefore {
		c.invalidate(result)
	}
	if statement.Pattern != nil {
		c.pattern(&statement.Pattern, because(result, reason{kind: byDrawnValue, span: statement.Expr.Info().Span}))
	}
}

// An arrowMeaning is what `pattern <- e` does among qualifiers.
type arrowMeaning int

const (
	matchesValue  arrowMeaning = iota // in a guard
	drawsFromList                     // in a comprehension
)

// qualifiers checks the guards of a branch or the statements of a comprehension, where a bare
// expression is a condition.
func (c *checker) qualifiers(statements []typed.Statement, arrow arrowMeaning) {
	for i := range statements {
		switch s := &statements[i]; {
		case s.Expr == nil:
			c.groups(s.Groups)
		case s.Pattern == nil:
			c.condition(&s.Expr)
		case arrow == drawsFromList:
			c.action(s, types.List, reason{kind: byGenerator})
		default:
			t := c.infer(&s.Expr)
			c.pattern(&s.Pattern, because(t, reason{kind: byMatchedValue, span: s.Expr.Info().Span}))
		}
	}
}
