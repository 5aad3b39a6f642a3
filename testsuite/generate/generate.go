// Package generate makes random Scotch programs that are well typed, end, and leak nothing. Each prints
// what it computes from its standard input, and some fail part of the way through and catch that.
//
// Expressions are made from the type that is wanted: by using what is in scope (scope.go), by the
// language's own forms (expr.go, pattern.go, function.go), or by a line of rules.txt.
package generate

import (
	_ "embed"
	"math/rand/v2"
	"strings"
)

// Support is the source of the module `support`, which each program imports.
//
//go:embed support.scotch
var Support string

const imports = `import scotch.data.array as Array
import scotch.data.bits
import scotch.data.char (chr, ord, toUpper)
import scotch.data.int
import scotch.data.list
import scotch.data.string as String
import support`

// libraryImports are only in some programs, since the code that they bring is slow to compile.
const libraryImports = `import scotch.data.hashmap as HashMap
import scotch.data.map as Map
import scotch.data.set as Set
import scotch.data.stream as Streams`

type generator struct {
	*rand.Rand
	source      strings.Builder
	names       int  // how many fresh ones have been made
	mayFail     bool // the program may use forms that fail at run time
	catches     bool // it has catchImport and catchers
	usesLibrary bool // it has libraryImports
	usesThreads bool // it has threadImports

	data      map[string]*data // every type whose constructors are known, by name
	declared  []*typ           // the program's own types
	class     string           // the program's own class, if it has one yet
	instances map[string]bool  // the type constructors that have an instance of it
	globals   scope
}

// Program returns the source of a module of that name, which exports `main`.
func Program(name string, seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), data: declareKnownData(), catches: catches(seed)}
	return g.program(name)
}

func (g *generator) program(name string) string {
	g.mayFail = g.chance(25)
	g.usesLibrary = g.chance(12)
	size := oneOf(g, 5, 8, 8, 12, 20)
	g.emit("module " + name + " (main)")
	g.emit(imports)
	if g.usesLibrary {
		g.emit(libraryImports)
	}
	if g.usesThreads {
		g.emit(threadImports)
	}
	if g.catches {
		g.emit(catchImport)
		g.emit(catchers)
	}
	for range g.between(1, 2) {
		g.declareData()
	}
	if g.chance(25) {
		g.declareClass(size / 2)
	}
	for range g.between(1, 3) {
		if g.chance(20) {
			g.declareConstant(size)
		}
		if g.chance(8) {
			g.declarePattern(size)
		}
		g.emit(strings.Join(mapped(g.functions(size, &g.globals, g.chance(85)), indentRest), "\n"))
	}
	g.declareMain(size)
	return g.source.String()
}

func indentRest(text string) string { return strings.ReplaceAll(text, "\n", "\n  ") }

func (g *generator) emit(declaration string) { g.source.WriteString(declaration + "\n\n") }

func (g *generator) declareConstant(size int) {
	constant := &entry{code: g.fresh("constant"), t: g.someType(g.globals)}
	value := g.expr(constant.t, size/2, g.globals)
	g.emit(constant.code + " :: " + constant.t.String() + "\n" + constant.code + " = " + indentRest(value))
	g.globals = g.globals.with(constant)
}

func (g *generator) declarePattern(size int) {
	t := tupleOf(g.someType(g.globals), g.someType(g.globals))
	value := annotate(g.expr(t, size/2, g.globals), t)
	g.emit(g.pattern(t, 2, false, &g.globals) + " = " + indentRest(value))
}

// declareMain uses each global that nothing else does, with values that the compiler cannot know. It
// prints one result again at the end, which shows whether that was changed while it was shared.
func (g *generator) declareMain(size int) {
	s := g.globals.with(&entry{code: "input", t: stringType}, &entry{code: "count", t: intType})
	var statements []string
	var results []*entry
	keep := func(code string, t *typ) {
		if code != "" {
			statements = append(statements, "let "+block(g.variable(t, &s)+" = "+annotate(code, t)))
			results = append(results, s[len(s)-1])
			statements = append(statements, g.observe(s[len(s)-1].code, t, 2, s))
		}
	}
	for _, e := range g.globals {
		if e.uses == 0 || g.chance(40) {
			keep(g.saturate(e, size, s))
		}
	}
	t := g.someType(s)
	keep(g.expr(t, size, s), t)
	again := oneOf(g, results...)
	statements = append(statements, g.observe(again.code, again.t, 1, s))
	endings := append(repeat(g.IntN(3), g.pipeline), g.arithmetic())
	if g.chance(20) {
		endings = append(endings, g.ordering())
	}
	if g.chance(30) {
		endings = append(endings, g.rope())
	}
	if g.chance(40) {
		endings = append(endings, g.demand())
	}
	if g.chance(50) {
		endings = append(endings, g.loop())
	}
	if g.chance(20) {
		endings = append(endings, g.rebuild())
	}
	if g.chance(50) {
		endings = append(endings, g.updates())
	}
	if g.catches {
		endings = append(endings, repeat(g.IntN(3), g.interruption)...)
	}
	g.Shuffle(len(endings), func(i, j int) { endings[i], endings[j] = endings[j], endings[i] })
	body := g.guarded("(do " + block(statements...) + ")")
	prologue := []string{"input <- readAll", "let { count = String.length input }", body}
	g.emit("main :: IO ()\nmain = do " + block(append(prologue, mapped(endings, g.guarded)...)...))
}

// observe makes an action that prints what it can of a value, opening up to depth of the program's own types.
func (g *generator) observe(code string, t *typ, depth int, s scope) string {
	each := func(part *typ) string {
		name := g.fresh("x")
		return `(\` + name + " -> " + g.observe(name, part, depth, s) + ")"
	}
	switch {
	case g.admits('p', t):
		return apply("println", annotate(code, t))
	case t.isFunction() && s.canMake(t.args[0]):
		return g.observe(apply(code, g.expr(t.args[0], 0, s)), t.args[1], depth, s)
	case t.name == "Lazy":
		return g.observe(apply("force", code), t.args[0], depth, s)
	case t.name == "IO":
		return apply("(>>=)", code, each(t.args[0]))
	case t.name == "[]":
		return apply("forM_", code, each(t.args[0]))
	case t.name == "Array":
		return apply("forM_", apply("Array.toList", code), each(t.args[0]))
	case depth == 0 || g.constructors(t) == nil:
		return `(println "?")`
	}
	return "(case " + code + " of " + block(mapped(g.constructors(t), func(c constructor) string {
		actions, names := []string{`println "` + c.name + `"`}, repeat(len(c.fields), func() string { return g.fresh("x") })
		for _, i := range g.Perm(len(names))[:min(3, len(names))] {
			actions = append(actions, g.observe(names[i], c.fields[i], depth-1, s))
		}
		return c.with(names) + " -> do " + block(actions...)
	})...) + ")"
}
