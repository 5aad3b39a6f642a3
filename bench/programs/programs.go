// Package programs holds the benchmarks. Each is a folder with the same algorithm in Scotch, OCaml, Haskell
// and sometimes C, which reads a size from standard input and prints a checksum.
package programs

import (
	"embed"
	"slices"
)

//go:embed */*
var sources embed.FS

// A Program is one benchmark.
type Program struct {
	Name string
	Size int // takes the faster of OCaml and GHC about a second

	TinySize     int    // for tests
	TinyChecksum string // as the peers print it at TinySize
}

// All lists the benchmarks in the order that they are reported.
var All = slices.Concat(Realistic, kernels)

// Realistic lists the programs of 100 lines or more, which are written as a user would write them, with each language's library.
var Realistic = []Program{
	{"typecheck", 3000, 20, "611652418"},
	{"regalloc", 1500, 70, "129869"},
	{"transformers", 600, 3, "163459114"},
	{"diff", 120_000, 200, "15670877404"},
	{"compress", 800_000, 600, "3652063255"},
	{"connect4", 8, 3, "2184891271"},
	{"pretty", 5000, 20, "5990559071"},
	{"stencil", 1200, 48, "410306"},
}

// kernels lists the short programs, each of which stresses one thing.
var kernels = []Program{
	{"rbtree", 2_000_000, 1000, "63000"},
	{"rbversions", 1_000_000, 1000, "63875"},
	{"bintrees", 20, 8, "5981400"},
	{"deriv", 1500, 15, "6854140"},
	{"queens", 13, 8, "92"},
	{"pipeline", 100_000, 5, "1920308"},
	{"interp", 33, 12, "521"},
	{"parser", 2500, 2, "1153949"},
	{"state", 150_000_000, 1000, "22"},
	{"nbody", 12_000_000, 1000, "56870077"},
	{"sieve", 300, 1, "78498"},
	{"quicksort", 7_000_000, 1000, "193933564"},
	{"strings", 1500, 2, "38072066"},
	{"wordcount", 150, 2, "150464630"},
	{"mergesort", 120, 2, "432404922"},
	{"collatz", 3_000_000, 1000, "59542"},
	{"matmul", 150, 2, "4785507"},
	{"checksums", 300, 1, "483667076"},
	{"editdistance", 800, 2, "325"},
	{"vectors", 500, 2, "21522438134"},
}

// Source gives the program in the language with this file extension, if it is written in it.
func (p Program) Source(extension string) (text []byte, found bool) {
	text, err := sources.ReadFile(p.Name + "/" + p.Name + extension)
	return text, err == nil
}
