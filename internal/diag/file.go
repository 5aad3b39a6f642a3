package diag

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A Span is a half-open range of byte offsets into a File's Text.
type Span struct{ Start, End int32 }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// A File is decoded source: valid UTF-8 whose lines end in "\n".
type File struct {
	Path       string // as shown to the user
	Text       string
	lineStarts []int32 // the offset of each line
	charCounts []int32 // characters before each block, so that a column on a huge line is cheap
}

// blockSize is the number of bytes between two entries of charCounts.
const blockSize = 1024

// NewFile indexes the lines of text, which must already be decoded.
func NewFile(path, text string) *File {
	f := &File{Path: path, Text: text, lineStarts: make([]int32, 1, strings.Count(text, "\n")+1), charCounts: []int32{0}}
	for line := range strings.Lines(text) {
		if strings.HasSuffix(line, "\n") {
			f.lineStarts = append(f.lineStarts, f.lineStarts[len(f.lineStarts)-1]+int32(len(line)))
		}
	}
	for end, total := blockSize, 0; end <= len(text); end += blockSize {
		total += countChars(text[end-blockSize : end])
		f.charCounts = append(f.charCounts, int32(total))
	}
	return f
}

// countChars counts the characters that start in text, which may be cut in the middle of one.
func countChars(text string) (count int) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}

func (f *File) charsBefore(offset int32) int {
	block := offset / blockSize
	return int(f.charCounts[block]) + countChars(f.Text[block*blockSize:offset])
}

// Position converts a byte offset to a line and a column in characters, both counted from 1.
func (f *File) Position(offset int32) (line, column int) {
	offset = min(offset, int32(len(f.Text)))
	line = sort.Search(len(f.lineStarts), func(i int) bool { return f.lineStarts[i] > offset })
	start := f.lineStarts[line-1]
	if offset-start < blockSize {
		return line, countChars(f.Text[start:offset]) + 1
	}
	return line, f.charsBefore(offset) - f.charsBefore(start) + 1
}

// Line returns the text of a line, counted from 1, without its line end.
func (f *File) Line(number int) string {
	if number < len(f.lineStarts) {
		return f.Text[f.lineStarts[number-1] : f.lineStarts[number]-1]
	}
	return f.Text[f.lineStarts[number-1]:]
}

// Slice returns the text that a span covers.
func (f *File) Slice(s Span) string { return f.Text[s.Start:s.End] }
