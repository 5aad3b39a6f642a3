package generate

import (
	"slices"
	"strings"
)

// irrefutable makes a pattern that cannot fail, and adds its variables to s.
func (g *generator) irrefutable(t *typ, s *scope) string {
	return g.pattern(t, oneOf(g, 0, 0, 1, 2), false, s)
}

// pattern makes one that is nested at most depth deep, and adds its variables to s. If s is nil, it binds none.
func (g *generator) pattern(t *typ, depth int, mayFail bool, s *scope) string {
	constructors := g.constructors(t)
	if literal := g.literal(t); literal != "" && depth > 0 && mayFail && g.chance(50) {
		return oneOf(g, literal, literal, "("+literal+" | "+g.literal(t)+")")
	}
	if depth <= 0 || constructors == nil || len(constructors) > 1 && !mayFail {
		if !t.isVariable() && g.chance(12) {
			return "_"
		}
		return g.variable(t, s)
	}
	inner := func(field *typ) string { return g.pattern(field, g.IntN(depth), mayFail, s) }
	switch {
	case s != nil && g.chance(20):
		whole := g.variable(t, s)
		return "(" + whole + "@" + g.destructure(oneOf(g, constructors...), inner, s) + ")"
	case mayFail && g.chance(20):
		return g.alternatives(constructors, depth, s)
	case mayFail && t.name == "[]" && g.chance(25):
		return "[" + strings.Join(repeat(g.between(1, 3), func() string { return inner(t.args[0]) }), ", ") + "]"
	}
	return g.destructure(oneOf(g, constructors...), inner, s)
}

func (g *generator) variable(t *typ, s *scope) string {
	if s == nil {
		return "_"
	}
	name := g.fresh("x")
	*s = s.with(&entry{code: name, t: t})
	return name
}

func (g *generator) destructure(c constructor, inner func(*typ) string, s *scope) string {
	if s != nil {
		defer func(before int) {
			for _, e := range (*s)[before:] {
				e.part = true
			}
		}(len(*s))
	}
	if c.properties != nil && g.chance(35) {
		return c.bag(c.name, g.Perm(len(c.fields))[:g.between(1, len(c.fields))], inner)
	}
	return c.with(mapped(c.fields, inner))
}

// alternatives binds one variable, in a different place on each side, or none.
func (g *generator) alternatives(constructors []constructor, depth int, s *scope) string {
	first := oneOf(g, constructors...)
	shared, name := unitType, "_"
	if len(first.fields) > 0 {
		shared = oneOf(g, first.fields...)
		name = g.variable(shared, s)
		constructors = slices.DeleteFunc(slices.Clone(constructors), func(c constructor) bool {
			return !slices.ContainsFunc(c.fields, shared.equals)
		})
	}
	sides := repeat(g.between(2, 3), func() string {
		c := oneOf(g, constructors...)
		fields := mapped(c.fields, func(field *typ) string { return g.pattern(field, g.IntN(depth+1), true, nil) })
		for _, i := range g.Perm(len(fields)) {
			if c.fields[i].equals(shared) {
				fields[i] = name
				break
			}
		}
		return c.with(fields)
	})
	return "(" + strings.Join(sides, " | ") + ")"
}

// A matching is the clauses of a function or the arms of a case.
type matching struct {
	prefix    string // of each clause
	separator string
	subjects  []*typ
	result    *typ
	// recursion gives the calls that a clause may make, from what its first pattern binds.
	recursion func(bound scope) scope
}

// clauses makes some that may fail, and then some that between them cannot.
func (g *generator) clauses(m matching, size int, s scope) (clauses []string) {
	var constructors []constructor
	if len(m.subjects) > 0 && (m.recursion != nil || g.chance(70)) {
		constructors = g.constructors(m.subjects[0])
	}
	partial := min(oneOf(g, 0, 0, 1, 1, 2, 3), size/2, 3*len(m.subjects))
	count := partial + max(1, len(constructors))
	if g.mayFail && count > 1 && g.chance(15) {
		count--
	}
	for i := range count {
		inner, mayFail := s, i < partial
		var patterns []string
		for j, t := range m.subjects {
			switch {
			case mayFail && (j == 0 || g.chance(40)):
				patterns = append(patterns, g.pattern(t, g.between(1, 3), true, &inner))
			case j == 0 && constructors != nil:
				field := func(t *typ) string { return g.irrefutable(t, &inner) }
				patterns = append(patterns, g.destructure(constructors[i-partial], field, &inner))
			default:
				patterns = append(patterns, g.irrefutable(t, &inner))
			}
			if j == 0 && m.recursion != nil {
				inner = inner.with(m.recursion(inner[len(s):])...)
			}
		}
		clauses = append(clauses, m.prefix+strings.Join(patterns, " ")+g.rightSide(m, mayFail, g.share(size+1, count), inner))
	}
	return clauses
}

func (g *generator) rightSide(m matching, mayFail bool, size int, s scope) (text string) {
	where := ""
	if size > 1 && g.chance(20) {
		size /= 2
		where = "\n  where " + g.locals(size, &s)
	}
	body := func(size int) string {
		if m.recursion != nil && g.chance(60) { // a tail call, or a call under a constructor
			if code := oneOf(g, g.use, g.construct)(m.result, size+1, s); code != "" {
				return m.separator + code
			}
		}
		return m.separator + g.expr(m.result, size, s)
	}
	if size < 2 || g.chance(70) {
		return body(size) + where
	}
	for range g.between(1, 2) {
		text += "\n  | " + g.expr(boolType, 1+size/4, s) + body(size/3)
	}
	if !mayFail {
		text += "\n  | otherwise" + body(size/3)
	}
	return text + where
}
