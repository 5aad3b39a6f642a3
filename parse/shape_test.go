package parse

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// testFixities are the prelude's, and a few more.
func testFixities(op ast.Name) ast.Fixity {
	left := func(level int) ast.Fixity { return ast.Fixity{Binds: ast.BindsLeft, Level: level} }
	right := func(level int) ast.Fixity { return ast.Fixity{Binds: ast.BindsRight, Level: level} }
	return map[string]ast.Fixity{
		".": right(9), "^": right(9), "*": left(8), "/": left(8), "div": left(8), "++": right(6), "<++": left(6),
		"==": left(5), "/=": left(5), "<": left(5), "&&": right(4), ">>=": left(1), "$": right(0),
		"~": {Binds: ast.BindsPrefix, Level: 9}, "¬": {Binds: ast.BindsPrefix, Level: 4},
	}[op.Text]
}

// A shaper prints a tree on one line, with operators grouped, and without positions, spellings
// or redundant parentheses.
type shaper struct {
	file     *diag.File
	problems []diag.Diagnostic
}

func (s *shaper) settle(node any) any {
	var problems []diag.Diagnostic
	switch n := node.(type) {
	case *ast.Chain, *ast.Section:
		node, problems = Associate(s.file, n.(ast.Expr), testFixities)
	case *ast.ChainPattern:
		node, problems = AssociatePattern(s.file, n, testFixities)
	}
	s.problems = append(s.problems, problems...)
	return node
}

func (s *shaper) shape(node any) string {
	switch n := s.settle(node).(type) {
	case nil:
		return "_"
	case ast.Name:
		return n.String()
	case *ast.Name:
		return n.String()
	case *ast.Literal:
		switch n.Value.(type) {
		case int64:
			return fmt.Sprint(n.Value)
		case float64:
			return fmt.Sprintf("%gd", n.Value)
		}
		return fmt.Sprintf("%q", n.Value)
	case *ast.Var, *ast.Con, *ast.TypeVar, *ast.TypeCon, *ast.Paren, *ast.ParenPattern, *ast.ParenType:
		return s.fields(reflect.ValueOf(n).Elem())
	case *ast.Binary:
		return "(" + s.shape(n.Left) + " " + s.shape(n.Op) + " " + s.shape(n.Right) + ")"
	default:
		return s.generic(reflect.Indirect(reflect.ValueOf(n)))
	}
}

func (s *shaper) generic(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Slice:
		var parts []string
		for i := range v.Len() {
			parts = append(parts, s.shape(v.Index(i).Interface()))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		return v.Type().Name() + "(" + s.fields(v) + ")"
	}
	return fmt.Sprint(v.Interface())
}

func (s *shaper) fields(v reflect.Value) string {
	var parts []string
	for i := range v.NumField() {
		if field := v.Type().Field(i); !field.Anonymous && !v.Field(i).IsZero() {
			if field.Type.Kind() == reflect.Bool {
				parts = append(parts, field.Name)
			} else {
				parts = append(parts, s.shape(v.Field(i).Interface()))
			}
		}
	}
	return strings.Join(parts, " ")
}

// shapeOf parses a sound source, and prints the part of it that pick chooses.
func shapeOf(t *testing.T, source string, pick func(*ast.Module) any) string {
	t.Helper()
	module, problems := File("test.scotch", []byte(source))
	// TestMixedIndentation says where this warning belongs.
	problems = slices.DeleteFunc(problems, func(d diag.Diagnostic) bool { return d.Code == diag.MixedIndentation })
	if len(problems) > 0 {
		t.Errorf("%s", diag.Human(problems, false))
		return ""
	}
	s := shaper{file: module.File}
	shape := s.shape(pick(module))
	if len(s.problems) > 0 {
		t.Errorf("%s", diag.Human(s.problems, false))
	}
	return shape
}

func declarations(m *ast.Module) any { return m.Decls }

func firstBody(m *ast.Module) any {
	return m.Decls[0].(*ast.Function).Clauses[0].Body.Branches[0].Expr
}
