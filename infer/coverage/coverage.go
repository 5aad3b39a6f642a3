// Package coverage finds matches that miss a value, and patterns that can never match. For
//
//	f (Just True) = 1
//	f Nothing = 2
//	f (Just True) = 3
//
// it reports that `(Just False)` is missing, and that the third clause is redundant.
//
// Both questions are Maranget's usefulness problem ("Warnings for pattern matching", 2007). A match is
// lowered to a matrix of patterns (match.go), which is split by constructor until all the values of a
// part meet the same rows (matrix.go). One search looks for parts with no row (exhaustive.go), and
// another marks the rows that come first in some part (reachable.go). The problem is NP-hard, so each
// search has a budget of steps.
package coverage

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// Check returns the warnings about the patterns of a module, in source order. The module may have errors.
func Check(module *typed.Module) []diag.Diagnostic {
	c := &checker{file: module.File}
	typed.Inspect(module, c.visit)
	diag.Sort(c.warnings)
	return c.warnings
}

type checker struct {
	file     *diag.File
	warnings []diag.Diagnostic
}

// A site is where a match stands.
type site struct {
	kind    siteKind
	subject string // what a message calls it
	span    diag.Span
}

type siteKind int

const (
	inFunction siteKind = iota
	inCase
	inLambda
	inDeclaration
	inDo
	inQualifier // of a guard or a comprehension, where a pattern is meant to fail for some values
)

// visit checks the matches that a tree itself holds. They are the forms with clauses or statements.
func (c *checker) visit(tree typed.Tree) bool {
	switch t := tree.(type) {
	case *typed.Binding:
		c.binding(t)
	case *typed.Lambda:
		c.match(site{inLambda, "this function", c.clauseHead(t.Clause)}, []*typed.Clause{t.Clause})
	case *typed.Case:
		c.match(site{inCase, "this `case`", c.through(t.Span, t.Scrutinee.Info().Span)}, t.Clauses)
	case *typed.Do:
		c.statements(inDo, t.Statements)
	case *typed.Comprehension:
		c.statements(inQualifier, t.Statements)
	case *typed.Branch:
		c.statements(inQualifier, t.Guards)
	case *typed.Var, *typed.Con, *typed.Literal, *typed.Capture, *typed.Destructure:
		return false // these are most of a module, and have no match inside
	}
	return true
}

func (c *checker) binding(b *typed.Binding) {
	switch {
	case len(b.Clauses) == 0:
		// Only after an error.
	case b.Pattern != nil:
		c.lonePattern(inDeclaration, b.Pattern)
		c.match(site{inFunction, "this declaration", b.Pattern.Info().Span}, b.Clauses) // for its guards
	default:
		c.match(site{inFunction, "`" + b.Value.Name + "`", c.clauseHead(b.Clauses[0])}, b.Clauses)
	}
}

func (c *checker) statements(kind siteKind, statements []typed.Statement) {
	for _, s := range statements {
		if s.Pattern != nil {
			c.lonePattern(kind, s.Pattern)
		}
	}
}

func (c *checker) lonePattern(kind siteKind, p typed.Pattern) {
	c.match(site{kind, "this pattern", p.Info().Span}, alone(p))
}

// alone makes a match of one pattern.
func alone(p typed.Pattern) []*typed.Clause {
	return []*typed.Clause{{Span: p.Info().Span, Patterns: []typed.Pattern{p}, Branches: []typed.Branch{{}}}}
}

// match runs both searches on one match, and reports what each could establish within its budget.
func (c *checker) match(s site, clauses []*typed.Clause) {
	if len(clauses) == 0 || isTrivial(clauses) {
		return
	}
	m := newMatch(clauses)
	var missing []*witness
	exhaustiveness := finished
	if s.kind != inQualifier {
		missing, exhaustiveness = m.witnesses(mostMissing + 1) // one more, to know whether those shown are all
	}
	reachability := m.markReached()
	if exhaustiveness == illTyped || reachability == illTyped {
		return
	}
	if len(missing) > 0 {
		allShown := exhaustiveness == finished && len(missing) <= mostMissing
		c.incomplete(s, m, missing, allShown)
	}
	if reachability == finished {
		c.redundant(s, m)
	}
	exhaustivenessKnown := exhaustiveness == finished || len(missing) > 0
	if reachability != finished || !exhaustivenessKnown {
		c.tooComplex(s, exhaustivenessKnown)
	}
}

// isTrivial recognises the commonest match: one clause that only names its arguments.
func isTrivial(clauses []*typed.Clause) bool {
	first := clauses[0]
	if len(clauses) != 1 || len(first.Branches) != 1 || len(first.Branches[0].Guards) > 0 {
		return false
	}
	for _, p := range first.Patterns {
		if name, ok := p.(*typed.Capture); !ok || name.Inner != nil {
			return false
		}
	}
	return true
}
