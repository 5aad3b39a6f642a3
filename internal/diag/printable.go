package diag

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

const tabStop = 8

// isHidden reports whether a character would steer a terminal, reorder text or go unseen.
func isHidden(r rune) bool {
	switch r {
	case '\u00AD', '\u200B', '\u2028', '\u2029', '\u2060', '\uFEFF': // soft hyphen, separators and characters of no width
		return true
	}
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
}

// Printable makes text safe to show on one line of a terminal: hidden characters, line ends
// among them, are spelled out as <U+001B>, and bytes that are not UTF-8 become U+FFFD.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if isHidden(r) {
			fmt.Fprintf(&out, "<U+%04X>", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// PrintableLines is Printable for text whose line ends and tabs are layout.
func PrintableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		var row terminalRow
		row.write(line)
		lines[i] = row.text.String()
	}
	return strings.Join(lines, "\n")
}

// A terminalRow collects printable text, with tabs expanded, and knows how many cells it fills.
type terminalRow struct {
	text  strings.Builder
	width int
}

func (r *terminalRow) write(text string) {
	for i, piece := range strings.Split(text, "\t") {
		piece = Printable(piece)
		if i > 0 {
			piece = strings.Repeat(" ", tabStop-r.width%tabStop) + piece
		}
		r.text.WriteString(piece)
		r.width += uniseg.StringWidth(piece)
	}
}
