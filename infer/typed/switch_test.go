package typed

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestCompleteSwitchesListEveryForm finds a forgotten form before any program has to use it. A type
// switch in the checker claims to be complete by having typed.UnknownForm in its default.
func TestCompleteSwitchesListEveryForm(t *testing.T) {
	positions := token.NewFileSet()
	found := 0
	for _, file := range parseFolder(t, positions, "..") {
		for node := range ast.Preorder(file) {
			s, ok := node.(*ast.TypeSwitchStmt)
			if !ok || !claimsToBeComplete(s) {
				continue
			}
			found++
			for _, name := range missingForms(s) {
				t.Errorf("%s: this switch has no case for *typed.%s", positions.Position(s.Pos()), name)
			}
		}
	}
	if found == 0 {
		t.Error("no switch was found")
	}
}

// parseFolder parses the Go files under root, except the tests.
func parseFolder(t *testing.T, positions *token.FileSet, root string) (files []*ast.File) {
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// typedNames returns each X of a `typed.X` in node.
func typedNames(node ast.Node) (names []string) {
	for node := range ast.Preorder(node) {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		if qualifier, ok := selector.X.(*ast.Ident); ok && qualifier.Name == "typed" {
			names = append(names, selector.Sel.Name)
		}
	}
	return names
}

func claimsToBeComplete(s *ast.TypeSwitchStmt) bool {
	return slices.ContainsFunc(s.Body.List, func(clause ast.Stmt) bool {
		isDefault := clause.(*ast.CaseClause).List == nil
		return isDefault && slices.Contains(typedNames(clause), "UnknownForm")
	})
}

// missingForms takes a switch to be over patterns if it has a case for Capture, and otherwise over expressions.
func missingForms(s *ast.TypeSwitchStmt) (missing []string) {
	var listed []string
	for _, clause := range s.Body.List {
		for _, form := range clause.(*ast.CaseClause).List {
			listed = append(listed, typedNames(form)...)
		}
	}
	for _, form := range forms {
		_, isNeeded := form.(Expr)
		if slices.Contains(listed, "Capture") {
			_, isNeeded = form.(Pattern)
		}
		if isNeeded && !slices.Contains(listed, formName(form)) {
			missing = append(missing, formName(form))
		}
	}
	return missing
}
