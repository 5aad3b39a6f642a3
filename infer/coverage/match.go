package coverage

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/types"
)

// A head is what a pattern tests for: a constructor, or else a literal.
type head struct {
	constructor *types.Constructor
	literal     any
}

func (h head) arity() int {
	if h.constructor == nil {
		return 0
	}
	return len(h.constructor.Properties)
}

// data returns nil for a literal.
func (h head) data() *types.Con {
	if h.constructor == nil {
		return nil
	}
	return h.constructor.Data
}

// A pattern is a head with arguments, or a set of choices. The nil pattern matches anything.
type pattern struct {
	head
	args    []*pattern
	choices []*choice
	inside  []*choice // every choice at any depth
}

// A choice is one side of `(a | b)`.
type choice struct {
	source  typed.Pattern
	pattern *pattern
	parent  *choice // the choice that holds it, if any
	reached bool
}

// A clause is the patterns of a typed.Clause, and what the search has found out about them.
type clause struct {
	source   *typed.Clause
	patterns []*pattern
	choices  []*choice
	certain  int // the first branch whose guards cannot fail, or -1
	reached  bool
}

func (c *clause) mayFail() bool { return c.certain < 0 }

// A match is a list of clauses, ready to be searched.
type match struct {
	clauses []*clause
	arity   int
	size    int                               // the number of patterns that test something
	written map[*types.Con]*typed.Destructure // an example of how each type's constructors are spelled
	invalid bool                              // it has an error, which is reported elsewhere
}

func newMatch(clauses []*typed.Clause) *match {
	m := &match{arity: len(clauses[0].Patterns), written: map[*types.Con]*typed.Destructure{}}
	for _, source := range clauses {
		c := &clause{source: source, certain: slices.IndexFunc(source.Branches, m.isCertain)}
		for _, p := range source.Patterns {
			c.patterns = append(c.patterns, m.lower(p, c, nil))
		}
		m.clauses = append(m.clauses, c)
		m.invalid = m.invalid || len(c.patterns) != m.arity || len(source.Branches) == 0
	}
	return m
}

// isCertain reports whether the guards of a branch always hold.
func (m *match) isCertain(b typed.Branch) bool {
	for _, guard := range b.Guards {
		if _, invalid := guard.Expr.(*typed.Invalid); invalid {
			m.invalid = true
		}
		if guard.Expr != nil && (guard.Pattern == nil || !m.isIrrefutable(guard.Pattern)) {
			return false
		}
	}
	return true
}

func (m *match) isIrrefutable(p typed.Pattern) bool {
	inner := newMatch(alone(p))
	m.invalid = m.invalid || inner.invalid
	gaps, outcome := inner.gaps(1)
	return len(gaps) == 0 && outcome == finished
}

func (m *match) lower(source typed.Pattern, c *clause, parent *choice) *pattern {
	p, firstChoice := &pattern{}, len(c.choices)
	switch source := source.(type) {
	case *typed.Wildcard:
		return nil
	case *typed.Capture:
		if source.Inner == nil {
			return nil
		}
		return m.lower(source.Inner, c, parent)
	case *typed.Literal:
		p.literal = comparableValue(source)
	case *typed.Destructure:
		p.constructor = source.Constructor
		m.invalid = m.invalid || len(source.Args) != p.arity()
		m.written[p.data()] = source
		for _, arg := range source.Args {
			p.args = append(p.args, m.lower(arg, c, parent))
		}
	case *typed.Alternatives:
		for _, side := range source.Choices {
			next := &choice{source: side, parent: parent}
			p.choices, c.choices = append(p.choices, next), append(c.choices, next)
			next.pattern = m.lower(side, c, next)
		}
	default:
		m.invalid = true
		return nil
	}
	m.size++
	p.inside = c.choices[firstChoice:]
	return p
}

// A numeral is a number that neither an int64 nor a float64 tells apart from all others.
type numeral string

// comparableValue makes `1` and `1.0` the same pattern. Decimals that round to the same Double
// may differ at another type.
func comparableValue(literal *typed.Literal) any {
	const exactDigits = 15
	switch value := literal.Value.(type) {
	case *big.Int:
		return numeral(value.String())
	case float64:
		isExact := len(literal.Spelling) <= exactDigits && !strings.ContainsAny(literal.Spelling, "eE")
		if !isExact && types.Resolve(literal.Type) != types.Double {
			return numeral(literal.Spelling)
		}
		if value == math.Trunc(value) && math.Abs(value) < 1<<63 {
			return int64(value)
		}
	}
	return literal.Value
}
