package types

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Printer writes types in source syntax. Across its calls, one variable keeps one name and
// different variables and constructors have different names.
type Printer struct {
	names map[Type]string
	taken map[string]Type
	limit int // how many parts of one type are written before the rest becomes `...`
}

// abridgedParts keeps a type in a message to a few lines.
const abridgedParts = 60

// NewPrinter returns a printer for messages about the given types. Their Params keep their
// written names unless two share one, and very large types are abridged.
func NewPrinter(subjects ...Type) *Printer {
	p := &Printer{names: map[Type]string{}, taken: map[string]Type{}, limit: abridgedParts}
	for _, t := range subjects {
		seen := 0
		for leaf := range Leaves(t) {
			if seen++; seen > 2*abridgedParts {
				break
			}
			p.reserve(leaf)
		}
	}
	return p
}

// Describe writes one type for a message.
func Describe(t Type) string { return NewPrinter(t).Type(t) }

// String writes the scheme in full, with variables named `a`, `b`, ... by first appearance after
// the context, and the context ordered by variable and then by class.
func (s Scheme) String() string {
	p := &Printer{names: map[Type]string{}, taken: map[string]Type{}, limit: math.MaxInt}
	order := map[Type]int{}
	for leaf := range Leaves(s.Type) {
		if _, isCon := leaf.(*Con); !isCon && p.names[leaf] == "" {
			order[leaf] = len(order)
			p.Suggest(leaf, LetterName(order[leaf]))
		}
	}
	context := slices.Clone(s.Context)
	slices.SortStableFunc(context, func(a, b Constraint) int {
		return cmp.Or(order[Head(a.Type)]-order[Head(b.Type)], cmp.Compare(p.Constraint(a), p.Constraint(b)))
	})
	return p.Context(context) + p.Type(s.Type)
}

// Suggest names a variable that has no name yet, adding a number if the name is taken.
func (p *Printer) Suggest(variable Type, name string) {
	if p.names[variable] != "" {
		return
	}
	unique := name
	for n := 2; p.taken[unique] != nil; n++ {
		unique = name + strconv.Itoa(n)
	}
	p.names[variable], p.taken[unique] = unique, variable
}

// Type writes a type.
func (p *Printer) Type(t Type) string { return p.write(t, nil, anywhere).text.String() }

// Argument writes a type with the parentheses that it needs after a constructor or a class.
func (p *Printer) Argument(t Type) string { return p.write(t, nil, asArgument).text.String() }

// Constraint writes a constraint, such as `Show (m a)`.
func (p *Printer) Constraint(c Constraint) string { return c.Class.Name + " " + p.Argument(c.Type) }

// Context writes constraints and the `=>` after them, or nothing when there are none.
func (p *Printer) Context(context []Constraint) string {
	parts := make([]string, len(context))
	for i, c := range context {
		parts[i] = p.Constraint(c)
	}
	switch len(parts) {
	case 0:
		return ""
	case 1:
		return parts[0] + " => "
	default:
		return "(" + strings.Join(parts, ", ") + ") => "
	}
}

// Contrast writes t, and a line to put below it that has `^` under each part that differs from other.
func (p *Printer) Contrast(t, other Type) (text, marks string) {
	w := p.write(t, other, anywhere)
	return w.text.String(), string(w.marks)
}

// reserve claims the name that a Param or a Con was written with.
func (p *Printer) reserve(leaf Type) {
	switch leaf := leaf.(type) {
	case *Param:
		if p.taken[leaf.Name] == nil {
			p.Suggest(leaf, leaf.Name)
		}
	case *Con:
		if namesake, ok := p.taken[leaf.Name].(*Con); ok && namesake != leaf {
			p.names[namesake], p.names[leaf] = namesake.qualifiedName(), leaf.qualifiedName()
		} else {
			p.taken[leaf.Name] = leaf
		}
	}
}

func (c *Con) qualifiedName() string {
	return cmp.Or(c.Module, "scotch") + "." + c.Name
}

func (p *Printer) name(leaf Type) string {
	if con, ok := leaf.(*Con); ok {
		if con == Arrow {
			return "(->)"
		}
		return cmp.Or(p.names[con], con.Name)
	}
	p.reserve(leaf)
	for i := 0; p.names[leaf] == ""; i++ {
		if name := LetterName(i); p.taken[name] == nil {
			p.Suggest(leaf, name)
		}
	}
	return p.names[leaf]
}

// LetterName returns the name at an index of a, b, ... z, a1, b1, ...
func LetterName(index int) string {
	name := string(rune('a' + index%26))
	if index >= 26 {
		name += strconv.Itoa(index / 26)
	}
	return name
}

// A position says which types need parentheses where they stand.
type position int

const (
	anywhere position = iota
	beforeArrow
	asArgument
)

// A typeWriter is the state of writing one type.
type typeWriter struct {
	*Printer
	text  strings.Builder
	marks []byte
	parts int
}

func (p *Printer) write(t, other Type, at position) *typeWriter {
	w := &typeWriter{Printer: p}
	w.compared(t, other, at)
	return w
}

// compared writes t, and marks where it differs from other, which may be nil.
func (w *typeWriter) compared(t, other Type, at position) {
	if w.parts++; w.parts > w.limit {
		w.text.WriteString("...")
		return
	}
	head, args := Split(t)
	others := make([]Type, len(args))
	if other == nil || alignArguments(head, others, other) {
		w.application(head, args, others, at)
		return
	}
	start := utf8.RuneCountInString(w.text.String())
	w.application(head, args, others, at)
	w.marks = append(w.marks, strings.Repeat(" ", start-len(w.marks))...)
	w.marks = append(w.marks, strings.Repeat("^", utf8.RuneCountInString(w.text.String())-start)...)
}

// alignArguments reports whether other could be head applied to len(into) arguments, and if so
// stores the ones that it shows.
func alignArguments(head Type, into []Type, other Type) bool {
	otherHead, otherArgs := Split(other)
	_, open := head.(*Var)
	_, otherOpen := otherHead.(*Var)
	surplus := len(into) - len(otherArgs)
	if !(head == otherHead && surplus == 0 || open && surplus <= 0 || otherOpen && surplus >= 0) {
		return false
	}
	copy(into[max(surplus, 0):], otherArgs[max(-surplus, 0):])
	return true
}

func (w *typeWriter) application(head Type, args, others []Type, at position) {
	con, _ := head.(*Con)
	saturated := con != nil && len(args) == len(con.Params)
	switch {
	case len(args) == 0:
		w.text.WriteString(w.name(head))
	case saturated && con == List:
		w.sequence("[", "]", args, others)
	case saturated && con.IsTuple():
		w.sequence("(", ")", args, others)
	case saturated && con == Arrow:
		w.writeIf(at > anywhere, "(")
		w.compared(args[0], others[0], beforeArrow)
		w.text.WriteString(" -> ")
		w.compared(args[1], others[1], anywhere)
		w.writeIf(at > anywhere, ")")
	default:
		w.writeIf(at == asArgument, "(")
		w.text.WriteString(w.name(head))
		for i, arg := range args {
			w.text.WriteString(" ")
			w.compared(arg, others[i], asArgument)
		}
		w.writeIf(at == asArgument, ")")
	}
}

func (w *typeWriter) sequence(opening, closing string, elements, others []Type) {
	w.text.WriteString(opening)
	for i, element := range elements {
		w.writeIf(i > 0, ", ")
		w.compared(element, others[i], anywhere)
	}
	w.text.WriteString(closing)
}

func (w *typeWriter) writeIf(condition bool, text string) {
	if condition {
		w.text.WriteString(text)
	}
}
