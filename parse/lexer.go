package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"

	"scotch/parse/ast"
)

// tabStop is the distance between the columns that a tab advances to.
const tabStop = 8

// A lexer cuts a whole file into tokens before the parser starts. It reports what it cannot read,
// and leaves a tBad in its place.
type lexer struct {
	*reporter
	text     string
	pos      int
	tokens   []token
	texts    []string // the values of strings and characters
	comments []ast.Comment
	brackets brackets

	counted    int   // the offset up to which columns have been counted
	column     int32 // the column there
	startsLine bool  // for the next token
	spaced     bool  // likewise
	runaway    bool  // something that may span lines was never closed
}

// lex cuts the file into tokens, of which the last is tEnd.
func lex(r *reporter) *lexer {
	l := &lexer{reporter: r, text: r.file.Text, column: 1, startsLine: true, spaced: true}
	const bytesPerToken, mostAtFirst = 3, 1 << 16
	l.tokens = make([]token, 0, min(len(l.text)/bytesPerToken, mostAtFirst)+1)
	if l.looksAt("#!") {
		l.lineComment()
	}
	l.skipSpace(true)
	for l.pos < len(l.text) {
		l.token()
		l.skipSpace(true)
	}
	l.tokens = append(l.tokens, token{kind: tEnd, span: span(l.pos, l.pos), startsLine: true, spaced: true})
	return l
}

func (l *lexer) looksAt(prefix string) bool { return strings.HasPrefix(l.text[l.pos:], prefix) }

// runeAt returns 0 at the end of the file.
func (l *lexer) runeAt(offset int) (r rune, size int) {
	if offset >= len(l.text) {
		return 0, 0
	}
	if c := l.text[offset]; c < utf8.RuneSelf {
		return rune(c), 1
	}
	return utf8.DecodeRuneInString(l.text[offset:])
}

// is reports whether the character at an offset is in a class.
func (l *lexer) is(offset int, class func(rune) bool) bool {
	r, _ := l.runeAt(offset)
	return class(r)
}

// endOfRun returns the first offset, at or after from, whose character is not in the class.
func (l *lexer) endOfRun(from int, class func(rune) bool) int {
	for {
		r, size := l.runeAt(from)
		if size == 0 || !class(r) {
			return from
		}
		from += size
	}
}

// columnAt must be asked about offsets in increasing order.
func (l *lexer) columnAt(offset int) int32 {
	l.column = ColumnAfter(l.column, l.text[l.counted:offset])
	l.counted = offset
	return l.column
}

// ColumnAfter gives the layout column, counted from 1, that follows text which starts in column.
// Combining marks take no room, so that layout is the same however accents are stored.
func ColumnAfter(column int32, text string) int32 { return columnAfter(column, text, tabStop) }

// columnAfter is ColumnAfter for tabs of any width.
func columnAfter(column int32, text string, tabWidth int32) int32 {
	for _, r := range text {
		switch {
		case r == '\n':
			column = 1
		case r == '\t':
			column += tabWidth - (column-1)%tabWidth
		case r < utf8.RuneSelf || !unicode.In(r, unicode.Mn, unicode.Cf):
			column++
		}
	}
	return column
}

// emit adds the token that runs from the current position to end.
func (l *lexer) emit(k kind, end, link int) {
	if len(l.tokens) == cap(l.tokens) {
		l.growTokens()
	}
	l.tokens = append(l.tokens, token{
		kind: k, span: span(l.pos, end), link: int32(link),
		column: l.columnAt(l.pos), startsLine: l.startsLine, spaced: l.spaced,
	})
	l.pos = end
	l.startsLine, l.spaced = false, false
}

// growTokens expects the rest of the file to be as dense as its start. Doubling would hold several
// times the memory on the largest files.
func (l *lexer) growTokens() {
	count := len(l.tokens)
	expected := count * len(l.text) / max(l.pos, 1)
	spare := count/4 + 16 // keeps growth geometric if the guess is too low
	l.tokens = append(make([]token, 0, expected+spare), l.tokens...)
}

// previous returns the kind of the token that touches the current position, or tEnd.
func (l *lexer) previous() kind {
	if l.spaced {
		return tEnd
	}
	return l.tokens[len(l.tokens)-1].kind
}

// complain reports a mistake, unless its line already has one.
func (l *lexer) complain(start, end int, m mistake) {
	if len(l.problems) > 0 && l.lastProblemSharesLine(start) {
		return
	}
	l.add(m.at(span(start, end)))
}

func (l *lexer) lastProblemSharesLine(offset int) bool {
	const nearby = 500 // keeps the search short on a very long line
	last := int(l.problems[len(l.problems)-1].Span.Start)
	from, to := min(last, offset), max(last, offset)
	return to-from < nearby && !strings.Contains(l.text[from:to], "\n")
}

// reject reports the text up to end and makes a bad token of it.
func (l *lexer) reject(end int, m mistake) {
	l.complain(l.pos, end, m)
	l.emit(tBad, end, 0)
}

// token reads what starts at the current position, which is neither space nor a comment.
func (l *lexer) token() {
	r, size := l.runeAt(l.pos)
	if i := strings.IndexRune("()[]{}", r); i >= 0 {
		l.bracket(tOpenParen + kind(i))
		return
	}
	switch {
	case r == '"' || r == 'r' && l.looksAt(`r"`):
		l.string()
	case isNameStart(r):
		l.name()
	case isDigit(r):
		l.number()
	case isSymbol(r):
		l.operator()
	case r == ',':
		l.emit(tComma, l.pos+1, 0)
	case r == ';':
		l.emit(tSemicolon, l.pos+1, 0)
	case r == '\'':
		l.char()
	case r == '`':
		l.backquoted()
	case strings.ContainsRune(curlyQuotes, r):
		l.curlyQuoted(r, size)
	default:
		l.reject(l.pos+size, strayCharacter(r))
	}
}

// lookalikes maps what word processors and input methods substitute to what was meant.
var lookalikes = map[rune]string{
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '…': "..", '´': "'",
	'，': ",", '、': ",", '；': ";", '\u037E': ";", '：': ":", '（': "(", '）': ")", '＝': "=", '。': ".",
}

func strayCharacter(r rune) mistake {
	if meant, ok := lookalikes[r]; ok {
		return mistake{
			fmt.Sprintf("the character `%c` (%s) only looks like `%s`", r, describeRune(r), meant),
			fmt.Sprintf("Type a plain `%s` in its place.", meant),
		}
	}
	if !unicode.IsGraphic(r) || unicode.IsMark(r) {
		return mistake{fmt.Sprintf("there is an invisible character here (%s)", describeRune(r)), "Delete it."}
	}
	return mistake{fmt.Sprintf("the character `%c` (%s) can stand only in a string or a comment", r, describeRune(r)), ""}
}

func describeRune(r rune) string {
	return strings.TrimSpace(fmt.Sprintf("%U %s", r, strings.ToLower(strings.Trim(runenames.Name(r), "<>"))))
}
