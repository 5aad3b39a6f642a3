package matches

// The types, and the patterns and expressions of each.

import (
	"slices"
	"strings"
)

// A Value is a constructor's name, or a character in quotes, with its arguments.
type Value struct {
	Name string
	Args []Value
}

// A smallType has few enough values to try them all.
type smallType struct {
	label, spelling string
	forms           []form
	unnamed         []Value // values that no pattern names
}

// A form is a constructor or a literal.
type form struct {
	name string
	args []*smallType
}

var (
	boolean   = &smallType{label: "Bool", spelling: "Bool", forms: []form{{name: "False"}, {name: "True"}}}
	color     = &smallType{label: "Color", spelling: "Color", forms: []form{{name: "Red"}, {name: "Green"}, {name: "Blue"}}}
	character = &smallType{label: "Char", spelling: "Char", forms: []form{{name: "'a'"}, {name: "'b'"}}, unnamed: []Value{{Name: "'z'"}}}
	option    = &smallType{label: "Option", spelling: "Maybe Bool", forms: []form{{name: "Nothing"}, {"Just", []*smallType{boolean}}}}
	pen       = &smallType{label: "Pen", spelling: "Pen", forms: []form{{"Pen", []*smallType{color, boolean}}}}
	shape     = &smallType{label: "Shape", spelling: "Shape", forms: []form{
		{name: "Dot"}, {"Disc", []*smallType{boolean}}, {"Box", []*smallType{boolean, color}},
	}}
	// A list is followed for two elements, and what comes after those is neither tested nor named.
	list = listOf("List", listOf("", &smallType{unnamed: []Value{{Name: "[]"}}}))

	smallTypes = []*smallType{boolean, color, character, option, pen, shape, list}
)

func listOf(label string, tail *smallType) *smallType {
	return &smallType{label: label, spelling: "[Bool]", forms: []form{{name: "[]"}, {":", []*smallType{boolean, tail}}}}
}

func pairOf(a, b *smallType) *smallType {
	return &smallType{forms: []form{{"(,)", []*smallType{a, b}}}}
}

func (t *smallType) values() []Value {
	values := slices.Clone(t.unnamed)
	for _, f := range t.forms {
		for _, args := range combinations(f.args) {
			values = append(values, Value{f.name, args})
		}
	}
	return values
}

func combinations(columns []*smallType) (rows [][]Value) {
	if len(columns) == 0 {
		return [][]Value{nil}
	}
	for _, rest := range combinations(columns[1:]) {
		for _, v := range columns[0].values() {
			rows = append(rows, append([]Value{v}, rest...))
		}
	}
	return rows
}

// list writes all the values of the type.
func (t *smallType) list() string {
	var items []string
	for _, v := range t.values() {
		items = append(items, v.String())
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func (v Value) String() string {
	open, separator, end := punctuation(v.Name, len(v.Args))
	args := make([]string, len(v.Args))
	for i, arg := range v.Args {
		args[i] = arg.String()
	}
	return open + strings.Join(args, separator) + end
}

// punctuation returns what stands before, between and after the arguments of a constructor.
func punctuation(name string, arity int) (open, separator, end string) {
	switch {
	case arity == 0:
		return name, "", ""
	case name == ":":
		return "(", " : ", ")"
	case name == "(,)":
		return "(", ", ", ")"
	default:
		return "(" + name + " ", " ", ")"
	}
}

// applied writes a constructor, and calls arg to write each argument.
func (g *generator) applied(f form, arg func(*smallType)) {
	open, separator, end := punctuation(f.name, len(f.args))
	g.write(open)
	for i, t := range f.args {
		if i > 0 {
			g.write(separator)
		}
		arg(t)
	}
	g.write(end)
}

// A variable is a name in scope.
type variable struct {
	name string
	t    *smallType
}

// A pattern tries a value. It binds its variables, and adds the choices that it takes.
type pattern func(v Value, taken *[]*Site) bool

// pattern writes a pattern and adds its variables to s, unless that is nil. With an owner it may have alternatives.
func (g *generator) pattern(t *smallType, s *scope, owner *Site) pattern {
	switch roll := g.IntN(10); {
	case roll < 3 && s != nil && t.label != "":
		name, inner := g.name(), anything
		s.variables = append(s.variables, variable{name, t})
		g.write(name)
		if roll == 0 {
			g.write("@")
			inner = g.formPattern(t, s, owner)
		}
		return func(v Value, taken *[]*Site) bool {
			g.values[name] = v
			return inner(v, taken)
		}
	case roll < 4 || t.forms == nil:
		g.write("_")
		return anything
	case roll == 4 && owner != nil && g.dialect == Scotch:
		return g.alternatives(t, owner)
	default:
		return g.formPattern(t, s, owner)
	}
}

var anything pattern = func(Value, *[]*Site) bool { return true }

func (g *generator) formPattern(t *smallType, s *scope, owner *Site) pattern {
	f := pick(g, t.forms)
	var args []pattern
	g.applied(f, func(t *smallType) { args = append(args, g.pattern(t, s, owner)) })
	return func(v Value, taken *[]*Site) bool { return v.Name == f.name && matchAll(args, v.Args, taken) }
}

func matchAll(patterns []pattern, values []Value, taken *[]*Site) bool {
	for i, p := range patterns {
		if !p(values[i], taken) {
			return false
		}
	}
	return true
}

func (g *generator) alternatives(t *smallType, owner *Site) pattern {
	var sites [2]*Site
	var sides [2]pattern
	for i, before := range []string{"(", " |"} {
		g.write(before)
		g.nextLine()
		sites[i] = g.site(Choice, owner)
		sides[i] = g.formPattern(t, nil, sites[i])
	}
	g.write(")")
	return func(v Value, taken *[]*Site) bool {
		before := len(*taken)
		for i, side := range sides {
			*taken = append((*taken)[:before], sites[i])
			if side(v, taken) {
				return true
			}
		}
		return false
	}
}

// value writes an expression of a type, which is most often a variable.
func (g *generator) value(t *smallType, s scope, depth int) func() Value {
	if t.forms == nil {
		g.write(t.unnamed[0].Name)
		return func() Value { return t.unnamed[0] }
	}
	name, pens := g.variableOf(t, s), g.variableOf(pen, s)
	switch roll := g.IntN(12); {
	case roll == 0 && depth > 0:
		g.write("(if ")
		holds := g.condition(s, 0)
		g.write(" then ")
		yes := g.value(t, s, depth-1)
		g.write(" else ")
		no := g.value(t, s, depth-1)
		g.write(")")
		return func() Value { return choose(holds(), yes, no)() }
	case roll < 5 && pens != "" && g.dialect == Scotch && (t == color || t == boolean):
		index := choose(t == color, 0, 1)
		g.write(pens, choose(t == color, ".ink", ".wet"))
		return func() Value { return g.values[pens].Args[index] }
	case roll < 11 && name != "":
		g.write(name)
		return func() Value { return g.values[name] }
	default:
		return g.built(t, s, depth)
	}
}

// built writes a constructor with its arguments.
func (g *generator) built(t *smallType, s scope, depth int) func() Value {
	f := pick(g, t.forms)
	var args []func() Value
	g.applied(f, func(t *smallType) { args = append(args, g.value(t, s, depth-1)) })
	return func() Value {
		v := Value{Name: f.name}
		for _, arg := range args {
			v.Args = append(v.Args, arg())
		}
		return v
	}
}

// variableOf returns "" if no variable has the type.
func (g *generator) variableOf(t *smallType, s scope) string {
	candidates := slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.t != t })
	if len(candidates) == 0 {
		return ""
	}
	return pick(g, candidates).name
}

// condition writes a `Bool` that tests some variable.
func (g *generator) condition(s scope, depth int) func() bool {
	switch roll := g.IntN(8); {
	case roll == 0:
		g.write("(not ")
		inner := g.condition(s, depth)
		g.write(")")
		return func() bool { return !inner() }
	case roll <= 2 && depth > 0:
		g.write("(")
		left := g.condition(s, depth-1)
		g.write(choose(roll == 1, " && ", " || "))
		right := g.condition(s, depth-1)
		g.write(")")
		return func() bool { return choose(roll == 1, left() && right(), left() || right()) }
	}
	t := g.typeIn(s)
	test := pick(g, choose(tests[t] == nil, tests[boolean], tests[t]))
	g.write("(", test.before)
	subject := g.value(choose(tests[t] == nil, boolean, t), s, 0)
	g.write(test.after, ")")
	return func() bool { return (subject().Name == test.head) == test.has }
}

// A test is text around a value that says whether or not the value has a head.
type test struct {
	before, after, head string
	has                 bool
}

var tests = map[*smallType][]test{
	boolean:   {{"", "", "True", true}},
	color:     {{"", " == Red", "Red", true}, {"Blue /= ", "", "Blue", false}},
	character: {{"", " == 'a'", "'a'", true}, {"", " /= 'b'", "'b'", false}},
	option:    {{"isJust ", "", "Just", true}, {"isNothing ", "", "Just", false}, {"", " == (Nothing :: Maybe Bool)", "Just", false}},
	list:      {{"null ", "", "[]", true}, {"length ", " > 0", "[]", false}, {"", " /= ([] :: [Bool])", "[]", false}},
}

// typeIn returns the type of some variable, so that tests keep meeting the same values.
func (g *generator) typeIn(s scope) *smallType {
	if len(s.variables) == 0 {
		return boolean
	}
	return pick(g, s.variables).t
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
