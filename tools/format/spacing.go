package format

import (
	"slices"
	"strings"

	"scotch/parse"
)

// spaceBefore reports whether a space separates the token at index from the one before it on its line.
func (p *printer) spaceBefore(index int) bool {
	before, t := &p.tokens[index-1], &p.tokens[index]
	switch {
	case before.text == "," && (t.text == "," || t.text == ")") && !p.inHeader:
		return !p.tokens.inTupleConstructor(index) // the gaps of `(x, , )` stay in sight
	case t.class == parse.Property, t.text == ",", t.text == ";":
		return false
	case t.class == parse.Closer:
		return before.class != parse.Opener && (t.text == "}" || p.top().padded)
	case before.class == parse.Opener:
		return before.text == "{" || p.top().padded
	case p.inHeader:
		return p.spaceInHeader(index)
	case t.text == "..":
		return startsWithSymbol(&p.tokens[index+1])
	case before.text == "..":
		return startsWithSymbol(t)
	case t.text == "@", before.text == "@", before.text == `\`:
		return false
	case before.class == parse.Operator:
		return p.spaceAfterOperator(index - 1)
	}
	return true
}

// inTupleConstructor reports whether a `,` or `)` is part of `(,)`, `(,,)` or the like.
func (s source) inTupleConstructor(index int) bool {
	first, last := index-1, index
	for s.text(first) == "," {
		first--
	}
	for s.text(last) == "," {
		last++
	}
	return s.text(first) == "(" && s.text(last) == ")"
}

// spaceInHeader keeps `shop.Cart` and `Item(..)` together in a `module` or `import` line.
func (p *printer) spaceInHeader(index int) bool {
	before, t := &p.tokens[index-1], &p.tokens[index]
	if p.top().kind == inBracket {
		return t.text != "(" || before.text == ","
	}
	return t.spaced || t.text == "("
}

// spaceAfterOperator is false for an operator that is certainly a prefix one.
func (p *printer) spaceAfterOperator(index int) bool {
	operator, next := &p.tokens[index], &p.tokens[index+1]
	hasLeftOperand := index > 0 && p.tokens[index-1].endsOperand() && operator.itemEnd == none && !p.startsLetBody(index)
	switch {
	case hasLeftOperand:
		return true
	case startsWithSymbol(next), next.class == parse.Keyword, strings.HasSuffix(operator.text, "."):
		return true
	case p.tokens.text(index-1) != "(" || operator.text == "-":
		return false
	}
	// Only the operator's declaration, which may be in another module, tells `(~x)` from the section `(~ x)`.
	return next.spaced || operator.text[0] == '`' || slices.Contains(preludeOperators, operator.text)
}

// preludeOperators are taken to be infix without a look at the file's imports.
var preludeOperators = strings.Fields("^ ** * / + : ++ == /= < <= > >= <$> <*> <* *> && || <|> >>= >> |> $")

// startsWithSymbol reports whether a token would run together with an operator just before it.
func startsWithSymbol(t *token) bool {
	return t.class == parse.Operator || t.class == parse.Punctuation
}
