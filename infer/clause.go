package infer

// The clauses of named functions, lambdas and `case`.

import (
	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// function checks the clauses of a named binding, which all have the same number of patterns.
func (c *checker) function(b *typed.Binding, expected expectation) {
	first := b.Clauses[0]
	params, result := c.splitFunction(expected.Type, len(first.Patterns))
	if len(params) < len(first.Patterns) {
		c.tooManyParameters(b, len(params), expected)
		params, result = c.splitFunction(types.Unknown, len(first.Patterns))
	}
	bodies := &siblings{expectation: expected.part(result)}
	columns := make([]expectation, len(params))
	for i, param := range params {
		columns[i] = expected.part(param)
	}
	for _, clause := range b.Clauses {
		for i := range columns {
			c.column(&clause.Patterns[i], &columns[i])
			// With no signature, the first clause is the better reason for what the later ones must take.
			if columns[i].kind == byRecursion {
				columns[i] = because(params[i], reason{kind: byEarlierClause, index: i, span: first.Patterns[i].Info().Span})
			}
		}
		c.clause(clause, bodies)
	}
}

func (c *checker) tooManyParameters(b *typed.Binding, allowed int, expected expectation) {
	patterns := b.Clauses[0].Patterns
	span := patterns[allowed].Info().Span.To(patterns[len(patterns)-1].Info().Span)
	p := newPrinter(expected.Type)
	d := c.report(diag.TypeMismatch, span, "`%s` has %s, but its type `%s` takes %s",
		b.Value.Name, words.Count(len(patterns), "parameter"), p.Type(expected.Type), words.Count(allowed, "argument"))
	c.explain(d, expected.reason, p)
}

// lambda infers a lambda on its own if it has more parameters than the expected type, so that the
// mismatch can show its whole type.
func (c *checker) lambda(e *typed.Lambda, expected expectation) {
	patterns := e.Clause.Patterns
	own := expected
	params, result := c.splitFunction(own.Type, len(patterns))
	fits := len(params) == len(patterns)
	if !fits {
		own = because(c.fresh(), reason{})
		params, result = c.splitFunction(own.Type, len(patterns))
	}
	for i := range patterns {
		c.pattern(&patterns[i], own.part(params[i]))
	}
	c.clause(e.Clause, &siblings{expectation: own.part(result)})
	if !fits {
		c.expect(e, own.Type, expected)
	}
}

func (c *checker) caseOf(e *typed.Case, expected expectation) {
	t := c.infer(&e.Scrutinee)
	scrutinee := because(t, reason{kind: byMatchedValue, span: e.Scrutinee.Info().Span})
	bodies := &siblings{expectation: expected}
	for _, clause := range e.Clauses {
		c.column(&clause.Patterns[0], &scrutinee)
		c.clause(clause, bodies)
	}
}

// clause checks what follows the patterns of a clause.
func (c *checker) clause(clause *typed.Clause, bodies *siblings) {
	c.groups(clause.Where)
	for i := range clause.Branches {
		branch := &clause.Branches[i]
		c.qualifiers(branch.Guards, matchesValue)
		c.sibling(&branch.Body, bodies)
	}
}

// splitFunction returns up to count parameter types of t, and what remains.
func (c *checker) splitFunction(t types.Type, count int) (params []types.Type, result types.Type) {
	for range count {
		param, rest, ok := c.asFunction(t)
		if !ok {
			break
		}
		params = append(params, param)
		t = rest
	}
	return params, t
}

// asFunction is types.AsFunc that also turns an unsolved type into a function, if it can be one.
func (c *checker) asFunction(t types.Type) (param, result types.Type, ok bool) {
	if param, result, ok := types.AsFunc(t); ok {
		return param, result, true
	}
	param, result = c.fresh(), c.fresh()
	problem := c.unify(types.Func(param, result), t)
	return param, result, problem == nil
}
