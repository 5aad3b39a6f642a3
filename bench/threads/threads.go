// Package threads holds the benchmarks that use every core. Each is a folder with a program in Scotch, Go and
// Haskell, which read a size and print the same checksum.
package threads

import (
	"bytes"
	"embed"
)

//go:embed */*
var sources embed.FS

// Sequential is the source of the module `sequential`, which has the functions of scotch.parallel on one thread.
//
//go:embed sequential.scotch
var Sequential []byte

// A Benchmark is one of them.
type Benchmark struct {
	Name    string
	SpeedUp float64 // the least, on two cores, over the sequential program; 0 if it has none

	Size         int
	TinySize     int    // for tests
	TinyChecksum string // as the peers print it at TinySize
}

// Parallel lists those that use scotch.parallel.
var Parallel = []Benchmark{
	{Name: "rays", SpeedUp: 1.7, Size: 4000, TinySize: 64, TinyChecksum: "1230977"},
	{Name: "trees", SpeedUp: 1.7, Size: 18, TinySize: 8, TinyChecksum: "90804960"},
	{Name: "sorting", SpeedUp: 1.7, Size: 5_000_000, TinySize: 5000, TinyChecksum: "2411849763"},
	{Name: "lookups", SpeedUp: 1.4, Size: 6000, TinySize: 10, TinyChecksum: "24443"},
	{Name: "forks", SpeedUp: 1.4, Size: 42, TinySize: 26, TinyChecksum: "196418"},
}

// Messages is a producer and a consumer on a channel.
var Messages = Benchmark{Name: "messages", Size: 1_000_000, TinySize: 1000, TinyChecksum: "500500"}

// Source gives the program in the language with this file extension, if it is written in it.
func (b Benchmark) Source(extension string) (text []byte, found bool) {
	text, err := sources.ReadFile(b.Name + "/" + b.Name + extension)
	return text, err == nil
}

// SequentialSource gives the Scotch program with Sequential in the place of scotch.parallel.
func (b Benchmark) SequentialSource() []byte {
	text, _ := b.Source(".scotch")
	return bytes.Replace(text, []byte("import scotch.parallel"), []byte("import sequential"), 1)
}
