package diag

import (
	"cmp"
	"slices"
	"strings"
)

// A Fix is a change to one file. The command, the reports and the language server all work from it.
type Fix struct {
	Title string // in the imperative, with source text in `backquotes`
	File  *File
	Edits []Edit // in order, and none overlaps another
	// Safe says that it changes nothing that a program does, and that there is no other way to mend its
	// diagnostic. `scotch check --fix` applies these.
	Safe bool
	// Creates says that File does not exist yet. Its text is empty, and the one edit fills it.
	Creates bool
}

// An Edit replaces a span of a decoded file. Lines in its text end in "\n".
type Edit struct {
	Span Span
	Text string
}

// Insertion is the edit that adds text at an offset.
func Insertion(offset int32, text string) Edit { return Edit{Span{offset, offset}, text} }

// SortEdits orders edits by position, and otherwise keeps their order.
func SortEdits(edits []Edit) {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}

// ApplyEdits takes sorted edits that do not overlap.
func ApplyEdits(text string, edits []Edit) string {
	var out strings.Builder
	done := int32(0)
	for _, e := range edits {
		out.WriteString(text[done:e.Span.Start])
		out.WriteString(e.Text)
		done = e.Span.End
	}
	out.WriteString(text[done:])
	return out.String()
}
