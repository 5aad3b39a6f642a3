package ast

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"scotch/internal/diag"
)

// Dump prints a module as an outline, with a node on each line and empty fields left out.
// It goes by reflection, not by Walk, since it needs the name of every field and the values that
// are no nodes. It does not use kr/pretty, which cuts a tree off five nodes deep.
func Dump(m *Module) string {
	d := dumper{file: m.File}
	d.value("", reflect.ValueOf(m), 0)
	return d.out.String()
}

type dumper struct {
	file *diag.File
	out  strings.Builder
}

func (d *dumper) line(depth int, text string) {
	const deepest = 100 // keeps the output linear in the size of the tree
	fmt.Fprintf(&d.out, "%*s%s\n", 2*min(depth, deepest), "", text)
}

func (d *dumper) value(label string, v reflect.Value, depth int) {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() { // a gap in a tuple section
		d.line(depth, label+"nothing")
		return
	}
	switch x := v.Interface().(type) {
	case diag.File, Node:
	case diag.Span:
		d.line(depth, label+d.place(x))
	case big.Int: // only a pointer to one is a Stringer
		d.line(depth, label+x.String())
	case fmt.Stringer:
		d.line(depth, label+x.String())
	case rune, string:
		d.line(depth, fmt.Sprintf("%s%q", label, x))
	default:
		switch v.Kind() {
		case reflect.Struct:
			d.node(label, v, depth)
		case reflect.Slice:
			d.line(depth, strings.TrimSpace(label))
			for i := range v.Len() {
				d.value("- ", v.Index(i), depth+1)
			}
		default:
			d.line(depth, label+fmt.Sprint(x))
		}
	}
}

func (d *dumper) node(label string, v reflect.Value, depth int) {
	heading := label + v.Type().Name()
	if node, ok := v.Interface().(Located); ok {
		heading += " " + d.place(node.Extent())
	}
	d.line(depth, heading)
	for _, field := range reflect.VisibleFields(v.Type()) {
		value := v.FieldByIndex(field.Index)
		isInHeading := field.Anonymous || field.Name == "Span"
		if !isInHeading && !value.IsZero() {
			d.value(field.Name+": ", value, depth+1)
		}
	}
}

func (d *dumper) place(s diag.Span) string {
	line, column := d.file.Position(s.Start)
	endLine, endColumn := d.file.Position(s.End)
	return fmt.Sprintf("%d:%d-%d:%d", line, column, endLine, endColumn)
}
