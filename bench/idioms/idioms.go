// Package idioms holds the growth benchmark: natural ways to write a loop, each of which takes about linear time
// unless some step copies or rescans all of its data.
//
// They are the modules of one program, which reads an idiom's name and a size from each line of its input.
package idioms

import (
	"embed"
	"io/fs"
	"strings"
)

// The sizes that the idioms are run at.
const (
	Size     = 200_000
	TinySize = 100 // for tests
)

// Main is the file of Program to build.
const Main = "main.scotch"

//go:embed program
var files embed.FS

// TinyOutput is what the program prints for every idiom at TinySize. It was recorded from release 0.1, which
// has none of the rewrites that the idioms rely on.
//
//go:embed checksums.txt
var TinyOutput string

// Program returns the folder of sources.
func Program() (fs.FS, error) { return fs.Sub(files, "program") }

// Names lists the idioms in the order that they are reported.
func Names() (names []string) {
	for line := range strings.Lines(TinyOutput) {
		name, _, _ := strings.Cut(line, " ")
		names = append(names, name)
	}
	return names
}
