package parse

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

func addSeeds(f *testing.F) {
	_, sources := mistakes(f)
	for _, source := range sources {
		f.Add([]byte(source))
	}
	for _, e := range expressions {
		f.Add([]byte("it = " + e.source))
	}
	for _, e := range append(decls, layouts...) {
		f.Add([]byte(e.source))
	}
}

// FuzzLex checks that any input gives tokens that are pieces of the text, in order, up to an end.
func FuzzLex(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, raw []byte) {
		source, problem := decode("a.scotch", raw)
		if problem != nil {
			return
		}
		r := &reporter{file: source.file}
		r.untilAbort(func() {
			tokens, start := lex(r).tokens, int32(0)
			for _, token := range tokens {
				checkSpan(t, source.file, token.span)
				if token.span.Start < start {
					t.Fatalf("the token at %v is out of order", token.span)
				}
				start = token.span.Start
			}
			if tokens[len(tokens)-1].kind != tEnd {
				t.Fatal("the last token is not the end")
			}
		})
	})
}

// FuzzFile checks that any input gives a well-formed tree, and that a placeholder never comes
// without an error.
func FuzzFile(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, source []byte) {
		module, problems := File("a.scotch", source)
		if !utf8.ValidString(module.File.Text) {
			t.Fatal("the decoded text is not UTF-8")
		}
		for _, problem := range problems {
			checkSpan(t, module.File, problem.Span)
			if problem.Message == "" || strings.Contains(problem.Message, "\n") {
				t.Fatalf("the message %q is not one line", problem.Message)
			}
		}
		checkTree(t, module, reflect.ValueOf(module))
		(&shaper{file: module.File}).shape(module.Decls)
		ast.Dump(module)
	})
}

func checkSpan(t *testing.T, file *diag.File, s diag.Span) {
	if s.Start < 0 || s.Start > s.End || int(s.End) > len(file.Text) || !utf8.ValidString(file.Slice(s)) {
		t.Fatalf("the span %v is not a piece of the text", s)
	}
}

func checkTree(t *testing.T, module *ast.Module, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		checkTree(t, module, v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			checkTree(t, module, v.Index(i))
		}
	case reflect.Struct:
		switch node := v.Interface().(type) {
		case diag.File:
			return
		case diag.Span:
			checkSpan(t, module.File, node)
		case ast.BadDecl, ast.BadExpr, ast.BadPattern, ast.BadType:
			if !module.Broken {
				t.Fatalf("there is a %T but no error", node)
			}
		}
		for i := range v.NumField() {
			checkTree(t, module, v.Field(i))
		}
	}
}
