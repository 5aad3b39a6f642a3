package coverage

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/parse/ast"
	"scotch/types"
)

// A printer writes a witness as patterns that can be pasted into the match.
type printer struct {
	strings.Builder
	file  *diag.File
	match *match
	facts map[column]*witness // the witness, by column; one that is absent may hold anything
}

// print writes a pattern for each argument of the match.
func (m *match) print(file *diag.File, w *witness) string {
	p := printer{file: file, match: m, facts: map[column]*witness{}}
	for ; w != nil; w = w.rest {
		p.facts[w.column] = w
	}
	for i := range m.arity {
		p.separate(i, " ")
		p.pattern(p.facts[column(i)], asArgument)
	}
	return p.String()
}

// A position says which patterns need parentheses.
type position int

const (
	anywhere   position = iota
	asOperand           // of an infix constructor
	asArgument          // of a prefix one, or of the function
)

// separate writes the separator before every item but the first.
func (p *printer) separate(index int, separator string) {
	if index > 0 {
		p.WriteString(separator)
	}
}

func (p *printer) parenthesised(needed bool, write func()) {
	if needed {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	write()
}

// arg returns what is known about an argument of a constructor, or nil.
func (p *printer) arg(w *witness, index int) *witness {
	if w.firstArg == unconstrained {
		return nil
	}
	return p.facts[w.firstArg+column(index)]
}

func (p *printer) pattern(w *witness, at position) {
	switch {
	case w == nil || w.head == head{}:
		p.WriteByte('_')
	case w.head.literal != nil:
		text := spell(w.head.literal)
		p.parenthesised(at > anywhere && text[0] == '-', func() { p.WriteString(text) })
	case w.head.data() == types.List:
		p.list(w, at)
	case w.head.data().IsTuple():
		p.parenthesised(true, func() {
			for i := range w.head.arity() {
				p.separate(i, ", ")
				p.pattern(p.arg(w, i), anywhere)
			}
		})
	default:
		p.constructor(w, at)
	}
}

// list writes `[a, b]` if the length is known, and `a : b : _` if not.
func (p *printer) list(w *witness, at position) {
	var elements []*witness
	for ; w != nil && w.head.arity() > 0; w = p.arg(w, 1) {
		elements = append(elements, p.arg(w, 0))
	}
	if w == nil {
		p.parenthesised(at > anywhere, func() {
			for _, element := range elements {
				p.pattern(element, asOperand)
				p.WriteString(" : ")
			}
			p.WriteByte('_')
		})
		return
	}
	p.WriteByte('[')
	for i, element := range elements {
		p.separate(i, ", ")
		p.pattern(element, anywhere)
	}
	p.WriteByte(']')
}

func (p *printer) constructor(w *witness, at position) {
	const mostByPosition = 4 // with more properties, a bag is easier to read
	c := w.head.constructor
	name := p.qualifier(c.Data) + c.Name
	if ast.IsOperator(c.Name) && len(c.Properties) == 2 {
		p.parenthesised(at > anywhere, func() {
			p.pattern(p.arg(w, 0), asOperand)
			p.WriteString(" " + name + " ")
			p.pattern(p.arg(w, 1), asOperand)
		})
		return
	}
	if ast.IsOperator(c.Name) {
		name = "(" + name + ")"
	}
	if c.Named && len(c.Properties) > mostByPosition {
		p.bag(w, name)
		return
	}
	p.parenthesised(at == asArgument && len(c.Properties) > 0, func() {
		p.WriteString(name)
		for i := range c.Properties {
			p.WriteByte(' ')
			p.pattern(p.arg(w, i), asArgument)
		}
	})
}

// bag writes only the properties about which something is known.
func (p *printer) bag(w *witness, name string) {
	p.WriteString(name + " {")
	written := 0
	for i, property := range w.head.constructor.Properties {
		if arg := p.arg(w, i); arg != nil {
			p.separate(written, ",")
			p.WriteString(" " + property.Name + " = ")
			p.pattern(arg, anywhere)
			written++
		}
	}
	p.separate(written, " ")
	p.WriteByte('}')
}

// qualifier returns the `Map.` with which the match spells a type's constructors, if it does.
func (p *printer) qualifier(data *types.Con) string {
	example := p.match.written[data]
	text := p.file.Slice(example.Span)
	if len(example.Args) == 2 {
		left := example.Args[0].Info().Span
		startsWithOperand := left.Start <= example.Span.Start+1 // after at most a parenthesis
		isInfix := startsWithOperand && left.End < example.Span.End
		if isInfix {
			text = p.file.Text[left.End:example.Span.End]
		}
	}
	if found := qualifiedName().FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

// qualifiedName finds the qualifier at the start of a pattern, or of what follows its left operand.
var qualifiedName = lazy.Regexp("^[()`\\s]*(\\p{Lu}[\\pL\\pM\\pN_']*\\.)")

// spell writes the literal of a head in source syntax.
func spell(literal any) string {
	switch value := literal.(type) {
	case rune:
		return quoted(string(value), '\'')
	case string:
		return strings.ReplaceAll(quoted(value, '"'), "${", `\${`)
	case float64:
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return fmt.Sprint(literal)
}

func quoted(text string, quote rune) string {
	const special, escapes = "\n\r\t\x00\\", `nrt0\`
	out := []rune{quote}
	for _, r := range text {
		switch i := strings.IndexRune(special, r); {
		case i >= 0:
			out = append(out, '\\', rune(escapes[i]))
		case r == quote:
			out = append(out, '\\', r)
		case !unicode.IsPrint(r):
			out = append(out, []rune(fmt.Sprintf(`\u{%X}`, r))...)
		default:
			out = append(out, r)
		}
	}
	return string(append(out, quote))
}
