package format

import (
	"strings"

	"github.com/rivo/uniseg"

	"scotch/parse"
)

// A printer writes the tokens out in one pass. Its columns count from 0.
type printer struct {
	tokens   source
	frames   []frame // outermost first
	inHeader bool    // the current top-level item is a `module` or `import` line

	out      strings.Builder
	column   int
	codeLine anchor // the first token of the latest line of code
	trailing []int  // the offsets of the comments that follow code on its line
}

// An anchor is the column of something in the input and in the output.
type anchor struct{ was, now int }

// printed gives the formatted text, unless that would be too large to be read again.
func printed(tokens source) (text string, fits bool) {
	p := &printer{tokens: tokens, frames: []frame{{kind: inBlock, last: len(tokens), letEnd: none}}}
	for index := range tokens {
		if p.out.Len() > parse.MaxFileSize {
			return "", false
		}
		p.token(index)
	}
	text = alignComments(p.out.String(), p.trailing)
	return text, len(text) <= parse.MaxFileSize
}

func (p *printer) token(index int) {
	t := &p.tokens[index]
	closed := p.leave(index)
	if t.startsLine {
		p.breakLine(index, closed)
	} else {
		for _, comment := range t.comments {
			p.write(" " + comment.text)
		}
		if len(t.comments) > 0 || p.spaceBefore(index) {
			p.write(" ")
		}
	}
	p.enter(index, p.column)
	p.write(withMargin(t.text, p.top().line+step))
}

func (p *printer) write(text string) {
	p.out.WriteString(text)
	p.column = int(parse.ColumnAfter(int32(p.column+1), text)) - 1
}

// breakLine prints the comments before a token that starts a line, and then its indentation.
func (p *printer) breakLine(index int, closed []anchor) {
	t := &p.tokens[index]
	next := anchor{was: t.column, now: p.indentation(index, closed)}
	for i, c := range t.comments {
		text := trimLineEnds(c.text)
		if c.breaks > 0 || p.out.Len() == 0 {
			p.newLine(c.breaks, p.commentColumn(t, c, next, append(closed, p.codeLine)))
		} else {
			p.write(" ")
			if i == 0 && !strings.Contains(text, "\n") {
				p.trailing = append(p.trailing, p.out.Len())
			}
		}
		p.write(text)
	}
	if index == len(p.tokens)-1 {
		p.newLine(1, 0)
		return
	}
	p.newLine(t.breaks, next.now)
	p.codeLine = next
}

// newLine keeps at most one of the blank lines that the input had, and none at the top of the file.
func (p *printer) newLine(breaks, column int) {
	if p.out.Len() > 0 {
		p.write("\n")
		if breaks > 1 {
			p.write("\n")
		}
	}
	p.write(strings.Repeat(" ", column))
}

// commentColumn places a comment that starts a line. It goes with the next token, unless it was
// written as deep as a block or a line above it.
func (p *printer) commentColumn(t *token, c piece, next anchor, above []anchor) int {
	if t.class == parse.Closer {
		next.now = max(next.now, p.top().element)
	}
	best := next
	for _, a := range above {
		if a.was > best.was && a.was <= c.column && a.now > next.now {
			best = a
		}
	}
	return best.now
}

// withMargin moves the lines of a `"""` string to column, if that leaves its value as it is.
// Any other token comes back unchanged.
func withMargin(text string, column int) string {
	const quotes = `"""`
	opensWithLineEnd := strings.HasPrefix(strings.TrimPrefix(text, "r"), quotes+"\n")
	// An insertion may hold another such string or a comment, whose lines must not move.
	mayNest := strings.Count(text, quotes) != 2 || strings.Contains(text, "/*")
	if !opensWithLineEnd || mayNest {
		return text
	}
	lines := strings.Split(text, "\n")
	margin := strings.TrimSuffix(lines[len(lines)-1], quotes)
	if strings.Trim(margin, " ") != "" {
		return text
	}
	for i := 1; i < len(lines); i++ {
		switch rest, indented := strings.CutPrefix(lines[i], margin); {
		case strings.HasPrefix(margin, lines[i]):
			lines[i] = ""
		case indented:
			lines[i] = strings.Repeat(" ", column) + rest
		default:
			return text
		}
	}
	return strings.Join(lines, "\n")
}

// alignComments lines up the comments that end neighbouring lines of equal indentation.
func alignComments(text string, comments []int) string {
	var out strings.Builder
	copied := 0
	for len(comments) > 0 {
		widths, widest := commentRun(text, comments)
		for i, width := range widths {
			out.WriteString(text[copied:comments[i]] + strings.Repeat(" ", widest-width))
			copied = comments[i]
		}
		comments = comments[len(widths):]
	}
	return out.String() + text[copied:]
}

// commentRun gives the width of the code before each of the first comments that belong together.
func commentRun(text string, comments []int) (widths []int, widest int) {
	indentation := 0
	for i, offset := range comments {
		code := text[strings.LastIndexByte(text[:offset], '\n')+1 : offset]
		depth := len(code) - len(strings.TrimLeft(code, " "))
		if i > 0 && (depth != indentation || strings.Count(text[comments[i-1]:offset], "\n") > 1) {
			break
		}
		indentation = depth
		widths = append(widths, uniseg.StringWidth(code))
		widest = max(widest, widths[i])
	}
	return widths, widest
}
