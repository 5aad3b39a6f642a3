package parse

import (
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// An Outline is what the tree leaves out and a formatter needs: the tokens, and how they fall into blocks.
type Outline struct {
	Tokens    []Token
	Items     []Item  // inner ones first
	Undecoded []int32 // where U+FFFD stands for bytes of a comment that were not UTF-8
}

// A Token is a word, a literal or a symbol. A string is one token, together with its insertions.
type Token struct {
	Span  diag.Span
	Class TokenClass
}

// A TokenClass is a coarse kind of token.
type TokenClass uint8

// The classes of token.
const (
	Word        TokenClass = iota // a name or a literal
	Property                      // `.name`
	Operator                      // not a reserved one; also a name in backquotes
	Opener                        // `(`, `[` or `{`
	Closer                        // `)`, `]` or `}`
	Punctuation                   // a comma, a semicolon or a reserved operator
	Keyword
)

// An Item is one import, declaration, clause, statement or `case` arm.
type Item struct {
	Span   diag.Span
	Block  int32 // the offset of the first token of its block
	Braced bool  // its block has braces in place of layout
}

// WithOutline is File, with an outline that is complete only if there are no errors.
func WithOutline(path string, raw []byte) (*ast.Module, *Outline, []diag.Diagnostic) {
	outline := &Outline{}
	module, problems := file(path, raw, outline)
	return module, outline, problems
}

// outlineItem records the item that has just been read in block.
func (p *parser) outlineItem(block layout) {
	if p.outline == nil || p.pos <= block.itemStart {
		return
	}
	p.outline.Items = append(p.outline.Items, Item{
		Span:   p.from(p.tokens[block.itemStart].span).Span,
		Block:  p.tokens[block.first].span.Start,
		Braced: block.indent == 0,
	})
}

func publicTokens(l *lexer) []Token {
	tokens := make([]Token, 0, len(l.tokens))
	for i := 0; l.tokens[i].kind != tEnd; i++ {
		first := l.tokens[i]
		if first.kind == tOpenString {
			i = int(first.link)
		}
		tokens = append(tokens, Token{Span: first.span.To(l.tokens[i].span), Class: first.kind.class()})
	}
	return tokens
}

func (k kind) class() TokenClass {
	switch {
	case k.isWord() || k == tOpenString:
		return Word
	case k == tProperty:
		return Property
	case k.isOperator():
		return Operator
	case k.opens():
		return Opener
	case k.closes():
		return Closer
	case k.isKeyword():
		return Keyword
	}
	return Punctuation
}
