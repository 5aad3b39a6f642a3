package diag

import (
	"strings"
	"unicode/utf8"
)

const (
	maxExcerptLines = 3   // of one span
	maxLineChars    = 120 // a longer line is cut to a window round the span
	leadingChars    = 40  // what a window keeps before the span
	ellipsis        = "..."
)

// An excerptLine is a source line ready for the terminal, and the cells of it to mark.
type excerptLine struct {
	number           int
	text             string
	markFrom, markTo int
}

// excerpt gives the first lines of a span, and reports whether it has more.
func (f *File) excerpt(s Span) (lines []excerptLine, more bool) {
	r := f.region(s)
	last := r.endLine
	if last > r.line && r.endColumn == 1 {
		last-- // the span ends with a line end, so it has nothing on the next line
	}
	for number := r.line; number <= min(last, r.line+maxExcerptLines-1); number++ {
		text, start := f.Line(number), int(f.lineStarts[number-1])
		from := min(int(s.Start)-start, len(text))
		if number > r.line {
			from = len(text) - len(strings.TrimLeft(text, " \t"))
		}
		to := max(from, min(int(s.End)-start, len(text)))
		lines = append(lines, layOut(number, text, from, to))
	}
	return lines, last >= r.line+maxExcerptLines
}

// layOut prepares a line in which the bytes from..to are marked. An empty mark fills one cell.
func layOut(number int, text string, from, to int) excerptLine {
	start, end := window(text, from)
	to = min(to, end)
	line := excerptLine{number: number}
	var row terminalRow
	if start > 0 {
		row.write(ellipsis)
	}
	row.write(text[start:from])
	line.markFrom = row.width
	row.write(text[from:to])
	line.markTo = max(row.width, line.markFrom+1)
	row.write(text[to:end])
	if end < len(text) {
		row.write(ellipsis)
	}
	line.text = row.text.String()
	return line
}

// window gives the range of a line to show so that the byte at focus is in view.
func window(text string, focus int) (start, end int) {
	if skipChars(text, 0, maxLineChars) == len(text) {
		return 0, len(text)
	}
	start = focus
	for range leadingChars {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	return start, skipChars(text, start, maxLineChars)
}

// skipChars gives the offset that lies count characters after start, or the end of text.
func skipChars(text string, start, count int) int {
	for range count {
		_, size := utf8.DecodeRuneInString(text[start:])
		start += size
	}
	return start
}
