package infer

// A type mismatch is put together from three sources:
//
//	`'b'` has type `Char`, but `String` is expected    the two types, from expect
//	the signature says `[String]`                      the reason for the expected one, from explain
//	A `String` is written in double quotes. ...        a guess at the mistake, from mismatchHint
//
// Where unification failed in an unusual way, such as by the occurs check, explainClash adds a note.

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// A mismatch is an expression or pattern whose type did not unify with the expected one.
type mismatch struct {
	at       site
	actual   types.Type
	expected expectation
	problem  *clash
}

// expect unifies the type of an expression or pattern with the expected one, and reports it if that fails.
func (c *checker) expect(at site, actual types.Type, expected expectation) (fits bool) {
	problem := c.unify(actual, expected.Type)
	switch {
	case problem == nil:
		return true
	case problem.kind == oversized || c.overflowed:
		c.tooLarge(at.Info().Span)
	default:
		c.reportMismatch(mismatch{at, actual, expected, problem})
		if problem.kind != different { // the variable would clash again at its next use
			c.invalidate(problem.left)
		}
	}
	return false
}

func (c *checker) reportMismatch(m mismatch) {
	p := newPrinter(m.expected.Type, m.actual, m.expected.whole)
	d := c.report(diag.TypeMismatch, m.at.Info().Span, "%s %s, but %s is expected",
		c.subject(m.at), typePredicate(m.actual, p), typeNoun(m.expected.Type, p))
	comparison := contrast(p, m.actual, m.expected.Type)
	if comparison != "" && m.problem.kind == different {
		addNote(d, "%s", comparison)
	}
	c.explain(d, m.expected.reason, p)
	d.Hint = c.mismatchHint(m)
	c.explainClash(d, m.problem, p)
	c.explainReader(d, m)
	c.explainDefaultedConstant(d, m)
}

// namedValues lists the values whose types may be behind a mismatch: those named by the faulty expression,
// and by the call that it is an argument of, down to the arguments of their arguments.
func (m mismatch) namedValues() (values []*typed.Value) {
	const depth = 3
	var collect func(e any, depth int)
	collect = func(e any, depth int) {
		switch e := e.(type) {
		case *typed.Var:
			values = append(values, e.Value)
		case *typed.Apply:
			if depth == 0 {
				return
			}
			collect(e.Fun, depth-1)
			for _, arg := range e.Args {
				collect(arg, depth-1)
			}
		}
	}
	collect(m.at, depth)
	if m.expected.kind == byArgument {
		collect(m.expected.subject, depth)
	}
	return values
}

// contrast puts two types one above the other with their differences marked. It returns "" if that
// would mark nothing or everything.
func contrast(p *types.Printer, actual, expected types.Type) string {
	found, foundMarks := p.Contrast(actual, expected)
	needed, neededMarks := p.Contrast(expected, actual)
	marked := strings.Count(foundMarks, "^")
	if marked == 0 || marked == utf8.RuneCountInString(found) {
		return ""
	}
	return fmt.Sprintf("   found: %s\n          %s\nexpected: %s\n          %s", found, foundMarks, needed, neededMarks)
}

// explainClash adapts a mismatch to the clashes that are more than two different names.
func (c *checker) explainClash(d *diag.Diagnostic, problem *clash, p *types.Printer) {
	switch problem.kind {
	case infinite:
		d.Code = diag.InfiniteType
		addNote(d, "That would make `%s` the same as `%s`, a type that contains itself.",
			p.Type(problem.left), p.Type(problem.right))
	case notNumeric:
		d.Code = diag.MissingInstance
		addNote(d, "`%s` is not a number: it has no `Num` instance.", p.Type(problem.right))
	case escaping:
		owner := c.skolems[problem.right.(*types.Param)].owner
		addNote(d, "`%s` belongs to the signature of %s, so it cannot be the type of something from outside that definition.",
			p.Type(problem.right), describeValue(owner))
	case different:
		for _, side := range []types.Type{problem.left, problem.right} {
			if param, ok := side.(*types.Param); ok && c.skolems[param].owner != nil {
				addNote(d, "`%s` stands for any type that a user of %s may choose, so the definition cannot pick one.",
					p.Type(param), describeValue(c.skolems[param].owner))
				return
			}
		}
	}
}
