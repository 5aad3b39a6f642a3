package backend_test

import (
	"os"
	"path/filepath"
	"testing"

	"scotch/core"
)

// Each level of the tree has its own consumer, so fusion would go on to its limit, in two ways at each step.
func TestFusionDoesNotUnrollTheWalkOfATree(t *testing.T) {
	const source = `
data Json = Null | List [Json] | Object [(String, Json)]
paths here json = (here, json) : case json of
  List items -> concatMap (paths "${here}[]") items
  Object members -> concatMap (\(name, value) -> paths "${here}.${name}" value) members
  Null -> []
main = readAll >>= \name -> println (concatMap (paths "") [Object [(name, List [Null])]])
`
	path := filepath.Join(t.TempDir(), "main.scotch")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	functions := 0
	afterLoops(t, path, true, func(p *core.Program) { functions = len(p.Funcs) })
	if functions == 0 || functions > 60 {
		t.Errorf("the program has %d functions", functions)
	}
}
