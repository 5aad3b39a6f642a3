package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A string without insertions is one tString. Any other becomes a bracket, which the parser reads
// like any other. "a${x}b" gives
//
//	tOpenString  tString(a)  tOpenInsertion  tLower(x)  tCloseInsertion  tString(b)  tCloseString

const (
	tripleQuote = `"""`
	curlyQuotes = "“”„‟‘’‚‛«»"
)

// A stringForm is one of the four ways to write a string.
type stringForm struct {
	raw    bool
	quotes string
}

func (f stringForm) multiline() bool { return f.quotes == tripleQuote }

// string emits one tString, or the tokens of a string with insertions, or a tBad.
func (l *lexer) string() {
	first := len(l.tokens)
	form := stringForm{raw: l.looksAt("r"), quotes: `"`}
	body := l.pos + strings.IndexByte(l.text[l.pos:], '"')
	if strings.HasPrefix(l.text[body:], tripleQuote) {
		form.quotes = tripleQuote
	}
	l.emit(tOpenString, body+len(form.quotes), none)
	pieces, closed := l.stringBody(form, first)
	if !closed {
		l.collapse(first, tBad, none)
		l.startsLine = false
		return
	}
	l.evaluatePieces(pieces, form)
	l.emit(tCloseString, l.pos+len(form.quotes), none)
	l.pair(first, len(l.tokens)-1)
	if len(pieces) == 1 {
		l.collapse(first, tString, l.tokens[pieces[0]].link)
	}
}

// collapse makes one token of all the text from the token at first to the current position.
func (l *lexer) collapse(first int, k kind, link int32) {
	whole := &l.tokens[first]
	whole.kind = k
	whole.link = link
	whole.span.End = int32(l.pos)
	l.tokens = l.tokens[:first+1]
}

// stringBody reads up to the closing quotes. It returns the indices of the pieces of text.
func (l *lexer) stringBody(form stringForm, opener int) (pieces []int, closed bool) {
	for {
		end := l.endOfPiece(form)
		if end == len(l.text) || l.text[end] == '\n' {
			l.unclosedString(form, opener, end)
			return nil, false
		}
		pieces = append(pieces, len(l.tokens))
		l.emit(tString, end, 0)
		if !l.looksAt("${") {
			return pieces, true
		}
		insertionClosed := l.insertion(form)
		if !insertionClosed {
			return nil, false
		}
	}
}

// endOfPiece finds what ends the text at the current position: the closing quotes, an insertion,
// the end of the file, or a line end that the string may not have.
func (l *lexer) endOfPiece(form stringForm) int {
	for i := l.pos; i < len(l.text); i++ {
		switch rest := l.text[i:]; rest[0] {
		case '\n':
			if !form.multiline() {
				return i
			}
		case '\\':
			if !form.raw && !strings.HasPrefix(rest, "\\\n") {
				i++
			}
		case '$':
			if !form.raw && strings.HasPrefix(rest, "${") {
				return i
			}
		case '"':
			// Of four or more quotes, the last three close the string.
			if !form.multiline() || strings.HasPrefix(rest, tripleQuote) && !strings.HasPrefix(rest[3:], `"`) {
				return i
			}
		}
	}
	return len(l.text)
}

func (l *lexer) unclosedString(form stringForm, opener, end int) {
	quotes := l.tokens[opener].span
	m := mistake{"this string is never closed",
		"End it with `\"` on the same line. Text of several lines goes between `\"\"\"` quotes."}
	switch text := l.text[quotes.End:end]; {
	case form.multiline():
		m.hint = "End it with `\"\"\"`."
		end = l.endOfRunaway()
	case strings.ContainsAny(text, "”“"):
		m.hint = "The curly quote in it does not end a string. Use a straight `\"`."
	case strings.Contains(text, `\"`):
		m.hint = "`\\\"` is a quote inside the string and does not end it. Write a backslash as `\\\\`."
	}
	l.complain(int(quotes.Start), int(quotes.End), m)
	l.pos = end
}

// insertion reads `${ ... }` and reports whether it was closed.
func (l *lexer) insertion(form stringForm) bool {
	start, opener, reported := l.pos, len(l.tokens), len(l.problems)
	l.emit(tOpenInsertion, l.pos+2, none)
	l.checkDepth()
	outer := l.brackets
	l.brackets = brackets{outside: outer.depth() + 1}
	defer func() { l.brackets = outer }()
	for {
		l.skipSpace(form.multiline())
		switch {
		case l.looksAt("}") && l.brackets.count[tOpenBrace] == 0:
			l.emit(tCloseInsertion, l.pos+1, none)
			l.pair(opener, len(l.tokens)-1)
			return true
		case l.pos == len(l.text) || l.looksAt("\n"):
			l.problems = l.problems[:reported] // they came from reading text as code
			l.complain(start, start+2, mistake{"this `${` is never closed",
				"End the insertion with `}`, or write `\\${` for the characters themselves."})
			return false
		case form.multiline() && l.looksAt(tripleQuote) && l.startsLine:
			l.problems = l.problems[:reported]
			l.complain(start, start+2, mistake{"this `${` is never closed", "End the insertion with `}`."})
			l.pos += len(tripleQuote)
			return false
		}
		l.token()
	}
}

// evaluatePieces gives each piece of a string its value, now that the closing indentation is known.
func (l *lexer) evaluatePieces(pieces []int, form stringForm) {
	margin := "" // the indentation of the closing quotes, which every line loses
	if last := l.file.Slice(l.tokens[pieces[len(pieces)-1]].span); strings.Contains(last, "\n") {
		if line := last[strings.LastIndexByte(last, '\n')+1:]; strings.TrimFunc(line, isSpace) == "" {
			margin = line
		}
	}
	for n, index := range pieces {
		piece := &l.tokens[index]
		start, end := int(piece.span.Start), int(piece.span.End)
		if blank := l.endOfRun(start, isSpace); n == 0 && blank < end && l.text[blank] == '\n' {
			start = l.afterMargin(blank+1, margin)
		}
		piece.link = int32(len(l.texts))
		l.texts = append(l.texts, l.evaluate(start, end, form.raw, margin))
	}
}

// afterMargin passes over as much indentation as the line has, up to that of the closing quotes.
func (l *lexer) afterMargin(lineStart int, margin string) int {
	for range margin {
		r, size := l.runeAt(lineStart)
		if !isSpace(r) {
			break
		}
		lineStart += size
	}
	return lineStart
}

// evaluate gives the value of some text of a string: without the margin, and with escapes replaced.
func (l *lexer) evaluate(start, end int, raw bool, margin string) string {
	if text := l.text[start:end]; margin == "" && (raw || !strings.Contains(text, `\`)) {
		return text
	}
	var value []byte
	for i := start; i < end; {
		switch c := l.text[i]; {
		case c == '\n':
			value = append(value, c)
			i = l.afterMargin(i+1, margin)
		case c == '\\' && !raw:
			r, next := l.escape(i)
			value = utf8.AppendRune(value, r)
			i = next
		default:
			value = append(value, c)
			i++
		}
	}
	return string(value)
}

// escape reads the escape whose backslash is at start.
func (l *lexer) escape(start int) (value rune, end int) {
	r, size := l.runeAt(start + 1)
	const written, meant = `nrt0\"'$`, "\n\r\t\x00\\\"'$"
	if i := strings.IndexRune(written, r); i >= 0 {
		return rune(meant[i]), start + 2
	}
	if r == 'u' {
		return l.unicodeEscape(start)
	}
	end = start + 1 + size
	m := mistake{quote(l.text[start:end]) + " is not an escape",
		"Write a backslash as `\\\\`, or use a raw string: `r\"a\\d\"`. " +
			"The escapes are `\\n \\r \\t \\0 \\\\ \\\" \\' \\$ \\u{1F35E}`."}
	if r == '\n' || size == 0 {
		end = start + 1
		m.message = "a backslash cannot end a line"
	} else if r == 'x' || isDigit(r) {
		m.hint = "Write a character by its number in hexadecimal, as in `\\u{1B}`."
	}
	l.complain(start, end, m)
	return utf8.RuneError, end
}

func (l *lexer) unicodeEscape(start int) (value rune, end int) {
	digits := start + len(`\u{`)
	end = l.endOfRun(digits, func(r rune) bool { return isDigitIn(16, r) })
	if !strings.HasPrefix(l.text[start:], `\u{`) || end == digits || !strings.HasPrefix(l.text[end:], "}") {
		l.complain(start, start+2,
			mistake{"`\\u` needs hexadecimal digits in braces", "Write it like `\\u{E9}` or `\\u{1F35E}`."})
		return utf8.RuneError, start + 2
	}
	code, err := strconv.ParseInt(l.text[digits:end], 16, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		l.complain(start, end+1, mistake{quote(l.text[start:end+1]) + " is not a Unicode character",
			"Characters run from `\\u{0}` to `\\u{10FFFF}`, without the surrogates `\\u{D800}` to `\\u{DFFF}`."})
		return utf8.RuneError, end + 1
	}
	return rune(code), end + 1
}

func (l *lexer) emitText(k kind, end int, value string) {
	l.emit(k, end, len(l.texts))
	l.texts = append(l.texts, value)
}

func (l *lexer) char() {
	r, size := l.runeAt(l.pos + 1)
	end := l.pos + 1 + size
	if r == '\\' {
		r, end = l.escape(l.pos + 1)
	} else if r == '\'' || r == '\n' {
		end = l.pos + 1
	}
	if end > l.pos+1 && strings.HasPrefix(l.text[end:], "'") {
		l.emitText(tChar, end+1, string(r))
		return
	}
	l.badChar(l.endOfRun(end, func(r rune) bool { return r != '\'' && r != '\n' }))
}

// badChar rejects a character literal that runs to end, which is its closing quote or the end of its line.
func (l *lexer) badChar(end int) {
	switch text := l.text[l.pos+1 : end]; {
	case !strings.HasPrefix(l.text[end:], "'"):
		m := mistake{"this character is never closed",
			"A character is written `'a'`, a backslash `'\\\\'`, and a string `\"text\"`."}
		if strings.ContainsAny(text, "‘’") {
			m.hint = "The curly quote after it does not end it. Use a straight `'`."
		}
		l.complain(l.pos, l.pos+1, m)
		l.emit(tBad, end, 0)
	case text == "":
		l.reject(end+1,
			mistake{"there is no character between these quotes", "The empty string is `\"\"`, and a quote is `'\\''`."})
	default:
		l.reject(end+1, mistake{
			fmt.Sprintf("single quotes hold exactly one character, but these hold %d", utf8.RuneCountInString(text)),
			"A string goes in double quotes: " + quote(`"`+text+`"`) + "."})
	}
}

// curlyQuoted rejects everything up to the matching quote, so that the text is not read as code.
func (l *lexer) curlyQuoted(open rune, size int) {
	straight, closers := `"`, `“”‟«»"`
	if strings.ContainsRune("‘’‚‛", open) {
		straight, closers = "'", "‘’‛'"
	}
	l.complain(l.pos, l.pos+size, mistake{
		fmt.Sprintf("`%c` is a curly quote, and Scotch needs straight ones", open),
		fmt.Sprintf("Replace it with `%s`. Word processors and some web pages put in curly quotes by themselves.", straight)})
	end := l.endOfRun(l.pos+size, func(r rune) bool { return r != '\n' && !strings.ContainsRune(closers, r) })
	if r, size := l.runeAt(end); r != '\n' {
		end += size
	}
	l.emit(tBad, end, 0)
}
