package generate

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
)

// demandForms is a grammar for numbers whose parts are needed never, once or many times. E stands for a
// number, B for a test, L for a list, V for a value or a call that a `where` has put in scope, and W for a
// further `where`. The first forms of each letter are the ones that end.
var demandForms = map[string][]string{
	"E": {
		"V", "V", "x",
		"V", "W", "(E + E)", "(E - E)", "(if B then E else E)", "(if B then E else E)",
		"(case mod E 3 of { 0 | B -> E; 1 -> E; _ -> E })", "(case L of { [] -> E; x : _ -> E })",
		"(let { y = E } in y + E)", "(let { y | B = E | otherwise = E } in y + E)", "(let { h x = E } in if B then h 1 + h 2 else 0)",
		"(sum (map (\\x -> E) L))", "(sum [E | x <- L, B])", "(sum [E | B, x <- L, let { y = E }, y > 2])",
		"(fromMaybe E (do { x <- find (> 1) L; when B Nothing; pure E }))", "(sum (do { x <- L; unless B []; [E] }))",
		"(sum (L >> [E]))", "(fromMaybe 0 (find (> 1) L <|> Just E))", "(sum (map (maybe E (+ 1)) [find (> 1) L, find (> 2) L]))",
		"(let { later = lazy E } in if B then force later + force later else 1)",
		"(usedTimes (small E) E)", "(E |> orElse (find (> 1) L))", "(sum (map (`orElse` E) [find (> 1) L, find (> 2) L]))",
		"(let { go x total | x > 3 = total | B = go (x + 1) (total + E) | otherwise = go (x + 1) (total - V) } in go (small count) 0)",
		"(sum (filter (> V) (map (\\x -> x + V) L)))",
		"(fst (runState (replicateM (small E) (get >> pure E)) 0) |> sum)",
		"(Array.get 1 (foldl (\\row x -> if B then poke x E row else row) table L))",
	},
	"B": {"(V > 3)", "(even x)", "(even count)", "(odd E)", "(E < E)", "(B && B)", "(B || B)"},
	"L": {"[]", "[1 .. small count]", "[1, 2, 3]", "[1 .. small E]"},
}

// demandHazards are cheap numbers that may fail, each in its own way.
var demandHazards = []string{
	"(div 90 (V - 2))", "(rem 9 (x - V))", "(Array.get (V - 1) table)", "(Array.get (small V + 1) table + x)",
	"(V + (maxInt - 9) - maxInt)", `(if V == 3 then throw "three" else x)`, "(V * 3074457345618258602 `div` maxInt)",
}

var demandLetter = regexp.MustCompile(`\b[EBLVW]\b`)

// A demander makes one such number.
type demander struct {
	*generator
	risk    int  // the chance that a value is a hazard
	traces  bool // each value says when it is computed
	spelled bool // there is no `where`: each value is a `lazy` one in a `let`
}

// demand makes an action that prints numbers which use delayed arguments and `where` values.
func (g *generator) demand() string {
	d := &demander{generator: g, risk: oneOf(g, 0, 30, 60)}
	return d.action()
}

// Demand returns a program that calls its one C function, with a number for each `where` value, as it computes
// that value. If spelled is set, it returns the program with the same meaning in which `lazy` and `force` say when.
func Demand(seed uint64, spelled bool) string {
	d := &demander{generator: &generator{Rand: rand.New(rand.NewPCG(seed, 0))}, traces: true, spelled: spelled}
	d.emit(imports)
	d.emit(`foreign "labs" note :: Int -> Int`)
	d.emit(`main = readAll >>= \input -> let { count = String.length input } in ` + indentRest(d.action()))
	return d.source.String()
}

func (d *demander) action() string {
	definitions := block("table = Array.generate 4 (+ count)", "f :: Int -> Int", "f x = "+d.where(3, []string{"x"}))
	return "(let " + definitions + " in forM_ [0 .. 3] (println . f))"
}

// fill expands the letters of a template.
func (d *demander) fill(template string, depth int, values []string) string {
	return demandLetter.ReplaceAllStringFunc(template, func(letter string) string {
		forms := demandForms[letter]
		switch {
		case letter == "V":
			return recent(d.generator, values)
		case letter == "W":
			return d.where(depth, values)
		case depth <= 0:
			forms = forms[:endingForms]
		}
		return d.fill(oneOf(d.generator, forms...), depth-1, values)
	})
}

// where makes a `case` with guards and a `where`.
func (d *demander) where(depth int, values []string) string {
	var definitions []string
	for range d.between(1, 2+depth) {
		definition, uses := d.definition(d.IntN(depth+1), values)
		definitions = append(definitions, definition)
		values = append(values[:len(values):len(values)], uses...)
	}
	d.Shuffle(len(definitions), func(i, j int) { definitions[i], definitions[j] = definitions[j], definitions[i] })
	guards := oneOf(d.generator, "-> E", "| B -> E | otherwise -> E", "| B -> E | B -> E | otherwise -> E", "| B, B -> E | B -> E", "| x : _ <- L, B -> E")
	branches := d.fill(guards, depth-1, values)
	if d.spelled {
		return "(let " + block(definitions...) + " in case () of { _ " + branches + "; _ -> 0 })"
	}
	return "(case () of { _ " + branches + " where " + block(definitions...) + "; _ -> 0 })"
}

// definition makes a value, a pair of values or a function, and the ways to use it.
func (d *demander) definition(depth int, values []string) (definition string, uses []string) {
	name := d.fresh("v")
	if d.chance(20) {
		return name + " x = " + d.fill("E", depth, values), []string{apply(name, "x"), apply(name, strconv.Itoa(d.IntN(4)))}
	}
	template := "E"
	if d.chance(d.risk) {
		template = oneOf(d.generator, demandHazards...)
	}
	isPair := d.chance(20)
	if isPair {
		template = "(" + template + ", E)"
	}
	value := d.fill(template, depth, values)
	if d.traces {
		value = "(case note " + strings.TrimPrefix(name, "v") + " of { _ -> " + value + " })"
	}
	switch forced := apply("force", name); {
	case d.spelled && isPair:
		return name + " = lazy " + value, []string{apply("fst", forced), apply("snd", forced)}
	case d.spelled:
		return name + " = lazy " + value, []string{forced}
	case isPair:
		return "(" + name + ", " + name + "') = " + value, []string{name, name + "'"}
	default:
		return name + " = " + value, []string{name}
	}
}

// withDelays writes a function type with `lazy` before some of its parameters.
func (g *generator) withDelays(t *typ) string {
	var parts []string
	for ; t.isFunction(); t = t.args[1] {
		parts = append(parts, oneOf(g, "", "lazy ")+"("+t.args[0].String()+")")
	}
	return strings.Join(append(parts, t.String()), " -> ")
}
