package infer

import (
	"fmt"
	"slices"

	"scotch/infer/domain"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// test checks a `test` declaration, whose type is left without variables.
func (c *checker) test(test *typed.Test) {
	start, b := c.mark(), test.Binding
	var inputs []types.Type
	c.collecting(b, func() {
		c.assume(b)
		var result types.Type
		inputs, result = c.splitFunction(b.Value.Scheme.Type, len(b.Clauses[0].Patterns))
		c.function(b, because(b.Value.Scheme.Type, reason{}))
		c.settleAccesses(start)
		test.Action = c.testResult(b.Clauses[0], result)
		c.defaultInputs(inputs, start)
	})
	c.generalise(nil, start)
	c.finishTopLevel()
	if c.faults > start.faults {
		return
	}
	for i, input := range inputs {
		test.Inputs = append(test.Inputs, c.inputDomain(b.Clauses[0].Patterns[i].Info().Span, input))
	}
	c.comparisonsIn(test, b.Clauses...)
}

// testResult demands `Bool` or `IO Bool`, and reports whether it is the latter.
func (c *checker) testResult(clause *typed.Clause, result types.Type) (action bool) {
	var expected types.Type = types.Bool
	if io := c.index.LibraryType("IO"); io != nil {
		head, args := types.Split(result)
		if _, open := head.(*types.Var); head == io || open && len(args) == 1 {
			expected, action = types.Apply(io, types.Bool), true
		}
	}
	if c.mayUnify(result, expected) {
		c.unify(result, expected)
	} else {
		p := newPrinter(result)
		d := c.report(diag.TypeMismatch, clause.Branches[0].Body.Info().Span, "a test must give `Bool` or `IO Bool`, but this %s", typePredicate(result, p))
		d.Hint = "Say what is expected, as in `test \"sum\" = 1 + 1 == 2`. In a `do` block, end with `pure (a == b)`."
	}
	return action
}

// defaultInputs solves the variables in the types of inputs. It prefers types that have many
// values, since a property of lists of `()` tells little.
func (c *checker) defaultInputs(inputs []types.Type, start mark) {
	open := c.simplify(c.wanted[start.wanted:])
	c.wanted = append(c.wanted[:start.wanted], open...)
	classes := classesByVariable(open)
	for _, input := range inputs {
		eachVariable(input, func(v *types.Var) {
			candidates := []types.Type{types.Int, types.Double, types.Apply(types.List, types.Int), types.Unit}
			if v.Kind != nil {
				candidates = []types.Type{types.List}
			}
			i := slices.IndexFunc(candidates, func(t types.Type) bool { return c.satisfies(t, classes[v]) && c.mayUnify(v, t) })
			if i >= 0 {
				c.unify(v, candidates[i])
			}
		})
	}
}

func (c *checker) inputDomain(span diag.Span, t types.Type) *domain.Domain {
	d, obstacle := domain.Of(t, domain.Scope{
		Library: func(con *types.Con) bool { return c.index.IsLibrary(con.Module) },
		Sealed:  c.resolved.Sealed,
	})
	if obstacle == nil {
		if !c.showable(t) {
			c.report(diag.MissingInstance, span, "an input of a test must have `Show`, which `%s` does not", newPrinter(t).Type(t))
		}
		return d
	}
	p := newPrinter(t)
	problem := c.report(diag.NoGenerator, span, "values of type `%s` cannot be generated for this input", p.Type(t))
	why := map[domain.Reason]string{
		domain.Function: "`%s` is a function.",
		domain.Abstract: "The constructors of `%s` are hidden.",
		domain.Infinite: "Every value of `%s` would have to be infinite.",
		domain.Growing:  "`%s` is made of too many different types.",
	}[obstacle.Reason]
	problem.Notes = []string{fmt.Sprintf(why, p.Type(obstacle.Type))}
	problem.Hint = "Take numbers, lists or other plain data as inputs, and build the value from them in the test."
	return nil
}

func (c *checker) showable(t types.Type) bool {
	show := c.index.LibraryClass("Show")
	return show != nil && c.satisfies(t, []*types.Class{show})
}

func (c *checker) comparisonsIn(test *typed.Test, clauses ...*typed.Clause) {
	for _, clause := range clauses {
		for _, branch := range clause.Branches {
			c.comparisons(test, branch.Body)
		}
	}
}

// comparisons notes the comparisons that decide e, which itself decides the test.
func (c *checker) comparisons(test *typed.Test, e typed.Expr) {
	switch e := e.(type) {
	case *typed.Let:
		c.comparisons(test, e.Body)
	case *typed.If:
		c.comparisons(test, e.Then)
		c.comparisons(test, e.Else)
	case *typed.Case:
		c.comparisonsIn(test, e.Clauses...)
	case *typed.Do:
		c.comparisons(test, e.Statements[len(e.Statements)-1].Expr)
	case *typed.Apply:
		switch last := e.Args[len(e.Args)-1]; {
		case c.isOneOf(e.Fun, "==", "/=", "<", "<=", ">", ">="):
			if len(e.Args) == 2 && c.showable(last.Info().Type) {
				test.Comparisons = append(test.Comparisons, e)
			}
		case c.isOneOf(e.Fun, "&&"):
			c.comparisons(test, e.Args[0])
			c.comparisons(test, last)
		case c.isOneOf(e.Fun, "||", "pure", "return"), c.isOneOf(e.Fun, "$") && c.isOneOf(e.Args[0], "pure", "return"):
			c.comparisons(test, last)
		}
	}
}

// isOneOf reports whether e is the library's value of one of these names.
func (c *checker) isOneOf(e typed.Expr, names ...string) bool {
	use, ok := e.(*typed.Var)
	return ok && c.index.IsLibrary(use.Value.Module) && slices.Contains(names, use.Value.Name)
}
