package types

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Printer writes types in source syntax. Across its calls, one variable keeps one name and
// different variables and constructors have different names.
type Printer struct {
	names map[Type]string // of each variable named so far, and of each Con that needs its module's name
	taken map[string]Type // what each name has been given to or reserved for
	limit int             // how many parts of one type are written before the rest becomes `...`
}

const (
	// abridgedParts keeps a type in a message to a few lines.
	abridgedParts = 60
	// reservedLeaves is how much of a subject NewPrinter looks at: more than an abridged type shows.
	reservedLeaves = 2 * abridgedParts
)

func newPrinter(limit int) *Printer {
	return &Printer{names: map[Type]string{}, taken: map[string]Type{}, limit: limit}
}

// NewPrinter returns a printer for messages about the given types. Their Params keep their
// written names unless two share one, and very large types are abridged.
func NewPrinter(subjects ...Type) *Printer {
	p := newPrinter(abridgedParts)
	for _, t := range subjects {
		seen := 0
		for leaf := range Leaves(t) {
			seen++
			if seen > reservedLeaves {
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
	p := newPrinter(math.MaxInt)
	order := map[Type]int{} // the place of each variable among them
	for leaf := range Leaves(s.Type) {
		if _, isCon := leaf.(*Con); !isCon && p.names[leaf] == "" {
			place := len(order)
			order[leaf] = place
			p.Suggest(leaf, LetterName(place))
		}
	}
	context := slices.Clone(s.Context)
	slices.SortStableFunc(context, func(a, b Constraint) int {
		return cmp.Or(order[Head(a.Type)]-order[Head(b.Type)], cmp.Compare(p.Constraint(a), p.Constraint(b)))
	})
	s.Context = context
	return p.Scheme(s)
}

// Scheme writes a scheme as a signature would, with `lazy` before each delayed parameter.
func (p *Printer) Scheme(s Scheme) string {
	var text strings.Builder
	text.WriteString(p.Context(s.Context))
	t := s.Type
	for _, isDelayed := range s.Delays {
		param, result, ok := AsFunc(t)
		if !ok { // the signature has an error
			break
		}
		if isDelayed {
			text.WriteString("lazy ")
		}
		text.WriteString(p.write(param, nil, beforeArrow).text.String() + " -> ")
		t = result
	}
	return text.String() + p.Type(t)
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
	p.names[variable] = unique
	p.taken[unique] = variable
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

// reserve claims the name that a Param or a Con was written with. Two Cons of one name both get qualified.
func (p *Printer) reserve(leaf Type) {
	switch leaf := leaf.(type) {
	case *Param:
		if p.taken[leaf.Name] == nil {
			p.Suggest(leaf, leaf.Name)
		}
	case *Con:
		if namesake, ok := p.taken[leaf.Name].(*Con); ok && namesake != leaf {
			p.names[namesake] = namesake.qualifiedName()
			p.names[leaf] = leaf.qualifiedName()
		} else {
			p.taken[leaf.Name] = leaf
		}
	}
}

func (c *Con) qualifiedName() string {
	return cmp.Or(c.Module, "scotch") + "." + c.Name
}

// name returns the name of a constructor or a variable. A variable that has none gets the first free letter.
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
	const letters = 'z' - 'a' + 1
	name := string(rune('a' + index%letters))
	if index >= letters {
		name += strconv.Itoa(index / letters)
	}
	return name
}
