// Package generate writes the same program in Scotch or Haskell, at any length.
package generate

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// unit is repeated to make a program. In it, # is the number of this copy and @ that of the one before.
//
//go:embed unit.txt
var unit string

// header is a format that takes the number of the last copy and the edition. Its main calls that copy, and so reaches them all.
const header = `class Measured a where
  measure :: a -> Int

step0 :: Int -> Maybe Int
step0 n = Just n

main :: IO ()
main = print (step%d %d)

`

// toHaskell changes only how a record is declared and read.
var toHaskell = strings.NewReplacer(
	"data Item# { label# String, weight# Int }", "data Item# = Item# { label# :: String, weight# :: Int }",
	"item.weight#", "weight# item",
)

// Copies is how many units make a program of at least this many lines.
func Copies(lines int) int {
	each := strings.Count(unit, "\n")
	return (lines - strings.Count(header, "\n") + each - 1) / each
}

// Lines is the length of a program with this many units.
func Lines(copies int) int { return strings.Count(header, "\n") + copies*strings.Count(unit, "\n") }

// Units gives the Scotch text of the copies from first to last. It needs the class and the step before first.
func Units(first, last int) string { return repeat(unit, first, last) }

func repeat(body string, first, last int) string {
	var text strings.Builder
	for n := first; n <= last; n++ {
		text.WriteString(strings.NewReplacer("#", strconv.Itoa(n), "@", strconv.Itoa(n-1)).Replace(body))
	}
	return text.String()
}

// Write saves a program, in Haskell if the path ends in .hs. Editions differ in one number in main.
func Write(path string, copies, edition int) error {
	body := unit
	if filepath.Ext(path) == ".hs" {
		body = toHaskell.Replace(unit)
	}
	text := fmt.Sprintf(header, copies, edition) + repeat(body, 1, copies)
	return os.WriteFile(path, []byte(text), 0o644)
}
