package testsuite

import (
	"os"
	"path/filepath"
	"testing"
)

// driver/backend shows that no shape in this program waits for itself. This runs a few, deeper than any stack holds.
func TestDeepRecursionUnderConstructors(t *testing.T) {
	s := newShell(t, nil)
	source, err := os.ReadFile(filepath.Join("run", "evaluation", "under_constructors.scotch"))
	s.must(err)
	s.write("a.scotch", string(source))
	s.input = "40000000 aroundIf throughMaybe mutual"
	s.scotch("run", "-O0", "a.scotch").prints(`("aroundIf", (40000000, 800000020000000))
("throughMaybe", (40000000, 800000020000000))
("mutual", (40000000, 800000020000000))
`).exits(0)
}
