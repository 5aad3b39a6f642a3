package format

import (
	"reflect"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// difference reports whether text is another program than module, or has other comments, and
// gives the innermost part of module where that shows.
func difference(module *ast.Module, text string) (place diag.Span, found bool) {
	other, problems := parse.File(module.File.Path, []byte(text))
	same := sameValue(reflect.ValueOf(module), reflect.ValueOf(other), &place)
	return place, !same || len(problems) > 0
}

// sameValue compares two parts of trees, leaving out positions.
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
			if node, ok := a.Interface().(interface{ Extent() diag.Span }); ok {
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
