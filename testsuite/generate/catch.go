package generate

import (
	"regexp"
	"strings"
)

// Most programs catch their failures, and so go on to an ordinary end, at which the sanitizer looks for
// what the abandoned calls leaked.

// catchImport is only in a program that catches. Support never imports it, so that the others stay without failure edges.
const catchImport = "import scotch.control.failure"

// catchers are the declarations of a program that catches. They leave out the place of an overflow,
// since either of two in fused loops may be named.
const catchers = `guarded :: lazy IO () -> IO ()
guarded action = attempt action >>= either report pure

report :: Failure -> IO ()
report f = println (f.kind, f.message, if f.kind == Overflow then (0, 0) else (f.line, f.column))`

// catches decides by runs of seeds, so that some whole batches of the soak catch nothing.
func catches(seed uint64) bool {
	const run, runs = 4, 10
	return seed/run%runs != 0
}

// guarded makes an action that prints the failure of the given one, if the program catches.
func (g *generator) guarded(action string) string {
	if !g.catches {
		return action
	}
	return apply("guarded", "("+action+")")
}

// interruptions are computations that a failure cuts short while they hold something half made. R may fail
// at a number n, and # is a fresh name.
var interruptions = []string{
	`println (Array.generate (count + 3) (\n -> input ++ show R))`,
	`println (Array.modify 1 (\old -> let { n = count } in old ++ show R) (Array.fromList [input ++ "a", input ++ "b"]))`,
	`let { # n = if n > count then [] else (input ++ show R) : # (n + 1) } in println (# 9)`,
	`let { # [] = []; # ((n, text) : rest) = (R, text ++ "!") : # rest } in println (# (zip [9 .. count] (String.words (String.replicate 3 input))))`,
	`let { # n text = if n > count then text else # (n + 1) (text ++ "x") ++ show R ++ text } in println (# 9 (input ++ "."))`,
	`let { # = lazy (let { n = count } in input ++ show R) } in do { guarded (println (force #)); guarded (throw "other"); println (force #) }`,
	`do { # <- newRef [input ++ "a"]; guarded (modifyRef # (\old -> let { n = count } in show R : old)); guarded (readRef # >>= println); writeRef # [input]; readRef # >>= println }`,
	`bracket (newRef (input ++ "r")) (\# -> readRef # >>= println) (\# -> writeRef # (let { n = count } in show R))`,
	"(let { n = count } in println R) `finally` println (input ++ \"f\") `onFailure` (let { n = count - 5 } in println R)",
	`attempt (let { n = count } in println R) >>= either (\# -> rethrow # { message = input ++ #.message }) pure`,
}

// interruption makes an action that may fail in one of those ways.
func (g *generator) interruption() string {
	hazard := oneOf(g, hazards...)
	code := strings.ReplaceAll(oneOf(g, interruptions...), "#", g.fresh("x"))
	return hazardMark.ReplaceAllString(code, hazard)
}

var hazardMark = regexp.MustCompile(`\bR\b`)
