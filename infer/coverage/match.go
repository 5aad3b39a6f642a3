package coverage

// Lowering. The searches need only three sorts of pattern: a wildcard, a head with arguments, and a set
// of choices. Names are dropped, so `xs@(x : _)` becomes `:` with two wildcards.

import (
	"slices"

	"scotch/infer/flow"
	"scotch/infer/symbolic"
	"scotch/infer/typed"
)

// A head is what a pattern tests for.
type head = symbolic.Head

// A pattern is a head with arguments, or a set of choices. The nil pattern matches anything.
type pattern struct {
	head       head
	literal    *typed.Literal // as written, if the head is one
	args       []*pattern
	choices    []*choice
	allChoices []*choice // at any depth
}

func allWildcards(patterns []*pattern) bool {
	return !slices.ContainsFunc(patterns, func(p *pattern) bool { return p != nil })
}

// A choice is one side of `(a | b)`.
type choice struct {
	source  typed.Pattern
	pattern *pattern
	parent  *choice // the choice that holds it, if any
	reached bool    // set by markReached
}

// A clause is the patterns of a typed.Clause, and what the search has found out about them.
type clause struct {
	source   *typed.Clause
	patterns []*pattern
	choices  []*choice // of all its patterns, each before those inside it
	certain  int       // the first branch whose guards cannot fail, or -1
	reached  bool      // set by markReached
}

// mayFail reports whether the next clause can be tried although the patterns of this one match.
func (c *clause) mayFail() bool { return c.certain < 0 }

// A match is a list of clauses, ready to be searched.
type match struct {
	clauses  []*clause
	arity    int
	size     int  // the number of patterns that test something
	invalid  bool // it has an error, which is reported elsewhere
	narrowed bool // set by missing: the context has ruled out some of the values that no clause matches
}

func newMatch(clauses []*typed.Clause) *match {
	m := &match{arity: len(clauses[0].Patterns)}
	for _, source := range clauses {
		c := &clause{source: source, certain: m.firstCertain(source.Branches)}
		for _, p := range source.Patterns {
			c.patterns = append(c.patterns, m.lower(p, c, nil))
		}
		m.clauses = append(m.clauses, c)
		if len(c.patterns) != m.arity || len(source.Branches) == 0 {
			m.invalid = true
		}
	}
	return m
}

// firstCertain returns the index of the first branch whose guards always hold, or -1.
func (m *match) firstCertain(branches []typed.Branch) int {
	return slices.IndexFunc(branches, func(b typed.Branch) bool { return !slices.ContainsFunc(b.Guards, m.mayFail) })
}

// mayFail reports whether a guard can fail, as any condition can. A guard with an error makes the match invalid.
func (m *match) mayFail(guard typed.Statement) bool {
	if _, invalid := guard.Expr.(*typed.Invalid); invalid {
		m.invalid = true
	}
	if guard.Pattern == nil {
		return guard.Expr != nil
	}
	inner := newMatch(flow.Alone(guard.Pattern))
	if inner.invalid {
		m.invalid = true
	}
	missing, outcome := inner.witnesses(1)
	return len(missing) > 0 || outcome != finished
}

// lower translates a pattern of a clause, inside the choice parent if there is one.
func (m *match) lower(source typed.Pattern, c *clause, parent *choice) *pattern {
	p := &pattern{}
	firstChoice := len(c.choices)
	switch source := source.(type) {
	case *typed.Wildcard:
		return nil
	case *typed.Capture:
		if source.Inner == nil {
			return nil
		}
		return m.lower(source.Inner, c, parent)
	case *typed.Literal:
		p.head.Literal, p.literal = flow.LiteralValue(source), source
	case *typed.Destructure:
		p.head.Constructor = source.Constructor
		if len(source.Args) != p.head.Arity() {
			m.invalid = true
		}
		for _, arg := range source.Args {
			p.args = append(p.args, m.lower(arg, c, parent))
		}
	case *typed.Alternatives:
		for _, side := range source.Choices {
			next := &choice{source: side, parent: parent}
			p.choices = append(p.choices, next)
			c.choices = append(c.choices, next)
			next.pattern = m.lower(side, c, next)
		}
	case *typed.Invalid:
		m.invalid = true
		return nil
	default:
		panic(typed.UnknownForm(source))
	}
	m.size++
	p.allChoices = c.choices[firstChoice:]
	return p
}
