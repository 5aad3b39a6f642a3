package parse

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

type parser struct {
	*reporter
	tokens   []token
	texts    []string
	comments []ast.Comment
	allows   []allow
	outline  *Outline // nil unless a tool has asked for one
	pos      int
	context

	longestRun int // see run
	resumed    int // the token at which the last broken item was left
	tolerated  int // the last item in which an unindented line was reported
}

// A context is where the parser stands. It is restored when an item is abandoned.
type context struct {
	layout
	open    []int // the brackets around the current position
	nesting int
	inGuard bool
}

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
		name.Qualifier, text = norm.NFC.String(text[:t.link-1]), text[t.link:]
	}
	name.Text = norm.NFC.String(text)
	return name
}

func (p *parser) name() ast.Name {
	p.pos++
	return p.nameAt(p.pos - 1)
}

// binder reads a name that is being declared.
func (p *parser) binder() ast.Name { return p.unqualified(p.name()) }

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
		p.fail(name.Span, "an operator that starts with `:` is a constructor", "Declare it with `data`, or choose another symbol.")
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

// atCloser reports whether the innermost bracket ends here.
func (p *parser) atCloser() bool { return p.next() == p.tokens[p.open[len(p.open)-1]].kind.closer() }

func (p *parser) closeBracket(outer layout) {
	if !p.atCloser() {
		p.failInBracket()
	}
	p.pos++
	p.open, p.layout = p.open[:len(p.open)-1], outer
}

// commaList reads one or more elements, separated by commas.
func commaList[T any](p *parser, element func() T) []T {
	return moreElements(p, []T{element()}, element)
}

func moreElements[T any](p *parser, elements []T, element func() T) []T {
	for p.accept(tComma) {
		if len(p.open) > 0 && p.atCloser() {
			p.report(p.tokens[p.pos-1].span, "nothing follows this comma", "Remove it: commas go only between elements.")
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

// descend is called on entering a recursive rule, and ascend on leaving it.
func (p *parser) descend() {
	if p.nesting++; p.nesting > maxNesting {
		p.exceed(p.here(), mistake{"the code here is nested more than 50,000 levels deep", "Give names to the inner parts."})
	}
}

func (p *parser) ascend() { p.nesting-- }

// A run is something that is read by a loop but means a deep tree, such as `a + b + c` or `x.a.b`.
// The lengths of runs inside one another add up.
type run struct{ length, longestBefore int }

func (p *parser) startRun() run {
	r := run{longestBefore: p.longestRun}
	p.longestRun = 0
	return r
}

func (p *parser) extend(r *run) {
	r.length++
	p.checkRun(r.length)
}

func (p *parser) endRun(r run) {
	p.checkRun(r.length)
	p.longestRun = max(r.longestBefore, p.longestRun+r.length)
}

func (p *parser) checkRun(length int) {
	if p.longestRun+length > maxRun {
		p.exceed(p.tokens[p.pos-1].span, mistake{
			"this expression chains more than 250,000 operations", "Split it up, or put the values in a list."})
	}
}
