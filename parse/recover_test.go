package parse

import (
	"strings"
	"testing"

	"scotch/parse/ast"
)

// declared lists the values, constructors and types that a module's top level declares.
func declared(m *ast.Module) string {
	var names []ast.Name
	for _, decl := range m.Decls {
		switch decl := decl.(type) {
		case *ast.Function:
			names = append(names, decl.Name)
		case *ast.Data:
			names = append(names, decl.Name)
		case *ast.BadDecl:
			names = append(append(append(names, decl.Types...), decl.Constructors...), decl.Values...)
		}
	}
	var texts []string
	for _, name := range names {
		texts = append(texts, name.Text)
	}
	return strings.Join(texts, " ")
}

var brokenDeclarations = []example{
	{"f x = (x +", "f"},
	{"g 0 = 1\ng (x y) = 2\ng _ = 3", "g"},
	{"a <+> b = if a", "<+>"},
	{"(low, high) = [1,, 2]", "low high"},
	{"data Tree = Leaf | Node Tree -> | Fork", "Tree Leaf Node Fork Tree"},
	{"class Shape a b where\n  area :: a\n  (<>) :: a", "Shape area <>"},
	{"let h = 1", "h"},
	{"def i(x):\n  return x", "i"},
	{"j = 1\n data K = K", "j K"},
	{"l = \"open\nm = 1", "l m"},
}

func TestBrokenDeclarationsKeepTheirNames(t *testing.T) {
	for _, e := range brokenDeclarations {
		module, problems := File("a.scotch", []byte(e.source))
		if got := declared(module); got != e.want || len(problems) != 1 {
			t.Errorf("%s\ndeclares %q with %d errors, want %q with 1", e.source, got, len(problems), e.want)
		}
	}
}

func TestTenMistakesGiveTenMessages(t *testing.T) {
	var source strings.Builder
	for _, e := range brokenDeclarations {
		source.WriteString(e.source + "\n")
	}
	if _, problems := File("a.scotch", []byte(source.String())); len(problems) != 10 {
		t.Errorf("got %d messages", len(problems))
	}
}

func TestABrokenClauseHasItsNeighboursArity(t *testing.T) {
	module, _ := File("a.scotch", []byte("f (x y) = 1\nf a b = 2"))
	if clauses := module.Decls[0].(*ast.Function).Clauses; len(clauses) != 2 || len(clauses[0].Params) != 2 {
		t.Errorf("got\n%s", ast.Dump(module))
	}
}
