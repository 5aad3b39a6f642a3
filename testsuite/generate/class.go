package generate

import "slices"

// declareClass adds a class with a few instances. A method calls others only at smaller types, and a
// default only those before it, so none loops. Half the time it also adds instances from structure.
func (g *generator) declareClass(size int) {
	class, self := g.fresh("Class"), named("k")
	methods := repeat(g.between(1, 3), func() function {
		name := g.fresh("method")
		rest := repeat(g.between(1, 3), func() *typ { return g.typeOver([]*typ{self}, 0) })
		return function{name, append([]*typ{self}, rest...)}
	})
	// The last of each method's params is its result.
	at := func(t *typ, methods []function) scope {
		return mapped(methods, func(f function) *entry {
			last := len(f.params) - 1
			return &entry{code: f.name, t: substitution{"k": t}.apply(functionOf(f.params[:last], f.params[last]))}
		})
	}
	define := func(f function, t *typ, s scope) []string {
		types := mapped(f.params, substitution{"k": t}.apply)
		// Naming the whole first argument makes sure that a result of its type can be made.
		prefix := f.name + " " + g.variable(t, &s) + " "
		last := len(types) - 1
		return g.clauses(matching{prefix: prefix, separator: " = ", subjects: types[1:last], result: types[last]}, size, s)
	}

	variable, optional := named(g.fresh("k")), g.IntN(len(methods))
	members := mapped(at(variable, methods), func(e *entry) string { return e.code + " :: " + e.t.String() })
	for i, f := range methods[:optional] {
		members = append(members, define(f, variable, g.globals.with(at(variable, methods[:i])...))...)
	}
	g.emit("class " + class + " " + variable.name + " where " + block(members...))

	heads := slices.Concat(mapped([]string{"String", "Double", "[a]", "(a, b)", "Maybe a"}, parseType), g.declared)
	instances := map[string]bool{}
	for _, head := range []*typ{intType, oneOf(g, heads...), recent(g, heads)} {
		if instances[head.name] || head.needsAnnotation() {
			continue
		}
		instances[head.name] = true
		t := named(head.name, repeat(len(head.args), func() *typ { return named(g.fresh("k")) })...)
		s := g.globals
		for _, arg := range t.args {
			s = s.with(at(arg, methods)...)
		}
		members = nil
		for _, f := range methods[g.IntN(optional+1):] {
			members = append(members, define(f, t, s)...)
		}
		g.emit("instance " + context(t.args, class) + class + " " + t.String() + " where " + block(members...))
	}
	g.class = class
	g.instances = instances
	g.globals = g.globals.with(at(self, methods)...)
	if g.chance(50) {
		g.declareShapes()
	}
}
