package generate

// Programs on many threads, whose output does not depend on the schedule. Most are short and use a few fixed types,
// so that a hundred of them compile quickly together. Some are whole programs that also use the rules marked `&`,
// which take values of any type across threads.

import (
	"math/rand/v2"
	"strings"
)

const threadImports = `import scotch.concurrent
import scotch.parallel as Par`

// wholeEvery is how many seeds there are for each whole program.
const wholeEvery = 25

// sharedValues are what the threads of a short program share. Each is made from the input, so that it has counts.
const sharedValues = `let { n = String.length input; text = input ++ "·"; xs = String.words (String.replicate 2 text) };
  let { cells = Array.fromList xs; table = Map.fromList (indexed xs); term = sample (n - 11) }`

// sharingForms make an Int (I), a String (S), a list (L), an array (A) or a map (M) of strings, or a Term (T).
// The variables `constant`, `later`, `n` and `text` differ from place to place.
var sharingForms = grammar{
	"I": {
		"n", "(String.length text)", "(Array.get 3 codes)",
		"(length L)", "(Map.size M)", "(hash T `mod` 1009)", "(String.length S)",
		"(uncurry (+) (Par.both I I))", "(Array.sum (Par.generate 5 (\\n -> I)))",
	},
	"S": {
		"text", "(force later)", "constant",
		"(S ++ S)", "(show I)", "(String.drop 2 S)", "(scribble I 65 S)", "(String.concat L)", "(Map.findWithDefault text (small I) M)",
		"(uncurry (++) (Par.both S S))", "(snd (Par.both T S))", "(Par.foldMap (\\text -> S) (Array.take 4 A))",
		"((\\later -> uncurry (++) (Par.both (force later ++ S) (force later))) (lazy S))",
		"((\\text -> uncurry (++) (Par.both (text ++ \"l\") (text ++ \"r\"))) (S))",
	},
	"L": {
		"xs", "(drop 3 xs)", "[text, constant]",
		"(S : L)", "(reverse L)", "(Map.elems M)", "(Array.toList A)",
		"(Par.map (\\text -> S) (take 4 L))", "(uncurry (++) (Par.both L L))",
		"((\\xs -> uncurry (++) (Par.both (reverse xs) (map (++ \"!\") xs))) (L))",
	},
	"A": {
		"cells", "(Array.take 3 cells)", "(Array.fromList xs)",
		"(poke I S A)", "(adjust I (++ \"+\") A)", "(Array.push S A)",
		"(Par.generate 4 (\\n -> S))", "(Par.mapArray (\\text -> S) (Array.take 4 A))", "(Par.sortBy (comparing String.length) A)",
		"((\\cells -> uncurry (++) (Par.both (poke 0 S cells) (poke 1 S cells))) (A))",
	},
	"M": {
		"table", "(Map.delete 2 table)", "(Map.singleton n text)",
		"(Map.insert I S M)", "(uncurry Map.union (Par.both M M))",
		"((\\table -> uncurry Map.union (Par.both (Map.delete 1 table) (Map.insert 1 S table))) (M))",
	},
	"T": {
		"term", "(Leaf n)", "(sample 2)",
		"(Pair T I S T)", "(Many 0.5 (Par.map (\\n -> T) [1, 2, 3]))", "(let { (left, right) = Par.both T T } in Pair right n text left)",
	},
}

// sharingHazards fail for some values, so that in a loop only some parts do.
var sharingHazards = grammar{
	"I": {"(100 `div` (I `mod` 3))", "(if odd I then throw S else n)"},
	"S": {"(Array.get I A)", "(table Map.! I)", "(head (drop I L))"},
}

// threadedActions print what they compute on several threads. V is a value of any of the types.
var threadedActions = []string{
	"println (Par.both V V)",
	"println (Par.map (\\n -> V) [0 .. 5])",
	"println (Par.generate 3 (\\n -> Par.both V V))",
	"concurrently (pure V) (attempt (pure V)) >>= \\(x, y) -> println x >> either report println y",
	"mapConcurrently (\\n -> attempt (pure V)) [0 .. 3] >>= mapM_ (either report println)",
	"mapConcurrently (\\text -> pure S) (take 3 xs) >>= println",
	"do { task <- spawn (pure V); guarded (println V); guarded (concurrently (await task) (await task) >>= println); await task >>= println }",
	"do { ref <- newRef M; mapConcurrently_ (\\n -> let { new = S } in modifyRef ref (Map.insertWith (++) n new)) [0 .. 3] `finally` (readRef ref >>= println) }",
	"do { ref <- newRef A; concurrently_ (modifyRef ref (poke 0 text)) (readRef ref >>= println . Array.length); readRef ref >>= println }",
	"do { pipe <- newChannel (small I); concurrently_ (forM_ [0 .. 4] (\\n -> send pipe S) `finally` close pipe) (drain pipe) }",
}

const drain = `drain :: Channel String -> IO ()
drain pipe = receive pipe >>= maybe (pure ()) (\text -> println (text ++ ";") >> drain pipe)`

// ParallelProgram is like Program, for one that uses threads.
func ParallelProgram(name string, seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), data: declareKnownData(), usesThreads: true, catches: true}
	if seed%wholeEvery == 0 {
		return g.program(name)
	}
	risk := oneOf(g, 0, 0, 10, 25)
	derive := func(template string, depth int) string {
		for strings.Contains(template, "V") {
			template = strings.Replace(template, "V", oneOf(g, "I", "S", "S", "L", "A", "M", "T"), 1)
		}
		return g.derive(template, depth, sharingForms, sharingHazards, risk)
	}
	action := func() string { return derive(oneOf(g, threadedActions...), oneOf(g, 1, 1, 2)) }

	g.emit("module " + name + " (main)")
	g.emit(strings.Join([]string{imports, "import scotch.data.map as Map", catchImport, threadImports}, "\n"))
	g.emit(catchers)
	g.emit(drain)
	g.emit("constant :: String\nconstant = " + g.sharedConstant())
	statements := []string{
		"input <- readAll",
		sharedValues,
		`let { later = (\later -> lazy ` + derive("S", 1) + `) (lazy (text ++ "?")) }`,
		g.guarded(action()),
	}
	if g.chance(25) {
		statements = append(statements, action()) // its failure ends the program
	}
	statements = append(statements, "println (text, xs, cells, table, hash term)") // which no thread may have changed
	g.emit("main :: IO ()\nmain = do " + block(statements...))
	return g.source.String()
}

// sharedConstant is computed by whichever thread needs it first. A few fail.
func (g *generator) sharedConstant() string {
	return oneOf(g,
		"show (Array.sum codes)", "show (Array.sum codes) ++ \"é\"", "show (sample 1)",
		"uncurry (++) (Par.both (show (Array.get 1 codes)) (show (Array.get 2 codes)))",
		"show (Array.get "+oneOf(g, "1", "5", "9", "16")+" codes)")
}
