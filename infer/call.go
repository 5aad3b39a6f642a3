package infer

import (
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// spine returns the applications that make up one call such as `f a $ b`, innermost first.
func spine(e *typed.Apply) (calls []*typed.Apply, arguments int) {
	for ok := true; ok; e, ok = e.Fun.(*typed.Apply) {
		calls, arguments = append(calls, e), arguments+len(e.Args)
	}
	slices.Reverse(calls)
	return calls, arguments
}

// call checks the arguments before the result, so that each reason given for an argument's type
// comes from the function or from an earlier argument.
func (c *checker) call(e *typed.Apply, expected expectation) {
	calls, count := spine(e)
	first := len(c.wanted)
	t := c.infer(&calls[0].Fun)
	last := len(c.wanted)
	c.adoptMonad(t, count, expected.Type)
	why, faults := reason{kind: byArgument, subject: calls[0]}, c.faults
	for _, call := range calls {
		for i := range call.Args {
			param, result, ok := c.asFunction(t)
			if !ok {
				if c.faults == faults && !c.overflowed {
					c.tooManyArguments(calls[0].Fun, call.Args[i], why.index, count, t)
				}
				c.waive(c.wanted[first:last])
				param, result = types.Unknown, types.Unknown
			}
			c.check(&call.Args[i], because(param, why))
			t = result
			why.index++
		}
		call.Type = t
	}
	if _, isOperator := why.function(); isOperator && c.faults > faults {
		c.waive(c.wanted[first:last])
	}
	if c.faults > faults && !c.mayUnify(t, expected.Type) {
		return // a wrong or missing argument is the likely cause, and has been reported
	}
	c.expect(e, t, expected)
}

// waive drops constraints that an error has made meaningless.
func (c *checker) waive(constraints []wanted) {
	for i := range constraints {
		constraints[i].Type = types.Unknown
	}
}

// adoptMonad lets a call such as `forM_ xs f` know early which monad its context is in, so that the
// `do` blocks among its arguments are checked against it.
func (c *checker) adoptMonad(function types.Type, arguments int, expected types.Type) {
	for range arguments {
		_, result, ok := types.AsFunc(function)
		if !ok {
			return
		}
		function = result
	}
	result, ok := find(function).(*types.App)
	context, alsoOK := find(expected).(*types.App)
	if !ok || !alsoOK || types.Head(context) == types.Arrow {
		return
	}
	if monad, ok := find(result.Fun).(*types.Var); ok && c.mayUnify(result, context) {
		c.unify(monad, context.Fun) // a clash comes up again with the whole result
	}
}

func (c *checker) tooManyArguments(function, surplus typed.Expr, takes, given int, result types.Type) {
	t := function.Info().Type
	p := newPrinter(t, result)
	subject := c.subject(function)
	d := c.report(diag.TypeMismatch, function.Info().Span.To(surplus.Info().Span), "%s takes %s, but is given %d",
		subject, words.Count(takes, "argument"), given)
	if d.Span.Start > d.Span.End {
		d.Span = surplus.Info().Span
	}
	d.Notes = []string{"Its type is `" + p.Type(t) + "`."}
	d.Hint = "Remove the extra argument, or put parentheses around an argument that is a call itself: `f (g x)`."
	if takes == 0 {
		d.Message = subject + " is not a function, but is given " + words.Count(given, "argument")
		d.Hint = "Is an operator or a comma missing before the next value?"
	}
	if indentation, first := c.indentation(surplus.Info().Span); first {
		d.Hint = "A line that is indented further than the one above continues it. If this is a new statement, line it up with the others."
		if strings.Contains(indentation, "\t") {
			d.Hint += " This one has a tab, which advances to the next multiple of 8 columns."
		}
	}
}

// indentation returns the spaces before an expression, and whether it is the first thing on its line.
func (c *checker) indentation(span diag.Span) (string, bool) {
	before := strings.TrimRight(c.file.Text[:span.Start], "(")
	rest := strings.TrimRight(before, " \t")
	return before[len(rest):], strings.HasSuffix(rest, "\n")
}

// section checks `(op right)`.
func (c *checker) section(e *typed.Section, expected expectation) {
	operator := c.infer(&e.Operator)
	params, result := c.splitFunction(operator, 2)
	if len(params) < 2 {
		c.tooManyArguments(e.Operator, e.Right, len(params), 2, result)
		params, result = c.splitFunction(types.Unknown, 2)
	}
	c.check(&e.Right, because(params[1], reason{kind: byArgument, subject: e, index: 1}))
	c.expect(e, types.Func(params[0], result), expected)
}
