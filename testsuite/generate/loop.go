package generate

// loopForms is a grammar for a counted loop with the index i. It updates the array a, reads the array b, the
// grid g and the constant `codes`, and keeps a total t. L stands for the loop, U for the next a, T for the
// next t, X for an index, V for a number, W for an array and P for a test. G stands for the next g,
// Y for a row and Z for arithmetic on two elements. Each array has n + 4 elements, and i is from 2 to n + 1.
var loopForms = grammar{
	"L": {
		"let { go i a t = if i > n + 1 then (a, t) else go (i + 1) U T } in go 2 start S",
		"let { go i a t = if i < 2 then (a, t) else go (i - 1) U T } in go (n + 1) start S",
		"let { go i a t = if i == n + 2 then (a, t) else go (i + 1) U T } in go 2 start S",
		"let { go i a t = if n + 1 <= i then (a, t) else go (i + stride) U T } in go 2 start S",
		"let { go i j a t = if i < j then go (i + 1) (j - 1) (Array.swap i j U) T else (a, t) } in go 2 (n + 1) start S",
		`foldl (\(a, t) i -> (U, T)) (start, S) [2 .. n + 1]`,
		`let { t = S } in foldl (\a i -> U) start [n + 1, n - 1 .. 2]`,
		`let { a = start } in foldl (\t i -> T) S [2 .. n + 1]`,
		`let { a = start } in foldl (\t i -> t + Array.get X W - Array.get i W) S [2 .. n + 1]`,
		`let { a = start; t = S } in Array.generate n (\k -> let { i = k + 2 } in V)`,
		`let { a = start; t = S } in foldl (\g i -> G) (Array.map Array.reverse g) [2 .. n + 1]`,
		`let { a = start; t = S } in foldl (\g i -> G) g [2 .. n + 1]`,
		`let { a = start; t = S } in sum [V | i <- [2 .. n + 1]]`,
		`sum [Array.get X W | let { a = start }, i <- [2 .. n + 1]]`,
		`Array.zipWith (\x y -> Z) W W`,
	},
	"U": {"(Array.set X V a)", "(Array.set X V a)", "a", "(Array.modify X (+ V) a)", "(if P then U else U)", "(Array.set X V U)"},
	"T": {"t", "(t + 1)", "(t + bitAnd V 255)", "(t - mod V 10)", "(t + V)", "(if P then T else T)"},
	"X": {"i", "i", "(i - 1)", "(i + 2)", "(n + 3 - i)", "(max 0 (i - 4))", "(2 * i - i)", "3", "(bitAnd V 7)", "(mod V n)"},
	"V": {
		"i", "(Array.get i a)", "(Array.get i b)", "(Array.get X a)", "(Array.get X b)", "(Array.get X (Array.get 2 g))",
		"(Array.get (bitAnd V 15) codes)", "(Array.length a)", "(V + V)", "(i * stride)", "(if P then V else V)",
		"(around a i)", "(around b X)", "(case i of { 2 -> V; _ -> V })",
	},
	"P": {"(i == 2)", "(i < n + 1)", "(i /= 9)", "(i > 3 && i <= n)", "(i < 11)", "(stride == 1)", "(V > 20)", "(even V)", "(onEdge i)"},
	"S": {"0", "count", "(-7)"},
	"G": {"(Array.modify 1 (Array.set X V) g)", "(Array.modify 1 (Array.set i (Array.get X (Array.get Y g) + V)) g)", "g", "(if P then G else G)"},
	"Y": {"0", "1", "stride", "(mod i 3)"},
	"Z": {"(x + y)", "(x - y)", "(3 * x)", "(Z + Z)", "(Z - count)"},
	"W": {"start", "b", "large"},
}

// loopHazards fail in the first rounds, in the last ones or in the middle.
var loopHazards = grammar{
	"X": {"(i + 3)", "(i - 3)", "(2 * i)", "(n + 4)", "(bitAnd V 63)", "(n + 2 - 2 * i)", "(wrappingMul i (maxInt - 1))"},
	"V": {"(i + (maxInt - n))", "(i * (maxInt `div` n))", "(minInt + n - i)", "(Array.get i (Array.get 3 g))", "(div 7 (i - 9))"},
	"S": {"(maxInt - 9)", "(minInt + 20)"},
}

// loop makes an action that prints the result of a loop over arrays, and perhaps the array that it began with.
// Running it without checks must not change which failure is met, or an array that something else holds.
func (g *generator) loop() string {
	definitions := block(
		"n = 18 + mod count 5",
		"stride = 1 + mod count "+oneOf(g, "1", "2"),
		`start = Array.generate (n + 4) (\k -> k * k - count)`,
		"b = Array.reverse start",
		"large = Array.map (wrappingMul (div maxInt (1000 + count))) start",
		"g = Array.replicate 3 b",
		"onEdge k = k == 2 || k == n + 1 || k < stride",
		"around row k = Array.get (k - 1) row + 2 * Array.get k row - Array.get (k + 1) row + Array.get (k - 2) row",
	)
	loop := g.derive("L", 4, loopForms, loopHazards, oneOf(g, 0, 0, 10, 30))
	return "(let " + definitions + " in println (" + loop + ", " + oneOf(g, "0", "0", "start") + "))"
}
