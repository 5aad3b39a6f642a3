package diag

import (
	"fmt"
	"strconv"
	"strings"
)

// A style is the parameters of an ANSI colour sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	yellow style = "1;33"
	blue   style = "1;34"
	cyan   style = "1;36"
)

// Human renders diagnostics for a person, in the order given, with a blank line between them.
func Human(diagnostics []Diagnostic, colour bool) string {
	p := humanPrinter{colour: colour}
	for i, d := range diagnostics {
		if i > 0 {
			p.line("")
		}
		p.diagnostic(d)
	}
	return p.out.String()
}

type humanPrinter struct {
	out    strings.Builder
	colour bool
	gutter int // the width of the current diagnostic's line numbers
}

func (p *humanPrinter) diagnostic(d Diagnostic) {
	tone := red
	if d.Code.IsWarning() {
		tone = yellow
	}
	p.gutter = gutterWidth(d)
	p.line(p.paint(bold, Printable(d.File.place(d.Span))+":") + " " +
		p.paint(tone, fmt.Sprintf("%s[%s]:", d.Code.Severity(), d.Code)) + " " +
		p.paint(bold, Printable(d.Message)))
	p.source(Label{File: d.File, Span: d.Span}, "^", tone)
	shown := d.File
	for _, label := range d.related() {
		if label.File.Path != shown.Path {
			p.line("  in " + Printable(label.File.place(label.Span)))
			shown = label.File
		}
		p.source(label, "-", blue)
	}
	if len(d.Missing) > 0 {
		p.paragraph("missing", strings.Join(d.Missing, "\n"))
	}
	for _, note := range d.Notes {
		p.paragraph("note", note)
	}
	if d.Hint != "" {
		p.paragraph("hint", d.Hint)
	}
}

func gutterWidth(d Diagnostic) int {
	highest := 0
	for _, label := range append(d.related(), Label{File: d.File, Span: d.Span}) {
		r := label.File.region(label.Span)
		highest = max(highest, min(r.endLine, r.line+maxExcerptLines-1))
	}
	return len(strconv.Itoa(highest))
}

// source prints the lines of a label's span, underlined with mark, and its message after the last.
func (p *humanPrinter) source(label Label, mark string, tone style) {
	lines, more := label.File.excerpt(label.Span)
	for i, line := range lines {
		underline := strings.Repeat(mark, line.markTo-line.markFrom)
		if i == len(lines)-1 && label.Message != "" {
			underline += " " + Printable(label.Message)
		}
		p.margin(strconv.Itoa(line.number), line.text)
		p.margin("", strings.Repeat(" ", line.markFrom)+p.paint(tone, underline))
	}
	if more {
		p.margin("", ellipsis)
	}
}

func (p *humanPrinter) margin(number, text string) {
	p.line("  " + p.paint(blue, fmt.Sprintf("%*s |", p.gutter, number)) + " " + text)
}

// paragraph prints text after a heading, with its later lines under its first.
func (p *humanPrinter) paragraph(heading, text string) {
	prefix := "  " + p.paint(cyan, heading+":") + " "
	for line := range strings.SplitSeq(PrintableLines(text), "\n") {
		p.line(prefix + line)
		prefix = strings.Repeat(" ", len("  : ")+len(heading))
	}
}

func (p *humanPrinter) line(text string) {
	p.out.WriteString(strings.TrimRight(text, " "))
	p.out.WriteByte('\n')
}

func (p *humanPrinter) paint(s style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
