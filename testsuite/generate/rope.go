package generate

import "strings"

// ropeForms is a grammar for the body of a function of n that recurses under constructors. R stands for a
// Rope, M for a Maybe Rope, E for what a Fork holds, P for a test and N for a number.
var ropeForms = grammar{
	"R": {
		"(go (n - 1))", "(go (n - 1))", "Frayed",
		"(Rope N M)", "(Rope N M)", "(Rope N (perhaps n))", "(Knot (N, R))", "(Knot (paired n))", "(Fork E)", "(Back R N)", "(Back R N)",
		"(Loop { before = R, mark = N })", "(old { before = R })", "(Knot $ (N, R))",
		"(if P then R else R)", "(if P then R else R)",
		"(case mod n 3 of { 0 | P -> R; 1 -> R; _ -> R })",
		"(let { rest = R } in Back rest N)", "(let { rest = R } in if P then Knot (N, rest) else rest)",
		"(case n of { _ | P -> Back rest N | P -> Frayed | otherwise -> Rope N (Just rest) where { rest = R } })",
	},
	"M": {"Nothing", "(Just R)", "(Just R)", "(Just R)", "(if P then M else M)"},
	"E": {"(Left 0.5)", "(Right ('x', show N, R))", "(Right ('λ', input, R))", "(if P then E else E)"},
	"P": {"(n > 2)", "(n /= 4)", "(even N)"},
	"N": {"n", "old.mark", "(n + 1)", "n", "7", "count"},
}

// ropeHazards are numbers that fail, each in its own way, so the message shows which came first.
var ropeHazards = grammar{"N": {
	"(div 9 (n - 2))", `(if n == 3 then throw "three" else n)`, "(n + (maxInt - 3))", "(Frayed).mark",
	// This one tells the first level from the last.
	"(Array.get (n + 1) (Array.replicate 2 n))",
}}

// rope makes an action that prints what three functions build by calling each other under constructors.
// Turning them into loops builds each cell before the call, which must not change which failure is met.
func (g *generator) rope() string {
	risk := oneOf(g, 0, 0, 15, 50)
	fill := func(template string, depth int) string {
		return g.derive(template, depth, ropeForms, ropeHazards, risk)
	}
	// Only go counts down, so the other two may call nothing else.
	helper := func(template string) string {
		return strings.NewReplacer("(perhaps n)", "Nothing", "(paired n)", "(n, Frayed)").Replace(fill(template, 2))
	}
	definitions := block(
		"old = if even count then Back Frayed 1 else Loop 2 (Rope count Nothing)",
		"go :: Int -> Rope", "go n = if n <= 0 then Frayed else "+fill("R", 3),
		"perhaps :: Int -> Maybe Rope", "perhaps n = "+helper("M"),
		"paired :: Int -> (Int, Rope)", "paired n = "+helper("(N, R)"),
	)
	return "(let " + definitions + " in println (go 6, " + oneOf(g, "perhaps 5", "paired 3") + "))"
}
