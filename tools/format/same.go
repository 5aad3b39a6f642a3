package format

import (
	"reflect"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// The safety net: formatted text must parse to the tree that it was made from. The comparison goes
// by reflection, not by ast.Walk, so that it sees every field of every form, such as a flag or a
// fixity, and a new form needs nothing here.

// difference reports whether text is another program than module, or has other comments, and
// gives the innermost part of module where that shows.
func difference(module *ast.Module, text string) (place diag.Span, found bool) {
	other, problems := parse.File(module.File.Path, []byte(text))
	same := sameValue(reflect.ValueOf(module), reflect.ValueOf(other), &place)
	return place, !same || diag.HasErrors(problems)
}

// sameValue compares two parts of trees, leaving out positions. The first node to find that it
// differs, which is the innermost, writes its span to place.
func sameValue(a, b reflect.Value, place *diag.Span) bool {
	if !a.IsValid() || !b.IsValid() {
		return a.IsValid() == b.IsValid()
	}
	if a.Type() != b.Type() {
		return false
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return sameValue(a.Elem(), b.Elem(), place)
	case reflect.Slice:
		for i := range min(a.Len(), b.Len()) {
			if !sameValue(a.Index(i), b.Index(i), place) {
				return false
			}
		}
		return a.Len() == b.Len()
	case reflect.Struct:
		same := sameFields(a, b, place)
		if !same && *place == (diag.Span{}) {
			if node, ok := a.Interface().(ast.Located); ok {
				*place = node.Extent()
			}
		}
		return same
	}
	return a.Equal(b)
}

func sameFields(a, b reflect.Value, place *diag.Span) bool {
	switch a.Type() {
	case reflect.TypeFor[diag.Span](), reflect.TypeFor[diag.File]():
		return true
	case reflect.TypeFor[ast.Literal](): // its spelling holds the margin of a string, or the space in `- 1`
		return reflect.DeepEqual(a.Interface().(ast.Literal).Value, b.Interface().(ast.Literal).Value)
	}
	isComment := a.Type() == reflect.TypeFor[ast.Comment]()
	for i := range a.NumField() {
		x, y := a.Field(i), b.Field(i)
		if x.Kind() == reflect.String && (isComment || a.Type().Field(i).Name == "Doc") {
			x, y = reflect.ValueOf(trimLineEnds(x.String())), reflect.ValueOf(trimLineEnds(y.String()))
		}
		if !sameValue(x, y, place) {
			return false
		}
	}
	return true
}

func trimLineEnds(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \t")
	}
	return strings.Join(lines, "\n")
}
