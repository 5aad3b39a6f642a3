package fix

// Edits are made to decoded text, but the file keeps its own bytes wherever they are not edited:
// its byte-order mark, its line ends, its encoding, and anything in a comment that is not text.

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"scotch/internal/diag"
)

const byteOrderMark = '\uFEFF'

// An encoding is UTF-16 in some order of bytes, or else UTF-8.
type encoding struct {
	order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
}

func encodingOf(raw []byte) encoding {
	switch {
	case bytes.HasPrefix(raw, []byte("\xFF\xFE")):
		return encoding{binary.LittleEndian}
	case bytes.HasPrefix(raw, []byte("\xFE\xFF")):
		return encoding{binary.BigEndian}
	}
	return encoding{}
}

// invalid is what next gives for bytes that are no character, and at the end.
const invalid = -1

// next reads the first character.
func (c encoding) next(raw []byte) (r rune, size int) {
	if c.order == nil {
		if r, size = utf8.DecodeRune(raw); r == utf8.RuneError && size <= 1 {
			r = invalid
		}
		return r, size
	}
	if len(raw) < 2 {
		return invalid, len(raw)
	}
	r = rune(c.order.Uint16(raw))
	if !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(raw) >= 4 {
		if pair := utf16.DecodeRune(r, rune(c.order.Uint16(raw[2:]))); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return invalid, 2
}

// skip gives the length of the characters at the start of raw that are all r.
func (c encoding) skip(raw []byte, r rune) (length int) {
	for found, size := c.next(raw); found == r && size > 0; found, size = c.next(raw[length:]) {
		length += size
	}
	return length
}

// step gives the length of the bytes at the start of raw that are decoded as one character.
func (c encoding) step(raw []byte) int {
	r, size := c.next(raw)
	if r == invalid {
		return c.skip(raw, invalid)
	}
	if following, more := c.next(raw[size:]); r == '\r' && following == '\n' {
		return size + more
	}
	return size
}

func (c encoding) encode(text string) []byte {
	if c.order == nil {
		return []byte(text)
	}
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = c.order.AppendUint16(raw, unit)
	}
	return raw
}

// applyToBytes makes sorted edits to the bytes that text was decoded from. New lines end as the first line does.
func applyToBytes(raw []byte, text string, edits []diag.Edit) []byte {
	c := encodingOf(raw)
	starts := make([]int, len(text)+1) // where each character of text starts in raw
	position, lineEnd := c.skip(raw, byteOrderMark), []byte(nil)
	for offset, r := range text {
		starts[offset] = position
		position += c.step(raw[position:])
		if r == '\n' && lineEnd == nil {
			lineEnd = raw[starts[offset]:position]
		}
	}
	starts[len(text)] = position
	if lineEnd == nil {
		lineEnd = c.encode("\n")
	}
	var out []byte
	done := 0
	for _, edit := range edits {
		out = append(out, raw[done:starts[edit.Span.Start]]...)
		for i, line := range strings.Split(edit.Text, "\n") {
			if i > 0 {
				out = append(out, lineEnd...)
			}
			out = append(out, c.encode(line)...)
		}
		done = starts[edit.Span.End]
	}
	return append(out, raw[done:]...)
}
