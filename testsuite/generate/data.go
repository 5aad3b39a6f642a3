package generate

import (
	"slices"
	"strings"
)

// A data is a declared type. Its first constructor can always be built without recursion.
type data struct {
	*typ         // applied to its parameters
	constructors []constructor
	group        []*typ // itself, and the types that were declared with it
}

type constructor struct {
	name       string
	fields     []*typ
	properties []string // nil if they have no names
}

// knownData lists the constructors of the types that the prelude and the support module declare.
var knownData = map[string][]string{
	"()":         {"()"},
	"Bool":       {"False", "True"},
	"Ordering":   {"LessThan", "EqualTo", "GreaterThan"},
	"[a]":        {"Nil", "Cons a [a]"},
	"Maybe a":    {"Nothing", "Just a"},
	"Either a b": {"Right b", "Left a"},
	"State a b":  {"State (a -> (b, a))"},
	"Parser a":   {"Parser (String -> Maybe (a, String))"},
}

func declareKnownData() map[string]*data {
	known := map[string]*data{}
	for head, constructors := range knownData {
		d := &data{typ: parseType(head)}
		for _, c := range mapped(constructors, parseType) {
			d.constructors = append(d.constructors, constructor{name: c.name, fields: c.args})
		}
		d.group = []*typ{d.typ}
		known[d.name] = d
	}
	return known
}

// constructors gives those of t, with their fields at its arguments.
func (g *generator) constructors(t *typ) []constructor {
	if t.isTuple() {
		return []constructor{{fields: t.args}}
	}
	d, ok := g.data[t.name]
	if !ok {
		return nil
	}
	s := substitution{}
	for i, param := range d.args {
		s[param.name] = t.args[i]
	}
	return mapped(d.constructors, func(c constructor) constructor {
		return constructor{c.name, mapped(c.fields, s.apply), c.properties}
	})
}

// with writes c with its fields by position, as an expression or a pattern.
func (c constructor) with(fields []string) string {
	switch c.name {
	case "":
		return "(" + strings.Join(fields, ", ") + ")"
	case "Nil":
		return "[]"
	case "Cons":
		return "(" + fields[0] + " : " + fields[1] + ")"
	}
	return apply(c.name, fields...)
}

// bag writes some of c's properties after a constructor or a value.
func (c constructor) bag(subject string, indices []int, value func(field *typ) string) string {
	settings := mapped(indices, func(i int) string { return c.properties[i] + " = " + value(c.fields[i]) })
	return "(" + subject + " { " + strings.Join(settings, ", ") + " })"
}

// declareData adds one type, or two that may refer to each other.
func (g *generator) declareData() {
	params := mapped(oneOf(g, nil, nil, nil, []string{"a"}, []string{"a"}, []string{"a", "b"}, []string{"m", "a"}), parseType)
	group := repeat(oneOf(g, 1, 1, 1, 2), func() *typ { return named(g.fresh("T"), params...) })
	recursive := len(group) > 1 || g.chance(50)
	for _, self := range group {
		d := &data{typ: self, group: group}
		for i := range oneOf(g, 1, 1, 2, 2, 3, 5) {
			d.constructors = append(d.constructors, g.newConstructor(i, params, group, recursive))
		}
		g.data[self.name] = d
		alternatives := strings.Join(mapped(d.constructors, constructor.declaration), "\n  | ")
		g.emit("data " + strings.Trim(self.String(), "()") + " = " + alternatives)
	}
	g.declared = append(g.declared, group...)
}

// newConstructor makes constructor number i of a type in a group.
func (g *generator) newConstructor(i int, params, group []*typ, recursive bool) constructor {
	c := constructor{name: g.fresh("C")}
	c.fields = repeat(oneOf(g, 0, 1, 1, 1, 2, 2, 3, 3, 4, g.between(5, 14)), func() *typ { return g.fieldType(params) })
	if g.chance(3) { // wider than limits.WidestVariant, so that its fields are stored in groups
		c.fields = repeat(g.between(25, 32), func() *typ { return oneOf(g, scalars...) })
	}
	if i == 0 && len(params) > 0 && params[0].name == "m" {
		c.fields = append(c.fields, params[0].applied(params[1])) // which settles the kind of m
	}
	if i > 0 && g.chance(25) {
		c.fields = []*typ{oneOf(g, scalars...)} // which may be packed into a reference
	} else if recursive {
		for range oneOf(g, 0, min(i, 1), 1, min(i, 2)) {
			c.fields = slices.Insert(c.fields, g.IntN(len(c.fields)+1), g.recursiveField(oneOf(g, group...), i == 0))
		}
	}
	if len(c.fields) > 0 && g.chance(40) {
		c.properties = repeat(len(c.fields), func() string { return g.fresh("at") })
	}
	return c
}

func (c constructor) declaration() string {
	fields := mapped(c.fields, (*typ).String)
	if c.properties == nil {
		return strings.Join(append([]string{c.name}, fields...), " ")
	}
	for i, property := range c.properties {
		fields[i] = property + " " + fields[i]
	}
	return c.name + " { " + strings.Join(fields, ", ") + " }"
}

func (g *generator) fieldType(params []*typ) *typ {
	if g.chance(8) {
		return oneOf(g, sizedTypes...)
	}
	if g.chance(55) {
		return oneOf(g, scalars...)
	}
	return g.typeOver(slices.DeleteFunc(slices.Clone(params), func(t *typ) bool { return t.name == "m" }), 1)
}

// recursiveField holds self, but never to the left of an arrow, through which a program could loop.
func (g *generator) recursiveField(self *typ, mayBeEmpty bool) *typ {
	containers := []*typ{listOf(self), named("Maybe", self), named("Array", self)}
	if mayBeEmpty || g.chance(15) {
		return oneOf(g, containers...)
	}
	if g.chance(75) {
		return self
	}
	return oneOf(g, tupleOf(oneOf(g, scalars...), self), named("Lazy", self), named(arrow, intType, self))
}

// typeOver makes a type in which the given ones may occur, though not to the left of an arrow.
func (g *generator) typeOver(given []*typ, depth int) *typ {
	if len(given) > 0 && g.chance(40) {
		return oneOf(g, given...)
	}
	if depth < 0 || g.chance(30) {
		return oneOf(g, scalars...)
	}
	part := func() *typ { return g.typeOver(given, depth-1) }
	if len(g.declared) > 0 && g.chance(45) {
		return g.instantiated(oneOf(g, g.declared...), part)
	}
	return weighted(g, []option[*typ]{
		{6, func() *typ { return listOf(part()) }},
		{2, func() *typ { return named("Maybe", part()) }},
		{2, func() *typ { return named("Either", part(), part()) }},
		{3, func() *typ { return tupleOf(repeat(oneOf(g, 2, 2, 2, 3, 3, g.between(4, 12)), part)...) }},
		{3, func() *typ { return named("Array", part()) }},
		{1, func() *typ { return named("Lazy", part()) }},
		{1, func() *typ { return oneOf(g, unitType, named("Ordering")) }},
		{3, func() *typ { return named(arrow, g.typeOver(nil, depth-1), part()) }},
		{2, func() *typ { return g.monad().applied(part()) }},
	})
}

// instantiated applies one of the program's types to arguments, which part makes unless a monad is needed.
func (g *generator) instantiated(declared *typ, part func() *typ) *typ {
	return named(declared.name, mapped(declared.args, func(param *typ) *typ {
		if param.name == "m" {
			return g.monad()
		}
		return part()
	})...)
}

func (g *generator) monad() *typ {
	scalar := oneOf(g, scalars...)
	return oneOf(g, named("IO"), named("IO"), named("State", scalar), named("State", listOf(scalar)), named("Parser"),
		named("Maybe"), named("[]"), named("Either", scalar), named(arrow, scalar))
}

// admits reports whether a variable that starts with that letter may stand for t.
func (g *generator) admits(letter byte, t *typ) bool {
	switch letter {
	case 'p', 'q':
		return g.isPlain(t, map[string]bool{})
	case 'k':
		return !t.contains(func(part *typ) bool { return part.name[0] != 'k' && !g.instances[part.name] })
	case 'm':
		return t.name[0] == 'm' || slices.Contains([]string{"IO", "State", "Parser", "Maybe", "[]", "Either", arrow}, t.name)
	case 's':
		return t.name == "String" || t.name == "[]" || t.name == "Array"
	case 'w':
		return t.isSized()
	}
	return true
}

// isPlain reports whether t has Eq, Ord, Show and Hash, assuming that the types in seen do.
func (g *generator) isPlain(t *typ, seen map[string]bool) bool {
	return !t.contains(func(part *typ) bool {
		if part.isVariable() {
			return part.name[0] != 'p'
		}
		if d, ok := g.data[part.name]; ok && !seen[d.name] {
			seen[d.name] = true
			plainParams := substitution{"a": intType, "b": intType}
			return slices.ContainsFunc(d.constructors, func(c constructor) bool {
				return slices.ContainsFunc(c.fields, func(field *typ) bool { return !g.isPlain(plainParams.apply(field), seen) })
			})
		}
		return slices.Contains([]string{arrow, "IO", "Lazy", "Ref"}, part.name)
	})
}
