package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"

	"scotch/parse/ast"
)

const tabStop = 8

type lexer struct {
	*reporter
	text     string
	pos      int
	tokens   []token
	texts    []string // the values of strings and characters
	comments []ast.Comment
	brackets brackets

	counted    int // the offset up to which columns have been counted
	column     int32
	startsLine bool
	spaced     bool
	runaway    bool // something that may span lines was never closed
}

// lex cuts the file into tokens, of which the last is tEnd.
func lex(r *reporter) *lexer {
	l := &lexer{reporter: r, text: r.file.Text, column: 1, startsLine: true, spaced: true}
	l.tokens = make([]token, 0, min(len(l.text)/3, 1<<16)+1)
	if l.looksAt("#!") {
		l.lineComment()
	}
	for l.skipSpace(true); l.pos < len(l.text); l.skipSpace(true) {
		l.token()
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
	l.column, l.counted = ColumnAfter(l.column, l.text[l.counted:offset]), offset
	return l.column
}

// ColumnAfter gives the layout column, counted from 1, that follows text which starts in column.
// Combining marks take no room, so that layout is the same however accents are stored.
func ColumnAfter(column int32, text string) int32 {
	for _, r := range text {
		switch {
		case r == '\n':
			column = 1
		case r == '\t':
			column += tabStop - (column-1)%tabStop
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
	l.pos, l.startsLine, l.spaced = end, false, false
}

// growTokens expects the rest of the file to be as dense as its start. Doubling would hold several
// times the memory on the largest files.
func (l *lexer) growTokens() {
	count := len(l.tokens)
	expected := count * len(l.text) / max(l.pos, 1)
	l.tokens = append(make([]token, 0, expected+count/4+16), l.tokens...)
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

// brackets are the opening brackets that are still waiting for their partners.
type brackets struct {
	waiting []int32
	count   [tCloseInsertion]int // by kind
	outside int                  // the depth of the insertion that holds them
}

func (b *brackets) depth() int { return b.outside + len(b.waiting) }

// bracket pairs brackets as well as it can; the parser reports those that are left over.
func (l *lexer) bracket(k kind) {
	b, index := &l.brackets, int32(len(l.tokens))
	l.emit(k, l.pos+1, none)
	if k.opens() {
		l.checkDepth()
		b.waiting = append(b.waiting, index)
		b.count[k]++
		return
	}
	for b.count[k-1] > 0 {
		opener := b.waiting[len(b.waiting)-1]
		b.waiting = b.waiting[:len(b.waiting)-1]
		b.count[l.tokens[opener].kind]--
		if l.tokens[opener].kind.closer() == k {
			l.pair(int(opener), int(index))
			return
		}
	}
}

func (l *lexer) pair(opener, closer int) {
	l.tokens[opener].link, l.tokens[closer].link = int32(closer), int32(opener)
}

func (l *lexer) checkDepth() {
	if l.brackets.depth() >= maxBrackets {
		l.exceed(l.tokens[len(l.tokens)-1].span, mistake{
			"brackets are nested more than 10,000 levels deep here", "Give names to the inner parts.",
		})
	}
}

// abandonBrackets is called where a top-level declaration starts, so that a bracket that one
// declaration leaves open is not paired with a spare one in another. Braces suspend layout.
func (l *lexer) abandonBrackets() {
	if b := &l.brackets; len(b.waiting) > 0 && b.count[tOpenBrace] == 0 && b.outside == 0 {
		if l.startsDeclaration(l.pos) {
			*b = brackets{}
		}
	}
}
