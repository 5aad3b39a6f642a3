package main

import (
	"bufio"
	_ "embed"
	"errors"
	"os"
	"strconv"
	"strings"
)

// unit is repeated to make a program. In it, # is the number of this copy and @ that of the one before.
//
//go:embed unit.txt
var unit string

const header = `class Measured a where
  measure :: a -> Int

step0 :: Int -> Maybe Int
step0 n = Just n

main :: IO ()
main = print (step1 3)

`

// haskellUnit differs from unit only in how a record is declared and read.
func haskellUnit() string {
	return strings.NewReplacer(
		"data Item# { label# String, weight# Int }", "data Item# = Item# { label# :: String, weight# :: Int }",
		"item.weight#", "weight# item",
	).Replace(unit)
}

// writeProgram writes at least this many lines. It holds little in memory, because the peak
// that the system reports for a child process is never below its parent's.
func writeProgram(path, unit string, lines int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	out.WriteString(header)
	for n, written := 1, strings.Count(header, "\n"); written < lines; n++ {
		strings.NewReplacer("#", strconv.Itoa(n), "@", strconv.Itoa(n-1)).WriteString(out, unit)
		written += strings.Count(unit, "\n")
	}
	return errors.Join(out.Flush(), file.Close())
}
