package generate

import (
	"regexp"
	"strconv"
)

// The parts of a pipeline over Ints. F stands for a function, P for a test, N for a number and L for another list.
var (
	sources = []string{
		"[1 .. N]", "[1 .. count]", "[count, count - 3 .. 0]", "replicate N count", "[N, count, N]", "map ord (String.toList input)",
		`unfoldr (\n -> if n > N then Nothing else Just (F n, n + 1)) 0`,
		"let { from n = if n > N then [] else F n : n : from (n + 1) } in from 0",
		"let { from n | n > N = [count] | P n = from (n + 1) | otherwise = F n : from (n + 2) } in from 0",
		"[F x + y | x <- [1 .. N], P x, y <- [x .. N]]",
	}
	stages = []string{
		"map F", "map F", "map F", "filter P", "filter P", "take N", "drop N", "takeWhile P", "dropWhile P", "(++ L)", "(L ++)",
		`concatMap (\x -> [x, F x])`, `concatMap (\x -> map F [1 .. small x])`, "zipWith (+) L", "map snd . zip L", `scanl (\acc x -> F x - acc) N`,
	}
	sinks = []string{
		"println", "println . sum", "println . length", "println . product", "println . any P", "println . all P", "println . elem N",
		"println . head", "println . (!! N)", "println . take 2",
		"println . null", "println . find P", `println . foldl (\acc x -> F x - acc) N`, `println . foldr (\x acc -> F x - acc) N`,
		`println . foldl (\text x -> text ++ show (F x) ++ ",") input`, "mapM_ println", "mapM_ (println . F)", "println . Array.fromList",
		`println . foldM (\acc x -> if P x then Just (acc + F x) else Nothing) 0`,
	}
	safeFunctions = []string{"(+ N)", "(`mod` 7)", "(wrappingMul N)", "(bitXor count)"}
	// Each fails in its own way, so the message shows which came first.
	riskyFunctions = []string{
		`(\x -> div 100 (x - N))`, `(\x -> x + (maxInt - N) - maxInt)`, `(\x -> if x == N then throw (show x) else x)`,
		`(\x -> Array.get x (Array.replicate (N + 3) x))`,
	}
	placeholder = regexp.MustCompile(`\b[FPNL]\b`)
)

// pipeline makes an action that passes a list through several functions. Fusing them interleaves
// their work, which must not change what is printed or which failure is met.
func (g *generator) pipeline() string {
	risk := oneOf(g, 0, 30, 70)
	var fill func(string) string
	fill = func(template string) string {
		return placeholder.ReplaceAllStringFunc(template, func(letter string) string {
			switch {
			case letter == "N":
				return strconv.Itoa(g.IntN(12))
			case letter == "L":
				return "(" + fill(oneOf(g, sources...)) + ")"
			case letter == "P":
				return fill(oneOf(g, "(even . F)", "((< N) . F)", "(/= N)"))
			case g.chance(risk):
				return fill(oneOf(g, riskyFunctions...))
			}
			return fill(oneOf(g, safeFunctions...))
		})
	}
	text := "L"
	for range g.between(1, 3) {
		text += " |> " + oneOf(g, stages...)
	}
	return fill(text + " |> " + oneOf(g, sinks...))
}
