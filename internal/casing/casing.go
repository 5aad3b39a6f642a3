// Package casing classifies characters for the one rule of case that looks at neighbours: a sigma that ends
// a word has a lower case of its own. See "Default Case Algorithms", section 3.13 of the Unicode Standard.
package casing

import (
	"strings"
	"unicode"
)

// A Role is what a character means for a sigma near it. runtime/c/unicode.c has the same order.
type Role int

// The roles.
const (
	Uncased Role = iota
	Cased
	Ignorable // such as an accent or an apostrophe
)

// withinWords lists the punctuation that does not part a word.
const withinWords = "'.:\u00B7\u0387\u055F\u05F4\u2018\u2019\u2024\u2027\uFE13\uFE52\uFE55\uFF07\uFF0E\uFF1A"

// RoleOf takes a character that is both cased and ignorable to be ignorable, as ICU does.
func RoleOf(r rune) Role {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk), strings.ContainsRune(withinWords, r):
		return Ignorable
	case unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase):
		return Cased
	}
	return Uncased
}
