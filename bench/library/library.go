// Package library holds the benchmarks of the standard library. Each is a folder with a Scotch program
// and one peer, which read the same standard input and print the same checksum.
package library

import (
	"embed"
	"io"
)

//go:embed */*
var sources embed.FS

// A Benchmark is measured at its usual size and at ten times that.
type Benchmark struct {
	Name    string
	Peer    string  // the extension of the peer's source
	Limit   float64 // on Scotch's time over the peer's; 0 if the peer is only a yardstick
	Growth  float64 // on Scotch's time at ten times the size over its time at the usual one; 0 for none
	Streams bool    // its memory must not grow with the input

	Size         int    // the usual one
	TinySize     int    // for tests
	TinyChecksum string // as the peer prints it at TinySize

	// WriteInput writes the same input for a size each time. The writer must keep its own errors.
	WriteInput func(out io.Writer, size int)
}

// linear allows for the larger input leaving the processor's caches. Quadratic work would grow 100 times.
const linear = 20

// All lists the benchmarks in the order that they are reported.
var All = []Benchmark{
	{
		Name: "map", Peer: ".hs", Limit: 1, Size: 300_000, WriteInput: WriteSize,
		TinySize: 1000, TinyChecksum: "791069333",
	},
	{
		Name: "sort", Peer: ".hs", Limit: 1, Size: 300_000, WriteInput: WriteSize,
		TinySize: 1000, TinyChecksum: "437066475",
	},
	{
		Name: "pidigits", Peer: ".hs", Limit: 1.2, Size: 1500, WriteInput: WriteSize,
		TinySize: 100, TinyChecksum: "316213295",
	},
	{
		Name: "sha256", Peer: ".c", Limit: 1.1, Size: 20_000_000, WriteInput: WriteSize,
		TinySize: 1000, TinyChecksum: "9ae5bf6a24c09bca9d2633fc99cc71241a16b993ef7c8019f574993fc886554c",
	},
	{
		Name: "trans", Peer: ".hs", Limit: 0.7, Size: 2000, WriteInput: WriteSize,
		TinySize: 20, TinyChecksum: "450850499",
	},
	{
		Name: "words", Peer: ".go", Limit: 1.5, Streams: true, Size: 100_000_000, WriteInput: writeProse,
		TinySize: 100_000, TinyChecksum: "5710 qvvgbnmd:836 rmz:533 kvt:360",
	},
	{
		Name: "json", Peer: ".go", Limit: 1.5, Size: 10_000_000, WriteInput: writeRecords,
		TinySize: 100_000, TinyChecksum: "155939264803",
	},
	{
		Name: "records", Peer: ".go", Limit: 1, Size: 10_000_000, WriteInput: writeRecords,
		TinySize: 100_000, TinyChecksum: "155939247572",
	},
	{
		Name: "csv", Peer: ".go", Limit: 1, Size: 10_000_000, WriteInput: writeOrders,
		TinySize: 100_000, TinyChecksum: "707994071652",
	},
	{
		Name: "csvstream", Peer: ".go", Streams: true, Size: 20_000_000, WriteInput: writeOrders,
		TinySize: 100_000, TinyChecksum: "18549894",
	},
	{
		Name: "failures", Peer: ".go", Streams: true, Size: 1_000_000, WriteInput: WriteSize,
		TinySize: 1000, TinyChecksum: "13893",
	},
	{
		Name: "facts", Peer: ".go", Growth: linear, Size: 100_000, WriteInput: WriteSize,
		TinySize: 1000, TinyChecksum: "877223499",
	},
	{
		Name: "paths", Peer: ".go", Growth: linear, Size: 100_000, WriteInput: writeEdges,
		TinySize: 1000, TinyChecksum: "199 329382",
	},
	{
		Name: "triples", Peer: ".go", Growth: linear, Size: 100_000, WriteInput: writeTriples,
		TinySize: 1000, TinyChecksum: "1000 400;1000 400;",
	},
}

// Source gives the program in the language with this file extension, if it is written in it.
func (b Benchmark) Source(extension string) (text []byte, found bool) {
	text, err := sources.ReadFile(b.Name + "/" + b.Name + extension)
	return text, err == nil
}
