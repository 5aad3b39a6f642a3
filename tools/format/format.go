// Package format prints Scotch source in the one standard style.
//
// The author decides where lines break, and this package decides everything else: the tokens are
// written out again in order (print.go), with standard spaces between them (spacing.go) and with
// each line indented by the structure around it (indent.go). Indentation has meaning, so the result
// is parsed again and is refused unless it has the same tree and comments (same.go).
package format

import (
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// Source formats the content of a file. It gives either UTF-8 text with "\n" line ends and the
// parser's warnings about the input, or errors.
func Source(path string, raw []byte) ([]byte, []diag.Diagnostic) {
	module, outline, problems := parse.WithOutline(path, raw)
	if diag.HasErrors(problems) {
		return nil, problems
	}
	if len(outline.Undecoded) > 0 {
		return nil, []diag.Diagnostic{undecoded(module.File, outline.Undecoded[0])}
	}
	text, fits := printed(newSource(module, outline))
	if !fits {
		return nil, []diag.Diagnostic{{
			Code: diag.LimitExceeded, File: module.File,
			Message: "this file would be larger than the limit of 16 MiB once it is indented",
			Hint:    "Split it into several modules.",
		}}
	}
	if text != module.File.Text {
		if place, changed := difference(module, text); changed {
			return nil, []diag.Diagnostic{unsafeLayout(module, place)}
		}
	}
	return []byte(text), problems
}

func undecoded(file *diag.File, offset int32) diag.Diagnostic {
	return diag.Diagnostic{
		Code: diag.Encoding, File: file,
		Span:    diag.Span{Start: offset, End: offset + int32(utf8.RuneLen(utf8.RuneError))},
		Message: "this comment has bytes that are not UTF-8, which formatting would lose",
		Hint:    "Save the file as UTF-8.",
	}
}

func unsafeLayout(module *ast.Module, place diag.Span) diag.Diagnostic {
	return diag.Diagnostic{
		Code: diag.Unsupported, File: module.File, Span: place,
		Message: "the formatter cannot lay this out without changing its meaning",
		Hint:    "Put each statement, arm or declaration on a line of its own, and please report this.",
	}
}
