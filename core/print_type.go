package core

import (
	"strings"

	"scotch/types"
)

// maxPrintedType is in bytes. A type that shares its parts may be exponentially long.
const maxPrintedType = 400

// String renders t in source syntax.
func (t *Type) String() string {
	var out strings.Builder
	t.write(&out, false, false)
	return out.String()
}

// write puts t in parentheses where its position calls for them.
func (t *Type) write(out *strings.Builder, beforeArrow, asArgument bool) {
	if out.Len() > maxPrintedType {
		out.WriteString("_")
		return
	}
	saturated := t.Con != nil && len(t.Args) == len(t.Con.Params)
	switch {
	case saturated && t.Con == types.List:
		writeTypes(out, "[", t.Args, "]")
	case saturated && t.Con.IsTuple():
		writeTypes(out, "(", t.Args, ")")
	case t.IsFunc() && beforeArrow, len(t.Args) > 0 && asArgument:
		writeTypes(out, "(", []*Type{t}, ")")
	case t.IsFunc():
		t.Args[0].write(out, true, false)
		out.WriteString(" -> ")
		t.Args[1].write(out, false, false)
	default:
		if t.Con != nil {
			out.WriteString(t.Con.Name)
		} else {
			out.WriteString(t.Param.Name)
		}
		for _, arg := range t.Args {
			out.WriteString(" ")
			arg.write(out, true, true)
		}
	}
}

func writeTypes(out *strings.Builder, opening string, list []*Type, closing string) {
	out.WriteString(opening)
	for i, t := range list {
		if i > 0 {
			out.WriteString(", ")
		}
		t.write(out, false, false)
	}
	out.WriteString(closing)
}
