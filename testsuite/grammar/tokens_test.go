package grammar

// This file turns a source file into the tokens that the page's syntax is about. It starts from the parser's outline,
// takes strings apart at their insertions, joins the name of a module, and writes out what layout stands for:
//
//	f = let x = 1       f = let { x = 1 } in "${ x }" ; g = 2
//	      "${x}"
//	g = 2

import (
	"slices"
	"strings"

	"scotch/parse"
)

// A token is a piece of a source file, or with start == end, one that layout stands for.
type token struct {
	text       string
	start, end int
}

// lex cuts text, which starts at offset in its file, into the parser's tokens. The text need not parse.
func lex(text string, offset int) []token {
	_, outline, _ := parse.WithOutline("", []byte(text))
	var tokens []token
	for _, t := range outline.Tokens {
		start, end := int(t.Span.Start), int(t.Span.End)
		tokens = append(tokens, token{text[start:end], offset + start, offset + end})
	}
	return tokens
}

// splitStrings replaces each string that has insertions by its pieces and the tokens between them.
func splitStrings(g *Grammar, tokens []token) []token {
	var split []token
	for _, t := range tokens {
		if strings.HasPrefix(t.text, `"`) && !g.Spells("STRING", t.text) {
			split = append(split, splitString(g, t)...)
		} else {
			split = append(split, t)
		}
	}
	return split
}

func splitString(g *Grammar, whole token) []token {
	family := ""
	if strings.HasPrefix(whole.text, `"""`) {
		family = "LONG_"
	}
	var tokens []token
	rest := whole
	piece := g.Prefix(family+"OPEN", rest.text)
	for piece != "" {
		afterPiece := rest.start + len(piece)
		tokens = append(tokens, token{piece, rest.start, afterPiece})
		inside, closer := insertion(lex(rest.text[len(piece):], afterPiece))
		tokens = append(tokens, splitStrings(g, inside)...)
		rest = token{whole.text[closer-whole.start:], closer, whole.end}
		piece = g.Prefix(family+"MIDDLE", rest.text)
	}
	return append(tokens, rest)
}

// insertion gives the tokens before the first `}` that has no partner among them, and the offset of that brace.
func insertion(tokens []token) (inside []token, closer int) {
	depth := 0
	for i, t := range tokens {
		switch {
		case t.text == "{":
			depth++
		case t.text == "}" && depth > 0:
			depth--
		case t.text == "}":
			return tokens[:i], t.start
		}
	}
	panic("an insertion that parsed is not closed")
}

// joinModuleNames makes one token of the name after `module` or `import`, which the lexer cuts at its dots.
func joinModuleNames(tokens []token) []token {
	var joined []token
	for _, t := range tokens {
		last := len(joined) - 1
		followsName := last > 0 && (joined[last-1].text == "module" || joined[last-1].text == "import")
		if followsName && joined[last].end == t.start && t.text != "(" && t.text != ";" {
			joined[last].text += t.text
			joined[last].end = t.end
		} else {
			joined = append(joined, t)
		}
	}
	return joined
}

// A layout says where the parser found blocks and items, by offsets in the file.
type layout struct {
	itemStarts map[int]bool // true for an item that layout separates from the one before, false for any other
	blockEnds  map[int]int  // from the start of each block without braces to its end
}

func layoutOf(items []parse.Item) layout {
	l := layout{itemStarts: map[int]bool{}, blockEnds: map[int]int{}}
	for _, item := range items {
		l.itemStarts[int(item.Span.Start)] = !item.Braced && item.Span.Start != item.Block
		if !item.Braced {
			l.blockEnds[int(item.Block)] = max(l.blockEnds[int(item.Block)], int(item.Span.End))
		}
	}
	return l
}

var blockKeywords = []string{"where", "let", "of", "do"}

// afterLetBlock holds the tokens that can follow the block of a `let` and are not the start of its body.
var afterLetBlock = []string{"in", ";", ",", "]", "=", "->", ""}

// writeOut adds the braces, semicolons and `in`s that indentation stands for.
func (l layout) writeOut(tokens []token) []token {
	type block struct {
		keyword string
		end     int
	}
	var open []block
	var written []token
	for i, t := range tokens {
		imply := func(text string) { written = append(written, token{text, t.end, t.end}) }
		if l.itemStarts[t.start] {
			imply(";")
		}
		written = append(written, t)

		var next token
		if i+1 < len(tokens) {
			next = tokens[i+1]
		}
		isLambdaCase := t.text == "case" && i > 0 && tokens[i-1].text == `\`
		if (isLambdaCase || slices.Contains(blockKeywords, t.text)) && next.text != "{" {
			imply("{")
			// If no block starts at the next token, this one is empty and ends here.
			open = append(open, block{t.text, max(t.end, l.blockEnds[next.start])})
		}
		for len(open) > 0 && open[len(open)-1].end == t.end {
			imply("}")
			_, nextStartsItem := l.itemStarts[next.start]
			if open[len(open)-1].keyword == "let" && !nextStartsItem && !slices.Contains(afterLetBlock, next.text) {
				imply("in")
			}
			open = open[:len(open)-1]
		}
	}
	return written
}
