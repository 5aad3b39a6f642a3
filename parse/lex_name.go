package parse

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func isDigit(r rune) bool       { return r >= '0' && r <= '9' }
func isPlainLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }
func isUpper(r rune) bool       { return unicode.IsUpper(r) || unicode.IsTitle(r) }
func isNameStart(r rune) bool   { return r == '_' || unicode.IsLetter(r) }
func isLowerStart(r rune) bool  { return isNameStart(r) && !isUpper(r) }

func isNamePart(r rune) bool {
	return isNameStart(r) || r == '\'' || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.IndexByte(`!#$%&*+./<=>?@\^|-~:`, byte(r)) >= 0
	}
	_, misleading := lookalikes[r]
	return (unicode.IsSymbol(r) || strings.ContainsRune("·•†‡", r)) && !misleading && r != utf8.RuneError
}

func startsOperand(r rune) bool { return isNameStart(r) || isDigit(r) || r == '(' }

// endOfName includes a final `?` or `!`, unless it begins an operator, as in `x!=y` and `xs!!0`.
func (l *lexer) endOfName(start int) int {
	end := start
	for end < len(l.text) && isPlainLetter(rune(l.text[end])) { // most of any source, so it is worth a loop of its own
		end++
	}
	end = l.endOfRun(end, isNamePart)
	rest := l.text[end:]
	isMark := func(r rune) bool { return r == '?' || r == '!' }
	if !l.is(end, isMark) || l.is(end+1, isMark) {
		return end
	}
	if strings.HasPrefix(rest, "!=") && !strings.HasPrefix(rest, "!==") {
		return end
	}
	return end + 1
}

// qualifiedName finds the last part of `name`, `Map.name` or `Map.<+>`. `A..B` is a range.
func (l *lexer) qualifiedName(start int) (last, end int) {
	last, end = start, l.endOfName(start)
	for l.is(last, isUpper) && strings.HasPrefix(l.text[end:], ".") {
		switch next := end + 1; {
		case l.is(next, isNameStart):
			last, end = next, l.endOfName(next)
		case l.text[next:] != "" && l.text[next] != '.' && l.endOfOperator(next) > next:
			return next, l.endOfOperator(next)
		default:
			return last, end
		}
	}
	return last, end
}

func (l *lexer) name() {
	last, end := l.qualifiedName(l.pos)
	k := tLower
	if l.is(last, isUpper) {
		k = tUpper
	} else if l.is(last, isSymbol) {
		k = tOperator
	} else if word, ok := reserved[l.text[l.pos:end]]; ok {
		k = word
	}
	l.emit(k, end, last-l.pos)
}

func (l *lexer) backquoted() {
	start := l.pos + 1
	if l.is(start, isNameStart) {
		last, end := l.qualifiedName(start)
		_, isReserved := reserved[l.text[start:end]]
		if !isReserved && l.is(last, isNameStart) && strings.HasPrefix(l.text[end:], "`") {
			l.emit(tBackquoted, end+1, last-start)
			return
		}
	}
	end := l.endOfRun(start, func(r rune) bool { return r != '`' && r != '\n' })
	if strings.HasPrefix(l.text[end:], "`") {
		l.reject(end+1, mistake{"backquotes can hold only one name, which they turn into an operator",
			`Strings go in double quotes: "a ${x} b".`})
		return
	}
	l.reject(start,
		mistake{"this backquote is never closed", "To use a name as an operator, put a backquote on each side of it."})
}

// endOfOperator stops before a comment.
func (l *lexer) endOfOperator(start int) int {
	end := start
	for {
		r, size := l.runeAt(end)
		if !isSymbol(r) || r == '/' && (strings.HasPrefix(l.text[end:], "//") || strings.HasPrefix(l.text[end:], "/*")) {
			return end
		}
		end += size
	}
}

// familiar holds the operators that may touch a minus sign or a lambda, as in `2*-3` and `f=\x->x`.
var familiar = map[string]bool{
	"=": true, "->": true, "<-": true, "..": true, "|": true, "$": true, ":": true, "^": true, "**": true,
	"*": true, "/": true, "+": true, "-": true, "==": true, "/=": true, "<=": true, ">": true, ">=": true,
	"&&": true, "||": true, ">>=": true,
}

func (l *lexer) operator() {
	end := l.endOfOperator(l.pos)
	text := l.text[l.pos:end]
	if text == "." && !l.dotIsOperator() {
		l.dot()
		return
	}
	first, last := text[:len(text)-1], text[len(text)-1]
	endsInPrefix := last == '-' || last == '\\' && first != "/" // `/\` is an operator of its own
	if endsInPrefix && familiar[first] && l.is(end, startsOperand) {
		text, end = first, end-1
	}
	k, ok := reserved[text]
	if !ok {
		k = tOperator
	}
	l.emit(k, end, 0)
}

// dotIsOperator tells the composition `f . g` from the property `f.g`, and from a dot before a digit.
func (l *lexer) dotIsOperator() bool {
	before, next := l.previous(), l.pos+1
	isProperty := l.is(next, isLowerStart) && (before.endsAtom() || before == tOpenParen || before.isKeyword())
	return !isProperty && !l.is(next, isDigit)
}

// dot reads a dot that is no operator: it starts a property, or is a mistake before a digit.
func (l *lexer) dot() {
	before, next := l.previous(), l.pos+1
	if !l.is(next, isDigit) {
		l.emit(tProperty, l.endOfName(next), 0)
		return
	}
	end := l.endOfRun(next, isDigit)
	digits := l.text[next:end]
	switch {
	case before == tNumber:
		l.reject(end, mistake{"a number cannot have a point here", ""})
	case before.endsAtom():
		l.reject(end, mistake{"a property's name cannot start with a digit",
			"Elements of a tuple are read with " + quote("._"+digits) + "."})
	default:
		l.reject(end, mistake{"a number needs a digit before its point", "Write " + quote("0."+digits) + "."})
	}
}
