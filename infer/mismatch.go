package infer

import (
	"fmt"
	"strings"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// expect unifies the type of an expression or pattern with the expected one, and reports whether it could.
func (c *checker) expect(at site, actual types.Type, expected expectation) bool {
	problem := c.unify(actual, expected.Type)
	if problem == nil {
		return true
	}
	span := at.Info().Span
	if problem.kind == oversized || c.overflowed {
		c.tooLarge(span)
		return false
	}
	p := newPrinter(expected.Type, actual, expected.whole)
	d := c.report(diag.TypeMismatch, span, "%s %s, but %s is expected", c.subject(at), typePredicate(actual, p), typeNoun(expected.Type, p))
	if contrast := contrast(p, actual, expected.Type); contrast != "" && problem.kind == different {
		d.Notes = append(d.Notes, contrast)
	}
	c.explain(d, expected.reason, p)
	d.Hint = c.mismatchHint(slip{at, actual, expected, problem})
	c.explainClash(d, problem, p)
	return false
}

// newPrinter is types.NewPrinter that calls the variables which must be numbers `number`.
func newPrinter(subjects ...types.Type) *types.Printer {
	p := types.NewPrinter(subjects...)
	for _, t := range subjects {
		eachVariable(t, func(v *types.Var) {
			if v.Numeric {
				p.Suggest(v, "number")
			} else if v.Kind != nil {
				p.Suggest(v, "f")
			}
		})
	}
	return p
}

func isNumeric(t types.Type) bool {
	v, ok := find(t).(*types.Var)
	return ok && v.Numeric
}

// typeNoun returns "`Int`", or "a number" for one whose type is still open.
func typeNoun(t types.Type, p *types.Printer) string {
	if isNumeric(t) {
		return "a number"
	}
	return "`" + p.Type(t) + "`"
}

// typePredicate returns "has type `Int`", or "is a number".
func typePredicate(t types.Type, p *types.Printer) string {
	if isNumeric(t) {
		return "is a number"
	}
	return "has type " + typeNoun(t, p)
}

// contrast puts two types one above the other with their differences marked, unless they have
// nothing in common.
func contrast(p *types.Printer, actual, expected types.Type) string {
	found, foundMarks := p.Contrast(actual, expected)
	needed, neededMarks := p.Contrast(expected, actual)
	if !strings.Contains(foundMarks, "^") || strings.Count(foundMarks, "^") == len([]rune(found)) {
		return ""
	}
	return fmt.Sprintf("   found: %s\n          %s\nexpected: %s\n          %s", found, foundMarks, needed, neededMarks)
}

// explainClash adapts a mismatch to the clashes that are more than two different names.
func (c *checker) explainClash(d *diag.Diagnostic, problem *clash, p *types.Printer) {
	note := func(format string, args ...any) { d.Notes = append(d.Notes, fmt.Sprintf(format, args...)) }
	switch problem.kind {
	case infinite:
		d.Code = diag.InfiniteType
		note("That would make `%s` the same as `%s`, a type that contains itself.", p.Type(problem.left), p.Type(problem.right))
		c.spoil(problem.left)
	case notNumeric:
		d.Code = diag.MissingInstance
		note("`%s` is not a number: it has no `Num` instance.", p.Type(problem.right))
		c.spoil(problem.left)
	case escaping:
		note("`%s` belongs to the signature of %s, so it cannot be the type of something from outside that definition.",
			p.Type(problem.right), describeValue(c.rigid[problem.right.(*types.Param)].owner))
		c.spoil(problem.left)
	default:
		for _, side := range []types.Type{problem.left, problem.right} {
			if param, ok := side.(*types.Param); ok && c.rigid[param].owner != nil {
				note("`%s` stands for any type that a user of %s may choose, so the definition cannot pick one.",
					p.Type(param), describeValue(c.rigid[param].owner))
				return
			}
		}
	}
}

func describeValue(value *typed.Value) string {
	if value.Name == resolve.AnnotatedName {
		return "this expression"
	}
	return "`" + value.Name + "`"
}

// subject names an expression or pattern at the start of a message.
func (c *checker) subject(at site) string {
	const longestQuote = 30
	text := c.file.Slice(at.Info().Span)
	short := len(text) <= longestQuote && !strings.ContainsAny(text, "\n`") && strings.Count(text, "(") == strings.Count(text, ")")
	switch e := at.(type) {
	case *typed.Var:
		if !short {
			return describeValue(e.Value)
		}
	case *typed.Con:
		if !short {
			return "`" + e.Constructor.Name + "`"
		}
	case *typed.Destructure:
		return "this pattern"
	case *typed.Select:
		return "the property `" + e.Name + "`"
	case *typed.Lambda:
		return "this function"
	case *typed.Do:
		return "this `do` block"
	case *typed.List, *typed.Comprehension:
		return "this list"
	case *typed.Range:
		if e.To == nil {
			return "this range without an end"
		}
		return "this list"
	case *typed.Apply:
		if calls, _ := spine(e); !short {
			return "this use of " + c.subject(calls[0].Fun)
		}
	}
	if short {
		return "`" + text + "`"
	}
	return "this value"
}

// reportHoles says what each hole of the top-level group needs, now that all is known that can be.
func (c *checker) reportHoles() {
	for _, hole := range c.holes {
		p := newPrinter(hole.Type)
		d := c.report(diag.TypedHole, hole.Span, "the hole `%s` needs a value of type `%s`", hole.Name, p.Type(hole.Type))
		if find(hole.Type) == types.Unknown {
			d.Message = fmt.Sprintf("the hole `%s` needs a value, whose type is not known yet", hole.Name)
		}
		d.Hint = "Replace it with an expression of that type."
	}
	c.holes = c.holes[:0]
}
