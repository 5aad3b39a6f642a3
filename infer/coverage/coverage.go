// Package coverage finds matches that miss a value, and patterns that can never match.
//
// Both questions are Maranget's usefulness problem ("Warnings for pattern matching", 2007), and are
// answered by splitting the values by constructor until each part meets the same rows (matrix.go).
// The problem is NP-hard, so each search has a budget of steps.
package coverage

import (
	"scotch/infer/typed"
	"scotch/internal/diag"
)

// Check returns the warnings about the patterns of a module, in source order.
func Check(module *typed.Module) []diag.Diagnostic {
	c := &checker{file: module.File}
	c.groups(module.Groups)
	for _, class := range module.Classes {
		for _, binding := range class.Defaults {
			c.binding(binding)
		}
	}
	for _, instance := range module.Instances {
		for _, binding := range instance.Methods {
			c.binding(binding)
		}
	}
	for _, test := range module.Tests {
		c.binding(test.Binding)
	}
	diag.Sort(c.warnings)
	return c.warnings
}

type checker struct {
	file     *diag.File
	warnings []diag.Diagnostic
}

func (c *checker) groups(groups []*typed.Group) {
	for _, group := range groups {
		for _, binding := range group.Bindings {
			c.binding(binding)
		}
	}
}

func (c *checker) binding(b *typed.Binding) {
	if len(b.Clauses) == 0 {
		return
	}
	if b.Pattern != nil {
		c.lonePattern(inDeclaration, b.Pattern)
		c.clauses(site{kind: inFunction, subject: "this declaration", span: b.Pattern.Info().Span}, b.Clauses)
		return
	}
	c.clauses(site{kind: inFunction, subject: "`" + b.Value.Name + "`", span: c.head(b.Clauses[0])}, b.Clauses)
}

func (c *checker) clauses(s site, clauses []*typed.Clause) {
	c.match(s, clauses)
	for _, clause := range clauses {
		c.groups(clause.Where)
		for _, branch := range clause.Branches {
			c.statements(mayFail, branch.Guards)
			c.exprs(branch.Body)
		}
	}
}

func (c *checker) lonePattern(kind siteKind, p typed.Pattern) {
	c.match(site{kind: kind, subject: "this pattern", span: p.Info().Span}, alone(p))
}

// alone makes a match of one pattern.
func alone(p typed.Pattern) []*typed.Clause {
	return []*typed.Clause{{Span: p.Info().Span, Patterns: []typed.Pattern{p}, Branches: []typed.Branch{{}}}}
}

func (c *checker) statements(kind siteKind, statements []typed.Statement) {
	for _, s := range statements {
		if s.Pattern != nil {
			c.lonePattern(kind, s.Pattern)
		}
		c.groups(s.Groups)
		c.exprs(s.Expr)
	}
}

func (c *checker) fields(fields []typed.Field) {
	for _, field := range fields {
		c.exprs(field.Value)
	}
}

func (c *checker) exprs(exprs ...typed.Expr) {
	for _, e := range exprs {
		switch e := e.(type) {
		case *typed.Interpolation:
			c.exprs(e.Parts...)
		case *typed.Apply:
			c.exprs(e.Fun)
			c.exprs(e.Args...)
		case *typed.Section:
			c.exprs(e.Operator, e.Right)
		case *typed.Lambda:
			c.clauses(site{kind: inLambda, subject: "this function", span: c.head(e.Clause)}, []*typed.Clause{e.Clause})
		case *typed.Let:
			c.groups(e.Groups)
			c.exprs(e.Body)
		case *typed.If:
			c.exprs(e.Cond, e.Then, e.Else)
		case *typed.Case:
			c.exprs(e.Scrutinee)
			c.clauses(site{kind: inCase, subject: "this `case`", span: c.through(e.Span, e.Scrutinee.Info().Span)}, e.Clauses)
		case *typed.Do:
			c.statements(inDo, e.Statements)
		case *typed.Tuple:
			c.exprs(e.Elements...)
		case *typed.List:
			c.exprs(e.Elements...)
		case *typed.Range:
			c.exprs(e.From, e.Then, e.To)
		case *typed.Comprehension:
			c.statements(mayFail, e.Statements)
			c.exprs(e.Element)
		case *typed.Construct:
			c.fields(e.Fields)
		case *typed.Update:
			c.exprs(e.Record)
			c.fields(e.Fields)
		case *typed.Select:
			c.exprs(e.Record)
		case *typed.Lazy:
			c.exprs(e.Body)
		}
	}
}
