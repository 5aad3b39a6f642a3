package types

// The layout of one type: parentheses, the syntax of lists, tuples and functions, and the marks of Contrast.

import (
	"strings"
	"unicode/utf8"
)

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
	marks []byte // the line to put below text, up to the last `^`; one byte for each of its characters
	parts int    // how many have been begun
}

func (p *Printer) write(t, other Type, at position) *typeWriter {
	w := &typeWriter{Printer: p}
	w.compared(t, other, at)
	return w
}

// compared writes t, and marks where it differs from other, which may be nil.
func (w *typeWriter) compared(t, other Type, at position) {
	w.parts++
	if w.parts > w.limit {
		w.text.WriteString("...")
		return
	}
	head, args := Split(t)
	others, agrees := counterparts(head, len(args), other)
	if agrees {
		w.application(head, args, others, at)
		return
	}
	start := utf8.RuneCountInString(w.text.String())
	w.application(head, args, others, at)
	end := utf8.RuneCountInString(w.text.String())
	w.marks = append(w.marks, strings.Repeat(" ", start-len(w.marks))...)
	w.marks = append(w.marks, strings.Repeat("^", end-start)...)
}

// counterparts reports whether other could be head applied to count arguments, and returns what each
// of those is to be compared with, or nil. A variable at the head may stand for a partial application,
// so arguments are paired from the right: in `m a` and `Either e b`, a goes with b.
func counterparts(head Type, count int, other Type) (others []Type, agrees bool) {
	others = make([]Type, count)
	if other == nil {
		return others, true
	}
	otherHead, otherArgs := Split(other)
	_, isVar := head.(*Var)
	_, otherIsVar := otherHead.(*Var)
	surplus := count - len(otherArgs)
	sameHead := head == otherHead && surplus == 0
	coversOther := isVar && surplus <= 0
	coveredByOther := otherIsVar && surplus >= 0
	if !sameHead && !coversOther && !coveredByOther {
		return others, false
	}
	copy(others[max(surplus, 0):], otherArgs[max(-surplus, 0):])
	return others, true
}

// application writes head applied to args, each compared with the one of others at its index.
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
