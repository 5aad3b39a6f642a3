package parse

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A parser reads tokens by recursive descent. Its methods keep to these conventions:
//
//   - A rule, such as lambda or data, is called with its first token next, and leaves the position
//     after its last. One that starts with `p.pos++` passes a keyword that its caller has seen.
//   - at..., is... and peek only look. `if p.accept(k)` takes the token if it is there.
//   - report notes a mistake and goes on. fail... and expected... never return: they abandon the
//     current item (recover.go). check... does that only if it finds its mistake.
type parser struct {
	*reporter
	tokens   []token  // ends with tEnd; mending a line's indentation changes its first token
	texts    []string // the values of strings and characters
	comments []ast.Comment
	allows   []allow  // in order of target
	outline  *Outline // nil unless a tool has asked for one
	trace    *trace   // nil unless the file has tabs (tabs.go)
	pos      int      // the index of the next token
	context

	longestRun int // see run
	resumed    int // the token at which the last broken item was left
	tolerated  int // the last item in which an unindented line was reported
}

func newParser(l *lexer) *parser {
	return &parser{reporter: l.reporter, tokens: l.tokens, texts: l.texts, comments: l.comments, resumed: none, tolerated: none}
}

// A context is where the parser stands. It is restored when an item is abandoned.
type context struct {
	layout
	open    []int        // the indices of the brackets around the current position, innermost last
	nesting int          // the depth of recursion, which descend counts
	cType   *foreignType // nil outside the type of a `foreign` declaration
	guarded int          // one more than the number of brackets around the innermost guard, or 0 if there is none
}

// inGuard reports whether a `,`, `=` or `->` may end the expression that is being read.
// They cannot inside a bracket that the guard has opened.
func (c *context) inGuard() bool { return c.guarded == len(c.open)+1 }

// kindAt returns tEnd for a token that lies beyond the current layout item.
func (p *parser) kindAt(index int) kind {
	if index >= len(p.tokens) || p.offside(index) {
		return tEnd
	}
	return p.tokens[index].kind
}

func (p *parser) peek() kind     { return p.kindAt(p.pos) }
func (p *parser) at(k kind) bool { return p.peek() == k }

// next returns the kind of the next token, however it is indented.
func (p *parser) next() kind { return p.tokens[p.pos].kind }

func (p *parser) textOf(index int) string { return p.file.Slice(p.tokens[index].span) }

func (p *parser) isText(index int, k kind, text string) bool {
	return p.kindAt(index) == k && p.textOf(index) == text
}

func (p *parser) atWord(word string) bool   { return p.isText(p.pos, tLower, word) }
func (p *parser) atOperator(op string) bool { return p.isText(p.pos, tOperator, op) }

func (p *parser) accept(k kind) bool {
	if !p.at(k) {
		return false
	}
	p.pos++
	return true
}

// acceptAnywhere accepts a token however it is indented.
func (p *parser) acceptAnywhere(k kind) bool {
	if p.next() != k {
		return false
	}
	p.pos++
	return true
}

// skipAll passes over any number of tokens of one kind.
func (p *parser) skipAll(k kind) {
	for p.at(k) {
		p.pos++
	}
}

func (p *parser) expect(k kind, hint string) {
	if !p.accept(k) {
		p.expected(k.String(), hint)
	}
}

// here returns the span of the next token.
func (p *parser) here() diag.Span { return p.tokens[p.pos].span }

// from returns the node that runs from start to the last token read.
func (p *parser) from(start diag.Span) ast.Node { return at(start.To(p.tokens[p.pos-1].span)) }

// nameAt makes a Name of an identifier, an operator or a property.
func (p *parser) nameAt(index int) ast.Name {
	t, text := p.tokens[index], p.textOf(index)
	name := ast.Name{Node: at(t.span)}
	switch t.kind {
	case tBackquoted:
		text = strings.Trim(text, "`")
	case tProperty:
		text = text[1:]
		name.Span.Start++
	}
	if t.link > 0 {
		name.Qualifier = normalised(text[:t.link-1])
		text = text[t.link:]
	}
	name.Text = normalised(text)
	return name
}

// normalised makes names equal that differ only in how their accents are stored.
func normalised(name string) string {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return norm.NFC.String(name)
		}
	}
	return name
}

func (p *parser) name() ast.Name {
	p.pos++
	return p.nameAt(p.pos - 1)
}

// binder reads a name that is being declared.
func (p *parser) binder() ast.Name { return p.unqualified(p.name()) }

// unqualified gives back a name that has no qualifier, and fails on any other.
func (p *parser) unqualified(name ast.Name) ast.Name {
	if name.Qualifier != "" {
		p.fail(name.Span, quote(name.String())+" cannot be declared, because it is a qualified name",
			"Write "+quote(name.Text)+" alone.")
	}
	return name
}

// expectBinder reads a lower-case or upper-case name that is being declared.
func (p *parser) expectBinder(k kind, what string) ast.Name {
	switch found := p.peek(); {
	case found == tLower && k == tUpper:
		p.fail(p.here(), what+" must start with an upper-case letter", "Write "+quote(recase(p.textOf(p.pos)))+".")
	case found == tUpper && k == tLower:
		p.fail(p.here(), what+" must start with a lower-case letter", "Write "+quote(recase(p.textOf(p.pos)))+".")
	case found != k:
		p.expectedName(what)
	}
	return p.binder()
}

// isOperatorName reports whether `(op)` starts at index.
func (p *parser) isOperatorName(index int) bool {
	return p.kindAt(index) == tOpenParen && p.kindAt(index+1) == tOperator && p.tokens[index+2].kind == tCloseParen
}

// operatorName reads `(op)`.
func (p *parser) operatorName() ast.Name {
	p.pos += 3
	return p.nameAt(p.pos - 2)
}

// valueName reads the `name` or `(op)` that a declaration is about.
func (p *parser) valueName() ast.Name {
	if !p.isOperatorName(p.pos) {
		return p.expectBinder(tLower, "the name of a value")
	}
	name := p.unqualified(p.operatorName())
	if ast.IsUpper(name.Text) {
		p.fail(name.Span, "an operator that starts with `:` is a constructor",
			"Declare it with `data`, or choose another symbol.")
	}
	return name
}

func (p *parser) isConstructorOperator(index int) bool {
	return p.kindAt(index).isOperator() && ast.IsUpper(p.nameAt(index).Text)
}

// openBracket passes an opening bracket. Braces and insertions suspend layout until closeBracket,
// which takes the result.
func (p *parser) openBracket() (outer layout) {
	outer = p.layout
	if t := p.tokens[p.pos]; t.link != none && t.kind != tOpenParen && t.kind != tOpenBracket {
		p.indent = 0
	}
	p.open = append(p.open, p.pos)
	p.pos++
	return outer
}

// opener gives the innermost bracket around the current position. There must be one.
func (p *parser) opener() token { return p.tokens[p.open[len(p.open)-1]] }

// atCloser reports whether the innermost bracket ends here.
func (p *parser) atCloser() bool { return p.next() == p.opener().kind.closer() }

// atEndOfBracket is atCloser for where there may be no bracket.
func (p *parser) atEndOfBracket() bool { return len(p.open) > 0 && p.atCloser() }

func (p *parser) closeBracket(outer layout) {
	if !p.atCloser() {
		p.failInBracket()
	}
	p.pos++
	p.open = p.open[:len(p.open)-1]
	p.layout = outer
}

// commaList reads one or more elements, separated by commas.
func commaList[T any](p *parser, element func() T) []T {
	return moreElements(p, []T{element()}, element)
}

// moreElements goes on with a commaList whose first elements have been read.
func moreElements[T any](p *parser, elements []T, element func() T) []T {
	for p.accept(tComma) {
		if p.atEndOfBracket() {
			p.report(p.tokens[p.pos-1].span, "nothing follows this comma",
				"Remove it: only a list, a bag, or a list of imports or exports may end with a comma.")
			break
		}
		elements = append(elements, element())
	}
	return elements
}

// bracketed reads a bracket that holds any number of elements, separated by commas.
func bracketed[T any](p *parser, element func() T) (elements []T) {
	outer := p.openBracket()
	if !p.atCloser() {
		elements = commaList(p, element)
	}
	p.closeBracket(outer)
	return elements
}

// bracketedList is bracketed for a list or a bag, whose last element may have a comma after it too.
func bracketedList[T any](p *parser, element func() T) []T {
	outer := p.openBracket()
	elements := listElements(p, element)
	p.closeBracket(outer)
	return elements
}

// listElements reads elements until one has no comma after it, or the innermost bracket ends.
func listElements[T any](p *parser, element func() T) (elements []T) {
	for !p.atCloser() {
		elements = append(elements, element())
		if !p.accept(tComma) {
			break
		}
	}
	return elements
}
