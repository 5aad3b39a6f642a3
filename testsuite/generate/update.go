package generate

import (
	"maps"
	"strings"
)

// updateForms is a grammar for the statements of a block that updates values and goes on to use their old versions.
// U stands for an updated array, K for a key, X for an index, V for a number, P for a test, R for a Ref and
// Z for a statement. A, G, S, M and H stand for some version of each of the versioned values.
var updateForms = grammar{
	"U": {
		"(Array.set X V A)", "(Array.push V A)", "(spread X V A)", "(Array.set X V U)", "(Array.modify X (+ V) A)",
		`(Array.modify X (\x -> x + Array.get (mod x 3) A) A)`, "(if P then U else A)", "(Array.take 4 A)", "(Array.swap X X A)",
		"(maybe A snd (shift V A))", `(foldl (\cells k -> Array.set k (V + Array.get X A) cells) A [0 .. mod count 3])`,
	},
	"X": {"0", "one", "(one + 1)", "(mod V 3)", "(Array.length A - 1)", "(2 * one)", "(mod count (Array.length A))", "(-quot (one + 1) (-one))"},
	"K": {"0", "one", "(one + 1)", "(mod V 3)"},
	"V": {
		"count", "(Array.length A)", "(Array.get X A)", "(Array.get X A)", "(Array.get X (Array.get K G))", "(weigh A)", "S.stamp",
		"(Array.get X S.cells)", "(case S of { Shut -> 0; open -> Array.length open.cells })", "(mod (V + V) 100)", "(if P then V else V)",
	},
	"P": {"(even count)", "(one > 0)", "(Array.length A > 4)", "(even V)", "(V > 3)"},
	"R": {"ref", "ref", "other"},
	"Z": {
		"println V", "when P (println V)", "writeRef R U", "modifyRef R (Array.push V)", "readRef R >>= println", "when P (writeRef R U)",
		"do { old <- readRef R; let { new = Array.set X V old }; Z; writeRef R new }",
		"do { old <- readRef ref; let { new = spread X V old }; Z; when P (Z); writeRef ref new }",
		"do { old <- readRef ref; writeRef ref (Array.set X V (Array.push V old)); println (Array.get X old) }",
		"do { old <- readRef ref; let { new = Array.push V old }; println V; writeRef ref new }",
		"do { rows <- newRef G; old <- readRef rows; let { new = spread X V (Array.get K old) }; Z; modifyRef rows (Array.set K new); readRef rows >>= println }",
		"do { old <- readRef R; modifyRef R (spread X V); println (Array.get X old) }",
	},
}

// updateHazards fail in ways that tell which came first.
var updateHazards = grammar{
	"X": {"(one - 2)", "(Array.length A)", "(one + 7)", "(maxInt + one)", "(mod 5 (one - 1))", "(div minInt (-one))"},
	"K": {"(one + 2)", "(-1)"},
	"V": {"(div 7 (one - 1))", `(if one == 1 then throw "one" else 0)`, "(maxInt + one)"},
}

// A versioned value has a letter, a first version, and forms for the next.
type versioned struct {
	letter, first string
	next          []string
}

var versionedValues = []versioned{
	{"A", `Array.generate 4 (\k -> k + count)`, []string{"U", "U", "Array.get K G", "S.cells"}},
	{"G", `Array.generate 3 (\k -> Array.replicate 4 (k - count))`, []string{
		"Array.set K U G", "let { k = K } in Array.set k (Array.set X V (Array.get k G)) G",
		"let { row = spread X V (Array.get one G); v = V } in Array.set one (if P then Array.push v row else row) G",
		"Array.set one (if P then Array.set X V (Array.get one G) else A) G",
		"let { row = Array.push V (Array.get K G) } in if P then Array.set K row G else if P then Array.set K row G else G",
		"let { a = spread X V (Array.get K G); b = spread X V (Array.get K G) } in Array.set K b (Array.set K a G)",
		"let { row = spread X V (Array.get K G) } in if P then Array.set 0 row G else Array.set 2 row G",
		`Array.modify K (\row -> Array.set X V row) G`, "Array.map (Array.set X V) G",
		`Array.zipWith (\row old -> Array.push (Array.get X old) row) G G`,
	}},
	{"S", "if count < 0 then Shut else Store (Array.replicate 4 count) 0", []string{
		"S { cells = U }", "S { cells = Array.push V S.cells, stamp = V }", "if P then S { cells = spread X V S.cells } else S",
		`S { cells = foldl (\cells k -> Array.set k (S.stamp + Array.length S.cells) cells) S.cells [0 .. one] }`,
	}},
}

// versionedMaps are in the programs that use the library's maps.
var versionedMaps = []versioned{versionedMap("M", "Map"), versionedMap("H", "HashMap")}

func versionedMap(letter, module string) versioned {
	spell := strings.NewReplacer("#", letter, "@", module).Replace
	return versioned{letter, spell("@.fromList [(k, Array.replicate 4 count) | k <- [one, 0]]"), mapped([]string{
		"let { k = K } in @.insert k (Array.push V (@.findWithDefault A k #)) #",
		"@.insert K (case @.lookup one # of { Just old -> spread X V old; Nothing -> A }) #",
		"let { new = @.insertWith (flip (++)) K A # } in if @.member K # && @.size # > V then new else @.delete K new",
		`@.alter (\old -> if P then Nothing else fmap (Array.set X V) old) K #`,
	}, spell)}
}

// updates makes an action of such statements. Moving a read, an update or a write must not change what is printed,
// which failure is met, or what a Ref holds once that has been caught.
func (g *generator) updates() string {
	values := versionedValues
	if g.usesLibrary {
		values = append(values[:len(values):len(values)], versionedMaps...)
	}
	forms, risk := maps.Clone(updateForms), oneOf(g, 0, 0, 4, 12)
	var statements []string
	// A letter stands for the two latest versions, so that the older is soon dead but for a read or two.
	bind := func(value versioned, code string) {
		name := g.fresh("version")
		statements = append(statements, "let "+block(name+" = "+code))
		previous := name
		if earlier := forms[value.letter]; earlier != nil {
			previous = earlier[0]
		}
		forms[value.letter] = []string{name, name, previous}
	}
	for _, value := range values {
		bind(value, value.first)
	}
	for range g.between(2, 5) {
		value := oneOf(g, values...)
		bind(value, g.derive(oneOf(g, value.next...), 1, forms, updateHazards, risk))
		for range g.IntN(3) {
			statements = append(statements, g.derive("Z", 2, forms, updateHazards, risk))
		}
		latest := forms[value.letter][0]
		forms[value.letter] = []string{latest, latest, latest}
	}
	for _, value := range values {
		statements = append(statements, "println "+forms[value.letter][0])
	}
	return "(do " + block(
		"let { one = min 1 count }",
		"ref <- newRef (Array.replicate 4 count)",
		"other <- if even count then pure ref else newRef (Array.replicate 5 one)",
		g.guarded("do "+block(statements...)),
		"readRef ref >>= println",
	) + ")"
}
