package main

import (
	"strings"
	"testing"

	"scotch/testsuite/bulk"
	"scotch/testsuite/snapshot"
)

// These layouts are too large for the generator to reach.
func TestExtremeLayouts(t *testing.T) {
	t.Parallel()
	source := strings.NewReplacer(
		"WIDE_FIELDS", bulk.Numbered(70, "at# [Int]", ", "), "WIDE_VALUES", bulk.Numbered(70, "[n + #]", " "),
		"FLAT", bulk.Numbered(260, "Flat#", " | "), "BOXED", bulk.Numbered(260, "Boxed#", " | "),
		"PARAMETERS", bulk.Numbered(9, "s# d# c#", " "), "CHANGED", bulk.Numbered(9, "(s# ++ \"!\") (d# + 0.5) (max c# c0)", " "),
		"ARGUMENTS", bulk.Numbered(9, "(show (n + #)) #.25 '#'", " "),
	).Replace(`import scotch.data.array as Array
import scotch.data.string as String

data Wide = End | Wide { WIDE_FIELDS, rest Wide }
data Flat = FLAT | Carry Char Double
data Boxed = BOXED | Link Boxed

chain n = if n == 0 then End else Wide WIDE_VALUES (chain (n - 1))
bump End = End
bump wide = wide { at69 = 1 : wide.at0, rest = bump wide.rest }
lasts End = []
lasts Wide { at69, rest } = at69 : lasts rest

rank (Flat0, _) = 0
rank (Flat256, Link Boxed259) = 1
rank (Carry _ x, Boxed256) = x
rank _ = 3

ping n PARAMETERS = if n == 0 then (d0, d1, d8, s8, c8) else pong (n - 1) CHANGED
pong n PARAMETERS = if n == 0 then (d8, d7, d0, s0, c0) else ping (n - 1) CHANGED

main = do
  n <- fmap String.length readAll
  let shared = chain n
  println (lasts (bump shared), lasts (bump (chain n)), lasts shared)
  let pairs = Array.fromList [(Flat0, Boxed0), (Flat256, Link Boxed259), (Carry 'é' 2.5, Boxed256), (Flat259, Boxed1)]
  println (Array.map rank (Array.swap 0 n pairs))
  println (ping n ARGUMENTS, ping (n + 1) ARGUMENTS)
`)
	const want = "([[1, 2], [1, 1]], [[1, 2], [1, 1]], [[71], [70]])\nfromList [2.5, 1.0, 0.0, 3.0]\n" +
		"((1.25, 2.25, 9.25, \"10!!\", '8'), (9.75, 8.75, 1.75, \"2!!!\", '0'))\n"
	outcomes := agreeOn(t, save(t, source), "ab")
	snapshot.Equal(t, "the outcome", outcomes[0], outcome{stdout: want})
}
