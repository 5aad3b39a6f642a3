package infer

import (
	"scotch/infer/typed"
	"scotch/types"
)

// pattern gives a pattern and its variables their types. One that cannot match the expected type is
// reported and becomes Invalid.
func (c *checker) pattern(slot *typed.Pattern, expected expectation) {
	node, reported := (*slot).Info(), len(c.diagnostics)
	node.Type = expected.Type
	fits := true
	switch p := (*slot).(type) {
	case *typed.Capture:
		c.capture(p, expected)
	case *typed.Literal:
		fits = c.literal(p, expected)
		switch p.Value.(type) {
		case int64, float64:
			if fits && find(expected.Type) != types.Int {
				c.wantLibrary("Eq", expected.Type, p)
			}
		}
	case *typed.Destructure:
		fits = c.destructure(p, expected)
	case *typed.Alternatives:
		for i := range p.Choices {
			c.pattern(&p.Choices[i], expected)
		}
		fits = len(c.diagnostics) == reported
	case *typed.Invalid:
		c.spoil(expected.Type)
	}
	if !fits || types.Head(expected.Type) == types.Unknown && !isIrrefutable(*slot) {
		*slot = &typed.Invalid{Node: *node}
	}
}

func isIrrefutable(p typed.Pattern) bool {
	switch p.(type) {
	case *typed.Capture, *typed.Wildcard:
		return true
	}
	return false
}

func (c *checker) capture(p *typed.Capture, expected expectation) {
	switch value := p.Value; {
	case value.Scheme.Type == nil:
		value.Scheme.Type = expected.Type
	case value.Signature != nil:
		c.expect(p, expected.Type, because(value.Scheme.Type, reason{kind: bySignature, subject: value}))
	case value.Span != p.Span && p.Inner == nil:
		c.expect(p, expected.Type, because(value.Scheme.Type, reason{kind: byAlternative, subject: value}))
	default:
		c.expect(p, expected.Type, because(value.Scheme.Type, reason{kind: byRecursion, subject: value}))
	}
	if p.Inner != nil {
		c.pattern(&p.Inner, expected)
	}
}

func (c *checker) destructure(p *typed.Destructure, expected expectation) (fits bool) {
	data := p.Constructor.Data
	head, args := types.Split(expected.Type)
	if fits = head == data && len(args) == len(data.Params); !fits {
		args = c.freshFor(data.Params)
		fits = c.expect(p, types.Apply(data, args...), expected)
	}
	for i, property := range p.Constructor.Properties {
		t := types.Substitute(property.Type, data.Params, args)
		switch {
		case !fits:
			c.pattern(&p.Args[i], because(types.Unknown, reason{}))
		case data.Module == "" || types.Head(property.Type) != types.Head(t):
			c.pattern(&p.Args[i], expected.part(t))
		default:
			c.pattern(&p.Args[i], because(t, reason{kind: byProperty, subject: p.Constructor, index: i}))
		}
	}
	return fits
}
