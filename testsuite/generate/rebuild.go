package generate

// rebuildForms is a grammar for the clauses of a function that rebuilds a Term. L, F and M stand for what
// becomes of a leaf, a pair and a list, and P for a test.
var rebuildForms = grammar{
	"L": {"(Leaf n)", "(if P then Leaf (n + 1) else Leaf n)", "(if P then sample 1 else Leaf n)", "(if P && n > 0 then go (Leaf (-n)) else Leaf n)"},
	"F": {
		"(Pair (go a) n text (go b))", "(Pair (go a) n text (go b))", "(Pair (go a) n text (if P then b else go b))",
		"(Pair (go a) (if P then 0 else n) text (go b))", `(Pair (go a) n (if P then text ++ "!" else text) (go b))`,
		"(if P then Pair (go b) n text (go a) else F)", "(if P then go a else F)",
	},
	"M": {"(Many weight (map go terms))", "(Many weight terms)", "(Many (if null terms then negate weight else weight) (map go terms))"},
	"P": {"(n == count)", "(n == 3)", "(mod n 5 == 1)"},
}

var rebuildHazards = grammar{"P": {"(div 9 (n - 4) == 1)"}}

// rebuild makes an action that prints a tree after a function has rebuilt it, with it shared, partly shared
// and unshared. Giving back the old cells must change none of them.
func (g *generator) rebuild() string {
	risk := oneOf(g, 0, 0, 30)
	fill := func(template string) string { return g.derive(template, 3, rebuildForms, rebuildHazards, risk) }
	definitions := block(
		"go :: Term -> Term",
		"go (Leaf n) = "+fill("L"),
		"go (Pair a n text b) = "+fill("F"),
		"go (Many weight terms) = "+fill("M"),
		"old = sample (3 + mod count 2)",
	)
	return "(let " + definitions + " in println (go old, go (Pair old count input (sample 2)), go (go (sample 3)), old))"
}
