package matches

// Functions, clauses and the expressions that hold matches. All are of type `Int`, and only what they reach matters.
// A run goes on after a failure, except where a variable would have no value.

import (
	"slices"
	"strings"
)

// A scope is what an expression may mention.
type scope struct {
	variables []variable
	shared    []*sharedValue
}

// A sharedValue is an `Int` of a `where`.
type sharedValue struct {
	name   string
	run    func()
	isUsed bool
}

// inner returns a scope to which additions do not affect s.
func (s scope) inner() scope { return scope{slices.Clip(s.variables), slices.Clip(s.shared)} }

// function writes a top-level function, and runs it on every input.
func (g *generator) function(name string) {
	const depth = 3
	var parameters []*smallType
	var spellings []string
	for range 1 + g.IntN(3) {
		t := pick(g, smallTypes)
		parameters, spellings = append(parameters, t), append(spellings, t.spelling)
	}
	g.declare("%s :: %s -> Int", name, strings.Join(spellings, " -> "))
	run := g.clauses(g.site(Match, nil), parameters, scope{}, depth, name+" ", " = ", g.endDeclaration)
	g.endDeclaration()
	for _, args := range combinations(parameters) {
		call := name
		for _, arg := range args {
			call += " " + arg.String()
		}
		g.values, g.calls = map[string]Value{}, append(g.calls, Call{Text: call})
		run(args)
	}
}

// clauses writes those of a match. The first starts on the current line, and separate starts each other.
func (g *generator) clauses(match *Site, columns []*smallType, s scope, depth int, name, arrow string, separate func()) func([]Value) {
	var clauses []func([]Value) bool
	for i := range 1 + g.IntN(3) {
		if i > 0 {
			separate()
		}
		g.write(name)
		clauses = append(clauses, g.clause(match, columns, s.inner(), depth, arrow))
	}
	return func(values []Value) {
		g.reach(match)
		if !slices.ContainsFunc(clauses, func(chosen func([]Value) bool) bool { return chosen(values) }) {
			g.fail(match, values...)
		}
	}
}

func (g *generator) clause(match *Site, columns []*smallType, s scope, depth int, arrow string) (try func([]Value) bool) {
	site := g.site(Clause, match)
	var patterns []pattern
	for _, t := range columns {
		patterns = append(patterns, g.pattern(t, &s, site))
		g.write(" ")
	}
	var where *whereBlock
	if depth > 0 && len(s.variables) > 0 && g.IntN(4) == 0 {
		where = g.planWhere(&s)
	}
	var branches []func() bool
	for range choose(g.IntN(3) == 0, 1+g.IntN(3), 0) {
		branches = append(branches, g.branch(site, s.inner(), depth, arrow))
	}
	if branches == nil {
		g.write(arrow)
		body := g.body(s, depth-1)
		branches = append(branches, func() bool { body(); return true })
	}
	enter := g.writeWhere(where, depth-1)
	return func(values []Value) bool {
		taken := []*Site{site}
		if !matchAll(patterns, values, &taken) {
			return false
		}
		for _, reached := range taken {
			g.reach(reached)
		}
		enter()
		return slices.ContainsFunc(branches, func(chosen func() bool) bool { return chosen() })
	}
}

// A whereBlock has a variable and an `Int`, whose names are in scope before they are written.
type whereBlock struct {
	outer    scope
	variable variable
	shared   *sharedValue
}

func (g *generator) planWhere(s *scope) *whereBlock {
	w := &whereBlock{s.inner(), variable{g.name(), pick(g, smallTypes)}, &sharedValue{name: g.name()}}
	s.variables, s.shared = append(s.variables, w.variable), append(s.shared, w.shared)
	return w
}

// writeWhere returns what to do on entering the clause. The block may be nil.
func (g *generator) writeWhere(w *whereBlock, depth int) (enter func()) {
	if w == nil {
		return func() {}
	}
	g.hasUnusedValue = g.hasUnusedValue || !w.shared.isUsed
	g.write(" where { ", w.variable.name, " = ")
	value := g.built(w.variable.t, w.outer, 1)
	g.write("; ", w.shared.name, " = ")
	w.shared.run = g.body(w.outer, depth)
	g.write(" }")
	return func() {
		g.values[w.variable.name] = value()
		wasProbing := g.probing
		g.probing = wasProbing || w.shared.isUsed
		w.shared.run()
		g.probing = wasProbing
	}
}

func (g *generator) branch(clause *Site, s scope, depth int, arrow string) (try func() bool) {
	g.nextLine()
	site := g.site(Guard, clause)
	g.write("| ")
	holds := func() bool { return true }
	if g.IntN(6) == 0 {
		g.write("otherwise")
	} else {
		holds = g.guards(&s)
	}
	g.write(arrow)
	body := g.body(s, depth-1)
	return func() bool {
		if !holds() {
			return false
		}
		g.reach(site)
		body()
		return true
	}
}

func (g *generator) guards(s *scope) (hold func() bool) {
	var guards []func() bool
	for i := range 1 + g.IntN(2) {
		g.write(choose(i > 0, ", ", ""))
		if g.IntN(2) == 0 {
			guards = append(guards, g.condition(*s, 1))
			continue
		}
		outer, t := *s, g.typeIn(*s)
		p := g.formPattern(t, s, nil)
		g.write(" <- ")
		value := g.value(t, outer, 1)
		guards = append(guards, func() bool { return p(value(), nil) })
	}
	return func() bool { return !slices.ContainsFunc(guards, func(holds func() bool) bool { return !holds() }) }
}

// body writes an expression in parentheses.
func (g *generator) body(s scope, depth int) (run func()) {
	forms := []func(scope, int) func(){
		g.caseOf, g.caseOf, g.caseOf, g.caseOf, g.caseOf, g.conditional, g.let, g.lambda, g.localFunction, g.comprehension, g.leaf,
	}
	if g.dialect == Scotch {
		forms = append(forms, g.do, g.letPattern)
	}
	g.write("(")
	run = choose(depth > 0, pick(g, forms), g.leaf)(s.inner(), depth)
	g.write(")")
	return run
}

func (g *generator) leaf(s scope, _ int) func() {
	record := g.variableOf(shape, s)
	switch {
	case len(s.shared) > 0 && g.IntN(2) == 0:
		value := pick(g, s.shared)
		value.isUsed = true
		g.write(value.name)
		return func() { value.run() }
	case record != "" && g.dialect == Scotch:
		index := g.IntN(2)
		g.nextLine()
		site := g.site(Read, nil)
		g.write("length [", record, choose(index == 0, ".solid]", ".tint]"))
		return func() {
			g.reach(site)
			if v := g.values[record]; len(v.Args) <= index {
				g.fail(site, v)
			}
		}
	default:
		g.write("0")
		return func() {}
	}
}

func (g *generator) caseOf(s scope, depth int) func() {
	t := g.typeIn(s)
	if g.IntN(4) == 0 {
		t = pairOf(t, g.typeIn(s))
	}
	g.nextLine()
	match := g.site(Match, nil)
	g.write("case ")
	scrutinee := g.value(t, s, 1)
	g.write(" of {")
	g.nextLine()
	arms := g.clauses(match, []*smallType{t}, s, depth, "", " -> ", func() { g.write(";\n  ") })
	g.write(" }")
	return func() { arms([]Value{scrutinee()}) }
}

func (g *generator) conditional(s scope, depth int) func() {
	g.write("if ")
	holds := g.condition(s, 2)
	g.write(" then ")
	yes := g.body(s, depth)
	g.write(" else ")
	no := g.body(s, depth-1)
	return func() { choose(holds(), yes, no)() }
}

func (g *generator) let(s scope, depth int) func() {
	v := variable{g.name(), g.typeIn(s)}
	g.write("let { ", v.name, " = ")
	value := choose(g.IntN(2) == 0, g.built, g.value)(v.t, s, 1)
	g.write(" } in ")
	s.variables = append(s.variables, v)
	body := g.body(s, depth)
	return func() {
		g.values[v.name] = value()
		body()
	}
}

// lonePattern writes a pattern that is a match by itself, after some text.
func (g *generator) lonePattern(before string, t *smallType, s *scope) (matches func(Value) bool) {
	g.nextLine()
	site := g.site(Match, nil)
	g.write(before)
	p := g.pattern(t, s, nil)
	return func(v Value) bool {
		g.reach(site)
		matched := p(v, nil)
		if !matched {
			g.fail(site, v)
		}
		return matched
	}
}

func (g *generator) letPattern(s scope, depth int) func() {
	outer, t := s, g.typeIn(s)
	g.write("let {")
	matches := g.lonePattern("", pairOf(t, boolean), &s)
	g.write(" = ")
	value := g.built(pairOf(t, boolean), outer, 1)
	g.write(" } in ")
	body := g.body(s, depth-1)
	return func() {
		if matches(value()) {
			body()
		}
	}
}

// forEach runs a body for each value of a type that passes a test.
func forEach(t *smallType, passes func(Value) bool, body func()) func() {
	values := t.values()
	return func() {
		for _, v := range values {
			if passes(v) {
				body()
			}
		}
	}
}

func (g *generator) lambda(s scope, depth int) func() {
	t := pick(g, smallTypes)
	g.write("sum (map (")
	matches := g.lonePattern(`\ `, t, &s)
	g.write(" -> ")
	body := g.body(s, depth-1)
	g.write(") every", t.label, ")")
	return forEach(t, matches, body)
}

func (g *generator) do(s scope, depth int) func() {
	t := pick(g, smallTypes)
	g.write("sum (do {")
	matches := g.lonePattern("", t, &s)
	g.write(" <- every", t.label, "; [")
	body := g.body(s, depth-1)
	g.write("] })")
	return forEach(t, matches, body)
}

func (g *generator) localFunction(s scope, depth int) func() {
	name, t := g.name(), pick(g, smallTypes)
	g.write("let {")
	g.nextLine()
	clauses := g.clauses(g.site(Match, nil), []*smallType{t}, s, depth, name+" ", " = ", func() { g.write(";\n  ") })
	g.write(" } in sum (map ", name, " every", t.label, ")")
	values := t.values()
	return func() {
		for _, v := range values {
			clauses([]Value{v})
		}
	}
}

// comprehension puts its element first in the text, and so chooses the variable before the pattern.
func (g *generator) comprehension(s scope, depth int) func() {
	v := variable{g.name(), pick(g, smallTypes)}
	s.variables = append(s.variables, v)
	g.write("sum [")
	element := g.body(s, depth-1)
	g.write(" | ", v.name, "@")
	p := g.formPattern(v.t, nil, nil)
	g.write(" <- every", v.t.label, ", ")
	holds := g.condition(s, 1)
	g.write("]")
	return forEach(v.t, func(drawn Value) bool {
		g.values[v.name] = drawn
		return p(drawn, nil) && holds()
	}, element)
}
