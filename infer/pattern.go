package infer

// Patterns are checked like expressions, against the type of the value that they match.

import (
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// pattern gives a pattern and its variables their types. One that cannot match the expected type is
// reported and becomes Invalid, as does one that tests a value of unknown type, so that package
// coverage sees only patterns that agree with each other.
func (c *checker) pattern(slot *typed.Pattern, expected expectation) {
	node := (*slot).Info()
	node.Type = expected.Type
	fits := true
	testsValue := true
	switch p := (*slot).(type) {
	case *typed.Wildcard:
		testsValue = false
	case *typed.Capture:
		testsValue = false // an inner pattern answers for itself
		c.capture(p, expected)
	case *typed.Literal:
		fits = c.literalPattern(p, expected)
	case *typed.Destructure:
		fits = c.destructure(p, expected)
	case *typed.Alternatives:
		fits = c.alternatives(p, expected)
	case *typed.Invalid:
		c.invalidate(expected.Type)
	default:
		panic(typed.UnknownForm(p))
	}
	if !fits || testsValue && types.Head(expected.Type) == types.Unknown {
		*slot = &typed.Invalid{Node: *node}
	}
}

// capture gives a variable its type. It has one already if it has a signature, if an earlier
// alternative binds it too, or if it belongs to a pattern declaration.
func (c *checker) capture(p *typed.Capture, expected expectation) {
	value := p.Value
	if value.Scheme.Type == nil {
		value.Scheme.Type = expected.Type
	} else {
		why := reason{kind: byRecursion, subject: value}
		if value.Signature != nil {
			why.kind = bySignature
		} else if value.Span != p.Span && p.Inner == nil {
			why.kind = byAlternative
		}
		c.expect(p, expected.Type, because(value.Scheme.Type, why))
	}
	if p.Inner != nil {
		c.pattern(&p.Inner, expected)
	}
}

// literalPattern also wants the Eq with which a number is matched at a type other than Int.
// A *big.Int is matched with Eq as well, but release 0.1 accepts it under `Num a` alone, so it wants none.
// Without an instance, the match goes by the properties, and fails at run time if it reaches a function.
func (c *checker) literalPattern(p *typed.Literal, expected expectation) (fits bool) {
	fits = c.literal(p, expected)
	switch p.Value.(type) {
	case int64, float64:
		if fits && find(expected.Type) != types.Int {
			c.wantKnown(known.Eq, expected.Type, p)
		}
	}
	return fits
}

func (c *checker) destructure(p *typed.Destructure, expected expectation) (fits bool) {
	data := p.Constructor.Data
	head, args := types.Split(expected.Type)
	fits = head == data && len(args) == len(data.Params)
	if !fits {
		args = c.freshFor(data.Params)
		fits = c.expect(p, types.Apply(data, args...), expected)
	}
	for i, property := range p.Constructor.Properties {
		t := types.Substitute(property.Type, data.Params, args)
		// The declaration is the reason only where it names the type, and the user can look it up.
		isDeclared := data.Module != "" && types.Head(property.Type) == types.Head(t)
		switch {
		case !fits:
			c.pattern(&p.Args[i], because(types.Unknown, reason{}))
		case isDeclared:
			c.pattern(&p.Args[i], because(t, reason{kind: byProperty, subject: p.Constructor, index: i}))
		default:
			c.pattern(&p.Args[i], expected.part(t))
		}
	}
	return fits
}

func (c *checker) alternatives(p *typed.Alternatives, expected expectation) (fits bool) {
	reported := len(c.diagnostics)
	for i := range p.Choices {
		c.pattern(&p.Choices[i], expected)
	}
	return len(c.diagnostics) == reported
}
