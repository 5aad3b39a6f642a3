package lsp

import (
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"scotch/internal/diag"
	"scotch/tools/internal/syntax"
)

// The compiler counts bytes of a decoded file, whose lines all end in "\n". The protocol counts
// lines and UTF-16 units of the editor's text, which may have any line ends.

const byteOrderMark = "\uFEFF"

// offsetIn finds a position in text with any line ends. A position past the end of its line, or of
// the text, stands for that end.
func offsetIn(text string, position protocol.Position) int {
	offset := 0
	for range position.Line {
		length := strings.IndexAny(text[offset:], "\r\n")
		if length < 0 {
			return len(text)
		}
		offset += length
		if strings.HasPrefix(text[offset:], "\r\n") {
			offset++
		}
		offset++
	}
	units := uint32(0)
	for i, r := range text[offset:] {
		units += uint32(utf16.RuneLen(r))
		if units > position.Character || r == '\r' || r == '\n' {
			return offset + i
		}
	}
	return len(text)
}

func unitsIn(text string) (units uint32) {
	for _, r := range text {
		units += uint32(utf16.RuneLen(r))
	}
	return units
}

// A ruler converts between offsets in a decoded file and positions in the editor's copy of it. The
// two have the same lines and characters, except for byte-order marks at the start of a buffer.
type ruler struct {
	file    *diag.File
	marks   uint32 // the units before the first character of the first line
	lineEnd string // the buffer's own, for the lines that an edit adds
}

// newRuler takes a nil buffer for a file on disk, whose mark an editor drops when it reads it.
func newRuler(file *diag.File, buffer *document) ruler {
	r := ruler{file: file, lineEnd: "\n"}
	if buffer != nil {
		text := buffer.text
		r.marks = unitsIn(text[:len(text)-len(strings.TrimLeft(text, byteOrderMark))])
		if i := strings.IndexAny(text, "\r\n"); i >= 0 && strings.HasPrefix(text[i:], "\r\n") {
			r.lineEnd = "\r\n"
		} else if i >= 0 {
			r.lineEnd = text[i : i+1]
		}
	}
	return r
}

func (r ruler) offset(position protocol.Position) int32 {
	if position.Line == 0 {
		position.Character -= min(position.Character, r.marks)
	}
	return int32(offsetIn(r.file.Text, position))
}

func (r ruler) position(offset int32) protocol.Position {
	offset = min(offset, int32(len(r.file.Text)))
	line, _ := r.file.Position(offset)
	character := unitsIn(r.file.Text[syntax.LineStart(r.file.Text, offset):offset])
	if line == 1 {
		character += r.marks
	}
	return protocol.Position{Line: uint32(line - 1), Character: character}
}

func (r ruler) span(within protocol.Range) diag.Span {
	return diag.Span{Start: r.offset(within.Start), End: r.offset(within.End)}
}

func (r ruler) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: r.position(span.Start), End: r.position(max(span.Start, span.End))}
}

func (r ruler) textEdits(edits ...diag.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		converted[i] = protocol.TextEdit{Range: r.rangeOf(e.Span), NewText: strings.ReplaceAll(e.Text, "\n", r.lineEnd)}
	}
	return converted
}
