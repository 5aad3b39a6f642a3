package fix

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// The cases of the checker have every sort of mistake. No fix for one may be malformed, lose a comment or
// add a syntax error, and no refactoring may fail on what is left of them.
func TestFixesOfTheCheckersCases(t *testing.T) {
	paths, _ := filepath.Glob("../../testsuite/check/*/*.scotch")
	b, random := newBench(t, nil), rand.New(rand.NewPCG(1, 2))
	count := 0
	for _, path := range paths {
		raw, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		e, _ := b.check(string(raw))
		var fixes []diag.Fix
		err = driver.Protect(func() error {
			for _, d := range e.Problems() {
				fixes = append(fixes, e.For(d)...)
			}
			ast.Walk(e.Tree, func(node any) bool {
				if located, ok := node.(ast.Located); ok && random.IntN(40) == 0 {
					span := located.Extent()
					fixes = append(append(append(fixes, e.Extract(span)...), e.Inline(span.Start)...), e.Match(span.Start)...)
				}
				return true
			})
			return nil
		})
		if err != nil {
			t.Fatalf("%s: %v\n%s", path, err, err.(*driver.Fault).Stack)
		}
		for _, fix := range fixes {
			count++
			if fix.Creates || e.Tree.Broken {
				continue
			}
			tree, _ := parse.File(path, []byte(applied(fix)))
			if tree.Broken || len(tree.Comments) < len(e.Tree.Comments) {
				line, _ := e.file.Position(fix.Edits[0].Span.Start)
				t.Errorf("%s:%d: %s makes the edits %+v", path, line, fix.Title, fix.Edits)
			}
		}
	}
	if count == 0 {
		t.Error("there are no fixes")
	}
}
