package runtime

import (
	"slices"
	"strings"
)

// A Library is a native library that one file of the runtime needs. Only a program that calls into
// that file has it compiled, and is linked with the library.
type Library struct {
	Name   string // as its authors spell it
	Module string // the part of the standard library that it serves, as a message names it
	Source string // in Sources
	Prefix string // starts the name of every function that Source defines, and of no other
	Link   string // what follows -l

	Debian, Fedora string // the packages that hold its headers
}

// Libraries lists them all. scripts/require installs them.
var Libraries = []Library{
	{
		Name: "PCRE2", Module: "scotch.text.regex", Source: "c/optional/regex.c", Prefix: "scotch_regex_", Link: "pcre2-8",
		Debian: "libpcre2-dev", Fedora: "pcre2-devel",
	},
	{
		Name: "GMP", Module: "Integer or Rational", Source: "c/optional/gmp.c", Prefix: "scotch_gmp_", Link: "gmp",
		Debian: "libgmp-dev", Fedora: "gmp-devel",
	},
	{
		Name: "utf8proc", Module: "String.graphemes, width, normalize or foldCase", Source: "c/optional/utf8proc.c", Prefix: "scotch_unicode_", Link: "utf8proc",
		Debian: "libutf8proc-dev", Fedora: "utf8proc-devel",
	},
}

// Defines reports whether the library's file is where a function of the runtime is.
func (l Library) Defines(function string) bool { return strings.HasPrefix(function, l.Prefix) }

// LibrariesFor returns the libraries that code needs if it calls those functions.
func LibrariesFor(functions []string) (needed []Library) {
	for _, library := range Libraries {
		if slices.ContainsFunc(functions, library.Defines) {
			needed = append(needed, library)
		}
	}
	return needed
}
