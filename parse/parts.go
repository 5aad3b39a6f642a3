package parse

import (
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// Decode gives the text that File would parse. It fails for bytes that are not all valid text.
func Decode(path string, raw []byte) (file *diag.File, ok bool) {
	source, problem := decode(path, raw)
	return source.file, problem == nil && len(source.invalid) == 0
}

// Parts parses some stretches of a file as if nothing stood between them, for an editor that knows the
// rest to be as it was. Each starts a line, and ends where a top-level item or the end of the file is
// expected. Parts fails if a comment, a string or a bracket may reach beyond one, or if a limit is exceeded.
func Parts(file *diag.File, parts []diag.Span) (module *ast.Module, problems []diag.Diagnostic, ok bool) {
	r := &reporter{file: file}
	r.untilAbort(func() {
		l := &lexer{reporter: r, text: file.Text}
		for _, part := range parts {
			contained := l.lexPart(part)
			if !contained {
				return
			}
		}
		l.tokens = append(l.tokens, token{kind: tEnd, span: span(l.pos, l.pos), startsLine: true, spaced: true})
		if l.tokens[0].column > 1 { // it would set the margin of the whole file
			return
		}
		p := newParser(l)
		p.findAllows()
		module = readMindingTabs(p, (*parser).module)
		module.Broken = diag.HasErrors(r.problems)
	})
	return module, r.sorted(), module != nil
}

// lexPart adds the tokens of a part, and reports whether they are the same whatever sound text follows it.
func (l *lexer) lexPart(part diag.Span) (contained bool) {
	l.pos, l.counted, l.column = int(part.Start), int(part.Start), 1
	l.startsLine, l.spaced = true, true
	if l.looksAt("#!") && l.pos == 0 {
		l.lineComment()
	}
	l.skipSpace(true)
	for l.pos < int(part.End) {
		l.token()
		l.skipSpace(true)
	}
	mayBeAbandoned := len(l.brackets.waiting) > 0 && l.brackets.count[tOpenBrace] == 0
	return l.pos == int(part.End) && (l.pos == len(l.text) || !mayBeAbandoned)
}

// MixesTabs reports whether a text may have both tabs and spaces in its margins. How one declaration
// of such a text is judged depends on the others, so Parts is not for it.
func MixesTabs(text string) bool {
	return strings.Contains(text, "\t") && (strings.Contains(text, "\n ") || strings.Contains(text, "\t "))
}
