package generate

// declareShapes gives each of the program's types an instance of the support module's Shape, which works from
// their structure, and adds functions that use it at one of them.
func (g *generator) declareShapes() {
	for _, t := range g.declared {
		g.emit("instance Shape " + t.String())
	}
	t := g.instantiated(oneOf(g, g.declared...), func() *typ { return oneOf(g, scalars...) })
	declare := func(definition string, params []*typ, result *typ) {
		e := &entry{code: g.fresh("shape"), t: functionOf(params, result)}
		g.emit(e.code + " :: " + e.t.String() + "\n" + e.code + " = " + definition)
		g.globals = g.globals.with(e)
	}
	declare("sketch", []*typ{t}, stringType)
	declare("weight", []*typ{t}, intType)
	declare("specimen 3", []*typ{intType}, named("Either", listOf(stringType), t))
}
