package flow

// Patterns as claims. Matching m with `Just (x : _)` claims that m is a Just and its property a `:`, and makes x
// stand for the first property of that.

import (
	"math"
	"math/big"
	"strings"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// A Choice is one side of `(a | b)`.
type Choice struct {
	Pattern typed.Pattern
	Taken   *symbolic.Formula // it is the first side to match, given that those around it are taken
	Inner   []Choice
}

// match returns the claim that a term matches a pattern, and binds the pattern's variables.
// It adds the outermost sides of alternatives to choices, unless that is nil.
func (f *frame) match(p typed.Pattern, t *symbolic.Term, choices *[]Choice) *symbolic.Formula {
	switch p := p.(type) {
	case *typed.Wildcard:
		return symbolic.True
	case *typed.Capture:
		f.variables[p.Value] = t
		if p.Inner == nil {
			return symbolic.True
		}
		return f.match(p.Inner, t, choices)
	case *typed.Literal:
		return f.isLiteral(t, p)
	case *typed.Destructure:
		claim := f.Has(t, p.Constructor)
		for i, arg := range p.Args {
			if _, isIgnored := arg.(*typed.Wildcard); !isIgnored {
				claim = f.And(claim, f.match(arg, f.Field(t, p.Constructor, i), choices))
			}
		}
		return claim
	case *typed.Alternatives:
		return f.alternatives(p, t, choices)
	case *typed.Invalid:
		f.IllTyped = true
		return f.Holds(f.Fresh())
	default:
		panic(typed.UnknownForm(p))
	}
}

// alternatives makes each variable stand for what the first side that matches gives it.
func (f *frame) alternatives(p *typed.Alternatives, t *symbolic.Term, choices *[]Choice) *symbolic.Formula {
	variables := captured(p.Choices[0])
	merged := make([]*symbolic.Term, len(variables))
	earlier := symbolic.False // one of the sides so far matches
	for _, side := range p.Choices {
		choice := Choice{Pattern: side}
		matches := f.match(side, t, &choice.Inner)
		choice.Taken = f.And(symbolic.Not(earlier), matches)
		if choices != nil {
			*choices = append(*choices, choice)
		}
		for i, v := range variables {
			merged[i] = f.If(earlier, merged[i], f.variables[v])
		}
		earlier = f.Or(earlier, matches)
	}
	for i, v := range variables {
		f.variables[v] = merged[i]
	}
	return earlier
}

func captured(p typed.Pattern) (variables []*typed.Value) {
	typed.Inspect(p, func(t typed.Tree) bool {
		if capture, ok := t.(*typed.Capture); ok {
			variables = append(variables, capture.Value)
		}
		return true
	})
	return variables
}

// isLiteral claims that a term equals a literal. At a type with its own `fromInteger` and `==`, one value
// may equal two literals, so there each is a test by itself.
func (f *frame) isLiteral(t *symbolic.Term, literal *typed.Literal) *symbolic.Formula {
	value := f.literal(literal)
	if shorter := f.below(t, value); shorter != nil {
		return symbolic.Not(f.Or(shorter, f.below(value, t)))
	}
	if head, isBuilt := value.Head(); isBuilt {
		return f.Is(t, head)
	}
	return f.opaqueEquality(literal.Type, t, value)
}

// literal returns a built term if different literals of the type are different values.
func (f *frame) literal(literal *typed.Literal) *symbolic.Term {
	value := LiteralValue(literal)
	con := f.conOf(literal.Type)
	if !isPlain(con) {
		type overloaded struct{ value any }
		return f.Apply(f.Named(overloaded{value}), f.typeTerm(literal.Type))
	}
	if con == types.Double {
		value = asDouble(literal.Value)
	}
	return f.Build(symbolic.Head{Literal: value})
}

// isPlain reports whether a type has literals that mean just what they say.
func isPlain(con *types.Con) bool {
	return con == types.Int || con == types.Double || con == types.Char || con == types.String || known.Integer.Is(con)
}

func asDouble(number any) any {
	switch n := number.(type) {
	case int64:
		return float64(n)
	case *big.Int:
		nearest, _ := n.Float64()
		return nearest
	default:
		return number
	}
}

// A numeral is a number that neither an int64 nor a float64 tells apart from all others.
type numeral string

// LiteralValue returns a comparable value that is the same for `1` and `1.0`. Decimals that round to the same Double
// may differ at another type.
func LiteralValue(literal *typed.Literal) any {
	const (
		exactDigits = 15 // two decimals of this length never round to the same Double
		int64Limit  = 1 << 63
	)
	switch value := literal.Value.(type) {
	case *big.Int:
		return numeral(value.String())
	case float64:
		isExact := len(literal.Spelling) <= exactDigits && !strings.ContainsAny(literal.Spelling, "eE")
		if !isExact && types.Resolve(literal.Type) != types.Double {
			return numeral(literal.Spelling)
		}
		if value == math.Trunc(value) && math.Abs(value) < int64Limit {
			return int64(value)
		}
	}
	return literal.Value
}
