package generate

import (
	"slices"
	"strings"
)

// A style says why a group of functions ends.
type style int

const (
	plain      style = iota // it does not recurse
	countdown               // each call passes a smaller Int
	structural              // each call passes a part of its first argument
)

type function struct {
	name   string
	params []*typ
}

// functions declares a group that share a result type and may call each other, and adds them to s.
func (g *generator) functions(size int, s *scope, signed bool) (declarations []string) {
	var variables []*typ
	if signed && g.chance(35) {
		variables = g.typeVariables()
	}
	how := oneOf(g, plain, plain, countdown, countdown, structural, structural)
	group, result := g.signatures(how, variables, *s)
	for _, f := range group {
		// Inference would leave the monad open, and perhaps with a constraint that no use settles.
		signed = signed || functionOf(f.params, result).contains(g.takesMonad)
	}
	for _, f := range group {
		if signed {
			declarations = append(declarations, g.signature(f, how, variables, result))
		}
		declarations = append(declarations, g.definition(f, how, group, result, size/len(group), *s)...)
	}
	general := substitution{}
	for _, v := range variables {
		general[v.name] = named(v.name[:1])
	}
	for _, f := range group {
		*s = s.with(&entry{code: f.name, t: general.apply(functionOf(f.params, result)), countdown: how == countdown})
	}
	return declarations
}

func (g *generator) takesMonad(t *typ) bool {
	d, ok := g.data[t.name]
	return ok && len(d.args) > 0 && d.args[0].name == "m"
}

// typeVariables makes rigid ones, each with a different letter.
func (g *generator) typeVariables() []*typ {
	letters := oneOf(g, "a", "a", "ab", "p", "pa", "m", "ma")
	if g.class != "" && g.chance(40) {
		letters = "k"
	}
	return mapped(strings.Split(letters, ""), func(letter string) *typ { return named(g.fresh(letter)) })
}

func (g *generator) signatures(how style, variables []*typ, s scope) (group []function, result *typ) {
	values := slices.DeleteFunc(slices.Clone(variables), func(v *typ) bool { return v.name[0] == 'm' })
	inside := s.with(mapped(values, func(v *typ) *entry { return &entry{t: v} })...)
	someType := func() *typ { return g.someType(inside) }

	firsts := repeat(oneOf(g, 1, 1, 2, 3), someType)
	if how == plain {
		firsts = firsts[:1]
	}
	result = oneOf(g, someType(), someType(), g.recursiveType(values), g.monad().applied(someType()))
	if how == structural {
		firsts = g.family(g.recursiveType(values))
		result = oneOf(g, result, firsts[0])
	}
	if len(values) < len(variables) {
		result = variables[0].applied(result)
	}
	for _, first := range firsts {
		params := append([]*typ{first}, values...)
		params = append(params, repeat(oneOf(g, 0, 0, 1, 1, 2, g.between(3, 9)), func() *typ {
			if len(values) > 0 && g.chance(40) {
				return named(arrow, oneOf(g, values...), someType())
			}
			return someType()
		})...)
		group = append(group, function{g.fresh("f"), params})
	}
	return group, result
}

// recursiveType gives a list, or a declared type that seems to hold itself.
func (g *generator) recursiveType(given []*typ) *typ {
	for range 12 {
		if t := g.typeOver(given, 0); len(g.parts(t)) > 0 {
			return t
		}
	}
	return listOf(g.typeOver(given, 0))
}

// parts lists the types of t's fields that may lead back to t.
func (g *generator) parts(t *typ) (parts []*typ) {
	d, ok := g.data[t.name]
	if !ok {
		return nil
	}
	for _, c := range g.constructors(t) {
		for _, field := range c.fields {
			if g.constructors(field) != nil && field.contains(func(part *typ) bool { return slices.ContainsFunc(d.group, part.sameHead) }) {
				parts = append(parts, field)
			}
		}
	}
	return parts
}

// family gives t and up to two other types that a walk over t meets.
func (g *generator) family(t *typ) []*typ {
	family := []*typ{t}
	for _, part := range g.parts(t) {
		if len(family) < 3 && !slices.ContainsFunc(family, part.equals) {
			family = append(family, part)
		}
	}
	return family
}

func (g *generator) signature(f function, how style, variables []*typ, result *typ) string {
	t := functionOf(f.params, result)
	if how == countdown {
		t = named(arrow, intType, t)
	}
	written := t.String()
	if g.chance(30) {
		written = g.withDelays(t)
	}
	return f.name + " :: " + context(variables, g.class) + written
}

func context(variables []*typ, class string) string {
	classes := map[byte][]string{'p': {"Ord", "Show", "Hash"}, 'm': {"Monad"}, 'k': {class}}
	var constraints []string
	for _, v := range variables {
		constraints = append(constraints, mapped(classes[v.name[0]], func(name string) string { return name + " " + v.name })...)
	}
	if constraints == nil {
		return ""
	}
	return "(" + strings.Join(constraints, ", ") + ") => "
}

func (g *generator) definition(f function, how style, group []function, result *typ, size int, s scope) []string {
	m := matching{prefix: f.name + " ", separator: " = ", subjects: f.params, result: result}
	switch how {
	case countdown:
		counter, base := g.fresh("n"), s
		m.prefix += counter + " "
		m.recursion = func(scope) scope {
			return mapped(group, func(callee function) *entry {
				return &entry{code: callee.name + " (" + counter + " - 1)", t: functionOf(callee.params, result)}
			})
		}
		params := mapped(f.params, func(t *typ) string { return g.variable(t, &base) })
		first := m.prefix + strings.Join(params, " ") + " | " + counter + " <= 0 = " + g.expr(result, size/5, base)
		return append([]string{first}, g.clauses(m, size, s.with(&entry{code: counter, t: intType}))...)
	case structural:
		m.recursion = func(bound scope) (calls scope) {
			for _, e := range bound {
				for _, callee := range group {
					if e.part && e.t.equals(callee.params[0]) {
						e.uses++
						calls = append(calls, &entry{code: callee.name + " " + e.code, t: functionOf(callee.params[1:], result)})
					}
				}
			}
			return calls
		}
	}
	return g.clauses(m, size, s)
}
