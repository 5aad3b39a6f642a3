package generate

import (
	"slices"
	"strconv"
	"strings"
)

// delays are computations that the optimiser would like to move to where their value # is used.
// Each goes through R, which may fail at a number n.
var delays = []struct{ compute, use string }{
	{`let { go n = if n <= 0 then println n else if R > 0 then go (n - 1) else print "never" } in go count`, "#"},
	{`let { go n = if n <= 0 then (+ n) else let { m = R; next = go (n - 1) } in \x -> next (x + m) } in go count`, "println (# 1)"},
	{`let { go n = if n <= 0 then modify (+ 1) else if R > 0 then go (n - 1) else pure () } in go count`, "println (runState # 0)"},
	{`let { go n = if n <= 0 then [] else R : go (n - 1) } in go count`, "println (sum #)"},
	{`map (\n -> R) [1 .. count]`, "mapM_ println (take 2 #)"},
	{`let { n = count } in Just R`, "when (count > 99) (println #)"},
	{`lazy (let { n = count } in R)`, "println (force #)"},
	{`let { n = count; m = R } in \x -> x + m`, "println (map # [1, 2])"},
}

var hazards = []string{"(n + 1)", "(n + 1)", "(n + 1)", "(if n == 14 then throw (show n) else n)", "(abs (div 100 (n - 14)))", "(n + (maxInt - 9))"}

// ordering makes an action that computes some values, and uses them later, between other effects or not
// at all. What it prints before it fails shows whether anything was moved.
func (g *generator) ordering() string {
	var statements, uses []string
	for range g.between(1, 2) {
		delay, name := oneOf(g, delays...), g.fresh("x")
		statements = append(statements, "let { "+name+" = "+strings.ReplaceAll(delay.compute, "R", oneOf(g, hazards...))+" }")
		if g.chance(70) {
			statements = append(statements, "println "+strconv.Itoa(len(statements)))
		}
		if g.chance(85) {
			uses = slices.Insert(uses, g.IntN(len(uses)+1), strings.ReplaceAll(delay.use, "#", name))
		}
	}
	return "(do " + block(slices.Concat(statements, uses, []string{"pure ()"})...) + ")"
}
