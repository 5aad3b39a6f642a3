package coverage

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/parse/ast"
	"scotch/types"
)

// A printer writes shapes as patterns that can be pasted into the match.
type printer struct {
	strings.Builder
	file    *diag.File
	written spelling
}

// printAll writes up to mostMissing rows, each with a pattern for each argument of the match.
// The declaration, which may be nil, shows how to write the constructors that only the context names.
func (m *match) printAll(file *diag.File, declaration *typed.Binding, rows [][]*shape) (printed []string) {
	written := spelling{}
	for _, c := range m.clauses {
		for _, p := range c.source.Patterns {
			written.learn(p)
		}
	}
	if m.narrowed && declaration != nil {
		written.learn(declaration)
	}
	for _, row := range rows[:min(len(rows), mostMissing)] {
		p := printer{file: file, written: written}
		for i, s := range row {
			p.separate(i, " ")
			p.pattern(s, asArgument)
		}
		printed = append(printed, p.String())
	}
	return printed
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

func (p *printer) pattern(s *shape, at position) {
	switch {
	case s == nil || s.head == head{}:
		p.WriteByte('_')
	case s.head.Literal != nil:
		text := spell(s.head.Literal)
		p.parenthesised(at > anywhere && text[0] == '-', func() { p.WriteString(text) })
	case s.head.Data() == types.List:
		p.list(s, at)
	case s.head.Data().IsTuple():
		p.parenthesised(true, func() {
			for i := range s.head.Arity() {
				p.separate(i, ", ")
				p.pattern(s.args[i], anywhere)
			}
		})
	default:
		p.constructor(s, at)
	}
}

// list writes `[a, b]` if the length is known, and `a : b : _` if not.
func (p *printer) list(s *shape, at position) {
	var elements []*shape
	for ; s != nil && s.head.Arity() > 0; s = s.args[1] {
		elements = append(elements, s.args[0])
	}
	if s == nil {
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

func (p *printer) constructor(s *shape, at position) {
	const mostByPosition = 4 // with more properties, a bag is easier to read
	c := s.head.Constructor
	name := p.qualifier(c.Data) + c.Name
	if ast.IsOperator(c.Name) && len(c.Properties) == 2 {
		p.parenthesised(at > anywhere, func() {
			p.pattern(s.args[0], asOperand)
			p.WriteString(" " + name + " ")
			p.pattern(s.args[1], asOperand)
		})
		return
	}
	if ast.IsOperator(c.Name) {
		name = "(" + name + ")"
	}
	if c.Named && len(c.Properties) > mostByPosition {
		p.bag(s, name)
		return
	}
	p.parenthesised(at == asArgument && len(c.Properties) > 0, func() {
		p.WriteString(name)
		for i := range c.Properties {
			p.WriteByte(' ')
			p.pattern(s.args[i], asArgument)
		}
	})
}

// bag writes only the properties about which something is known.
func (p *printer) bag(s *shape, name string) {
	p.WriteString(name + " {")
	written := 0
	for i, property := range s.head.Constructor.Properties {
		if arg := s.args[i]; arg != nil {
			p.separate(written, ",")
			p.WriteString(" " + property.Name + " = ")
			p.pattern(arg, anywhere)
			written++
		}
	}
	p.separate(written, " ")
	p.WriteByte('}')
}

// A spelling has an example of how each type's constructors are written.
type spelling map[*types.Con]*typed.Destructure

// learn takes examples from a tree for the types that have none.
func (s spelling) learn(tree typed.Tree) {
	typed.Inspect(tree, func(t typed.Tree) bool {
		if p, ok := t.(*typed.Destructure); ok && s[p.Constructor.Data] == nil {
			s[p.Constructor.Data] = p
		}
		return true
	})
}

// qualifier returns the `Map.` with which the match spells a type's constructors, if it does.
func (p *printer) qualifier(data *types.Con) string {
	example := p.written[data]
	if example == nil {
		return ""
	}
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
