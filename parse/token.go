package parse

import (
	"slices"

	"scotch/internal/diag"
)

// A kind is the class of a token. The methods below test ranges, so a new kind goes in its group.
type kind uint8

const (
	tEnd kind = iota // of the file or, to the parser, of a layout item
	tBad             // the lexer has reported it

	tLower
	tUpper
	tWildcard
	tNumber
	tChar
	tString
	tProperty   // `.name`
	tOperator   // not a reserved one
	tBackquoted // a name used as an operator

	// Each opening bracket is directly followed by its closing one.
	tOpenParen
	tCloseParen
	tOpenBracket
	tCloseBracket
	tOpenBrace
	tCloseBrace
	tOpenString // a string with insertions holds tStrings and bracketed insertions
	tCloseString
	tOpenInsertion
	tCloseInsertion

	// Punctuation, and from tEquals on, reserved operators.
	tComma
	tSemicolon
	tEquals
	tBar
	tBackslash
	tArrow
	tDraw // `<-`
	tHasType
	tImplies
	tDots
	tAt

	// Reserved words. Those up to tForeign start something that stands only at the top level.
	tModule
	tImport
	tData
	tType
	tClass
	tInstance
	tForeign
	tWhere
	tLet
	tIn
	tIf
	tThen
	tElse
	tCase
	tOf
	tDo
	tLazy

	kindCount
)

var spellings = [...]string{
	tOpenParen: "(", tCloseParen: ")", tOpenBracket: "[", tCloseBracket: "]", tOpenBrace: "{", tCloseBrace: "}",
	tOpenInsertion: "${", tCloseInsertion: "}", tComma: ",", tSemicolon: ";", tWildcard: "_",
	tEquals: "=", tBar: "|", tBackslash: `\`, tArrow: "->", tDraw: "<-",
	tHasType: "::", tImplies: "=>", tDots: "..", tAt: "@",
	tModule: "module", tImport: "import", tData: "data", tType: "type", tClass: "class", tInstance: "instance",
	tForeign: "foreign", tWhere: "where", tLet: "let", tIn: "in", tIf: "if", tThen: "then", tElse: "else",
	tCase: "case", tOf: "of", tDo: "do", tLazy: "lazy",
}

// reserved maps the reserved words and operators to their kinds.
var reserved = func() map[string]kind {
	kinds := map[string]kind{"_": tWildcard}
	for k := tEquals; k < kindCount; k++ {
		kinds[spellings[k]] = k
	}
	return kinds
}()

func (k kind) String() string { return "`" + spellings[k] + "`" }

func (k kind) isOneOf(kinds ...kind) bool { return slices.Contains(kinds, k) }

// isTopLevelWord reports whether k is `import`, `data` or another word that can start no local declaration.
func (k kind) isTopLevelWord() bool { return k >= tModule && k <= tForeign }

func (k kind) isKeyword() bool  { return k >= tModule }
func (k kind) isOperator() bool { return k == tOperator || k == tBackquoted }
func (k kind) isBracket() bool  { return k >= tOpenParen && k <= tCloseInsertion }
func (k kind) opens() bool      { return k.isBracket() && (k-tOpenParen)%2 == 0 }
func (k kind) closes() bool     { return k.isBracket() && !k.opens() }
func (k kind) closer() kind     { return k + 1 }
func (k kind) opener() kind     { return k - 1 }

// isWord reports whether a token of this kind is an operand by itself.
func (k kind) isWord() bool { return k >= tLower && k <= tString }

// startsAtom reports whether k starts an expression that can be an argument without parentheses.
func (k kind) startsAtom() bool {
	return k.isWord() || k == tOpenParen || k == tOpenBracket || k == tOpenString
}

func (k kind) endsAtom() bool { return k.isWord() || k == tProperty || k.closes() }

// startsOpenForm reports whether k starts an expression that reaches as far right as it can.
func (k kind) startsOpenForm() bool {
	return k == tBackslash || k == tLet || k == tIf || k == tCase || k == tDo
}

func (k kind) startsOperand() bool { return k.startsAtom() || k.startsOpenForm() || k == tLazy }

// none is the index of no token.
const none = -1

// A token holds no pointer, so that the garbage collector need not scan a file's tokens.
type token struct {
	span   diag.Span
	column int32 // for layout: from 1, with tabs expanded
	// link is the index of a bracket's partner (or none), the index in texts of a string or
	// character, or the length of a name's qualifier with its dot.
	link       int32
	kind       kind
	startsLine bool // no other token comes before it on its line
	spaced     bool // white space or a comment comes before it
}

// isPairedOpener reports whether t is an opening bracket whose link is the index of its closer.
func (t token) isPairedOpener() bool { return t.kind.opens() && t.link != none }
