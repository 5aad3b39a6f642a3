package parse

import (
	"strings"
	"unicode"

	"scotch/internal/lazy"
	"scotch/parse/ast"
)

func isSpace(r rune) bool {
	if r > unicode.MaxASCII {
		return r == byteOrderMark || unicode.Is(unicode.Zs, r)
	}
	return r == ' ' || r == '\t' || r == '\f' || r == '\v'
}

// skipSpace skips white space and comments, and line ends if it may cross them.
func (l *lexer) skipSpace(acrossLines bool) {
	for l.pos < len(l.text) {
		switch r, size := l.runeAt(l.pos); {
		case isSpace(r):
			l.pos += size
		case r == '\n' && acrossLines:
			l.pos++
			l.startsLine = true
			l.abandonBrackets()
		case r == '/' && l.looksAt("//"):
			l.lineComment()
		case r == '/' && l.looksAt("/*"):
			l.blockComment("/*", "*/")
		case (r == '-' || r == '{' || r == '#') && l.atAlienComment():
			l.alienComment()
		default:
			return
		}
		l.spaced = true
	}
}

func (l *lexer) lineComment() { l.comment(endOfLine(l.text, l.pos)) }

// comment keeps the text from the current position to end as a comment.
func (l *lexer) comment(end int) {
	text := l.text[l.pos:end]
	l.comments = append(l.comments, ast.Comment{Node: at(span(l.pos, end)), Text: text})
	l.startsLine = l.startsLine || strings.Contains(text, "\n")
	l.pos = end
}

// blockComment skips a comment that may hold others. Each delimiter is two bytes long.
func (l *lexer) blockComment(open, shut string) {
	depth := 0
	for i := l.pos; i+2 <= len(l.text); i++ {
		switch l.text[i : i+2] {
		case open:
			depth++
			i++
		case shut:
			i++
			depth--
			if depth == 0 {
				l.comment(i + 1)
				return
			}
		}
	}
	hint := "End it with `*/`."
	if strings.Contains(l.text[l.pos:], shut) {
		hint = "Comments nest, so each `/*` inside this one needs its own `*/` too."
	}
	l.complain(l.pos, l.pos+2, mistake{"this comment is never closed", hint})
	start, end := l.pos, l.endOfRunaway()
	if l.columnAt(start) > 1 {
		l.emit(tBad, start+2, 0) // the declaration around it has lost its end
		l.pos = start
	}
	l.comment(end)
}

// atAlienComment reports whether a comment in the style of another language is next.
func (l *lexer) atAlienComment() bool {
	switch {
	case l.looksAt("{-"):
		return !l.is(l.pos+2, isDigit)
	case l.looksAt("--"):
		return l.dashesAreComment()
	}
	return l.looksAt("# ") && l.columnAt(l.pos) == 1
}

// alienComment reports and skips such a comment.
func (l *lexer) alienComment() {
	switch {
	case l.looksAt("{-#"):
		hint := "Delete it."
		if l.looksAt("{-# LANGUAGE") {
			hint = "Delete it: there are no extensions to switch on. `\\case`, tuple sections and scoped type variables always work."
		}
		l.complain(l.pos, l.pos+3, mistake{"Scotch has no `{-# ... #-}` pragmas", hint})
		l.blockComment("{-", "-}")
	case l.looksAt("{-"):
		l.complain(l.pos, l.pos+2, mistake{"`{-` does not start a comment in Scotch", "Write `/* ... */` instead."})
		l.blockComment("{-", "-}")
	case l.looksAt("--"):
		hint := "Comments start with `//`."
		if l.looksAt("-- |") || l.looksAt("--|") {
			hint = "Comments start with `//`, and documentation with `///`."
		}
		l.complain(l.pos, l.pos+2, mistake{"`--` does not start a comment in Scotch", hint})
		l.lineComment()
	default:
		l.complain(l.pos, l.pos+1, mistake{"`#` does not start a comment in Scotch", "Comments start with `//`."})
		l.lineComment()
	}
}

// dashesAreComment tells `-- text` from the operator `-->` and from `2--3`.
func (l *lexer) dashesAreComment() bool {
	end := l.endOfRun(l.pos, func(r rune) bool { return r == '-' })
	if l.is(end, isSymbol) {
		return l.startsLine && l.looksAt("--| ")
	}
	return !l.previous().endsAtom() || end > l.pos+2 || !l.is(end, startsOperand)
}

var declarationLine = lazy.Regexp(`^(?:(?:import|data|type|class|instance) |[\pL_(].*(?: = | =$|::))`)

// startsDeclaration guesses, from the text alone, whether a top-level declaration starts at offset.
func (l *lexer) startsDeclaration(offset int) bool {
	return declarationLine().MatchString(l.text[offset:endOfLine(l.text, offset)])
}

// endOfRunaway guesses where an unclosed comment or `"""` string was meant to end: before the next
// declaration. It guesses once, since finding that something is unclosed takes a pass over the file.
func (l *lexer) endOfRunaway() int {
	if l.runaway {
		return len(l.text)
	}
	l.runaway = true
	end := endOfLine(l.text, l.pos)
	for end < len(l.text) && !l.startsDeclaration(end+1) {
		end = endOfLine(l.text, end+1)
	}
	return end
}
