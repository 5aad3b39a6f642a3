package infer

// Calls and sections. A call infers its function, checks its arguments from left to right, and compares
// its result with the expected type last. So the reason given for an argument's type always comes from
// the function or from an earlier argument, which is the order in which people read.

import (
	"slices"
	"strings"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// spine returns the applications that make up one call such as `f a $ b`, innermost first, and how
// many arguments they have in all. It uses the room in buffer, which may be nil.
func spine(e *typed.Apply, buffer []*typed.Apply) (calls []*typed.Apply, arguments int) {
	calls = buffer[:0]
	for e != nil {
		calls = append(calls, e)
		arguments += len(e.Args)
		e, _ = e.Fun.(*typed.Apply)
	}
	slices.Reverse(calls)
	return calls, arguments
}

func (c *checker) call(e *typed.Apply, expected expectation) {
	var buffer [2]*typed.Apply // enough for nearly every call, which then allocates nothing here
	calls, arguments := spine(e, buffer[:])
	// c.wanted[from:to] is the context of the function, which may be void if the call is wrong.
	from := len(c.wanted)
	t := c.infer(&calls[0].Fun) // what is left of the function's type
	to := len(c.wanted)
	c.adoptMonad(t, arguments, expected.Type)

	errorsBefore := c.errors
	why := reason{kind: byArgument, subject: calls[0]}
	for _, call := range calls {
		for i := range call.Args {
			param, result, ok := c.asFunction(t)
			if !ok {
				if c.errors == errorsBefore && !c.overflowed {
					c.tooManyArguments(calls[0].Fun, call.Args[i], why.index, arguments, t)
				}
				invalidateConstraints(c.wanted[from:to])
				param, result = types.Unknown, types.Unknown
			}
			c.check(&call.Args[i], because(param, why))
			t = result
			why.index++
		}
		call.Type = t
	}

	if c.errors > errorsBefore {
		if _, isOperator := why.function(); isOperator {
			invalidateConstraints(c.wanted[from:to])
		}
		if !c.mayUnify(t, expected.Type) {
			return // a wrong or missing argument is the likely cause, and has been reported
		}
	}
	c.expect(e, t, expected)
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
	result, resultIsApp := find(function).(*types.App)
	context, contextIsApp := find(expected).(*types.App)
	if !resultIsApp || !contextIsApp || types.Head(context) == types.Arrow {
		return
	}
	if monad, ok := find(result.Fun).(*types.Var); ok && c.mayUnify(result, context) {
		c.unify(monad, context.Fun) // a clash comes up again with the whole result
	}
}

// section checks `(op right)`.
func (c *checker) section(e *typed.Section, expected expectation) {
	const operands = 2
	operator := c.infer(&e.Operator)
	params, result := c.splitFunction(operator, operands)
	if len(params) < operands {
		c.tooManyArguments(e.Operator, e.Right, len(params), operands, result)
		params, result = c.splitFunction(types.Unknown, operands)
	}
	c.check(&e.Right, because(params[1], reason{kind: byArgument, subject: e, index: 1}))
	c.expect(e, types.Func(params[0], result), expected)
}

// tooManyArguments reports the first surplus argument of a function that gives result after those it takes.
func (c *checker) tooManyArguments(function, surplus typed.Expr, takes, given int, result types.Type) {
	surplusSpan := surplus.Info().Span
	span := function.Info().Span.To(surplusSpan)
	if span.Start > span.End { // an operator stands after its first argument
		span = surplusSpan
	}
	subject := c.subject(function)
	d := c.report(diag.TypeMismatch, span, "%s takes %s, but is given %d", subject, words.Count(takes, "argument"), given)
	t := function.Info().Type
	addNote(d, "Its type is `%s`.", newPrinter(t, result).Type(t))
	d.Hint = "Remove the extra argument, or put parentheses around an argument that is a call itself: `f (g x)`."
	if takes == 0 {
		d.Message = subject + " is not a function, but is given " + words.Count(given, "argument")
		d.Hint = "Is an operator or a comma missing before the next value?"
	}
	if indentation, startsLine := c.indentation(surplusSpan); startsLine {
		d.Hint = "A line that is indented further than the one above continues it. " +
			"If this is a new statement, line it up with the others."
		if strings.Contains(indentation, "\t") {
			d.Hint += " This one has a tab, which advances to the next multiple of 8 columns."
		}
	}
}

// indentation returns the blanks before an expression, and whether it is the first thing on its line.
func (c *checker) indentation(span diag.Span) (blanks string, startsLine bool) {
	before := strings.TrimRight(c.file.Text[:span.Start], "(")
	rest := strings.TrimRight(before, " \t")
	return before[len(rest):], strings.HasSuffix(rest, "\n")
}
