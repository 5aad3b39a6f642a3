package coverage

import (
	"os"
	"testing"

	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/testsuite/snapshot"
)

// check infers the types of a module that has no prelude.
func check(t *testing.T, name string, source []byte, imports map[string]*infer.Interface) *infer.Result {
	tree, problems := parse.File(name+".scotch", source)
	if problems != nil {
		t.Fatal(diag.Human(problems, false))
	}
	return infer.Check(tree, infer.Config{Name: name, Library: true, Imports: imports})
}

func TestMessages(t *testing.T) {
	source, err := os.ReadFile("testdata/matches.txt")
	if err != nil {
		t.Fatal(err)
	}
	shapes := check(t, "shapes", []byte("data Shape = Dot | Line Bool | Shape :& Shape"), nil)
	result := check(t, "matches", source, map[string]*infer.Interface{"shapes": shapes.Interface})
	snapshot.Match(t, "testdata/matches.snap", diag.Human(Check(result.Module), false))
}
