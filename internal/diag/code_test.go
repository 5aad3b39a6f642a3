package diag

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"testing"

	"scotch/internal/release"
	"scotch/testsuite/snapshot"
)

// A code that is in neither list would count as an error, and `scotch explain` would not know it.
func TestEveryCodeIsListedOnce(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "code.go", nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	var declared []Code
	for node := range ast.Preorder(file) {
		spec, ok := node.(*ast.ValueSpec)
		if !ok {
			continue
		}
		if name, ok := spec.Type.(*ast.Ident); ok && name.Name == "Code" {
			text, _ := strconv.Unquote(spec.Values[0].(*ast.BasicLit).Value)
			declared = append(declared, Code(text))
		}
	}
	listed := Codes()
	slices.Sort(listed)
	slices.Sort(declared)
	snapshot.Equal(t, "the list of codes", listed, declared)
}

func TestEveryWarningHasARelease(t *testing.T) {
	for _, code := range WarningCodes {
		if release.Current.Before(code.Added()) {
			t.Errorf("%s is from release %s, which no project can name yet", code, code.Added())
		}
	}
}
