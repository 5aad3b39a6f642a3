// Package runtime embeds the C runtime that is linked into every Scotch program. c/scotch.h gives its
// calling convention, and package abi what it agrees on with generated code.
package runtime

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"

	"scotch/runtime/abi"
)

//go:generate go run ./tablegen

// Sources holds the runtime's headers and C files, under "c/".
//
//go:embed c
var Sources embed.FS

// CommonUnit returns a C file that includes, by their paths in Sources, the files that every program has, and
// those that it has if it is threaded. As one unit they are quicker to compile, and calls between them can be inlined.
func CommonUnit() string {
	var unit strings.Builder
	include := func(pattern string) {
		paths, _ := fs.Glob(Sources, pattern) // fails only for a bad pattern
		for _, path := range paths {
			fmt.Fprintf(&unit, "#include %q\n", path)
		}
	}
	unit.WriteString("#define _GNU_SOURCE\n") // some files need it, and it must come before any header
	include("c/*.c")
	fmt.Fprintf(&unit, "#ifdef %s\n", abi.ThreadedMacro)
	include("c/threads/*.c")
	unit.WriteString("#endif\n")
	return unit.String()
}
