package generate

import (
	"slices"
	"strconv"
	"strings"
)

// expr makes an expression of type t with about size parts. The further size is below 0, the plainer it is.
func (g *generator) expr(t *typ, size int, s scope) string {
	use := func() string { return g.use(t, size, s) }
	construct := func() string { return g.construct(t, size, s) }
	if size <= 0 {
		return weighted(g, []option[string]{{4, use}, {1, construct}})
	}
	return weighted(g, []option[string]{
		{22, use},
		{14, construct},
		{28, func() string { return g.byRule(specificRules, t, size, s) }},
		{8, func() string { return g.byRule(generalRules, t, size, s) }},
		{10, func() string { return g.caseOf(t, size, s) }},
		{7, func() string { return g.let(t, size, s) }},
		{8, func() string { return g.do(t, size, s) }},
		{6, func() string { return g.comprehension(t, size, s) }},
		{10, func() string { return g.digest(t, size, s) }},
		{5, func() string { return g.readProperty(t, s) }},
		{10, func() string { return g.update(t, size, s) }},
	})
}

// construct makes a literal, a lambda or data. It gives "" if t can only come from the scope.
func (g *generator) construct(t *typ, size int, s scope) string {
	if !s.canConstruct(t) {
		return ""
	}
	if literal := g.literal(t); literal != "" {
		return annotateIf(t.isSized(), literal, t)
	}
	last := func() string { return g.expr(t.args[len(t.args)-1], size-1, s) }
	switch {
	case t.isFunction():
		return g.lambda(t, size, s)
	case t.name == "Lazy":
		return apply("lazy", last())
	case t.name == "Array":
		return apply("Array.fromList", g.list(t.args[0], size, s))
	case t.name == "[]" && (size <= 0 || g.chance(40)):
		return g.list(t.args[0], size, s)
	case t.name == "IO" || t.isVariable():
		return annotate(apply("pure", last()), t)
	}
	constructors := g.constructors(t)
	c := constructors[0]
	if size >= -1 {
		c = recent(g, constructors)
	}
	field := func(field *typ) string { return g.expr(field, g.share(size, len(c.fields)), s) }
	if c.properties != nil && g.chance(40) {
		return c.bag(c.name, g.Perm(len(c.fields)), field)
	}
	return c.with(mapped(c.fields, field))
}

func (g *generator) list(element *typ, size int, s scope) string {
	length := 0
	if size >= -1 {
		length = oneOf(g, 0, 1, 2, 2, 3, 4)
	}
	return "[" + strings.Join(repeat(length, func() string { return g.expr(element, g.share(size, length), s) }), ", ") + "]"
}

// literal gives "" for a type that has none. Literals are few, so that patterns often match.
func (g *generator) literal(t *typ) string {
	if t.isSized() { // most of these wrap in some of the types
		return oneOf(g, "0", "1", "(-1)", "128", "255", "32768", "0x9E3779B9", "(-9223372036854775807)")
	}
	switch t.name {
	case "Int":
		if g.mayFail && g.chance(4) {
			return oneOf(g, "9223372036854775807", "(-9223372036854775807)", "4294967296")
		}
		if g.chance(6) { // on both sides of what fits in a reference
			return oneOf(g, "36028797018963967", "36028797018963968", "(-36028797018963968)", "(-36028797018963969)")
		}
		return oneOf(g, "0", "1", "2", "3", "(-1)", strconv.Itoa(g.IntN(300)))
	case "Double":
		return oneOf(g, "0.0", "(-0.0)", "1.0", "0.1", "(-2.5)", "3.0e20", "7.25e-9")
	case "Char":
		return oneOf(g, "'a'", "'b'", "'Z'", "' '", `'\n'`, "'é'", "'😀'")
	case "String":
		return oneOf(g, `""`, `"a"`, `"ab"`, `"b a"`, `"12"`, `"größe ✓"`, `"one \"two\"\nthree and four"`)
	}
	return ""
}

func (g *generator) lambda(t *typ, size int, s scope) string {
	var patterns []string
	for more := true; more; more = t.isFunction() && s.canConstruct(t) && g.chance(60) {
		patterns = append(patterns, g.irrefutable(t.args[0], &s))
		t = t.args[1]
	}
	return `(\` + strings.Join(patterns, " ") + " -> " + g.expr(t, size-1, s) + ")"
}

func (g *generator) caseOf(t *typ, size int, s scope) string {
	subject, subjectType := g.subject(size/4, s)
	m := matching{subjects: []*typ{subjectType}, result: t, separator: " -> "}
	return "(case " + subject + " of " + block(g.clauses(m, size*3/4, s)...) + ")"
}

func (g *generator) let(t *typ, size int, s scope) string {
	declarations := g.locals(size/2, &s)
	return "(let " + declarations + " in " + g.expr(t, size/2, s) + ")"
}

// locals makes a block of declarations, in any order, and adds them to s.
func (g *generator) locals(size int, s *scope) string {
	var declarations []string
	count := oneOf(g, 1, 1, 2, 3)
	for range count {
		if size > 2 && g.chance(30) {
			declarations = append(declarations, strings.Join(g.functions(size, s, g.chance(50)), ";\n"))
			continue
		}
		value, t := g.subject(g.share(size, count), *s)
		declarations = append(declarations, "("+g.irrefutable(t, s)+") = "+value)
	}
	g.Shuffle(len(declarations), func(i, j int) { declarations[i], declarations[j] = declarations[j], declarations[i] })
	return block(declarations...)
}

func (g *generator) do(t *typ, size int, s scope) string {
	if len(t.args) == 0 {
		return ""
	}
	monad, _ := t.split()
	if !g.admits('m', monad) || !s.canConstruct(t) {
		return ""
	}
	count := g.between(1, 3)
	statements := repeat(count, func() string { return g.statement(monad, g.share(size, count+1), &s) })
	return annotate("(do "+block(append(statements, g.expr(t, g.share(size, count+1), s))...)+")", t)
}

func (g *generator) statement(monad *typ, size int, s *scope) string {
	switch g.IntN(5) {
	case 0:
		return "let " + g.locals(size, s)
	case 1, 2:
		return g.expr(monad.applied(unitType), size+1, *s)
	}
	t := g.someType(*s)
	action := g.expr(monad.applied(t), size+1, *s)
	return g.irrefutable(t, s) + " <- " + action
}

func (g *generator) comprehension(t *typ, size int, s scope) string {
	if t.name != "[]" || !s.canConstruct(t) {
		return ""
	}
	count := g.between(1, 3)
	var qualifiers []string
	for i := range count {
		part := g.share(size, count+1)
		switch {
		case i == 0 || g.chance(35):
			element := oneOf(g, intType, g.someType(s))
			source := g.expr(listOf(element), part+1, s)
			qualifiers = append(qualifiers, g.pattern(element, oneOf(g, 0, 0, 1), true, &s)+" <- "+source)
		case g.chance(60):
			qualifiers = append(qualifiers, g.expr(boolType, part+1, s))
		default:
			qualifiers = append(qualifiers, "let "+g.locals(part, &s))
		}
	}
	return "[" + g.expr(t.args[0], g.share(size, count+1), s) + " | " + strings.Join(qualifiers, ", ") + "]"
}

// digest makes the result depend on all of a value that nothing has used yet.
func (g *generator) digest(t *typ, size int, s scope) string {
	for _, e := range slices.Backward(s) {
		if e.uses > 0 || e.countdown || e.t.contains((*typ).isFlexible) || !g.admits('p', e.t) {
			continue
		}
		e.uses++
		value := annotate(e.code, e.t)
		switch t.name {
		case "Int":
			return "(hash " + value + " `mod` 1009 + " + g.expr(t, size-1, s) + ")"
		case "String":
			return "(show " + value + " ++ " + g.expr(t, size-1, s) + ")"
		case "IO":
			return "(println " + value + " >> " + g.expr(t, size-1, s) + ")"
		}
		return "(if even (hash " + value + ") then " + g.expr(t, size/2, s) + " else " + g.expr(t, size/2, s) + ")"
	}
	return ""
}

func (g *generator) readProperty(t *typ, s scope) string {
	var reads []string
	for _, e := range s {
		constructors := g.constructors(e.t)
		if len(constructors) != 1 || e.countdown || e.t.contains((*typ).isFlexible) {
			continue
		}
		for i, field := range constructors[0].fields {
			if properties := constructors[0].properties; field.equals(t) && properties != nil {
				reads = append(reads, "("+apply(e.code)+"."+properties[i]+")")
			} else if field.equals(t) {
				reads = append(reads, "("+annotate(e.code, e.t)+"._"+strconv.Itoa(i)+")")
			}
		}
	}
	if reads == nil {
		return ""
	}
	return recent(g, reads)
}

func (g *generator) update(t *typ, size int, s scope) string {
	constructors := g.constructors(t)
	if len(constructors) != 1 || constructors[0].properties == nil || !s.canConstruct(t) {
		return ""
	}
	c := constructors[0]
	changed := g.Perm(len(c.fields))[:min(len(c.fields), g.between(1, 2))]
	return c.bag(g.expr(t, size/3, s), changed, func(field *typ) string { return g.expr(field, size/3, s) })
}
