package format

import "scotch/parse"

// The indentation of a line comes from a stack of frames, one for each block, item and bracket that
// is open where the line starts. At the `2` below they are the file, `main`, the `do` block, the
// statement and the list:
//
//	main = do
//	  print [ 1
//	        , 2 ]
//
// For each token the printer calls leave, then indentation if the token starts a line, then enter.
// A line that continues an item must stand right of its block's floor, or it would be a new item.

// step is one level of indentation.
const step = 2

type frameKind uint8

const (
	inBlock frameKind = iota // one without braces
	inItem
	inBracket
)

// A frame is a construct around the current token. Its columns are those of the output.
type frame struct {
	kind     frameKind
	last     int // its last token
	floor    int // the column of the innermost block; a line that starts there is a new item
	original int // where a block stood in the input

	line   int  // the indentation of its current line, from which nested constructs are indented
	phrase int  // that of the line where the current expression began, from which it is continued
	flat   bool // a line break after the next `->` does not indent further

	separator int  // the column of a `|`, `,` or `;` that starts a line, or none
	element   int  // in a bracket, the column after a separator that ends a line
	closer    int  // the column of a closing bracket that starts a line
	padded    bool // the bracket has its separators first on their lines, and so is written `[ a`

	start        int           // the column of an item
	isData       bool          // its `=` and `|`s line up
	conditionals []conditional // innermost last
	letBody      int           // the column for the body of the latest `let`
	letEnd       int           // the last token of that `let`'s declarations
}

// A conditional holds the columns for an `if` that has not reached its `else`.
type conditional struct{ then, otherwise int }

func (p *printer) top() *frame { return &p.frames[len(p.frames)-1] }

// leave drops the frames that end before the token at index, and gives the blocks among them.
func (p *printer) leave(index int) (blocks []anchor) {
	for ; p.top().last < index; p.frames = p.frames[:len(p.frames)-1] {
		if f := p.top(); f.kind == inBlock {
			blocks = append(blocks, anchor{was: f.original, now: f.floor})
		}
	}
	return blocks
}

// indentation gives the column for a token that starts a line, just after the given blocks.
func (p *printer) indentation(index int, closed []anchor) int {
	f, t := p.top(), &p.tokens[index]
	switch {
	case index > 0 && t.blockEnd != none:
		return p.blockColumn(index)
	case f.kind == inBlock:
		return f.floor
	}
	column := p.continuation(index)
	if len(closed) > 0 && t.text != "where" {
		column = min(column, closed[len(closed)-1].now-1)
	}
	return column
}

// blockColumn places a block that starts on the line after its keyword. It stands further right
// than the line after it, so that the eye sees where it ends.
func (p *printer) blockColumn(first int) int {
	f, next := p.top(), p.tokens[first].blockEnd+1
	column := f.line + step
	if p.tokens.text(first-1) == "where" && !p.tokens[first-1].startsLine {
		column = max(f.start, f.floor) + step
	}
	if next <= f.last && p.tokens[next].startsLine && p.tokens[next].text != "where" {
		column = max(column, p.continuation(next)+step)
	}
	return column
}

// continuation gives the column for a line that goes on with the current item or bracket.
func (p *printer) continuation(index int) int {
	f := p.top()
	column := p.preferredColumn(index)
	switch t := &p.tokens[index]; {
	case column > f.floor:
		return column
	case t.class == parse.Closer, t.text == "in", t.text == "else":
		return f.floor
	}
	return f.floor + step
}

// preferredColumn is where a continuation looks best, whether or not the layout rule allows that.
func (p *printer) preferredColumn(index int) int {
	f, before, t := p.top(), &p.tokens[index-1], &p.tokens[index]
	switch {
	case t.class == parse.Closer:
		return f.closer
	case t.text == "where":
		return f.start + step
	case t.text == "then":
		return f.conditionals[len(f.conditionals)-1].then
	case t.text == "else":
		return f.conditionals[len(f.conditionals)-1].otherwise
	case t.isSeparator() && f.separator != none:
		return f.separator
	case t.text == "|":
		return f.start + step
	case f.kind == inBracket && (before.isSeparator() || before.class == parse.Opener):
		return f.element
	case t.text == "in", p.startsLetBody(index), before.text == "in" && !before.startsLine:
		return f.letBody
	case before.text == "->" && f.flat:
		return f.line
	case introducesPhrase(before):
		return f.line + step
	}
	return f.phrase + step
}

// startsLetBody reports whether the token at index stands where `in` was left out.
func (p *printer) startsLetBody(index int) bool {
	t := &p.tokens[index]
	return p.top().letEnd == index-1 && t.startsLine && (t.class != parse.Punctuation || t.text == `\`)
}

// introducesPhrase reports whether a whole expression or type follows the token.
func introducesPhrase(t *token) bool {
	switch t.text {
	case "=", "->", "<-", "::", "$", "if", "then", "else", "in", "case":
		return true
	}
	return false
}

// enter brings the frames up to date with the token at index, which is printed in column.
func (p *printer) enter(index, column int) {
	t := &p.tokens[index]
	if t.blockEnd != none && index > 0 {
		p.frames = append(p.frames, frame{kind: inBlock, last: t.blockEnd, floor: column, original: t.column, letEnd: none})
	}
	switch {
	case t.itemEnd != none:
		p.enterItem(index, column)
	case t.startsLine && t.class != parse.Closer && index > 0:
		p.startLine(index, column)
	}
	p.note(index, column)
}

func (p *printer) enterItem(index, column int) {
	outer, t := p.top(), &p.tokens[index]
	start := column
	if outer.kind == inBlock {
		start = outer.floor
	} else if !t.startsLine {
		start = outer.phrase
	}
	if len(p.frames) == 1 {
		p.inHeader = t.text == "module" || t.text == "import"
	}
	p.frames = append(p.frames, frame{
		kind: inItem, last: t.itemEnd, floor: outer.floor, start: start, line: start, phrase: start,
		separator: none, letEnd: none, isData: t.text == "data",
	})
}

// startLine notes a line that continues the current frame.
func (p *printer) startLine(index, column int) {
	f, before, t := p.top(), &p.tokens[index-1], &p.tokens[index]
	f.line = column
	f.flat = before.text == "::" || f.flat && before.text == "->"
	startsElement := before.isSeparator() && f.kind == inBracket || before.class == parse.Opener
	switch {
	case t.isSeparator(), t.text == "=":
		f.line, f.phrase = column+step, column+step
	case t.text == "then", t.text == "else", t.text == "in", t.text == "where":
		f.phrase = column
	case startsElement, introducesPhrase(before), p.startsLetBody(index):
		f.phrase = column
	}
}

// note remembers the columns that later tokens line up with.
func (p *printer) note(index, column int) {
	f, t := p.top(), &p.tokens[index]
	if t.class == parse.Opener {
		p.enterBracket(index, column)
		return
	}
	switch t.text {
	case "=", "|":
		startsAlternative := t.text == "|" || f.isData && !p.tokens[index+1].startsLine
		if startsAlternative && f.kind == inItem && f.separator == none {
			f.separator = column
		}
	case `\`:
		f.flat = p.tokens.text(index-1) == ">>=" && f.line > f.start
	case "if":
		f.conditionals = append(f.conditionals, p.conditionalAt(index, column))
	case "then":
		if c := &f.conditionals[len(f.conditionals)-1]; t.startsLine {
			c.otherwise = column
		}
	case "else":
		f.conditionals = f.conditionals[:len(f.conditionals)-1]
	case "let":
		f.letEnd = p.tokens[index+1].blockEnd
		f.letBody = column
		if p.tokens[index+1].startsLine && column != f.line {
			f.letBody = f.line + step
		}
	}
}

func (p *printer) conditionalAt(index, column int) conditional {
	line := p.top().line
	switch {
	case p.tokens.text(index-1) == "else" && p.tokens[index-1].startsLine:
		return conditional{then: line, otherwise: line} // a run of `else if`s does not drift right
	case column == line:
		return conditional{then: line + step, otherwise: line}
	}
	return conditional{then: line + step, otherwise: line + step}
}

// enterBracket indents the elements by a step, unless the way that the author has broken the lines
// asks for them to line up with the first.
func (p *printer) enterBracket(index, column int) {
	outer, t := p.top(), &p.tokens[index]
	f := frame{
		kind: inBracket, last: t.closer, floor: outer.floor, start: outer.start, letEnd: none,
		line: outer.line, phrase: outer.line, closer: outer.line, element: outer.line + step, separator: outer.line + step,
	}
	leading, trailing := p.separatorBreaks(index)
	switch before := p.tokens.text(index - 1); {
	case p.tokens[index+1].startsLine:
	case leading && column > f.floor:
		f.padded = true
		f.separator = column
		f.alignElements(column, column+step)
	case trailing && (column == outer.line || before == "=" || before == "->" || before == "<-"):
		if t.text == "{" {
			f.alignElements(column, column+step)
		} else {
			f.alignElements(column, column+1)
		}
	}
	p.frames = append(p.frames, f)
}

func (f *frame) alignElements(opener, element int) {
	f.closer = opener
	f.element, f.line, f.phrase = element, element, element
}

// separatorBreaks reports whether a separator of the bracket at index starts a line, and whether one ends a line.
func (p *printer) separatorBreaks(index int) (leading, trailing bool) {
	for i := index + 1; i < p.tokens[index].closer; i = p.tokens.after(i) {
		if p.tokens[i].isSeparator() {
			leading = leading || p.tokens[i].startsLine
			trailing = trailing || p.tokens[i+1].startsLine
		}
	}
	return leading, trailing
}
