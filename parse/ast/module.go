// Package ast is the syntax tree. It keeps spans, parentheses, spellings and comments, and
// resolves nothing: operator chains stay flat until parse.Associate is given their fixities.
//
// What failed to parse is replaced by a placeholder (BadDecl, BadExpr, BadPattern, BadType).
// Its error has been reported, so later passes accept it silently.
//
// Whatever looks for a few forms goes by Walk. A new form needs a case there, and a test says so.
package ast

import (
	"strings"

	"scotch/internal/diag"
)

// Node is the part that every node has.
type Node struct{ Span diag.Span }

// Extent returns the source text that a node covers.
func (n Node) Extent() diag.Span { return n.Span }

// A Name is an identifier or an operator. Text is in NFC, without parentheses or backquotes.
// The built-in names are "()", "[]", ":", "->", "(,)", "(,,)" and so on.
type Name struct {
	Node
	Qualifier string // the import alias in `Map.insert`
	Text      string
}

// String returns the name with its qualifier.
func (n Name) String() string {
	if n.Qualifier == "" {
		return n.Text
	}
	return n.Qualifier + "." + n.Text
}

// A Module is one source file.
type Module struct {
	File     *diag.File
	Name     *Name     // dotted, as in "shop.cart"; nil with no `module` line
	Exports  *ItemList // nil exports everything
	Imports  []*Import
	Decls    []Decl
	Comments []Comment // in source order
	Allows   []Allow
	// Broken says that there were syntax errors. The text that was skipped may use any name,
	// so nothing should be reported as unused.
	Broken bool
}

// An Import is `import module as Alias (items)`, or `import module as Alias hiding (items)`.
type Import struct {
	Node
	Module Name      // dotted; its Text is empty after an error, and any name may then come from it
	Alias  *Name     // nil for an unqualified import
	Items  *ItemList // nil imports every export that is not in Hiding
	Hiding *ItemList // nil if there is none; never set together with Items
}

// An ItemList is a parenthesised list of imports or exports.
type ItemList struct {
	Node
	Items []Item
}

// An Item is `value`, `(<+>)`, `Type`, `Type(..)` or `Type(A, B)`; a class is written like a type.
type Item struct {
	Node
	Name    Name // qualified only in an export list
	All     bool // `(..)`
	Members []Name
}

// A Comment includes its delimiters, but not the line end after it.
type Comment struct {
	Node
	Text string
}

// DocLine gives the text of a `///` comment, less one space. Four or more slashes make a plain comment.
func (c Comment) DocLine() (text string, isDoc bool) {
	text, found := strings.CutPrefix(c.Text, "///")
	if !found || strings.HasPrefix(text, "/") {
		return "", false
	}
	return strings.TrimPrefix(text, " "), true
}

// An Allow is a `// scotch:allow CODE` comment. Its Span is that of the code.
type Allow struct {
	Node
	Code  diag.Code
	Scope diag.Span // the declaration below it; a signature's scope includes its definition
}
