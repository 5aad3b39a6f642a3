package ast

import (
	"unicode"
	"unicode/utf8"
)

// IsUpper reports whether text names a type, class or constructor, as `Just`, `:+:` and `()` do.
func IsUpper(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(r) || unicode.IsTitle(r) || r == ':' || r == '(' || r == '['
}

// IsOperator reports whether text is made of symbols, and so needs parentheses to stand alone.
func IsOperator(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return !unicode.IsLetter(r) && r != '_' && r != '(' && r != '['
}

// Standalone writes a name as it stands in a signature or an import list: `map`, or `(++)`.
func Standalone(text string) string {
	if IsOperator(text) {
		return "(" + text + ")"
	}
	return text
}
