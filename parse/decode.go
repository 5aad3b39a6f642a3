package parse

import (
	"bytes"
	endian "encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Decoding gives the text that every span refers to: UTF-8, with no byte-order mark and with "\n"
// for every line end. The input may be UTF-8, or UTF-16 with a byte-order mark.

const (
	byteOrderMark = '\uFEFF'
	notUTF8       = 0xFF // stands for a unit of UTF-16 that is no character
	saveAsUTF8    = "Save the file as UTF-8."
)

// A source is a decoded file. Each run of bytes that were not UTF-8 has become one U+FFFD.
type source struct {
	file    *diag.File
	invalid []int32 // where those stand
}

// decode also returns a problem if the file cannot be read at all.
func decode(path string, raw []byte) (source, *diag.Diagnostic) {
	unreadable := func(code diag.Code, message, hint string) (source, *diag.Diagnostic) {
		return source{file: diag.NewFile(path, "")}, &diag.Diagnostic{Code: code, Message: message, Hint: hint}
	}
	if len(raw) > MaxFileSize {
		return unreadable(diag.LimitExceeded, "this file is larger than the limit of 16 MiB", "Split it into several modules.")
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(raw, []byte("\x00\x00\xFE\xFF")):
		return unreadable(diag.Encoding, "this file is UTF-32 from line 1 on, not UTF-8", saveAsUTF8)
	case bytes.HasPrefix(raw, []byte("\xFF\xFE")):
		raw = fromUTF16(raw, endian.LittleEndian)
	case bytes.HasPrefix(raw, []byte("\xFE\xFF")):
		raw = fromUTF16(raw, endian.BigEndian)
	case bytes.Count(raw, []byte{0})*4 > len(raw): // in UTF-16, every second byte of ASCII text is zero
		return unreadable(diag.Encoding,
			"this file is not UTF-8 from line 1 on: it looks like UTF-16 with no byte-order mark, or like binary data",
			saveAsUTF8)
	}
	raw = bytes.TrimLeft(raw, string(byteOrderMark))
	raw = bytes.TrimSuffix(raw, []byte("\x1A")) // the end-of-file mark of DOS
	text := strings.ReplaceAll(strings.ReplaceAll(string(raw), "\r\n", "\n"), "\r", "\n")
	text, invalid := replaceInvalid(text)
	return source{diag.NewFile(path, text), invalid}, nil
}

// fromUTF16 keeps track of lone surrogates, which library decoders replace silently.
func fromUTF16(raw []byte, order endian.ByteOrder) []byte {
	out := make([]byte, 0, len(raw)/2)
	for ; len(raw) >= 2; raw = raw[2:] {
		r := rune(order.Uint16(raw))
		if utf16.IsSurrogate(r) && len(raw) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(raw[2:]))); pair != utf8.RuneError {
				r, raw = pair, raw[2:]
			}
		}
		if utf16.IsSurrogate(r) {
			out = append(out, notUTF8)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	if len(raw) > 0 {
		out = append(out, notUTF8)
	}
	return out
}

// replaceInvalid puts one U+FFFD for each run of bytes that are not UTF-8, and says where.
func replaceInvalid(text string) (valid string, offsets []int32) {
	if utf8.ValidString(text) {
		return text, nil
	}
	var out strings.Builder
	inRun := false
	for i, r := range text {
		invalid := r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError))
		if invalid && inRun {
			continue
		}
		inRun = invalid
		if invalid {
			offsets = append(offsets, int32(out.Len()))
		}
		out.WriteRune(r)
	}
	return out.String(), offsets
}

// encodingErrors names the first few lines that have invalid bytes outside comments.
func (s source) encodingErrors(comments []ast.Comment) (problems []diag.Diagnostic) {
	const most = 10
	lineEnd := int32(0) // of the last line that was named
	for _, offset := range s.invalid {
		for len(comments) > 0 && comments[0].Span.End <= offset {
			comments = comments[1:]
		}
		inComment := len(comments) > 0 && comments[0].Span.Start <= offset
		if inComment || offset < lineEnd {
			continue
		}
		line, _ := s.file.Position(offset)
		problems = append(problems, diag.Diagnostic{
			Code: diag.Encoding, File: s.file,
			Span:    diag.Span{Start: offset, End: offset + int32(utf8.RuneLen(utf8.RuneError))},
			Message: fmt.Sprintf("line %d has bytes that are not UTF-8", line),
			Notes:   []string{"The file may have been saved in an older encoding, such as Windows-1252."},
			Hint:    saveAsUTF8,
		})
		if len(problems) == most {
			break
		}
		lineEnd = int32(endOfLine(s.file.Text, int(offset)))
	}
	return problems
}

func endOfLine(text string, from int) int {
	if i := strings.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}
