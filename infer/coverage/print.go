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

// A printer writes a gap as patterns that can be pasted into the match.
type printer struct {
	strings.Builder
	file  *diag.File
	match *match
	facts map[place]*gap
}

func (m *match) print(file *diag.File, g *gap) string {
	p := printer{file: file, match: m, facts: map[place]*gap{}}
	for ; g != nil; g = g.rest {
		p.facts[g.place] = g
	}
	for i := range m.arity {
		p.separate(i, " ")
		p.pattern(p.facts[place(i)], asArgument)
	}
	return p.String()
}

// A position says which patterns need parentheses.
type position int

const (
	anywhere position = iota
	asOperand
	asArgument
)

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
func (p *printer) arg(g *gap, index int) *gap {
	if g.first == unconstrained {
		return nil
	}
	return p.facts[g.first+place(index)]
}

func (p *printer) pattern(g *gap, at position) {
	switch {
	case g == nil || g.head == head{}:
		p.WriteByte('_')
	case g.head.literal != nil:
		text := spell(g.head.literal)
		p.parenthesised(at > anywhere && text[0] == '-', func() { p.WriteString(text) })
	case g.head.data() == types.List:
		p.list(g, at)
	case g.head.data().IsTuple():
		p.parenthesised(true, func() {
			for i := range g.head.arity() {
				p.separate(i, ", ")
				p.pattern(p.arg(g, i), anywhere)
			}
		})
	default:
		p.constructor(g, at)
	}
}

func (p *printer) list(g *gap, at position) {
	var elements []*gap
	for ; g != nil && g.head.arity() > 0; g = p.arg(g, 1) {
		elements = append(elements, p.arg(g, 0))
	}
	if g == nil {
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

func (p *printer) constructor(g *gap, at position) {
	const mostByPosition = 4
	c, name := g.head.constructor, p.qualifier(g.head.data())+g.head.constructor.Name
	if ast.IsOperator(c.Name) && len(c.Properties) == 2 {
		p.parenthesised(at > anywhere, func() {
			p.pattern(p.arg(g, 0), asOperand)
			p.WriteString(" " + name + " ")
			p.pattern(p.arg(g, 1), asOperand)
		})
		return
	}
	if ast.IsOperator(c.Name) {
		name = "(" + name + ")"
	}
	if c.Named && len(c.Properties) > mostByPosition {
		p.bag(g, name)
		return
	}
	p.parenthesised(at == asArgument && len(c.Properties) > 0, func() {
		p.WriteString(name)
		for i := range c.Properties {
			p.WriteByte(' ')
			p.pattern(p.arg(g, i), asArgument)
		}
	})
}

func (p *printer) bag(g *gap, name string) {
	p.WriteString(name + " {")
	written := 0
	for i, property := range g.head.constructor.Properties {
		if arg := p.arg(g, i); arg != nil {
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
	if len(example.Args) == 2 && example.Args[0].Info().Span.Start <= example.Span.Start+1 && example.Args[0].Info().Span.End < example.Span.End {
		text = p.file.Text[example.Args[0].Info().Span.End:example.Span.End] // infix
	}
	if found := qualifiedName().FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

var qualifiedName = lazy.Regexp("^[()`\\s]*(\\p{Lu}[\\pL\\pM\\pN_']*\\.)")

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
	out := []rune{quote}
	for _, r := range text {
		switch i := strings.IndexRune("\n\r\t\x00\\", r); {
		case i >= 0:
			out = append(out, '\\', rune(`nrt0\`[i]))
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
