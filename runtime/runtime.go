// Package runtime embeds the C runtime that is linked into every Scotch program.
package runtime

import "embed"

//go:generate go run ./tablegen

// Sources holds the runtime's headers and C files, under "c/".
//
//go:embed c
var Sources embed.FS
