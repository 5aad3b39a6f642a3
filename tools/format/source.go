package format

import (
	"cmp"
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// The formatter works on tokens, not on the tree, so that it loses no comment and needs no case for
// each form of expression. The parser's outline says where each block and item starts and ends.

// A piece is a token or a comment, with the white space that came before it.
type piece struct {
	text   string
	breaks int  // line ends since the last piece
	column int  // where it stood, from 0
	spaced bool // anything at all came between it and the last piece
}

// A token is a piece of code, and knows which constructs start with it. Their ends are the
// indices of their last tokens, or none.
type token struct {
	piece
	class      parse.TokenClass
	comments   []piece // those before it
	startsLine bool    // no other token comes before it on its line
	closer     int     // the partner of an opening bracket
	itemEnd    int     // of the declaration, statement or arm that it starts
	blockEnd   int     // only for a block without braces
}

const none = -1

// A source is the tokens of a file. The last is empty, and holds the comments that end the file.
type source []token

func newSource(module *ast.Module, outline *parse.Outline) source {
	tokens := make(source, 0, len(outline.Tokens)+1)
	cutter := cutter{text: module.File.Text, column: 1}
	comments := module.Comments // those that no token has taken yet
	size := int32(len(module.File.Text))
	end := parse.Token{Span: diag.Span{Start: size, End: size}, Class: parse.Keyword}
	for _, parsed := range append(outline.Tokens, end) {
		t := token{class: parsed.Class, closer: none, itemEnd: none, blockEnd: none}
		gapStart := cutter.offset
		for ; len(comments) > 0 && comments[0].Span.Start < parsed.Span.Start; comments = comments[1:] {
			if comments[0].Span.Start >= cutter.offset { // otherwise it is inside a string's insertion
				t.comments = append(t.comments, cutter.cut(comments[0].Span))
			}
		}
		gap := cutter.text[gapStart:parsed.Span.Start]
		t.startsLine = len(tokens) == 0 || parsed == end || strings.Contains(gap, "\n")
		t.piece = cutter.cut(parsed.Span)
		tokens = append(tokens, t)
	}
	tokens.pairBrackets()
	tokens.markItems(outline)
	return tokens
}

// A cutter takes pieces from a text in order.
type cutter struct {
	text           string
	offset, column int32
}

func (c *cutter) cut(span diag.Span) piece {
	gap, text := c.text[c.offset:span.Start], c.text[span.Start:span.End]
	column := parse.ColumnAfter(c.column, gap)
	c.offset = span.End
	c.column = parse.ColumnAfter(column, text)
	return piece{text: text, breaks: strings.Count(gap, "\n"), column: int(column) - 1, spaced: gap != ""}
}

func (s source) pairBrackets() {
	var open []int
	for i := range s {
		switch s[i].class {
		case parse.Opener:
			open = append(open, i)
		case parse.Closer:
			s[open[len(open)-1]].closer = i
			open = open[:len(open)-1]
		}
	}
}

// markItems sets itemEnd and blockEnd. A block ends with the last of its items to be marked.
func (s source) markItems(outline *parse.Outline) {
	from := func(offset int32) (index int, startsThere bool) {
		return slices.BinarySearchFunc(outline.Tokens, offset, func(t parse.Token, offset int32) int {
			return cmp.Compare(t.Span.Start, offset)
		})
	}
	for _, item := range outline.Items {
		first, outsideString := from(item.Span.Start)
		if !outsideString {
			continue
		}
		next, _ := from(item.Span.End)
		s[first].itemEnd = next - 1
		if block, _ := from(item.Block); !item.Braced {
			s[block].blockEnd = next - 1
		}
	}
}

// text gives "" for an index before the first token.
func (s source) text(index int) string {
	if index < 0 {
		return ""
	}
	return s[index].text
}

// after gives the token that follows the one at index and whatever construct starts with it.
func (s source) after(index int) int {
	t := &s[index]
	return max(index, t.closer, t.itemEnd, t.blockEnd) + 1
}

func (t *token) isSeparator() bool { return t.text == "," || t.text == ";" || t.text == "|" }

func (t *token) endsOperand() bool {
	return t.class == parse.Word || t.class == parse.Property || t.class == parse.Closer
}
